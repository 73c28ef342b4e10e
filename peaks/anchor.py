"""What the user knows of a ladder's carbon numbers: the text of ``--first-alkane``."""

import re
from typing import NamedTuple

from ..core.arrays import Integers
from ..core.errors import UsageError

MOST_CARBONS = 120
_AT_TIME = re.compile(r"(\d{1,3})[@=](\d+(?:[.,]\d*)?)")


class Anchor(NamedTuple):
    """One carbon number, of the first member or of the one at ``rt``; or those of all members."""

    carbons: tuple[int, ...]
    rt: float | None = None


def parse_anchor(given: int | str) -> Anchor:
    """
    >>> parse_anchor("C8"), parse_anchor("10@4.35")
    (Anchor(carbons=(8,), rt=None), Anchor(carbons=(10,), rt=4.35))
    >>> parse_anchor("8-10,12,14").carbons, parse_anchor("10-16/2").carbons
    ((8, 9, 10, 12, 14), (10, 12, 14, 16))
    """
    text = re.sub(r"\s|[cс](?=\d)", "", str(given).lower())
    if timed := _AT_TIME.fullmatch(text):
        anchor = Anchor((int(timed[1]),), float(timed[2].replace(",", ".")))
    else:
        anchor = Anchor(tuple(n for part in text.split(",") for n in _span(part)))
    carbons = list(anchor.carbons)
    if carbons != sorted(set(carbons)) or not 1 <= carbons[0] <= carbons[-1] <= MOST_CARBONS:
        raise UsageError(
            f"--first-alkane {given}: not rising carbon numbers from 1 to {MOST_CARBONS}",
            remedy="Write 8 (the first), 10@4.35 (C10 is at 4.35 min) or 8-20,22-40/2 (all).",
        )
    return anchor


def write_carbons(carbons: Integers) -> str:
    """Rising carbon numbers as `parse_anchor` reads them.

    >>> import numpy as np
    >>> write_carbons(np.array([5, 8, 9, 10, 12, 14, 16]))
    '5,8-10,12-16/2'
    """
    rest, parts = carbons.tolist(), []
    while rest:
        step = rest[1] - rest[0] if len(rest) > 1 else 1
        count = next((k for k, n in enumerate(rest) if n != rest[0] + k * step), len(rest))
        if count < 3:
            parts.append(str(rest.pop(0)))
        else:
            parts.append(f"{rest[0]}-{rest[count - 1]}" + f"/{step}" * (step > 1))
            del rest[:count]
    return ",".join(parts)


def _span(text: str) -> list[int]:
    """The numbers of ``8``, ``8-20`` or ``22-40/2``; of anything else, the impossible 0."""
    found = re.fullmatch(r"(\d{1,3})(?:-(\d{1,3})(?:/([1-9]))?)?", text)
    if not found:
        return [0]
    return list(range(int(found[1]), int(found[2] or found[1]) + 1, int(found[3] or 1))) or [0]
