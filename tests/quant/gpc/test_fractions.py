import numpy as np
import polars as pl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from polymers import CUBIC, VOLUME, curve, flory, log_normal
from pytest import approx

from chrombank import UsageError, journal
from chrombank.quant.gpc.molar_masses import molar_masses

ON_ZERO = {"coefficients": CUBIC, "baseline": (6, 28), "baseline_levels": (0, 0)}


@settings(max_examples=30)
@given(
    mn=st.floats(2e4, 2e5),
    dispersity=st.floats(1.05, 3),
    step=st.just(500.0) | st.floats(300, 2e7),
    noise=st.sampled_from([0, 1e-5, 1e-3]),
    seed=st.integers(0, 99),
)
def test_fractions_sum_to_one_and_rebuild_the_averages(mn, dispersity, step, noise, seed):
    wobble = np.random.default_rng(seed).normal(0, noise, len(VOLUME))
    sample = curve(log_normal(mn, mn * dispersity) + wobble)
    with journal() as said:
        rows = molar_masses(sample, limits=(11, 19), fractions=step, **ON_ZERO)
    direct = said.tables["gpc_averages"].row(0, named=True)
    w, x = rows["mass_fraction"], rows["mole_fraction"]
    assert (w.sum(), x.sum()) == approx((1, 1), abs=1e-9)
    assert 1 / (w / rows["mn"]).sum() == approx(direct["mn"], rel=1e-5)
    assert (x * rows["mn"]).sum() == approx(direct["mn"], rel=1e-5)
    assert (w * rows["mw"]).sum() == approx(direct["mw"], rel=1e-5)
    assert np.allclose(rows["m_to"] - rows["m_from"], step)
    assert rows["m_from"][1:].equals(rows["m_to"][:-1])
    sound = rows.filter(pl.col("flag").is_null())
    assert (sound["mass_fraction"] > 0).all()
    assert (sound["mn"] > sound["m_from"] * 0.999999).all()
    assert (sound["mw"] < sound["m_to"] * 1.000001).all()


def test_flory_fractions_follow_the_analytic_integrals():
    rows = molar_masses(curve(flory(80e3)), limits=(11, 28), fractions=500, **ON_ZERO)[1:1000]
    low, high = (rows[edge].to_numpy() / 80e3 for edge in ("m_from", "m_to"))
    masses = (1 + low) * np.exp(-low) - (1 + high) * np.exp(-high)
    assert rows["mass_fraction"].to_numpy() == approx(masses, rel=1e-3)
    assert rows["mole_fraction"].to_numpy() == approx(np.exp(-low) - np.exp(-high), rel=1e-3)


def test_a_fraction_under_the_baseline_stays_negative_and_is_flagged():
    dip = 1e-3 * np.exp(-(((VOLUME - 11.5) / 0.2) ** 2))
    with journal() as said:
        sample = curve(log_normal(50e3, 60e3) - dip)
        rows = molar_masses(sample, limits=(11, 19), fractions=1e5, **ON_ZERO)
    negative = rows.filter(pl.col("mass_fraction") < 0)
    assert negative["mass_fraction"].sum() == approx(-1e-3 * 0.2 * np.pi**0.5, rel=0.01)
    assert set(negative["flag"]) == {"negative"}
    assert any("are negative" in text for text in said.warnings)


@pytest.mark.parametrize("step", [1e-3, 1e-320])
def test_an_absurd_number_of_fractions_is_refused(step):
    with pytest.raises(UsageError, match="The limit is"):
        molar_masses(curve(flory(80e3)), limits=(11, 28), fractions=step, **ON_ZERO)
