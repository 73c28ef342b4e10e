"""Holding an article's indices against the bank, which shows a phase that was misread."""

import polars as pl

from ....core.journal import aside
from ....fit.indices.reference import reference_indices
from ...identity.find import find_compounds
from ..setting import Setting

LOOKS_POLAR = "a non-polar column that looks polar against the bank"
LOOKS_NONPOLAR = "a polar column that looks non-polar against the bank"
LOOKS_WRONG = "a column whose indices bear no likeness to the bank's"

_FEWEST = 3
# On wax even terpene hydrocarbons lie about 100 units above their non-polar indices, while two
# non-polar columns differ by a few tens. The median of few compounds is given more room.
_GAP, _ROOM = 70, 100
_LEAST_ON_WAX = 40
# On any phase, a mixture over a wide range elutes roughly in the same order.
_MANY, _WIDE, _LEAST_CORRELATION = 10, 300, 0.0


def skip_implausible(rows: pl.DataFrame, setting: Setting) -> pl.DataFrame:
    """Skip each column whose median distance from the non-polar indices belies its phase."""
    names = rows.filter(pl.col("skipped").is_null())["name"].drop_nulls().unique()
    if names.is_empty():
        return rows
    reference = pl.col("name").replace_strict(
        _nonpolar_indices(names.to_list(), setting), default=None, return_dtype=pl.Float64
    )
    telling = pl.col("skipped").is_null() & (reference % 100 != 0)  # n-alkanes are alike on all
    distance = pl.when(telling).then(pl.col("ri") - reference)
    column = ("source", "run", "phase")
    shift, count = distance.median().over(column), distance.count().over(column)
    bound = _GAP + _ROOM / count.sqrt()
    compared = reference.filter(telling)
    wide = (compared.max() - compared.min()).over(column) > _WIDE
    order = pl.corr(pl.col("ri").filter(telling), compared, method="spearman").over(column)
    scrambled = (count >= _MANY) & wide & (order < _LEAST_CORRELATION)
    used = [p for name in rows["phase"].drop_nulls().unique() if (p := setting.phases.get(name))]
    nonpolar = pl.col("phase").is_in([phase.name for phase in used if phase.nonpolar])
    wax = pl.col("phase").is_in([phase.name for phase in used if phase.family == "wax"])
    reason = (
        pl.when(count < _FEWEST)
        .then(None)
        .when(nonpolar & (shift > bound))
        .then(pl.lit(LOOKS_POLAR))
        .when(wax & (shift < _LEAST_ON_WAX))
        .then(pl.lit(LOOKS_NONPOLAR))
        .when((shift < -bound) | scrambled)
        .then(pl.lit(LOOKS_WRONG))
    )
    return rows.with_columns(skipped=pl.coalesce("skipped", reason))


def _nonpolar_indices(names: list[str], setting: Setting) -> dict[str, float]:
    """Measured where the bank has them, and otherwise estimated."""
    with setting.bank.read(), aside():
        ids = find_compounds(setting.bank, names)
        known = reference_indices(setting.bank, "nonpolar", compound_ids=list(filter(None, ids)))
    indices = dict(known["compound_id", "ri"].iter_rows())
    return {name: indices[id_] for name, id_ in zip(names, ids, strict=True) if id_ in indices}
