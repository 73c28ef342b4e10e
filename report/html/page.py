"""A command's rows and journal as one HTML file."""

import base64
import hashlib
from datetime import datetime
from importlib.metadata import version

import polars as pl
from jinja2 import Environment, PackageLoader, StrictUndefined

from ...core.journal import Journal
from .blocks import Page
from .provenance import provenance
from .tables import plain_table

_TEMPLATES = Environment(
    loader=PackageLoader(__package__),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)


def html_bytes(kind: str, frame: pl.DataFrame, said: Journal) -> bytes:
    """The page of the command ``kind``, or a plain table where it has none."""
    page = Page(f"chrombank {kind}", [plain_table(frame)])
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
