import polars as pl
import pytest

from chrombank.core.errors import DataError
from chrombank.core.peak_frame import as_peaks, require


def test_a_frame_built_by_hand_becomes_canonical():
    peaks = as_peaks(
        pl.DataFrame({"ri": [800, 900, 850], "run": [1, 1, 2], "name": ["a", "", None]})
    )
    assert peaks.rows() == [
        ("1", "1", 800.0, "a"),
        ("1", "2", 900.0, None),
        ("2", "1", 850.0, None),
    ]
    assert as_peaks(peaks).equals(peaks)


def test_nan_is_blank():
    peaks = as_peaks(pl.DataFrame({"rt": [float("nan")]}))
    with pytest.raises(DataError, match="rt is empty"):
        require(peaks, "rt")
    with pytest.raises(DataError, match="ri is missing"):
        require(peaks, "ri")


@pytest.mark.parametrize("values", [[1.0, float("inf")], ["1", "abc"]])
def test_what_is_no_finite_number_is_refused(values):
    with pytest.raises(DataError, match="row 2: rt"):
        as_peaks(pl.DataFrame({"rt": values}))
