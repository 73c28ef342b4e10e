"""Why a candidate leads, or why it does not."""

import numpy as np
import polars as pl

from ..prepare import ROW

# For each factor of a candidate's weight: what is said for the leader, and against another.
_PHRASES = {
    "index": ("its index fits better", "its index fits less well"),
    "frequency": ("it is better known", "it is less well known"),
    "polar": ("its polar index fits better", "its polar index fits less well"),
    "properties": (
        "its class, mass or boiling point fit better",
        "its class, mass or boiling point fit less well",
    ),
    "company": ("it is usual in such samples", "it is less usual in such samples"),
    "echo": ("the run repeats its source's values", "no source's value is repeated as closely"),
    "elsewhere": ("the runner-up fits another peak", "it fits another peak"),
    "order": ("it elutes in the expected order", "it would elute out of order"),
}
FACTORS = tuple(_PHRASES)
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
        _reason(*row, [FACTORS[f] for f, tells in zip(factors, told, strict=True) if tells])
        for row, factors, told in zip(
            counts.iter_rows(), strongest.tolist(), telling.tolist(), strict=True
        )
    ]
    return found.with_columns(why=pl.Series(reasons, dtype=pl.String))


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
        phrases["frequency"] = f"it is reported {more} often ({mentions} against {rival})"
    return "; ".join(phrases.values())
