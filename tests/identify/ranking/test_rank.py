"""Each kind of evidence moves the probabilities the way that it should."""

import shutil

import numpy as np
import polars as pl
import pytest
from harness import ROOT
from hypothesis import given, settings
from hypothesis import strategies as st
from made_up_runs import APPLE, INDICES, article, chance, identify, leaders, literature

from chrombank.core.journal import journal
from chrombank.identify.identify import identify_peaks

TWINS = {"twin X": 1500, "twin Y": 1500}
PAIR = {"early": 1400, "late": 1408}
CITRUS = {f"citrus {letter}": 1700 + 30 * i for i, letter in enumerate("ABCDEFGH")}
CONIFER = {f"conifer {letter}": 1715 + 30 * i for i, letter in enumerate("ABCDEFGH")}
UNEVEN = np.random.default_rng(0).uniform(900, 2400, 40).round()


@pytest.fixture(scope="module")
def uneven(empty_template, tmp_path_factory):
    bank = type(empty_template)(shutil.copy(empty_template.path, tmp_path_factory.mktemp("lit")))
    indices = {f"stuff {number}": ri for number, ri in enumerate(UNEVEN)}
    bank.import_frame(literature(indices), source="made up")
    return bank


@pytest.fixture(scope="module")
def library(empty_template, tmp_path_factory):
    bank = type(empty_template)(shutil.copy(empty_template.path, tmp_path_factory.mktemp("lit")))
    tables = [
        literature(INDICES | PAIR, 12, share=1),
        *(article(n, TWINS) for n in range(12)),
        article(0, {"rarity": INDICES["stuff C"] + 2}),
        literature({"twin X": 1600, "twin Y": 2000}, 4, share=1, phase="DB-Wax"),
        literature(CITRUS | {"citrus Z": 2000}, 6, share=1, first=20),
        literature(CONIFER | {"conifer Z": 2000}, 6, share=1, first=30),
    ]
    bank.import_frame(pl.concat(tables), source="made up")
    with bank.read():  # one connection for all
        yield bank


def test_an_often_reported_compound_beats_a_nearer_rarity(library):
    rows = identify(library, [INDICES["stuff C"] + 2], only=["stuff C", "rarity"])
    assert rows["name"][:2].to_list() == ["stuff C", "rarity"]
    assert "reported more often (12 against 1)" in rows["why"][0]


def test_the_runs_drift_is_found_and_allowed_for(library):
    ri = [value + 9 for value in (*INDICES.values(), PAIR["early"])]
    assert leaders(identify(library, ri[-1:])) == ["late"]
    rows = identify(library, ri)
    assert leaders(rows) == [*INDICES, "early"]
    assert rows["drift"].median() == pytest.approx(9, abs=2.5)


def test_known_peaks_anchor_the_drift(library):
    ri = [INDICES["stuff S"] + 12, INDICES["stuff T"] + 12, PAIR["early"] + 12]
    anchored = identify(library, ri, known={"1": "stuff S", "2": "stuff T"})
    assert chance(anchored, 3, "early") > 2 * chance(identify(library, ri[2:]), 1, "early")


def test_a_known_compound_is_no_other_peaks_candidate(library):
    rows = identify(library, [1500, 1501], known={"1": "twin X"})
    assert leaders(rows) == ["twin X", "twin Y"]
    assert chance(rows, 2, "twin X") == 0
    standard = {"name": ["twin X", None], "role": ["standard", None]}
    assert identify(library, [None, 1501], standard, top=2)["name"].to_list().count("twin X") == 1


def test_two_peaks_take_two_compounds_in_their_order(library):
    assert leaders(identify(library, [1405, 1411])) == ["early", "late"]


@pytest.mark.parametrize("kind", [CITRUS, CONIFER])
def test_the_company_decides_between_compounds_of_one_index(library, kind):
    rows = identify(library, [*kind.values(), 2000])
    assert leaders(rows)[-1] == next(iter(kind)).replace("A", "Z")
    assert "usual in such samples" in rows.filter(peak="9")["why"][0]


def test_a_close_race_is_ambiguous_until_the_advised_column_settles_it(library):
    race = identify(library, [1500]).row(0, named=True)
    assert race["verdict"] == "ambiguous"
    assert "wax column" in race["next_step"]
    settled = identify(library, [1500], {"ri_polar": [2003]}).row(0, named=True)
    assert (settled["name"], settled["verdict"], settled["next_step"]) == ("twin Y", "likely", None)
    assert "polar index" in settled["why"]


def test_a_peak_far_from_everything_is_not_in_the_bank(library):
    row = identify(library, [3000]).row(0, named=True)
    assert row["compound_id"] is None
    assert row["p_unknown"] > 0.95


def test_only_narrows_to_names_or_to_a_source(library):
    assert identify(library, [1500], only=["twin Y"])["name"].to_list() == ["twin Y"]
    assert set(identify(library, [2000], only=["10.9999/made-up.20"])["name"]) <= {
        *CITRUS,
        "citrus Z",
    }


def test_a_laboratorys_own_list_is_trusted_for_its_own_runs_only(empty_bank):
    empty_bank.import_frame(article(0, INDICES).drop("source"), source="our laboratory")
    ri = np.array(list(INDICES.values()))
    assert identify(empty_bank, ri + 0.3, top=1)["probability"].min() > 0.9
    assert identify(empty_bank, ri[:1] + 0.3, top=1)["probability"].item() > 0.6
    foreign = np.random.default_rng(0).uniform(900, 1400, 30)
    assert identify(empty_bank, foreign, top=1)["probability"].max() < 0.6


def test_runs_do_not_affect_each_other_nor_does_the_order_of_rows(library):
    ri = [value + 4 for value in INDICES.values()]
    alone = identify(library, ri, top=1)
    mixed = identify(library, [*ri[::-1], 930, 1500], {"run": ["a"] * 20 + ["b"] * 2}, top=1)
    assert mixed["probability"][:20].reverse().to_list() == pytest.approx(
        alone["probability"].to_list()
    )
    assert alone.equals(identify(library, ri, top=1))


@settings(max_examples=15)
@given(
    st.lists(st.floats(1, 19_999) | st.sampled_from([1400, 1400.5, 1500]), min_size=1, max_size=30)
)
def test_probabilities_are_coherent(library, ri):
    rows = identify(library, ri, top=60).with_columns(pl.col("probability").fill_null(0))
    assert rows["peak"].n_unique() == len(ri)
    assert rows.select(pl.col("probability", "p_unknown").is_between(0, 1).all()).row(0) == (
        True,
        True,
    )
    total = pl.col("probability").sum() + pl.col("p_unknown").first()
    assert rows.select(total.over("peak").max()).item() <= 1 + 1e-9
    assert rows.select(pl.col("probability").sum().over("compound_id").max()).item() <= 1 + 1e-9
    assert rows.select((pl.col("probability").diff().over("peak") <= 1e-9).all()).item()


def test_the_apple_spirits_compounds_are_among_the_first_three(default_bank):
    with journal():
        rows = identify_peaks(pl.read_csv(ROOT / "seeds/examples/apple-spirit.csv"), default_bank)
    for peak, compound_id in enumerate(default_bank.compound_ids(APPLE), 1):
        assert compound_id in rows.filter(peak=str(peak))["compound_id"]


def test_two_detectors_tell_an_alcohol_from_a_hydrocarbon(default_bank):
    """The fifth and the sixth peak of the 2005 paper's third mixture, as if at one index."""
    columns = {"run": ["a", "b"], "k_ratio": [1.07, 0.67]}
    rows = identify(default_bank, [630, 630], columns, phase="Apiezon L", top=1)
    assert rows["name"].to_list() == ["methylcyclopentane", "1-butanol"]
    assert rows["mw_estimate"].is_not_null().all()


def test_a_single_value_that_the_peak_misses_is_not_likely(empty_bank):
    ours = pl.DataFrame({"name": list(INDICES), "ri": list(INDICES.values()), "phase": "DB-5"})
    empty_bank.import_frame(ours, source="ours")
    *repeated, last = INDICES.values()
    with journal() as said:
        peaks = pl.DataFrame({"ri": [*repeated, last + 4]})
        rows = identify_peaks(peaks, empty_bank, phase="DB-5", top=1)
    assert rows["probability"].min() > 0.8
    assert rows["verdict"].to_list() == ["likely"] * len(repeated) + ["possible"]
    assert rows["why"][-1].endswith("one value, which the peak misses")
    assert "few measured" in said.warnings[0]


@pytest.mark.parametrize(("shift", "advice"), [(0, []), (100, ["lower"]), (-100, ["higher"])])
def test_a_ladder_that_is_one_carbon_out_draws_a_warning(uneven, shift, advice):
    with journal() as said:
        identify_peaks(pl.DataFrame({"ri": UNEVEN + shift}), uneven, phase="DB-5")
    warnings = " ".join(said.warnings)
    assert [word for word in ("lower", "higher") if f"indices 100 {word}" in warnings] == advice


@pytest.mark.parametrize(("phase", "second"), [("DB-5", "DB-1"), ("DB-Wax", None)])
def test_a_second_column_like_the_first_is_no_further_evidence(library, phase, second):
    ri = [1500 if second else 1600]
    with journal() as said:
        peaks = pl.DataFrame({"ri": ri, "ri_polar": ri})
        twice = identify_peaks(peaks, library, phase=phase, phase_polar=second)
    assert twice["probability"].equals(identify(library, ri, phase=phase)["probability"])
    assert "too alike" in said.warnings[0]


def test_two_detectors_records_do_not_compete_for_a_compound(library):
    ri = [INDICES["stuff C"] + 6]
    columns = {"signal": ["FID", "TCD"], "peak": ["a", "b"]}
    both, one = identify(library, ri * 2, columns, top=1), identify(library, ri, top=1)
    assert both["name", "verdict"].rows() == one["name", "verdict"].rows() * 2
    assert leaders(identify(library, ri * 2, columns, known={"a": "stuff C"})) == ["stuff C"] * 2
