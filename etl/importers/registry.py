"""The formats that `import` knows, besides tables. A new one is a module and a line here."""

from pathlib import Path

from ...core.files import read_input
from ..tables.decode import declared_encoding
from . import massbank, msp, pubchem
from .articles import jats
from .setting import Format

FORMATS = (jats.FORMAT, pubchem.FORMAT, massbank.FORMAT, msp.FORMAT)

_HEAD_BYTES = 16_384
_PACKED = (b"PK\x03\x04", b"PAR1", b"\xd0\xcf\x11\xe0")  # workbooks and Parquet


def head_of(path: Path, encoding: str | None = None) -> str:
    """The text that a file starts with, good enough to tell its format by."""
    data = read_input(path, _HEAD_BYTES)
    if data.startswith(_PACKED):
        return ""
    text = data.decode(declared_encoding(data, encoding) or "utf-8", errors="replace")
    return text.replace("\r", "\n").lstrip("\ufeff \t\n")


def format_of(head: str) -> Format | None:
    return next((known for known in FORMATS if known.recognises(head)), None)
