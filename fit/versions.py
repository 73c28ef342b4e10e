"""Reading and storing versions of correlations."""

from __future__ import annotations

import csv
import difflib
from collections.abc import Iterable, Iterator
from dataclasses import replace
from datetime import UTC, datetime
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..core.correlation import Correlation
from ..core.errors import DataError
from ..core.journal import record_version
from ..schema.bank_file import BankFile
from ..schema.queries import fetch_value, insert_frame

if TYPE_CHECKING:
    import polars as pl

_PAIR = " & "
_STATISTICS = ("n", "r", "rmse", "cv_rmse")
_TERM_COLUMNS = ("kind", "term", "value", "low", "high", "text")
_Term = tuple[str, str, float | None, float | None, float | None, str | None]


def load_correlation(bank: BankFile, name: str) -> Correlation:
    """The pinned version, else the active one. The result will name it as used."""
    correlation = read_version(bank, name, bank.pins.get(name))
    record_version(name, correlation.version)
    return correlation


def read_version(bank: BankFile, name: str, version: int | None = None) -> Correlation:
    """One version, by default the active one."""
    with bank.read() as con:
        found = con.execute(
            "SELECT version, form, n, r, rmse, cv_rmse, source, data_digest"
            " FROM correlation_version WHERE name = $name AND version ="
            " coalesce($version, (SELECT version FROM correlation_active WHERE name = $name))",
            {"name": name, "version": version},
        ).fetchall()
        if not found:
            raise _missing(bank, name, version)
        number, form, n, r, rmse, cv_rmse, source, digest = found[0]
        terms = con.execute(
            f"SELECT {', '.join(_TERM_COLUMNS)} FROM correlation_term"
            " WHERE name = $name AND version = $version ORDER BY position",
            {"name": name, "version": number},
        ).fetchall()
    head = Correlation(name, form, {}, number, source=source, data_digest=digest)
    return _with_terms(replace(head, n=n, r=r, rmse=rmse, cv_rmse=cv_rmse), terms)


def save_correlation(
    bank: BankFile,
    correlation: Correlation,
    points: pl.DataFrame | None = None,
    *,
    activate: bool = True,
) -> Correlation:
    """Store the next version. ``points`` has columns of the table ``correlation_point``."""
    import polars as pl

    c = correlation
    with bank.write() as con:
        version = fetch_value(
            con,
            "SELECT coalesce(max(version), 0) + 1 FROM correlation_version WHERE name = $name",
            name=c.name,
        )
        now = datetime.now(UTC).replace(tzinfo=None, microsecond=0)
        con.execute(
            "INSERT INTO correlation_version (name, version, form, n, r, rmse, cv_rmse, source,"
            " data_digest, fitted_at) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
            [c.name, version, c.form, c.n, c.r, c.rmse, c.cv_rmse, c.source, c.data_digest, now],
        )
        types = [pl.String, pl.String, pl.Float64, pl.Float64, pl.Float64, pl.String]
        terms = pl.DataFrame(
            list(_terms(c)), dict(zip(_TERM_COLUMNS, types, strict=True)), orient="row"
        )
        owner = {"name": pl.lit(c.name), "version": pl.lit(version)}
        insert_frame(
            con, "correlation_term", terms.with_row_index("position").with_columns(**owner)
        )
        if points is not None and points.height:
            insert_frame(con, "correlation_point", points.with_columns(**owner))
        if activate:
            set_active(bank, c.name, version)
    return replace(c, version=version)


def set_active(bank: BankFile, name: str, version: int) -> None:
    """Mark a stored version as the active one. What was derived from the old one is left."""
    with bank.write() as con:
        read_version(bank, name, version)
        con.execute("INSERT OR REPLACE INTO correlation_active VALUES (?, ?)", [name, version])


def read_seed(path: Path) -> Correlation:
    """A first version from ``seeds/correlations``, named after its file."""
    with path.open(encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file))
    head: dict[str, Any] = {"form": path.stem}
    terms = []
    for row in rows:
        value, low, high = (float(row[c]) if row[c] else None for c in ("value", "low", "high"))
        if row["kind"] == "about":
            head[row["term"]] = row["text"]
        elif row["kind"] == "statistic":
            head[row["term"]] = int(row["value"]) if row["term"] == "n" else value
        else:
            terms.append((row["kind"], row["term"], value, low, high, row["text"]))
    return _with_terms(Correlation(name=path.stem, coefficients={}, **head), terms)


def write_seed(correlation: Correlation, path: Path) -> None:
    """Write a fitted correlation as `read_seed` reads it."""
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(_TERM_COLUMNS)
        for term in ("form", "source"):
            writer.writerow(["about", term, None, None, None, getattr(correlation, term)])
        for term in _STATISTICS:
            if (value := getattr(correlation, term)) is not None:
                writer.writerow(["statistic", term, value, None, None, None])
        writer.writerows(_terms(correlation))


def _terms(correlation: Correlation) -> Iterator[_Term]:
    for term, value in correlation.coefficients.items():
        low, high = correlation.intervals.get(term, (None, None))
        yield "coefficient", term, float(value), low, high, None
    for term, (low, high) in correlation.ranges.items():
        yield "range", term, None, float(low), float(high), None
    for term, text in correlation.settings.items():
        yield "setting", term, None, None, None, text
    for pair, value in correlation.covariance.items():
        yield "covariance", _PAIR.join(pair), float(value), None, None, None


def _with_terms(head: Correlation, terms: Iterable[tuple[Any, ...]]) -> Correlation:
    coefficients, intervals, ranges, settings, covariance = {}, {}, {}, {}, {}
    for kind, term, value, low, high, text in terms:
        if kind == "coefficient":
            coefficients[term] = value
            if low is not None:
                intervals[term] = (low, high)
        elif kind == "range":
            ranges[term] = (low, high)
        elif kind == "setting":
            settings[term] = text
        else:
            first, second = term.split(_PAIR)
            covariance[first, second] = value
    return replace(
        head,
        coefficients=coefficients,
        intervals=intervals,
        ranges=ranges,
        settings=settings,
        covariance=covariance,
    )


def _missing(bank: BankFile, name: str, version: int | None) -> DataError:
    with bank.read() as con:
        newest = dict(
            con.execute("SELECT name, max(version) FROM correlations GROUP BY 1").fetchall()
        )
    if name in newest:
        return DataError(f"{name} has no version {version}; its newest is {newest[name]}")
    near = difflib.get_close_matches(name, newest, n=3)
    hint = f"; did you mean {', '.join(near)}?" if near else ""
    return DataError(
        f"the bank has no correlation {name!r}{hint}", remedy="`chrombank correlations` lists them."
    )
