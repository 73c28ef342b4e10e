import numpy as np
import polars as pl
import pytest
from harness import ROOT, reference_data

from chrombank.core.errors import DataError, UsageError
from chrombank.core.journal import journal
from chrombank.etl.read import read_ladder
from chrombank.peaks.series import number_alkanes

RAMP = [2.7, 3.2, 3.85, 4.6, 5.4, 6.2, 6.98, 7.73, 8.45, 9.14]
OTHERS = {2.2: 1e6, 2.3: 4000, 4.1: 3, 5.8: 8, 6.6: 2, 9.8: 1}


def run(times, others=None):
    areas = dict.fromkeys(times, 100.0) | (OTHERS if others is None else others)
    return pl.DataFrame({"rt": list(areas), "area": [float(area) for area in areas.values()]})


def numbered(peaks, anchor):
    with journal() as said:
        ladder = number_alkanes(peaks, anchor)
    return dict(zip(ladder["rt"], (ladder["ri"] // 100), strict=True)), said


def doubts(said):
    return [warning for warning in said.warnings if "one carbon apart" not in warning]


@pytest.mark.parametrize("anchor", [8, "C8", "12@5.41", "c12 = 5,4", "8-17"])
def test_the_series_is_found_among_solvent_and_impurities(anchor):
    found, said = numbered(run(RAMP), anchor)
    assert found == dict(zip(RAMP, range(8, 18), strict=True))
    assert "C8 at 2.700 to C17 at 9.140" in said.notes[0]
    assert doubts(said) == []


def test_a_ladder_that_could_be_of_even_carbons_is_warned_of_until_it_is_listed():
    (warning,) = numbered(run(RAMP), 10)[1].warnings
    assert "give --first-alkane 10-28/2" in warning
    found, said = numbered(run(RAMP), "10-28/2")
    assert (found[9.14], said.warnings) == (28, [])


def test_the_assumed_numbering_is_always_said():
    _, said = numbered(run(RAMP), 7)
    assert "one carbon apart, as 7-16" in said.notes[1]
    assert not said.warnings


def test_a_first_member_that_a_gap_cuts_off_is_not_dropped_silently():
    times = [2.29, 3.49, 4.25, 5.09, 5.95, 6.8, 7.63, 8.44, 9.24]
    found, said = numbered(run(times, {}), 7)
    assert found[9.24] == 16 or "2.290 min could be an alkane too" in said.warnings[0]


@pytest.mark.parametrize("lost", range(1, 5))
def test_a_gap_in_a_short_isothermal_ladder(lost):
    carbons = [n for n in range(7, 13) if n != 7 + lost]
    found, said = numbered(run([1 + 0.3 * 1.8 ** (n - 7) for n in carbons], {}), 7)
    assert list(found.values()) == carbons
    assert f"lacks C{7 + lost};" in said.warnings[0]


def test_times_alone_are_enough():
    assert numbered(pl.DataFrame({"rt": RAMP}), 8)[0][9.14] == 17


def test_without_an_anchor_nothing_is_guessed():
    with pytest.raises(UsageError, match=r"10 peaks from 2\.700 to 9\.140"):
        number_alkanes(run(RAMP), None)


@pytest.mark.parametrize("lost", range(1, 9))
def test_a_missing_member_does_not_shift_the_rest(lost):
    found, said = numbered(run(RAMP[:lost] + RAMP[lost + 1 :]), 8)
    assert found[9.14] == 17
    assert f"lacks C{8 + lost};" in said.warnings[0]


def test_a_trace_impurity_does_not_stand_in_for_a_missing_member():
    found, _ = numbered(run(RAMP[:5] + RAMP[6:], {6.17: 2}), 8)
    assert (6.17 in found, found[9.14]) == (False, 17)


def test_isothermal_spacing_doubles_and_nothing_is_missing():
    times = (1 + 0.3 * 2.0 ** np.arange(7)).tolist()
    found, said = numbered(run(times, {1.05: 1e5, 4.4: 5}), 6)
    assert found == dict(zip(times, range(6, 13), strict=True))
    assert doubts(said) == []


def test_a_large_impurity_between_members_is_left_out_and_named():
    found, said = numbered(run(RAMP, {5.8: 150}), 8)
    assert list(found) == RAMP
    assert "5.800" in said.warnings[0]


def test_a_faint_first_member_is_doubted():
    _, said = numbered(run(RAMP[1:], {2.7: 8}), 8)
    assert "2.700 min could be an alkane too" in said.warnings[0]


def test_a_change_to_even_carbons_needs_the_list():
    peaks = run([*range(1, 9), *range(10, 28, 2)], {})
    with pytest.raises(DataError, match=r"2\.0-fold at 8\.000"):
        number_alkanes(peaks, 8)
    assert numbered(peaks, "8-15,17-33/2")[0][26] == 33


@pytest.mark.parametrize(
    ("peaks", "anchor", "cause"),
    [
        (run(RAMP), "12@5.8", "nearest is at"),
        (run(RAMP), "2@9.14", "from C-7"),
        (run(RAMP), "8-12", "lists 5 alkanes"),
        (run([3.0], {}), 8, "at least two"),
        (run(RAMP, {}).with_columns(run=pl.Series(["a", "b"] * 5)), 8, "2 runs"),
        (run(np.random.default_rng(0).uniform(2, 30, 60).tolist(), {}), 8, "no alkane series"),
    ],
)
def test_refusals(peaks, anchor, cause):
    with pytest.raises(DataError, match=cause):
        number_alkanes(peaks, anchor)


@pytest.mark.parametrize("anchor", [0, -3, 500, "", "octane", "9,8", "12-8", "8@", 8.5])
def test_a_malformed_anchor(anchor):
    with pytest.raises(UsageError, match="--first-alkane"):
        number_alkanes(run(RAMP), anchor)


def test_the_example_traces_give_the_apple_spirits_indices(bankless_cli):
    examples = ROOT / "seeds" / "examples"
    ladder = ["--ladder", examples / "simulated-ladder-trace.csv", "--first-alkane", 5]
    rows = bankless_cli.rows("index", examples / "simulated-spirit-trace.csv", *ladder)
    assert [row["ri"] for row in rows] == pytest.approx(
        [568, 646, 685, 703, 811, 816, 1175], abs=0.2
    )


def test_a_real_ladder_on_a_solvent_tail():
    ladder = read_ladder(reference_data("instruments/csv/FBS-FA-033-RI.xy"), first_alkane=8)
    assert ladder["ri"].to_list() == list(range(800, 3000, 100))
    assert (ladder["rt"][0], ladder["rt"][-1]) == pytest.approx((2.682, 12.353), abs=0.001)
