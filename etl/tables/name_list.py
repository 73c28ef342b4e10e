"""A list of compounds: a table with a column of names or identifiers, or one name a line."""

from ...core.errors import DataError
from ...core.files import PathLike, read_input
from .decode import decode_text
from .read import read_table
from .workbook import is_workbook

_COLUMNS = ("name", "cas", "inchikey", "smiles")


def read_name_list(path: PathLike) -> list[str]:
    """One name or identifier for each row."""
    content = read_input(path)
    try:
        table = read_table(path, texts=_COLUMNS)
    except DataError:
        if is_workbook(content):
            raise
    else:
        if columns := [name for name in _COLUMNS if name in table.columns]:
            rows = table.select(columns).rows()
            return [next(filter(None, row)) for row in rows if any(row)]
        if is_workbook(content):
            raise DataError("has no column of names", file=path, remedy="Head one with `name`.")
    lines = (line.strip().strip('"') for line in decode_text(content, file=path).split("\n"))
    names = [line for line in lines if line and not line.startswith("#")]
    # Unquoted commas, as in 1,8-cineole, keep a one-column list from being read as a table.
    return names[1:] if names and names[0].lower() in (*_COLUMNS, "compound") else names
