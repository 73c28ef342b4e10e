import numpy as np
import polars as pl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from chrombank.core.errors import DataError, UsageError
from chrombank.core.journal import journal
from chrombank.peaks.dead_time import dead_time_from_ladder
from chrombank.peaks.index import index_peaks

# Adjusted times 1, 2, 4 and 8 min after a dead time of 1.5 min.
ISOTHERMAL = {7: 2.5, 8: 3.5, 9: 5.5, 10: 9.5}
HALFWAY = 1.5 + 2 * 2**0.5


def indexed(times, ladder, **options):
    frame = pl.DataFrame({"carbon": list(ladder), "rt": list(ladder.values())}, strict=False)
    return index_peaks(pl.DataFrame({"rt": times}, strict=False), frame, **options)


def test_the_lectures_kovats_index():
    rows = indexed([189], {7: 172, 8: 218}, isothermal=True, dead_time=0)
    assert rows["ri"][0] == pytest.approx(739.77, abs=0.005)


@pytest.mark.parametrize(("rt", "printed"), [(77.9, 786.5), (136.6, 885.8)])
def test_arutyunov_2005_between_hexane_and_decane(rt, printed):
    rows = indexed([rt], {6: 27.1, 10: 260.8}, isothermal=True, dead_time=0)
    assert rows["ri"][0] == pytest.approx(printed, abs=0.05)
    assert rows["note"][0] == "bridged: the ladder lacks C7 to C9"


@pytest.mark.parametrize(
    ("ladder", "dead_time", "origin"),
    [
        (ISOTHERMAL, 1.5, "as given"),
        (ISOTHERMAL, None, "found from the ladder"),
        ({7: 2.5, 8: 3.5, 10: 9.5}, None, "found from the ladder"),
        ({1: 1.5, 8: 3.5, 9: 5.5}, None, "from methane in the ladder"),
    ],
)
def test_each_source_of_the_dead_time(ladder, dead_time, origin):
    with journal() as said:
        rows = indexed([HALFWAY], ladder, isothermal=True, dead_time=dead_time)
    assert rows["ri"][0] == pytest.approx(850)
    assert any(f"dead time 1.5 min, {origin}" in text for text in said.notes)
    assert not said.warnings


def test_methane_among_the_peaks_gives_the_dead_time():
    peaks = pl.DataFrame({"rt": [1.5, HALFWAY], "name": ["Methane", None]})
    rows = index_peaks(
        peaks, pl.DataFrame({"name": ["C8", "C9"], "rt": [3.5, 5.5]}), isothermal=True
    )
    assert rows["ri"].to_list() == [None, pytest.approx(850)]
    assert rows["note"][0] == "not after the dead time"


def test_methane_is_a_rung_only_among_the_gases():
    assert indexed([2, 6], {1: 1, 10: 5, 11: 7})["ri"].to_list() == [None, 1050]
    assert indexed([2], {1: 1, 2: 3})["ri"].to_list() == [150]


def test_extrapolation_extends_each_end_but_gives_no_negative_index():
    rows = indexed([0.1, 4.75, 7, None], {10: 5, 11: 5.25, 12: 6}, extrapolate=True)
    assert rows.select("ri", "note").rows() == [
        (None, "too early for an index"),
        (900, "extrapolated before the ladder (C10)"),
        (pytest.approx(1333.33, abs=0.01), "extrapolated after the ladder (C12)"),
        (None, "no retention time"),
    ]


def test_the_tables_own_index_and_note_are_kept():
    peaks = pl.DataFrame({"rt": [6], "ri": [999], "note": ["tailing"]})
    rows = index_peaks(peaks, pl.DataFrame({"ri": [1100, 1000], "rt": [7, 5]}))
    assert rows.select("ri", "ri_input", "note_input").row(0) == (1050, 999, "tailing")


@pytest.mark.parametrize(
    ("times", "ladder", "options", "message"),
    [
        ([4], ISOTHERMAL, {}, "add --isothermal"),
        (
            [6],
            {8: 5, 9: 7, 10: 9, 11: 11, 12: 13},
            {"isothermal": True, "dead_time": 4.5},
            "off the",
        ),
        ([6], {8: 3, 9: 5, 10: 9, 11: 11}, {}, "C9 and C10 are 4 min apart, far more"),
        ([6, 360, 400], {10: 5, 11: 7}, {}, "--time-unit s"),
        ([12], {10: 5, 11: 7}, {}, "--extrapolate"),
    ],
)
def test_warnings(times, ladder, options, message):
    with journal() as said:
        indexed(times, ladder, **options)
    assert message in said.warnings[0]


@pytest.mark.parametrize(
    ("times", "ladder", "options", "message"),
    [
        ([6], {10: 5, 11: None}, {}, "at least 2"),
        ([6], {10: 5, 11: 5}, {}, "C11 .* does not come after C10"),
        ([6], {10: -5, 11: 7}, {}, "negative"),
        ([360, 400], {10: 5, 11: 7}, {"extrapolate": True}, "add --time-unit s"),
        ([6], {10: 5, 11: 7}, {"isothermal": True}, "--dead-time"),
        ([6], {10: 5, 11: 7, 12: 9}, {"isothermal": True}, "no dead time fits"),
        ([6], {10: 5, 11: 7}, {"isothermal": True, "dead_time": 5}, "not before C10"),
        ([None], {10: 5, 11: 7}, {}, "rt is empty"),
    ],
)
def test_refusals(times, ladder, options, message):
    with pytest.raises(DataError, match=message):
        indexed(times, ladder, **options)


@pytest.mark.parametrize(
    ("ri", "message"), [([1000, 1000], "C10 is in the ladder twice"), ([10, 11], "under carbon")]
)
def test_impossible_indices(ri, message):
    with pytest.raises(DataError, match=message):
        index_peaks(pl.DataFrame({"rt": [6]}), pl.DataFrame({"ri": ri, "rt": [5, 7]}))


@pytest.mark.parametrize("dead_time", [-1, float("nan"), float("inf")])
def test_an_impossible_dead_time(dead_time):
    with pytest.raises(UsageError, match="--dead-time"):
        indexed([6], {10: 5, 11: 7}, isothermal=True, dead_time=dead_time)


@settings(max_examples=50)
@given(
    st.lists(st.tuples(st.integers(1, 3), st.floats(0.05, 5)), min_size=2, max_size=10),
    st.lists(st.floats(0, 1), max_size=20),
    st.sampled_from([{}, {"isothermal": True, "dead_time": 0.9}]),
)
def test_indices_are_exact_on_the_rungs_and_rise_with_time(steps, places, options):
    carbons, times = (np.cumsum(steps, axis=0) + np.array([5, 1])).T
    between = sorted(times[0] + place * (times[-1] - times[0]) for place in places)
    ri = indexed([*times, *between], dict(zip(carbons, times, strict=True)), **options)["ri"]
    assert ri[: len(times)].to_list() == (100 * carbons).tolist()
    assert not ri.has_nulls() and (ri[len(times) :].diff().drop_nulls() >= 0).all()


@settings(max_examples=30)
@given(st.floats(0, 5), st.floats(0.05, 10), st.floats(1.3, 3), st.integers(3, 8))
def test_the_dead_time_of_an_ideal_ladder_is_recovered(dead_time, first, factor, rungs):
    steps = np.arange(rungs)
    found = dead_time_from_ladder(dead_time + first * factor**steps, 700.0 + 100 * steps)
    assert found == pytest.approx(dead_time, abs=1e-6)
