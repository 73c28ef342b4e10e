"""Names that a mistyped or unknown one may have meant."""

from collections.abc import Sequence

import polars as pl

from ...core.errors import DataError
from ...schema.bank_file import BankFile
from ...schema.queries import registered, sql_file
from .find import verdicts_on
from .spelling import name_keys

_MOST = 3
_LEAST_SIMILARITY = 0.7


def near_names(bank: BankFile, query: str) -> list[str]:
    """The names of up to three of the bank's compounds, the nearest first."""
    asked = name_keys(pl.Series("name_key", [query])).rename("name_key").to_frame()
    with bank.read() as con, registered(con, asked=asked):
        limits = {"most": _MOST, "least": _LEAST_SIMILARITY}
        return [row[0] for row in con.execute(sql_file(__file__, "near"), limits).fetchall()]


def explain_unknown(bank: BankFile, queries: Sequence[str]) -> list[str]:
    """For each query that leads to no compound of the bank, a sentence that says what to try."""
    with bank.read() as con:
        verdicts = verdicts_on(con, queries)
        sentences = []
        for query, verdict in zip(queries, verdicts, strict=True):
            substance = verdict.substance
            if substance.formula:
                known = ", ".join(filter(None, (substance.title, substance.formula, substance.cas)))
                sentences.append(f"{query!r} ({known}) has no values in the bank; import some")
            elif verdict.name is None and verdict.remark:
                sentences.append(f"{query!r} is not in the bank: {verdict.remark}")
            else:
                near = near_names(bank, query) if verdict.name else []
                hint = f"; did you mean {' or '.join(near)}?" if near else ""
                sentences.append(f"{query!r} is not in the bank{hint}")
    return sentences


def require_compound(bank: BankFile, query: str) -> int:
    """The compound that a query stands for. An unknown one is an error with near names."""
    (found,) = bank.compound_ids([query])
    if found is None:
        raise DataError(explain_unknown(bank, [query])[0])
    return found
