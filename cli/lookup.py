"""``chrombank lookup``."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import click

from ..core.errors import UsageError
from ..core.units import ZERO_CELSIUS_K
from ..report.answer import Answer, Screen
from .common import invocation, open_bank, pin_option, prints_rows

if TYPE_CHECKING:
    import polars as pl

_MOST_CARDS = 8
_LIST = ("query", "compound_id", "name", "cas", "mw", "tb_k")
_VALUES = ("quantity", "value", "sd", "n", "phase", "temperature_c", "dose_ug", "source")


@click.command("lookup")
@click.argument("names", metavar="NAME...", nargs=-1, required=True)
@click.option("--values", is_flag=True, help="Show every observation, with its source.")
@click.option("--temperature", type=float, metavar="C", help="Give indices at this temperature.")
@pin_option
@prints_rows
def command(names: tuple[str, ...], values: bool, temperature: float | None) -> Answer:
    """Show a compound's mass, boiling point and indices.

    NAME is a name in any usual spelling, a CAS number, an InChIKey, a SMILES or a compound_id.
    The command exits with 1 if one is unknown, and suggests near names.

    \b
    Example:
      chrombank lookup "isoamyl alcohol" 123-86-4
      chrombank lookup hexanal --values
    """
    from ..etl.lookup import lookup_compounds, lookup_values

    if values and temperature is not None:
        raise UsageError("--values shows what was measured, so --temperature does not apply")
    if values:
        rows = lookup_values(open_bank(), names)
        screen = lambda: _value_tables(rows)  # noqa: E731
    else:
        rows = lookup_compounds(open_bank(), names, temperature_c=temperature)
        screen = lambda: _cards(rows, invocation().said.tables["indices"])  # noqa: E731
    return Answer(rows, screen=screen, failed=rows["compound_id"].has_nulls())


def _cards(rows: pl.DataFrame, indices: pl.DataFrame) -> Screen:
    if rows.height > _MOST_CARDS:
        return [rows.select(_LIST), "Add --format csv, or ask for fewer, to see the indices."]
    screen: list[str | pl.DataFrame] = []
    for row in rows.drop_nulls("compound_id").iter_rows(named=True):
        own = indices.filter(compound_id=row["compound_id"]).drop("compound_id", "name")
        own = own.with_columns(own["sd"].round(1))
        screen += [f"{_heading(row)}\n{_facts(row)}", _filled(own) if own.height else "No index."]
    return screen


def _value_tables(rows: pl.DataFrame) -> Screen:
    import polars as pl

    mark = pl.when(pl.col("basis") == "estimated").then(pl.lit("(estimated)"))
    marked = pl.concat_str("quantity", mark, separator=" ", ignore_nulls=True)
    screen: list[str | pl.DataFrame] = []
    for own in rows.drop_nulls("compound_id").partition_by("query"):
        seen = own.drop_nulls("quantity")
        table = seen.with_columns(quantity=marked).select(_VALUES).rename({"temperature_c": "°C"})
        notes = seen.drop_nulls("note").select("quantity", "value", "note").rows()
        screen += [
            _heading(own.row(0, named=True)),
            _filled(table) if seen.height else "No values.",
        ]
        if notes:
            screen.append("\n".join(f"{what} {value:g}: {note}" for what, value, note in notes))
    return screen


def _heading(row: dict[str, Any]) -> str:
    cas = f"CAS {row['cas']}, " if row["cas"] else ""
    return f"{row['name']} ({cas}compound {row['compound_id']})"


def _facts(row: dict[str, Any]) -> str:
    facts = [row["formula"] or "no structure"]
    if row["mw"]:
        facts.append(f"{row['mw']:.2f} g/mol")
    if row["tb_k"]:
        spread = f" ± {row['tb_sd']:.1f}" if row["tb_sd"] else ""
        facts.append(
            f"boils at {row['tb_k']:.1f}{spread} K ({row['tb_k'] - ZERO_CELSIUS_K:.1f} °C)"
        )
    return ", ".join(facts)


def _filled(table: pl.DataFrame) -> pl.DataFrame:
    return table.select(column for column in table if column.count())
