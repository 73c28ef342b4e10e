import pytest

from chrombank.schema.phase_text import phase_in
from chrombank.schema.phases import Phases


@pytest.fixture(scope="module")
def phases(empty_template):
    return Phases(empty_template)


@pytest.mark.parametrize(
    ("text", "family"),
    [
        ("TG-5MS 30m x 0.25", "phenyl5"),
        ("an HP‐5 MS column, held at 1 mL/min", "phenyl5"),
        ("Rxi®-5Sil MS", "phenyl5"),
        ("NewMaker-5ms", "phenyl5"),
        ("BP-1 0.25 mm", "methyl"),
        ("DB-1701, 30 m", "cyanopropylphenyl14"),
        ("CP-Sil 8 CB low bleed", "phenyl5"),
        ("a polar Agilent DB InnoWAX column", "wax"),
        ("(5%-phenyl)-methylpolysiloxane", "phenyl5"),
        ("100% dimethyl polysiloxane, bonded", "methyl"),
        ("a non-polar capillary", "nonpolar"),
        ("65% phenyl methylpolysiloxane", None),
        ("a mid-polar column", None),
        ("methyl esters on CP-Sil 88, at 5 °C/min", None),
        ("DB-5 and DB-Wax", None),
    ],
)
def test_a_phase_in_free_text(phases, text, family):
    found = phase_in(phases, text)
    assert (found and found.family) == family
