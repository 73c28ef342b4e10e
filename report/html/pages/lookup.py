"""The page of ``lookup``: each compound's facts, indices and observations."""

from typing import Any

import polars as pl

from ....core.journal import Journal
from ....core.units import ZERO_CELSIUS_K
from ...uncertain import plus_minus
from ..blocks import Block, Cell, Group, Page, Section, Text, Tile, Tiles, aside
from ..plot.range_bar import RangeBar, reach_for
from ..tables import cell_table, chosen_table, number, plain_tables, unmeasured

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
    answer += [_compound(row, values, said) for row in found.iter_rows(named=True)]
    sources = values.drop_nulls("citation").unique("source", maintain_order=True)
    cited = chosen_table(sources, {"source": "source", "citation": "citation"})
    return Page("Compounds", answer, [Section("Sources", [cited])] if sources.height else [])


def _compound(row: _Row, values: pl.DataFrame, said: Journal) -> Section:
    values = values.filter(compound_id=row["compound_id"]).drop_nulls("quantity")
    names = {"Asked as": "query", "InChIKey": "inchikey", "SMILES": "smiles"}
    blocks: list[Block] = [
        _facts(row),
        aside(" · ".join(f"{title} {row[key]}" for title, key in names.items() if row.get(key))),
    ]
    indices = said.tables.get("indices")
    if indices is not None and (own := indices.filter(compound_id=row["compound_id"])).height:
        blocks.append(Section("Retention indices", [_indices(own, values)]))
    if values.height:
        most = _MOST_VALUES if indices is not None else values.height
        cut = f"The first {most} of {values.height:,}; lookup --values lists them all."
        table = chosen_table(values.head(most), _VALUES, cut * (values.height > most))
        blocks.append(Section("Observations", [table]))
    return Section(row["name"], blocks)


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
    reach = reach_for(1.5 * indices["sd"].drop_nulls())
    seen = values.filter(quantity="ri", basis="measured")
    lines = []
    for row in indices.iter_rows(named=True):
        measured = row["basis"] == "measured"
        reported = (seen.filter(family=row["family"])["ri"] - row["ri"]).round().unique().sort()
        lines.append(
            [
                Cell(row["family"]),
                Cell(f"{row['ri']:.1f} ± {row['sd']:.0f}", "number", tag=unmeasured(row["basis"])),
                number(row["n"] if measured else None),
                Cell(figure=RangeBar(reach, 0, row["sd"], measured, reported.to_list())),
                Cell(row["flag"] or "", "flag"),
            ]
        )
    heads = ["Family of phases", "Index", "n", f"Index ± {reach:g}", "Flag"]
    return cell_table(heads, [Group(lines)], _KEY)
