"""The one frame that every importer hands to the loader, and what makes a row of it bad."""

import polars as pl

from ...core.errors import DataError
from ...core.journal import note
from ...core.origin import FILE, ROW, file_of
from ...core.units import ZERO_CELSIUS_K
from ...schema.phases import UNSTATED_POLAR_PHASE
from .curves import CURVE, is_broken_curve

IDENTITY = ("name", "cas", "inchikey", "smiles")
CREDIT = ("source", "citation", "licence", "redistributable")

# Each quantity with the open interval outside which a value cannot be a measurement of it.
QUANTITIES = {
    "ri": (0, 15_000),
    "ri_polar": (0, 15_000),
    "tb_k": (0, 2_000),
    "mw": (0, 100_000),
    "delta_partition": (-1_000, 1_000),
    "kc": (0, 1e9),
    "k_ratio": (0, 1_000),
    "j_tcd": (-1_000, 1_000),
    "j_fid": (-1_000, 1_000),
    "rrf": (0, 1e6),
}
_CONDITIONS = {"n": (0, 1e9), "temperature_c": (-ZERO_CELSIUS_K, 600), "dose_ug": (0, 1e9)}
_TEXTS = (
    *IDENTITY,
    *("source", "citation", "licence", "phase", "phase_polar", "family", "run", "note", "basis"),
    *("reported_name", "reference", "synonym", CURVE),
    "problem",  # why the row is bad: it stops the import, unless bad rows are to be skipped
    "skipped",  # why the row is passed over, though nothing is wrong with it
    FILE,
)
SCHEMA: dict[str, type[pl.DataType]] = {
    **dict.fromkeys(_TEXTS, pl.String),
    **dict.fromkeys([*QUANTITIES, *(f"{q}_sd" for q in QUANTITIES), *_CONDITIONS], pl.Float64),
    "redistributable": pl.Boolean,
    ROW: pl.Int64,
}


def as_records(frame: pl.DataFrame, *, source: str, phase: str | None = None) -> pl.DataFrame:
    """Every column of `SCHEMA`, with defaults filled in and bad rows marked in ``problem``."""
    refuse_candidates(frame)
    if unused := [name for name in frame.columns if name not in (*SCHEMA, "tb_c", "formula")]:
        note(f"Columns not used: {', '.join(unused)}.")
    if "tb_c" in frame.columns:
        stated = ["tb_k"] if "tb_k" in frame.columns else []
        frame = frame.with_columns(tb_k=pl.coalesce(*stated, pl.col("tb_c") + ZERO_CELSIUS_K))
    records = frame.with_columns(
        (pl.col(name) if name in frame.columns else pl.lit(None)).cast(kind).alias(name)
        for name, kind in SCHEMA.items()
    ).select(*SCHEMA)
    return records.with_columns(
        pl.col("source").fill_null(source),
        pl.coalesce("phase", pl.lit(phase, pl.String)),
        pl.col("phase_polar").fill_null(UNSTATED_POLAR_PHASE),
        pl.col("basis").str.to_lowercase().fill_null("measured"),
        pl.col("n").fill_null(1),
        pl.col("redistributable").fill_null(True),
        pl.coalesce("reported_name", "name"),
    ).with_columns(
        skipped=pl.coalesce("skipped", pl.when(_is_empty()).then(pl.lit("no value"))),
        problem=pl.when(pl.col("skipped").is_null()).then(pl.coalesce("problem", *_faults())),
    )


def refuse_candidates(frame: pl.DataFrame) -> None:
    """A name that was found from its index is no evidence of that index."""
    if {"rank", "ri_reference"} <= set(frame.columns):
        raise DataError(
            "holds the candidates of `identify`, which would teach the bank its own guesses",
            file=file_of(frame),
            remedy="Keep the names that you have confirmed, and delete the column rank.",
        )


def _is_empty() -> pl.Expr:
    """A name alone says nothing. With an identifier or a synonym, it defines a compound."""
    content = pl.col(*QUANTITIES, "cas", "inchikey", "smiles", "synonym", CURVE, "problem")
    return pl.all_horizontal(content.is_null())


def _faults() -> list[pl.Expr]:
    def fault(bad: pl.Expr, text: str, *values: str) -> pl.Expr:
        return pl.when(bad).then(pl.format(text, *values) if values else pl.lit(text))

    return [
        *(
            fault(~pl.col(name).is_between(low, high, "none"), f"{name} cannot be {{}}", name)
            for name, (low, high) in (QUANTITIES | _CONDITIONS).items()
        ),
        *(
            fault(~pl.col(sd).is_between(0, 1e9), f"{sd} cannot be {{}}", sd)
            for sd in (f"{name}_sd" for name in QUANTITIES)
        ),
        fault(is_broken_curve(), f"{CURVE} needs a phase, and c, b, a, from_c and to_c"),
        fault(pl.col("n") % 1 != 0, "n is {}, not a count", "n"),
        fault(
            ~pl.col("basis").is_in(["measured", "estimated"]),
            "basis is '{}', not measured or estimated",
            "basis",
        ),
        fault(
            pl.col("rrf").is_not_null() & pl.col("reference").is_null(),
            "an rrf needs the compound that it is relative to, in a column named reference",
        ),
        fault(
            pl.col("ri").is_not_null() & pl.col("phase").is_null(),
            "an index has no phase\nName it with --phase: DB-5, wax, or just non-polar.",
        ),
    ]
