"""Bytes to text, by the marks and the words that a file holds."""

import codecs
import re
from pathlib import Path

from ...core.errors import DataError
from ...core.files import PathLike
from ...core.journal import note, warn

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Russian words are all high bytes, while western accents stand among ASCII letters.
_CYRILLIC = re.compile(rb"(?<![A-Za-z\xc0-\xff])[\xc0-\xff]{2,}(?![A-Za-z\xc0-\xff])|\xb9(?<!\S.)")
_WESTERN = re.compile(rb"[A-Za-z][\xc0-\xff]|[\xc0-\xff][A-Za-z]|\xdf-|\d ?\xd7")
_CYRILLIC_ALONE = re.compile(rb"\xd1\d|\xed-|[ (\[]\xf1\b|, ?\xf1")  # С10, н-, ", с"
_HIGH = re.compile(rb"[\x80-\xff]")
_ODD = re.compile(rb"[\x81-\x83\x86-\x90\xa1-\xa6\xa8\xaa\xac\xad\xaf\xb4\xb6\xba]")  # in both
_UTF8_LETTER = re.compile(rb"[\xc2\xc3\xce][\x80-\xbf]|(?:[\xd0\xd1][\x80-\xbf]){3}")
_SAMPLE = 1_000_000


def decode_text(
    data: bytes,
    encoding: str | None = None,
    *,
    file: PathLike | None = None,
    flag: str = "--encoding",
) -> str:
    r"""The text of a file, with ``\n`` for every kind of line end.

    >>> decode_text("Время\r\n".encode("cp1251")), decode_text("Fläche".encode("utf-16-le"))
    ('Время\n', 'Fläche')
    """
    declared = declared_encoding(data, encoding)
    try:
        text = data.decode(declared or "utf-8")
    except UnicodeDecodeError as error:
        if declared or _mostly_utf8(data):
            raise DataError(
                f"byte {data[error.start]:#04x} is not {declared or 'utf-8'} text",
                file=file,
                row=data.count(b"\n", 0, error.start) + 1,
                remedy=f"Save the file as UTF-8, or name its encoding with {flag}.",
            ) from error
        text = data.decode(_code_page(data, Path(file) if file else None, flag), errors="replace")
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    return text.replace("\ufeff", "").rstrip("\x00\x1a")


def declared_encoding(head: bytes, encoding: str | None = None) -> str | None:
    """The encoding that a file's first bytes, or else the user, leave no doubt about."""
    marked = next((name for mark, name in _MARKS if head.startswith(mark)), None)
    return marked or encoding or _unmarked_utf16(head)


def _unmarked_utf16(data: bytes) -> str | None:
    """Digits and separators have a zero byte, which in UTF-16 falls always on the same side."""
    head = data[:4096].rstrip(b"\0")
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) <= len(head) / 20 or min(even, odd) > max(even, odd) / 10:
        return None
    return "utf-16-le" if odd > even else "utf-16-be"


def _mostly_utf8(data: bytes) -> bool:
    head = data[:_SAMPLE]
    if b"\0" in head:
        return False
    return len(_UTF8_LETTER.findall(head)) >= max(head.decode(errors="replace").count("\ufffd"), 1)


def _code_page(data: bytes, file: Path | None, flag: str) -> str:
    first = _HIGH.search(data)
    start = max(first.start() - 2, 0) if first else 0
    sample = data[start : start + _SAMPLE]
    if b"\0" in sample or sample.decode("cp1252", "replace") == sample.decode("cp1251", "replace"):
        return "cp1252"
    cyrillic = len(_CYRILLIC.findall(sample)) + len(_CYRILLIC_ALONE.findall(sample))
    western = len(_WESTERN.findall(sample))
    page = "cp1251" if cyrillic > western else "cp1252"
    foreign = len(_ODD.findall(sample)) * 4 > len(_HIGH.findall(sample))
    (warn if foreign or cyrillic == western else note)(
        f"{file.name if file else 'The text'} is not Unicode and was read as {page}. "
        f"If its letters look wrong, add {flag}."
    )
    return page
