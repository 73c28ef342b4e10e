"""Picking a homologous series out of a run: peaks of like size whose spacing changes smoothly.

Every chain of peaks is scored, by dynamic programming over its last two members. A member earns
a reward, and pays for a jump in size or spacing, large peaks passed over and missing members.
"""

from typing import NamedTuple

import numpy as np

from ..core.arrays import Floats, Integers
from .integration.filters import windows

LIKE_SIZE = 3.0  # a ladder's members are within this factor of their neighbours' size
_STEPS = np.array([1, 2, 3])  # carbons from one member to the next
_MOST_CANDIDATES = 120
_GROWTH_SD = 0.1  # of the logarithm of the ratio of successive spacings
_USUAL_GROWTH = (-0.15, 1.0)  # a ramp narrows the spacing slowly; at one temperature it doubles
_MISSING = 0.3
_FIRST_MISSING = 0.45


class Chain(NamedTuple):
    """The places of the members among the peaks, and their carbons counted from the first."""

    members: Integers
    carbons: Integers


def find_chain(rt: Floats, size: Floats) -> Chain:
    """The best series among two or more peaks, given in order of time with positive sizes.

    >>> rt = np.array([1.0, 3, 4, 4.3, 5, 7, 8])
    >>> chain = find_chain(rt, np.array([9000.0, 10, 11, 1, 10, 9, 10]))
    >>> rt[chain.members].tolist(), chain.carbons.tolist()
    ([3.0, 4.0, 5.0, 7.0, 8.0], [0, 1, 2, 4, 5])
    """
    largest = np.argsort(-size, kind="stable")[:_MOST_CANDIDATES]
    kept = np.sort(largest)
    reference = size[largest[min(4, len(largest) // 2)]]
    reward = np.clip(1 + 0.3 * np.log10(size[kept] / reference), 0.1, 1)
    link = _link_costs(size[kept])
    members, _ = _best_path(rt[kept], reward, link)
    # Now that the members' size is known, a much smaller peak must not stand in for a missing one.
    sizes = np.log(size[kept][members])
    usual = np.median(windows(sizes, min(3, len(sizes) - 1)), axis=1)
    shortfall = np.interp(rt[kept], rt[kept][members], usual) - np.log(size[kept])
    reward = 1.2 - np.clip(shortfall - 0.5, 0, 2) ** 2
    members, carbons = _best_path(rt[kept], reward, link)
    return Chain(kept[members], carbons)


def spacing_growth(rt: Floats, carbons: Integers) -> Floats:
    """At each inner member, the logarithm of the spacing after it over the spacing before it."""
    steps = np.diff(carbons)
    growth: Floats = np.diff(np.log(np.diff(rt) / steps)) / ((steps[:-1] + steps[1:]) / 2)
    return growth


def _link_costs(size: Floats) -> Floats:
    """What it costs to go from each peak straight to each later one."""
    cost: Floats = np.minimum((np.log(size[:, None] / size) / 1.5) ** 2, 1.3)
    for first in range(len(size)):
        later = size[first + 1 :]
        passed = np.minimum(0.5 * later / np.minimum(size[first], later)[:, None], 2.0)
        cost[first, first + 1 :] += np.tril(passed, -1).sum(axis=1)
    return cost


def _spacing_costs(growth: Floats, earlier: Floats) -> Floats:
    """Spacing should go on changing as it did, or stop changing. ``earlier`` is NaN at first."""
    kept_up = 0.5 * np.log1p(((growth - earlier) / _GROWTH_SD) ** 2)
    steady = 0.5 * np.log1p((growth / _GROWTH_SD) ** 2) + 0.2
    unusual = ((growth - np.clip(growth, *_USUAL_GROWTH)) / _GROWTH_SD) ** 2
    opening = np.minimum(steady - 0.2, 0.4)
    costs: Floats = np.where(np.isnan(earlier), opening, np.minimum(kept_up, steady)) + unusual
    return costs


def _best_path(rt: Floats, reward: Floats, link: Floats) -> tuple[Integers, Integers]:
    """States are (member, next member, step); each keeps its best score and how it was reached."""
    count, kinds = len(rt), len(_STEPS)
    skipped = _STEPS - 1
    opened = _FIRST_MISSING * ((skipped > 0) & (_STEPS[:, None] != _STEPS))
    gain = (reward - link)[:, :, None] - _MISSING * skipped
    gaps = rt - rt[:, None]
    spacing = np.log(np.where(gaps > 0, gaps, 1.0)[:, :, None] / _STEPS)
    gain[gaps <= 0] = -np.inf
    score = gain + reward[:, None, None] - opened[0]
    growth = np.full(score.shape, np.nan)
    origin = np.full(score.shape, -1)
    for here in range(1, count - 1):
        before, after = np.s_[:here, here, :, None, None], np.s_[here, here + 1 :]
        change = (spacing[after] - spacing[before]) / ((_STEPS[:, None, None] + _STEPS) / 2)
        total = score[before] - _spacing_costs(change, growth[before]) - opened[:, None, :]
        total, change = (table.reshape(here * kinds, -1, kinds) for table in (total, change))
        best = total.argmax(axis=0)
        extended = total.max(axis=0) + gain[after]
        better = extended > score[after]
        score[after][better], origin[after][better] = extended[better], best[better]
        growth[after][better] = np.take_along_axis(change, best[None], axis=0)[0][better]
    first, last, kind = (int(k) for k in np.unravel_index(score.argmax(), score.shape))
    members, steps = [last, first], [_STEPS[kind]]
    while (source := int(origin[members[-1], members[-2], kind])) >= 0:
        earlier, kind = divmod(source, kinds)
        members.append(earlier)
        steps.append(_STEPS[kind])
    return np.array(members[::-1]), np.cumsum([0, *steps[::-1]])
