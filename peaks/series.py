"""Finding the n-alkanes among a ladder's unnamed peaks, and numbering them."""

import numpy as np
import polars as pl

from ..core.arrays import Floats, Integers
from ..core.errors import DataError, UsageError
from ..core.journal import note
from ..core.origin import FILE, ROW, file_of
from ..core.peak_frame import as_peaks, require
from . import series_checks as checks
from .anchor import MOST_CARBONS, Anchor, parse_anchor
from .chain import Chain, find_chain
from .isothermal_steps import recount_isothermal


def number_alkanes(peaks: pl.DataFrame, first_alkane: int | str | None) -> pl.DataFrame:
    """The ladder (rt, ri, name) within one run's peaks, without its solvent and impurities.

    ``first_alkane`` is the first member's carbon number (``8``), any member's with its time
    (``"10@4.35"``), or every member's (``"8-20,22-40/2"``). Times alone cannot tell the numbers,
    so None is an error, which says what series was found.

    >>> run = pl.DataFrame({"rt": [1.2, 3, 4, 4.3, 5, 6], "area": [9000, 10, 11, 1, 10, 9]})
    >>> number_alkanes(run, 7).rows()
    [(3.0, 700.0, 'C7'), (4.0, 800.0, 'C8'), (5.0, 900.0, 'C9'), (6.0, 1000.0, 'C10')]
    """
    anchor = None if first_alkane is None else parse_anchor(first_alkane)
    peaks, size = _candidates(peaks)
    rt, file = peaks["rt"].to_numpy(), file_of(peaks)
    listed = anchor is not None and len(anchor.carbons) > 1
    if anchor and len(anchor.carbons) == len(rt):
        chain = Chain(np.arange(len(rt)), np.arange(len(rt)))
    else:
        chain = find_chain(rt, size)
        checks.refuse_chance(rt, size, chain, file)
        chain = recount_isothermal(rt, size, chain)
    times = rt[chain.members]
    found = f"{len(times)} peaks from {times[0]:.3f} to {times[-1]:.3f} min"
    if anchor is None:
        raise UsageError(
            f"the ladder's series, {found}, has no carbon numbers",
            file=file,
            remedy=f"Add --first-alkane N, the carbons of the alkane at {times[0]:.3f} min.",
        )
    carbons = _carbons(anchor, chain, times, found, file)
    checks.check_spacing(times, carbons, listed, file)
    others = len(rt) - len(times)
    note(
        f"Ladder: C{carbons[0]} at {times[0]:.3f} to C{carbons[-1]} at {times[-1]:.3f} min"
        + ", numbered as listed" * listed
        + (f"; {others} other peak(s) left out." if others else ".")
    )
    if not listed:
        checks.warn_of_missing(carbons)
        checks.warn_of_strangers(rt, size, chain)
        if anchor.rt is None:
            checks.doubt_first(rt, size, chain, carbons)
        checks.say_assumed_step(carbons, anchor.carbons[0])
    return peaks[chain.members].select(
        "rt",
        pl.Series("ri", 100.0 * carbons),
        pl.Series("name", [f"C{n}" for n in carbons]),
        *(name for name in (FILE, ROW) if name in peaks.columns),
    )


def _candidates(peaks: pl.DataFrame) -> tuple[pl.DataFrame, Floats]:
    """One run's peaks in order of time, and their sizes: areas, else heights, else all alike."""
    peaks = as_peaks(peaks)
    file = file_of(peaks)
    if peaks.height:
        require(peaks, "rt")
        if (runs := peaks["run"].n_unique()) > 1:
            raise DataError(f"holds {runs} runs, but a ladder is one run", file=file)
        peaks = peaks.drop_nulls("rt")
    measure = next((c for c in ("area", "height") if c in peaks and (peaks[c] > 0).any()), None)
    if measure:
        peaks = peaks.filter(pl.col(measure) > 0).sort(measure, descending=True)
    if peaks.height < 2 or peaks["rt"].n_unique() < 2:
        raise DataError("a ladder needs at least two peaks", file=file)
    peaks = peaks.unique("rt", keep="first").sort("rt")
    return peaks, peaks[measure].to_numpy() if measure else np.ones(peaks.height)


def _carbons(anchor: Anchor, chain: Chain, times: Floats, found: str, file: str | None) -> Integers:
    if len(anchor.carbons) > 1:
        if len(anchor.carbons) != len(times):
            raise DataError(
                f"--first-alkane lists {len(anchor.carbons)} alkanes, but the series is {found}",
                file=file,
                remedy="List only those that elute within it.",
            )
        return np.array(anchor.carbons)
    place = 0
    if anchor.rt is not None:
        place = int(np.abs(times - anchor.rt).argmin())
        if abs(times[place] - anchor.rt) > np.gradient(times, chain.carbons)[place] / 5:
            raise DataError(
                f"no member of the series is at {anchor.rt:g} min; "
                f"the nearest is at {times[place]:.3f}",
                file=file,
            )
    carbons: Integers = chain.carbons - chain.carbons[place] + anchor.carbons[0]
    if carbons[0] < 1 or carbons[-1] > MOST_CARBONS:
        raise DataError(
            f"the series, {found}, would run from C{carbons[0]} to C{carbons[-1]}",
            file=file,
            remedy="Check --first-alkane.",
        )
    return carbons
