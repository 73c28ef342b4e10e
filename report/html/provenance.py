"""The end of every page: the notes, inputs, sources and correlation versions behind it."""

import hashlib
from pathlib import Path

import polars as pl

from ...core.journal import Journal
from ...core.rows import Rows
from .blocks import Block, Section, Text, counted
from .tables import plain_table

_DIGEST_DIGITS = 16
_MOST_SOURCES = 200


def provenance(said: Journal) -> list[Block]:
    parts: list[Block] = []
    if said.notes:
        parts.append(Section("Notes", [Text(said.notes)]))
    if said.inputs:
        files = Rows(["file", "bytes", "SHA-256 begins"], [_file(path) for path in said.inputs])
        parts.append(Section("Inputs", [plain_table(files)]))
    if (sources := said.tables.get("candidate_sources")) is not None and sources.height:
        parts.append(Section("Sources of the candidates' indices", [_sources(sources)]))
    if said.versions:
        versions = ", ".join(f"{name}={number}" for name, number in sorted(said.versions.items()))
        parts.append(Section("Correlation versions", [Text([versions], "code")]))
    return [Section("What this rests on", parts)] if parts else []


def _sources(sources: pl.DataFrame) -> Text:
    """A line for each source with a citation or licence, and one for all the rest."""
    lines, bare = [], []
    for row in sources.head(_MOST_SOURCES).iter_rows(named=True):
        name = f"{row['source']} ({counted(row['values'], 'value')})"
        if about := " ".join(filter(None, [row["citation"], row["licence"]])):
            lines.append(f"{name}: {about}")
        else:
            bare.append(name)
    if sources.height > _MOST_SOURCES:
        bare.append(f"and {sources.height - _MOST_SOURCES:,} with fewer values")
    return Text([*lines, "; ".join(bare)] if bare else lines)


def _file(path: Path) -> tuple[str, int | None, str | None]:
    """The name without its folder, which is no business of the report's reader."""
    try:
        if path.is_file():  # a pipe cannot be read again
            with path.open("rb") as content:
                digest = hashlib.file_digest(content, "sha256").hexdigest()
            return path.name, path.stat().st_size, digest[:_DIGEST_DIGITS]
    except OSError:
        return path.name, None, "no longer readable"
    return path.name, None, None
