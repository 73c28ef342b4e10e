import subprocess
import sys

import polars as pl
import pytest

from chrombank.etl.identity import bulk
from chrombank.etl.identity.structures import from_smiles, isomer_with_key, with_geometry


@pytest.mark.parametrize(
    ("one", "other", "same"),
    [
        ("C[C@H](O)CC", "C[C@@H](O)CC", True),
        ("C[C@@H](O)[C@@H](C)O", "C[C@H](O)[C@H](C)O", True),
        ("C[C@@H](O)[C@@H](C)O", "C[C@@H](O)[C@H](C)O", False),
        ("CC1=CC[C@@H]2C[C@H]1C2(C)C", "CC1=CCC2CC1C2(C)C", True),
        ("C[C@H]1CC[C@H](C)CC1", "C[C@H]1CC[C@@H](C)CC1", False),
        ("C/C=C/C", "C/C=C\\C", False),
        ("C/C=C/C", "CC=CC", False),
        ("[2H]C(Cl)(Cl)Cl", "C(Cl)(Cl)Cl", False),
    ],
)
def test_only_enantiomers_share_a_key(one, other, same):
    assert (from_smiles(one).structure_key == from_smiles(other).structure_key) == same


def test_an_inchikey_is_found_among_a_relatives_isomers():
    wanted = from_smiles("C/C=C\\[C@H](C)O")
    assert isomer_with_key("CC=CC(C)O", wanted.inchikey).structure_key == wanted.structure_key


def test_an_imine_with_hydrogen_on_its_nitrogen_is_given_no_geometry():
    assert with_geometry("CC(=N)CC", "e") is None


def test_other_processes_read_what_this_one_would(monkeypatch):
    texts = ["CCO", "C/C=C\\C", "not a structure", "c1ccccc1"]
    here = bulk.read_structures(texts)
    monkeypatch.setattr(bulk, "_LEAST_PER_PROCESS", 2)
    monkeypatch.setattr(pl, "thread_pool_size", lambda: 2)
    with monkeypatch.context() as patch:
        patch.setattr(bulk, "from_smiles", None)
        assert bulk.read_structures(texts) == here
    assert len(here) == 3
    monkeypatch.setattr(sys, "executable", "no-such-python")
    assert bulk.read_structures(texts) == here


def test_a_script_without_a_main_guard_runs_once(write):
    script = write(
        "script.py",
        "import polars as pl\n"
        "from chrombank.etl.identity import bulk\n"
        "bulk._LEAST_PER_PROCESS, pl.thread_pool_size = 1, lambda: 2\n"
        "open(__file__ + '.log', 'a').write(f'{len(bulk.read_structures([\"C\", \"CC\"]))};')\n",
    )
    subprocess.run([sys.executable, script], check=True)
    assert script.with_suffix(".py.log").read_text("utf-8") == "2;"
