"""Why a candidate leads, or why it does not."""

import numpy as np
import polars as pl

from ..prepare import ROW
from .verdicts import LIKELY

# For each factor of a candidate's weight: what is said for the leader, and against another.
_PHRASES = {
    "index": ("index fits better", "index fits less well"),
    "frequency": ("better known", "less well known"),
    "polar": ("polar index fits better", "polar index fits less well"),
    "properties": ("Δ, K_r, mass or Tb fit better", "Δ, K_r, mass or Tb fit less well"),
    "company": ("usual in such samples", "less usual in such samples"),
    "echo": ("repeats a source's value", "repeats no source's value as closely"),
    "elsewhere": ("the next fits another peak", "fits another peak"),
    "order": ("elutes in the expected order", "would elute out of order"),
}
FACTORS = tuple(_PHRASES)
_UNPROVEN = "; but it rests on one value, which the peak misses"
_TELLING = np.log(1.3)


def with_reasons(found: pl.DataFrame) -> pl.DataFrame:
    """Adds ``why``: the factors that most part the leader from the next, and the rest from it."""
    leads = pl.col("rank") == 1

    def of_rival(name: str) -> pl.Expr:
        column = pl.col(name)
        return pl.when(leads).then(column.shift(-1).over(ROW)).otherwise(column.first().over(ROW))

    sign = pl.when(leads).then(1).otherwise(-1)
    gaps = found.select((sign * (pl.col(f) - of_rival(f))).alias(f) for f in FACTORS).to_numpy()
    strongest = np.argsort(-gaps, axis=1, kind="stable")[:, :2]
    telling = np.take_along_axis(gaps, strongest, axis=1) > _TELLING
    counts = found.select("rank", "mentions", rival=of_rival("mentions"))
    reasons = [
        _reason(
            rank,
            mentions,
            rival,
            [FACTORS[f] for f, tells in zip(factors, told, strict=True) if tells],
        )
        for (rank, mentions, rival), factors, told in zip(
            counts.iter_rows(), strongest.tolist(), telling.tolist(), strict=True
        )
    ]
    withheld = pl.when(leads, "unproven", pl.col("probability") >= LIKELY).then(pl.lit(_UNPROVEN))
    found = found.with_columns(why=pl.Series(reasons, dtype=pl.String))
    return found.with_columns(why=pl.coalesce(pl.col("why") + withheld, "why"))


def _reason(rank: int | None, mentions: int, rival: int | None, factors: list[str]) -> str | None:
    if rank is None:
        return None
    if rival is None:
        return "no other compound of the bank fits"
    if not factors:
        return "little parts it from the next" if rank == 1 else "little parts it from the first"
    phrases = {factor: _PHRASES[factor][rank > 1] for factor in factors}
    if "frequency" in phrases and mentions != rival and (mentions > rival) == (rank == 1):
        more = "more" if rank == 1 else "less"
        phrases["frequency"] = f"reported {more} often ({mentions} against {rival})"
    return "; ".join(phrases.values())
