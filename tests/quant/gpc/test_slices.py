import numpy as np
import polars as pl
import pytest
from polymers import CUBIC, LG_MASS, VOLUME, log_normal
from pytest import approx

from chrombank import DataError, journal
from chrombank.quant.gpc.molar_masses import molar_masses

# Khaustov et al.: the first rows of the instrument's table for a rubber.
PUBLISHED = """\
slice_mw,log_mw,volume_ml,slice_area,dw_dlogm,cumulative_percent,intrinsic_viscosity_dl_g
1750330,6.243120,11.933,41022,0.095501,1,9.691671
1462839,6.165197,12.114,41022,0.161321,2,8.558528
1297419,6.113080,12.240,41022,0.219178,3,7.875608
1180832,6.072188,12.340,41022,0.267783,4,7.378122
"""
SIGNAL = log_normal(50e3, 100e3)
COLUMNS = {
    "Slice MW": 10 ** LG_MASS(VOLUME),
    "Mw (kDa)": 10 ** LG_MASS(VOLUME) / 1000,
    "Log M": LG_MASS(VOLUME),
    "Volume (mL)": VOLUME,
    "Slice Area": SIGNAL * 7,
    "Height": SIGNAL,
    "dwt/d(logM)": SIGNAL / -LG_MASS.deriv()(VOLUME),
    "Cumulative %": 100 * (SIGNAL.cumsum() - SIGNAL / 2) / SIGNAL.sum(),
}


def table(*headers):
    return pl.DataFrame({header: COLUMNS[header] for header in headers})


@pytest.mark.parametrize("pair", [(4.57e-4, 0.693), None])
def test_the_published_slices_check_mark_houwink(write, pair):
    with journal() as said:
        row = molar_masses(write("s.csv", PUBLISHED), mark_houwink=pair).row(0, named=True)
    assert row["mw"] == approx((1750330 + 1462839 + 1297419 + 1180832) / 4)
    viscosity = np.mean([9.691671, 8.558528, 7.875608, 7.378122])
    assert row["intrinsic_viscosity"] == approx(viscosity, rel=1e-3)
    assert len(said.warnings) == 1 and "only 4% of the sample" in said.warnings[0]


def test_a_pair_that_the_table_contradicts_is_warned_of(write):
    with journal() as said:
        molar_masses(write("s.csv", PUBLISHED), mark_houwink=(4.57e-4, 0.72))
    assert any("viscosities differ" in text for text in said.warnings)


@pytest.mark.parametrize(
    "headers",
    [
        ("Slice MW", "Slice Area"),
        ("Mw (kDa)", "Slice Area"),
        ("Log M", "dwt/d(logM)"),
        ("Volume (mL)", "Height", "Slice MW"),
        ("Slice MW", "Cumulative %"),
    ],
)
def test_any_measure_of_amount_gives_the_same_averages(headers):
    assert molar_masses(table(*headers))["mn", "mw"].row(0) == approx((50e3, 100e3), rel=1e-3)


def test_a_calibration_replaces_the_tables_masses():
    doubled = (CUBIC[0] + np.log10(2), *CUBIC[1:])
    rows = molar_masses(table("Volume (mL)", "Slice MW", "Slice Area"), coefficients=doubled)
    assert rows["mn", "mw"].row(0) == approx((100e3, 200e3), rel=1e-3)


def test_slices_fall_whole_into_fractions():
    slices = pl.DataFrame({"mw": [100, 300, 1000], "slice_area": [1, 1, 2]})
    rows = molar_masses(slices, fractions=500)
    assert rows["m_from", "mn", "mw", "mass_fraction"].rows() == [
        approx((0, 150, 200, 0.5)),
        (500, 750, 750, 0),
        approx((1000, 1000, 1000, 0.5)),
    ]
    assert rows["flag"].to_list() == [None, "empty", None]


@pytest.mark.parametrize("cell", ["", "0", "-5"])
def test_a_slice_without_a_mass_is_refused_by_row(write, cell):
    with pytest.raises(DataError, match="row 3"):
        molar_masses(write("s.csv", f"slice_mw,slice_area\n100,1\n{cell},2\n300,1\n"))
