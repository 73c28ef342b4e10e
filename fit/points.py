"""The points behind a version: fingerprinting, storing and reading them."""

import hashlib
import json
from pathlib import Path

import polars as pl

from ..core.correlation import Correlation
from ..schema.bank_file import BankFile
from .forms.base import POINT_COLUMNS, Form

SHIPPED = Path(__file__).parents[1] / "seeds" / "correlation_points"
"""The points of those first versions that were fitted to the papers' tables."""
_OWN_COLUMNS = (*POINT_COLUMNS, "fitted")


def digest_of(form: Form, points: pl.DataFrame) -> str:
    """Equal for equal data, whatever their order or the last digits of a computed value."""
    data = points.drop("label", *form.derived).with_columns(
        pl.col(pl.Float64).round_sig_figs(7), pl.col("observation_ids").list.sort()
    )
    lines = sorted(data.write_ndjson().splitlines())
    return hashlib.sha256("\n".join(lines).encode()).hexdigest()


def packed(points: pl.DataFrame) -> pl.DataFrame:
    """Points as the table ``correlation_point`` takes them."""
    inputs = pl.struct(pl.exclude(_OWN_COLUMNS)).struct.json_encode()
    return points.select(*_OWN_COLUMNS, inputs=inputs)


def read_points(bank: BankFile, correlation: Correlation) -> pl.DataFrame:
    """A version's points, with ``fitted`` and ``held_out`` values. A published one has none."""
    stored = bank.frame(
        f"SELECT {', '.join(_OWN_COLUMNS)}, inputs FROM correlation_point"
        " WHERE name = $name AND version = $version ORDER BY rowid",
        name=correlation.name,
        version=correlation.version,
    )
    own = stored.drop("inputs")
    if stored["inputs"].is_not_null().any():
        inputs = [json.loads(text) for text in stored["inputs"]]
        return own.hstack(pl.DataFrame(inputs, infer_schema_length=None))
    if own.is_empty() and correlation.version == 1:
        for path in SHIPPED.glob("*.csv"):
            if path.stem == correlation.form:
                return pl.concat([own, pl.read_csv(path)], how="diagonal_relaxed")
    return own
