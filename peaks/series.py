"""Finding the n-alkanes among a ladder's unnamed peaks, and numbering them."""

import numpy as np
import polars as pl

from ..core.arrays import Floats, Integers
from ..core.errors import DataError, UsageError
from ..core.journal import note, warn
from ..core.origin import FILE, ROW, file_of
from ..core.peak_frame import as_peaks, require
from .anchor import MOST_CARBONS, Anchor, parse_anchor
from .chain import Chain, find_chain, spacing_growth

_ODD_JUMP = 0.3  # in the logarithm of the ratio of successive spacings
_UNEXPLAINED_JUMP = 0.5
_LIKE_SIZE = 3.0
_CONCEIVABLE_SIZE = 30.0
_LIST_THEM = "List every member, as in --first-alkane 8-20,22-40/2, or give a numbered table."


def number_alkanes(peaks: pl.DataFrame, first_alkane: int | str | None) -> pl.DataFrame:
    """The ladder (rt, ri, name) within one run's peaks, without its solvent and impurities.

    ``first_alkane`` is the first member's carbon number (``8``), any member's with its time
    (``"10@4.35"``), or every member's (``"8-20,22-40/2"``). Times alone cannot tell the numbers,
    so None is an error, which says what series was found.

    >>> run = pl.DataFrame({"rt": [1.2, 3, 4, 4.3, 5, 6], "area": [9000, 10, 11, 1, 10, 9]})
    >>> number_alkanes(run, 8).rows()
    [(3.0, 800.0, 'C8'), (4.0, 900.0, 'C9'), (5.0, 1000.0, 'C10'), (6.0, 1100.0, 'C11')]
    """
    anchor = None if first_alkane is None else parse_anchor(first_alkane)
    peaks, size = _candidates(peaks)
    rt, file = peaks["rt"].to_numpy(), file_of(peaks)
    listed = anchor is not None and len(anchor.carbons) > 1
    if anchor and len(anchor.carbons) == len(rt):
        chain = Chain(np.arange(len(rt)), np.arange(len(rt)))
    else:
        chain = find_chain(rt, size)
        _refuse_chance(rt, size, chain, file)
    times = rt[chain.members]
    found = f"{len(times)} peaks from {times[0]:.3f} to {times[-1]:.3f} min"
    if anchor is None:
        raise UsageError(
            f"the ladder's series, {found}, has no carbon numbers",
            file=file,
            remedy=f"Add --first-alkane N, the carbons of the alkane at {times[0]:.3f} min.",
        )
    carbons = _carbons(anchor, chain, times, found, file)
    _check_spacing(times, carbons, listed, file)
    if not listed:
        _warn_of_missing(carbons)
        _warn_of_strangers(rt, size, chain)
        if anchor.rt is None:
            _doubt_first(rt, size, chain, carbons)
    others = len(rt) - len(times)
    note(
        f"Ladder: C{carbons[0]} at {times[0]:.3f} to C{carbons[-1]} at {times[-1]:.3f} min, "
        + ("numbered as listed" if listed else "counted one carbon a peak")
        + (f"; {others} other peak(s) left out." if others else ".")
    )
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


def _refuse_chance(rt: Floats, size: Floats, chain: Chain, file: str | None) -> None:
    """Any crowded run holds a few evenly spaced peaks. A ladder's are most of its large ones."""
    count, first = len(chain.members), chain.members[0]
    large = np.count_nonzero(size[first:] >= np.median(size[chain.members]) / _LIKE_SIZE)
    breaks = np.count_nonzero(np.diff(np.diff(chain.carbons), prepend=1) > 0)
    if count < min(3, len(rt)) or count < 0.6 * large or breaks > max(2, count / 4):
        raise DataError(
            f"no alkane series stands out among its {len(rt)} peaks",
            file=file,
            remedy="If it is a ladder, give a table of carbon numbers and times.",
        )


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


def _check_spacing(times: Floats, carbons: Integers, listed: bool, file: str | None) -> None:
    """A sudden change of spacing is a new ramp or a change to even carbons; times cannot tell."""
    growth = spacing_growth(times, carbons)
    if len(growth) < 2:
        if not listed:
            warn(f"With only {len(times)} alkanes, a missing or foreign one would go unnoticed.")
        return
    jump = np.minimum(np.abs(growth), np.abs(growth - np.r_[growth[1], growth[:-1]]))
    jump[0] = max(jump[0], growth[1] - growth[0])  # a missing second member hides in a hold
    worst = int(jump.argmax())
    change = f"spacing changes {np.exp(growth[worst]):.1f}-fold at {times[worst + 1]:.3f} min"
    if jump[worst] > _UNEXPLAINED_JUMP and not listed:
        raise DataError(
            f"the alkanes' {change}, so counting is unsafe", file=file, remedy=_LIST_THEM
        )
    if jump[worst] > _ODD_JUMP:
        warn(f"The ladder's {change}. Unless the ramp changes there, check its carbon numbers.")


def _warn_of_missing(carbons: Integers) -> None:
    missing = np.setdiff1d(np.arange(carbons[0], carbons[-1]), carbons)
    if len(missing):
        names = ", ".join(f"C{n}" for n in missing)
        warn(f"By its spacing the ladder lacks {names}; later alkanes are numbered accordingly.")


def _warn_of_strangers(rt: Floats, size: Floats, chain: Chain) -> None:
    """A peak that was left out though it is as large as its neighbours may be a member."""
    usual = np.interp(rt, rt[chain.members], size[chain.members])
    alike = (np.abs(np.log(size / usual)) < np.log(_LIKE_SIZE)) & (rt > rt[chain.members[0]])
    alike[chain.members] = False
    if alike.any():
        times = ", ".join(f"{time:.3f}" for time in rt[alike][:5])
        warn(f"Left out of the ladder, for not fitting the alkanes' spacing: {times} min.")


def _doubt_first(rt: Floats, size: Floats, chain: Chain, carbons: Integers) -> None:
    """Every number hangs on the first member, which is the hardest to tell from the solvent."""
    first, second = chain.members[:2]
    spacing = (rt[second] - rt[first]) / (carbons[1] - carbons[0])
    growth = spacing_growth(rt[chain.members], carbons)
    expected = spacing / np.exp(growth[0] if len(growth) else 0)
    distance = (rt[first] - rt[:first]) / expected
    unlike = np.abs(np.log(size / size[first]))
    rivals = np.flatnonzero(
        (np.abs(np.log(distance)) < 0.35) & (unlike[:first] < np.log(_CONCEIVABLE_SIZE))
    )
    if len(rivals):
        doubt = f"the peak at {rt[rivals[unlike[rivals].argmin()]]:.3f} min could be an alkane too"
    elif unlike[second] > np.log(_LIKE_SIZE):
        doubt = f"it is {size[first] / size[second]:.2g} times the size of the next"
    else:
        return
    warn(
        f"C{carbons[0]} is taken to be at {rt[first]:.3f} min, but {doubt}. "
        "To be sure, name an alkane by its time: --first-alkane N@MIN."
    )
