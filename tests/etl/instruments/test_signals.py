"""Choosing a detector, and pairing an FID with a TCD."""

import pytest
from agilent_files import printed_report, printed_table
from harness import reference_data
from made_up_run import PEAKS, Peak

from chrombank.core.errors import DataError
from chrombank.core.journal import journal
from chrombank.etl.read import read_peaks


@pytest.fixture
def report(write):
    def with_tcd(peaks=PEAKS, delay=-0.06):
        tcd = printed_table("1: TCD1 A, Front Signal", peaks, delay, scale=0.1)
        return write("Report.TXT", printed_report(*tcd, *printed_table("2: FID2 B, Back", PEAKS)))

    return with_tcd


def test_the_fid_is_taken_and_named(report):
    with journal() as said:
        assert set(read_peaks(report())["signal"]) == {"FID2B"}
    assert "Took the signal FID2B and not TCD1A" in said.notes[0]


@pytest.mark.parametrize("name", ["tcd", "TCD1A", "TCD1 A", "front", "TCD1 A, Front Signal"])
def test_another_signal_by_any_of_its_names(report, name):
    peaks = read_peaks(report(), signal=name)
    assert set(peaks["signal"]) == {"TCD1A"} and "area_tcd" not in peaks.columns


def test_an_unknown_signal_is_refused_with_the_known_ones(report):
    with pytest.raises(DataError, match="one of: TCD1A, FID2B"):
        read_peaks(report(), signal="ECD")


def test_areas_are_paired_across_the_delay(report):
    water = Peak(0.4, 900, 0.05, "water")
    peaks = read_peaks(report([water, *PEAKS[:2]]))
    assert peaks["area_fid"].to_list() == pytest.approx([p.area for p in PEAKS])
    assert peaks["area_tcd"][:2].to_list() == pytest.approx([p.area / 10 for p in PEAKS[:2]])
    assert peaks["area_tcd"][2] is None


def test_detectors_on_different_columns_are_not_paired(report):
    gases = [Peak(rt, 100, 0.05, "gas") for rt in (0.4, 1.25, 3.1)]
    with journal() as said:
        assert "area_tcd" not in read_peaks(report(gases, delay=0)).columns
    assert "not paired" in said.notes[1]


def test_a_real_gas_analyser_is_not_paired_but_detectors_in_series_are():
    analyser = read_peaks(reference_data("instruments/csv/example_GS2_TCD_CSO.csv"))
    series = read_peaks(reference_data("instruments/chemstation/chromatopy/001F0102.D"))
    assert "area_tcd" not in analyser.columns
    assert series["area_tcd"].to_list() == [pytest.approx(957.64758), None]


def test_a_plain_table_of_two_signals_is_chosen_from_too(write):
    path = write("both.csv", "signal,rt,area,ri\nTCD,2.01,5,700\nFID,2.00,50,700\n")
    assert read_peaks(path).select("area_fid", "area_tcd", "ri").rows() == [(50, 5, 700)]
    assert read_peaks(path, every_signal=True).height == 2
