"""What every format's reader must do, on made-up files and on real ones."""

import shutil

import numpy as np
import polars as pl
import pytest
from harness import REFERENCE_DATA, reference_data
from instrument_files import CASES
from made_up_run import PEAKS, SIGNAL, TIME, write_files

from chrombank.core.errors import DataError
from chrombank.core.journal import journal
from chrombank.etl.instruments.registry import FORMATS, format_of
from chrombank.etl.instruments.source import Source
from chrombank.etl.read import read_peaks, read_trace, read_traces
from chrombank.etl.tables.options import TableOptions

every_case = pytest.mark.parametrize("case", CASES.values(), ids=CASES)
REAL = sorted(
    path.relative_to(REFERENCE_DATA).as_posix()
    for path in REFERENCE_DATA.glob("instruments/**/*")
    if path.is_file() and path.stat().st_size > 2
) or ["instruments"]


def module_of(path):
    form = format_of(Source(path, TableOptions()))
    return form and form.__name__.rpartition(".")[2]


def check_canonical(peaks):
    assert not peaks.select("run", "signal", "peak").is_duplicated().any()
    assert peaks["run"].count() == peaks["peak"].count() == peaks["rt"].count() == peaks.height
    measures = {"rt", "area", "height", "width"} & set(peaks.columns)
    assert all(peaks.schema[name] == pl.Float64 for name in measures)
    assert all((peaks[name] > 0).all() for name in measures)
    assert ("area" in peaks.columns) == ("area_unit" in peaks.columns)


def content(path):
    """The peaks of a file, or its trace where it has only that, and whether it drew a warning."""
    source = Source(path, TableOptions())
    with journal() as said:
        form = format_of(source)
        channels = form.read(source) if form else []
        if channels and all(channel.table is None for channel in channels):
            return channels[0].trace().values.tolist(), bool(said.warnings)
        peaks = read_peaks(path, every_signal=True)
    return peaks.select(pl.col("^(rt|area|height)$")).rows(), bool(said.warnings)


def check_cuts(path, places, counted):
    """A cut is refused, or warned of, or harmless; or else it left whole lines and no sign."""
    data, (whole, _) = path.read_bytes(), content(path)
    for place in places:
        path.write_bytes(data[:place])
        try:
            part, warned = content(path)
        except DataError as error:
            assert error.file is not None and len(str(error).splitlines()) <= 2
            continue
        if counted:
            assert len(part) == len(whole) or warned, f"cut at {place}"
            assert part == whole or warned, f"cut at {place}"
        else:
            assert part[:-1] == whole[: len(part) - 1], f"cut at {place}"
            assert part[-1] == whole[len(part) - 1] or warned, f"cut at {place}"


def test_every_format_has_a_case():
    modules = {form.__name__.rpartition(".")[2] for form in FORMATS}
    assert modules == {case.module for case in CASES.values()} | {"unreadable"}


@every_case
def test_gives_the_peaks_that_were_written(case, tmp_path):
    path = write_files(tmp_path / "oil.D", case.build())
    with journal() as said:
        peaks = read_peaks(path)
    check_canonical(peaks)
    assert module_of(path) == case.module and not said.warnings
    assert peaks["run"].unique().to_list() == ["oil"]
    assert peaks["rt"].to_list() == pytest.approx([p.rt for p in PEAKS], abs=0.001)
    if "area" in case.gives:
        per = 60 if case.area_unit.endswith("*min") else 1
        assert peaks["area"].to_list() == pytest.approx([p.area / per for p in PEAKS], rel=0.005)
        assert peaks["area_unit"].unique().to_list() == [case.area_unit]
    if "width" in case.gives:
        assert peaks["width"].to_list() == pytest.approx([p.width for p in PEAKS], rel=0.02)
    else:
        assert "width" not in peaks.columns
    if "name" in case.gives:
        assert peaks["name"].to_list() == [p.name for p in PEAKS]
    assert ("trace" in said.tables) == ("trace" in case.gives)


@every_case
def test_gives_its_trace_or_says_it_has_none(case, tmp_path):
    path = write_files(tmp_path, case.build())
    if "trace" not in case.gives:
        assert read_traces(path) == []
        with pytest.raises(DataError, match="no raw trace"):
            read_peaks(path, integrate=True)
        return
    trace = read_trace(path)
    np.testing.assert_allclose(trace.time_min, TIME, atol=1e-5)
    np.testing.assert_allclose(trace.values, SIGNAL, rtol=1e-6)


@every_case
def test_is_told_by_its_content(case, tmp_path):
    data = next(iter(case.build().values()))
    assert module_of(write_files(tmp_path, {"renamed.dat": data})) == case.module


@every_case
def test_a_cut_file_never_passes_for_a_whole_one(case, tmp_path):
    path = write_files(tmp_path, case.build())
    size = path.stat().st_size
    spread = np.linspace(0, size - 1, 14).astype(int)
    line_ends = [at + 1 for at, byte in enumerate(path.read_bytes()[:2500]) if byte == 10][-6:]
    check_cuts(path, [*spread, *(spread[1:] & ~1), *line_ends, size - 3, size - 6], case.counted)


@pytest.mark.parametrize("name", REAL)
def test_real_files(name, tmp_path):
    real = reference_data(name)
    peaks = read_peaks(real, every_signal=True)
    check_canonical(peaks)
    assert peaks.height or "FBS-FA-033-A1" in name  # a blank run
    for file in [real, *real.parent.glob("*0[0-2].CSV")]:
        shutil.copyfile(file, tmp_path / file.name)
    counted = module_of(real) not in ("masshunter", "openlab", "time_signal")
    size = real.stat().st_size
    check_cuts(tmp_path / real.name, [size // 7 & ~1, size * 5 // 9 & ~1], counted)
