import numpy as np
import polars as pl
import pytest

from chrombank.core.errors import DataError
from chrombank.core.journal import journal
from chrombank.peaks.column.dimensions import ColumnSize
from chrombank.peaks.column.hinge import find_hinge
from chrombank.peaks.column.overload import find_overload, scale_overload

DOSES = np.array([1.0, 2, 4, 8, 12, 16, 24, 32, 48, 64])
EXCESS = np.maximum(DOSES - 17, 0)


def series(height, seed=0, **more):
    scatter = np.random.default_rng(seed).normal(1, 0.02, len(DOSES))
    return pl.DataFrame({"dose_ug": DOSES, "height": height * scatter, "width": 0.1, **more})


def test_the_break_of_height_over_width():
    with journal() as said:
        row = find_overload(series(DOSES - 0.7 * EXCESS)).row(0, named=True)
    assert row["overload_ug"] == pytest.approx(17, abs=1.5)
    assert (said.tables["overload_points"].height, said.tables["overload_lines"].height) == (10, 3)


def test_the_interval_usually_holds_the_true_limit():
    heights = (DOSES - 0.7 * EXCESS) * np.random.default_rng(0).normal(1, 0.02, (150, 10))
    hinges = [find_hinge(DOSES, height) for height in heights]
    assert np.mean([hinge.low <= 17 <= hinge.high for hinge in hinges]) > 0.88


def test_the_earlier_of_the_two_breaks_is_the_limit():
    asymmetry = 1 - 0.01 * np.maximum(DOSES - 10, 0)
    row = find_overload(series(DOSES - 0.7 * EXCESS, asymmetry=asymmetry)).row(0, named=True)
    assert row["overload_ug"] == row["by_asymmetry_ug"] == pytest.approx(10, abs=0.1)


@pytest.mark.parametrize("seed", range(5))
def test_scatter_about_a_straight_line_is_no_limit(seed):
    with journal() as said:
        assert find_overload(series(DOSES, seed))["overload_ug"].item() is None
    assert "No clear break" in said.warnings[0]


def test_four_doses_are_too_few():
    with pytest.raises(DataError, match="5 doses"):
        find_overload(series(DOSES).head(4))


def test_scaling_by_hand():
    limit = pl.DataFrame({"overload_ug": [16.0]})
    scaled = scale_overload(limit, ColumnSize(10, 0.4, 2), ColumnSize(90, 0.1, 1))
    assert scaled["scaled_ug"].item() == pytest.approx(16 * 3 / 8 / 2)
