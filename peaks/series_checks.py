"""Reasons to doubt that a chain of peaks is the alkane series, or that it is numbered right."""

import numpy as np

from ..core.arrays import Floats, Integers
from ..core.errors import DataError
from ..core.journal import note, warn
from .anchor import write_carbons
from .chain import LIKE_SIZE, Chain, spacing_growth

_ODD_JUMP = 0.3  # in the logarithm of the ratio of successive spacings
_UNEXPLAINED_JUMP = 0.5
_CONCEIVABLE_SIZE = 30.0
_LIST_THEM = "List every member, as in --first-alkane 8-20,22-40/2, or give a numbered table."
_LONGEST_EVEN_LADDER = 44  # carbons; beyond it, a ladder needs a high-temperature column


def refuse_chance(rt: Floats, size: Floats, chain: Chain, file: str | None) -> None:
    """Any crowded run holds a few evenly spaced peaks. A ladder's are most of its large ones."""
    count, first = len(chain.members), chain.members[0]
    large = np.count_nonzero(size[first:] >= np.median(size[chain.members]) / LIKE_SIZE)
    breaks = np.count_nonzero(np.diff(np.diff(chain.carbons), prepend=1) > 0)
    if count < min(3, len(rt)) or count < 0.6 * large or breaks > max(2, count / 4):
        raise DataError(
            f"no alkane series stands out among its {len(rt)} peaks",
            file=file,
            remedy="If it is a ladder, give a table of carbon numbers and times.",
        )


def check_spacing(times: Floats, carbons: Integers, listed: bool, file: str | None) -> None:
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


def warn_of_missing(carbons: Integers) -> None:
    missing = np.setdiff1d(np.arange(carbons[0], carbons[-1]), carbons)
    if len(missing):
        names = ", ".join(f"C{n}" for n in missing)
        warn(f"By its spacing the ladder lacks {names}; later alkanes are numbered accordingly.")


def warn_of_strangers(rt: Floats, size: Floats, chain: Chain) -> None:
    """A peak that was left out though it is as large as its neighbours may be a member."""
    usual = np.interp(rt, rt[chain.members], size[chain.members])
    alike = (np.abs(np.log(size / usual)) < np.log(LIKE_SIZE)) & (rt > rt[chain.members[0]])
    alike[chain.members] = False
    if alike.any():
        times = ", ".join(f"{time:.3f}" for time in rt[alike][:5])
        warn(f"Left out of the ladder, for not fitting the alkanes' spacing: {times} min.")


def doubt_first(rt: Floats, size: Floats, chain: Chain, carbons: Integers) -> None:
    """Every number hangs on the first member, which is the hardest to tell from the solvent."""
    first, second = chain.members[:2]
    spacing = (rt[second] - rt[first]) / (carbons[1] - carbons[0])
    growth = spacing_growth(rt[chain.members], carbons)
    expected = spacing / np.exp(growth[0] if len(growth) else 0)
    distance = (rt[first] - rt[:first]) / expected
    unlike = np.abs(np.log(size / size[first]))
    in_place = (np.abs(np.log(distance)) < 0.35) & (unlike[:first] < np.log(_CONCEIVABLE_SIZE))
    # A peak of an alkane's size counts wherever it is: the member after it may be missing.
    rivals = np.flatnonzero(in_place | (unlike[:first] < np.log(LIKE_SIZE)))
    if len(rivals):
        doubt = f"the peak at {rt[rivals[unlike[rivals].argmin()]]:.3f} min could be an alkane too"
    elif unlike[second] > np.log(LIKE_SIZE):
        doubt = f"it is {size[first] / size[second]:.2g} times the size of the next"
    else:
        return
    warn(
        f"C{carbons[0]} is taken to be at {rt[first]:.3f} min, but {doubt}. "
        "To be sure, name an alkane by its time: --first-alkane N@MIN."
    )


def say_assumed_step(carbons: Integers, anchored: int) -> None:
    """Times cannot tell a ladder of every alkane from one of every second. Warn if both may be."""
    doubled = anchored + 2 * (carbons - anchored)
    assumed = f"The alkanes are taken to be one carbon apart, as {write_carbons(carbons)}."
    if anchored % 2 == 0 and doubled[0] > 0 and doubled[-1] <= _LONGEST_EVEN_LADDER:
        warn(
            f"{assumed} If only even ones are in the ladder, the indices are wrong: give "
            f"--first-alkane {write_carbons(doubled)}. To confirm them instead, give "
            f"--first-alkane {write_carbons(carbons)}."
        )
    else:
        note(f"{assumed} If they are not, list them, as in --first-alkane 8-20,22-40/2.")
