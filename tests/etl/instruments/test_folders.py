import pytest
from agilent_files import ch_bytes, chemstation_csv, chemstation_text, masshunter
from made_up_run import write_files

from chrombank.core.errors import DataError
from chrombank.core.journal import journal
from chrombank.etl.read import read_peaks


def run_folder(parent, name="oil 1.5.D", **changed):
    files = chemstation_csv() | chemstation_text() | {"FID1A.ch": ch_bytes(179)} | changed
    return write_files(parent / name, {k: v for k, v in files.items() if v is not None}).parent


def test_the_report_with_most_digits_is_read_and_the_trace_attached(tmp_path):
    with journal() as said:
        peaks = read_peaks(run_folder(tmp_path))
    assert peaks["_file"][0].endswith("REPORT01.CSV")
    assert peaks.select("run", "signal", "area_unit").row(0) == ("oil 1.5", "FID1A", "pA*s")
    assert said.tables["trace"].height == 1201 and not said.messages


def test_a_damaged_report_gives_way_to_another(tmp_path):
    cut = chemstation_csv()["REPORT01.CSV"][:200]
    with journal() as said:
        peaks = read_peaks(run_folder(tmp_path, **{"REPORT01.CSV": cut}))
    assert peaks.height == 3 and "read Report.TXT instead" in said.warnings[0]


def test_without_a_whole_report_integration_must_be_asked_for(tmp_path):
    cut = {"Report.TXT": chemstation_text()["Report.TXT"][:1600]}
    folder = run_folder(tmp_path, **cut, **dict.fromkeys(chemstation_csv()))
    with pytest.raises(DataError, match=r"(?s)cut short.*--integrate"):
        read_peaks(folder)
    assert read_peaks(folder, integrate=True).height == 3


@pytest.mark.parametrize("size", [100, 9000])
def test_a_damaged_trace_does_not_spoil_the_report(tmp_path, size):
    with journal() as said:
        assert read_peaks(run_folder(tmp_path, **{"FID1A.ch": ch_bytes(179)[:size]})).height == 3
    assert "FID1A.ch is cut short" in said.warnings[0]


def test_a_sequence_holds_a_run_for_each_folder_and_export(tmp_path):
    run_folder(tmp_path / "sequence", "a.D")
    run_folder(tmp_path / "sequence", "oil.D")
    write_files(tmp_path / "sequence", {"x.csv": masshunter()["export.csv"], "notes.txt": b"Hello"})
    with journal() as said:
        runs = read_peaks(tmp_path / "sequence")["run"].unique(maintain_order=True)
    assert runs.to_list() == ["a", "oil", "oil (2)"] and "notes.txt" in said.warnings[0]


@pytest.mark.parametrize(("name", "cause"), [("run.D", "no report"), ("run", "no instrument")])
def test_an_empty_folder_is_refused(tmp_path, name, cause):
    (tmp_path / name).mkdir()
    with pytest.raises(DataError, match=cause):
        read_peaks(tmp_path / name)
