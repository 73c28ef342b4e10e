"""What the user must hear about a pairing."""

import numpy as np
import polars as pl

from ...core.journal import note, warn
from ...schema.phases import Phase
from .evidence import Evidence
from .phases import Named
from .solve import Pairing
from .substances import PROBABLE

_NOISIER = 1.3
_RESCALED = 1.1


def say_phases(one: Phase, other: Phase, evidence: Evidence, *, swapped: bool) -> None:
    if swapped:
        note("The second table is the non-polar one, so ri is from it and ri_polar from the first.")
    if not evidence.classes.ranges:
        warn(
            f"The bank has no ΔI by class from {one.name} to {other.name}: no class is given, and"
            " the indices are only taken not to fall from the one to the other."
        )


def say_weighed(run: str, phases: list[Named], best: int, chance: float) -> None:
    """Which of the ``phases`` fits a second table that states none. The first is wax."""
    tell = note if best == 0 and chance >= PROBABLE else warn
    tell(
        f"{run}: the second table has no phase. Of {' and '.join(p.name for p in phases)}, its"
        f" ΔI fit {phases[best].name} ({min(chance, 0.99):.0%}). Give it with --second-phase."
    )


def say_doubts(rows: pl.DataFrame, pairing: Pairing, stated: Evidence) -> None:
    """``rows`` are the best solution's, and ``stated`` the evidence before it was aligned."""
    used, run = pairing.evidence, rows["run"][0]
    if pairing.same_sample < 0.5:
        warn(
            f"{run}: the tables agree no better than chance. Check that they are of one sample,"
            " that the non-polar one is first, and the ladders."
        )
        return
    if used.area_error > _NOISIER * stated.area_error:
        warn(
            f"{run}: the areas scatter by {used.area_error:.1%}, not {stated.area_error:.1%}, and"
            " the larger error is used. If it is larger still, give --area-error."
        )
    if abs(np.log(used.shares[-1, 0] / stated.shares[-1, 0])) > np.log(_RESCALED):
        note(f"{run}: the shares were rescaled, for one table holds much that the other lacks.")
    for side in ("first", "second"):
        lone = rows.filter(pl.col(f"wide_{side}"), ~pl.col(f"shared_{side}"))[f"peak_{side}"]
        if lone.len():
            warn(
                f"{run}: too wide in the {side} table, with no second substance found: peak"
                f" {', '.join(lone)}. Look for overload, or for a pair that neither column parts."
            )
    if len(used.ri) > 2 * used.model["crowded_peaks"]:
        warn(
            f"{run}: among so many peaks, many shares agree by chance and the search is not"
            " exhaustive. Every probability is lowered for it."
        )
