"""The page of ``lookup``: each compound's facts, indices and observations."""

from typing import Any

import numpy as np
import polars as pl

from ....core.journal import Journal
from ....core.units import ZERO_CELSIUS_K
from ...uncertain import plus_minus
from ..blocks import Block, Cell, Group, Page, Section, Text, Tile, Tiles, aside, counted
from ..plot.range_bar import RangeBar, reach_for
from ..tables import MOST_ROWS, cell_table, chosen_table, number, plain_tables

NEEDS = ("query", "compound_id", "name", "cas")

_Row = dict[str, Any]
_MOST_COMPOUNDS = 30
_MOST_VALUES = 200
_VALUES = {
    **{name: name for name in ("quantity", "value", "sd", "n", "basis", "phase")},
    **{"temperature_c": "°C", "dose_ug": "µg", "source": "source", "note": "note"},
}
_KEY = (
    "The box is the index ± its standard deviation between laboratories, and the ticks are the"
    " values reported on that family. A dashed, empty box was estimated or converted, not measured."
)


def build(rows: pl.DataFrame, said: Journal) -> Page:
    values = said.tables.get("values")
    found = rows.drop_nulls("compound_id").unique("compound_id", maintain_order=True, keep="first")
    if values is None or found.is_empty():
        return Page("Compounds", plain_tables(rows))
    unknown = rows.filter(pl.col("compound_id").is_null())["query"]
    answer: list[Block] = [Text([f"Not in the bank: {'; '.join(unknown)}."])] * bool(len(unknown))
    if found.height > _MOST_COMPOUNDS:
        answer += [*plain_tables(rows), aside(f"The first {_MOST_COMPOUNDS} follow in detail.")]
    found = found.head(_MOST_COMPOUNDS)
    values = values.join(found, on="compound_id", how="semi", maintain_order="left")
    values = values.drop_nulls("quantity")
    answer += [_compound(row, values, said) for row in found.iter_rows(named=True)]
    most = _MOST_VALUES if "indices" in said.tables else MOST_ROWS
    details = [_observations(own, most) for own in values.partition_by("compound_id")]
    sources = values.drop_nulls("citation").unique("source", maintain_order=True)
    cited = chosen_table(sources, {"source": "source", "citation": "citation"})
    return Page(
        "Compounds", answer, [*details, *[Section("Sources", [cited])] * bool(sources.height)]
    )


def _compound(row: _Row, values: pl.DataFrame, said: Journal) -> Section:
    values = values.filter(compound_id=row["compound_id"])
    names = {"Asked as": "query", "InChIKey": "inchikey", "SMILES": "smiles"}
    blocks: list[Block] = [
        _facts(row),
        aside(" · ".join(f"{title} {row[key]}" for title, key in names.items() if row.get(key))),
    ]
    indices = said.tables.get("indices")
    if indices is not None and (own := indices.filter(compound_id=row["compound_id"])).height:
        blocks.append(Section("Retention indices", [_indices(own, values)]))
    return Section(row["name"], blocks)


def _observations(values: pl.DataFrame, most: int) -> Section:
    cut = f"The first {most:,} of {values.height:,}; lookup --values -o values.csv lists them all."
    table = chosen_table(values.head(most), _VALUES, cut * (values.height > most))
    return Section(f"Observations of {values['name'][0]}", [table])


def _facts(row: _Row) -> Tiles:
    mass, boiling = row.get("mw"), row.get("tb_k")
    facts = {
        "formula": row.get("formula"),
        "CAS number": row["cas"],
        "molar mass, g/mol": mass and f"{mass:.2f}",
        "boiling point, °C": boiling and plus_minus(boiling - ZERO_CELSIUS_K, row["tb_sd"]),
    }
    return Tiles([Tile(value, label) for label, value in facts.items() if value])


def _indices(indices: pl.DataFrame, values: pl.DataFrame) -> Block:
    reach = reach_for([2.5 * float(np.median(indices.filter(basis=indices["basis"][0])["sd"]))])
    seen = values.filter(quantity="ri", basis="measured")
    lines = []
    for row in indices.iter_rows(named=True):
        measured = row["basis"] == "measured"
        reported = (seen.filter(family=row["family"])["ri"] - row["ri"]).round().unique().sort()
        lines.append(
            [
                Cell(row["family"]),
                number(f"{row['ri']:.1f} ± {row['sd']:.0f}"),
                Cell(counted(row["n"], "value")) if measured else Cell(tag=row["basis"]),
                Cell(figure=RangeBar(reach, 0, row["sd"], measured, reported.to_list())),
                Cell(row["flag"] or "", "flag"),
            ]
        )
    heads = ["Family of phases", "Index", "From", f"Index ± {reach:g}", "Flag"]
    return cell_table(heads, [Group(lines)], _KEY)
