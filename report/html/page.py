"""A command's rows and journal as one HTML file."""

import base64
import hashlib
from collections.abc import Callable, Sequence
from datetime import datetime
from importlib.metadata import version

import polars as pl
from jinja2 import Environment, PackageLoader, StrictUndefined

from ...core.journal import Journal
from .blocks import Page
from .pages import calibrate, column, fits, gpc, identify, lookup, peaks, quantify
from .provenance import provenance
from .tables import plain_tables

# By command: what builds its page, and the columns without which the rows are not that command's.
_PAGES: dict[str, tuple[Callable[[pl.DataFrame, Journal], Page], Sequence[str]]] = {
    "identify": (identify.build, identify.NEEDS),
    "quantify": (quantify.build, ()),
    "calibrate": (calibrate.build, ("name",)),
    "refit": (fits.refit, ("name", "outcome", "new_version", "note")),
    "correlations show": (fits.correlation, ()),
    "correlations diff": (fits.correlation, ()),
    "column": (column.build, ()),
    "gpc": (gpc.build, ()),
    "lookup": (lookup.build, lookup.NEEDS),
    "peaks": (peaks.build, peaks.NEEDS),
}
_TEMPLATES = Environment(
    loader=PackageLoader(__package__),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)


def html_bytes(kind: str, frame: pl.DataFrame, said: Journal) -> bytes:
    """The page of the command ``kind``, or a plain table where it has none."""
    page = _page(kind, frame, said)
    script = _TEMPLATES.get_template("zoom.js").render()
    text = _TEMPLATES.get_template("page.html").render(
        page=page,
        inputs=[path.name for path in said.inputs],
        warnings=said.warnings,
        provenance=provenance(said),
        script=script,
        script_digest=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
        version=version("chrombank"),
        made=datetime.now().strftime("%Y-%m-%d %H:%M"),
    )
    return text.encode(errors="replace")  # a file's name need not be valid Unicode


def _page(kind: str, frame: pl.DataFrame, said: Journal) -> Page:
    build, needs = _PAGES.get(kind, (None, ()))
    if build and frame.height and set(needs) <= set(frame.columns):
        return build(frame, said)
    return Page(f"chrombank {kind}", [], plain_tables(frame))
