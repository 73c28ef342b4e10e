"""Elution curves of known molar-mass distributions, through a known cubic calibration."""

import numpy as np
import polars as pl
from numpy.polynomial import Polynomial

CUBIC = (15.0, -1.1, 0.04, -0.0008)
COEFFICIENTS = "--coefficients=15,-1.1,0.04,-0.0008"
LG_MASS = Polynomial(CUBIC)
VOLUME = np.linspace(6, 28, 1101)


def log_normal(mn, mw, volume=VOLUME):
    """Of unit area. Its Mz is Mw²/Mn, and its Mz+1 is Mw³/Mn²."""
    centre, spread = np.log10(mn * mw) / 2, np.sqrt(np.log(mw / mn)) / np.log(10)
    density = np.exp(-(((LG_MASS(volume) - centre) / spread) ** 2) / 2)
    return density / (spread * np.sqrt(2 * np.pi)) * -LG_MASS.deriv()(volume)


def flory(mn, volume=VOLUME):
    """Its Mn, Mw, Mz and Mz+1 are as 1 : 2 : 3 : 4."""
    ratio = 10 ** LG_MASS(volume) / mn
    return ratio**2 * np.exp(-ratio) * -LG_MASS.deriv()(volume)


def curve(signal, volume=VOLUME, header="volume_ml"):
    return pl.DataFrame({header: volume, "signal": signal})


def standards(header="volume_ml", scale=1.0):
    volume = np.arange(10.0, 21.0, 1.5)
    return pl.DataFrame({header: volume * scale, "mw": 10 ** LG_MASS(volume)})
