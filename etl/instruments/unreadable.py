"""Instruments' files that are known but closed, each refused with a way forward."""

from ...core.errors import DataError
from .channel import Channel
from .source import Source

_OLE, _ZIP = b"\xd0\xcf\x11\xe0", b"PK\x03\x04"
_AIA = "Export the chromatogram as AIA/ANDI (.cdf), or the report as text."
# How the file begins, its suffixes where those bytes alone do not tell, what it is, the remedy.
_KNOWN: list[tuple[bytes, tuple[str, ...], str, str]] = [
    (_OLE, (".gcd", ".qgd", ".lcd"), "Shimadzu's own data file", "Export it as ASCII text."),
    (_ZIP, (".dx", ".rx"), "OpenLab's own data file", _AIA),
    (b"\x012\x00\x00", (), "an Agilent file of mass spectra", _AIA),
    (b"\x03131", (), "an Agilent file of UV spectra", _AIA),
    (b"\x01\xa1F\x00i\x00n\x00n", (), "Thermo's own raw file", _AIA),
    (b"PENX", (), "TotalChrom's own raw file", _AIA),
    (b"\x89HDF", (), "an HDF5 or netCDF-4 file", "Export it as classic AIA/ANDI (netCDF 3)."),
    (b"%PDF", (), "a PDF document", "Export the report as text, CSV or a workbook."),
]


def recognises(source: Source) -> bool:
    return _refusal(source) is not None


def read(source: Source) -> list[Channel]:
    raise _refusal(source) or DataError("cannot be read", file=source.path)


def _refusal(source: Source) -> DataError | None:
    for start, suffixes, what, remedy in _KNOWN:
        if source.head.startswith(start) and (
            not suffixes or source.path.suffix.lower() in suffixes
        ):
            return DataError(f"is {what}, which cannot be read", file=source.path, remedy=remedy)
    return None
