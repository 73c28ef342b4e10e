"""Telling from its content how a file is to be imported."""

import os
from collections.abc import Iterable, Iterator
from pathlib import Path

from ...core.files import PathLike
from ...schema.bank_file import BankFile
from ..loading.batches import Batch
from ..tables.options import TableOptions
from ..tables.reference_table import read_reference_table


def read_batches(
    bank: BankFile, paths: PathLike | Iterable[PathLike], options: TableOptions | None = None
) -> Iterator[Batch]:
    """One batch for each file or folder."""
    for path in map(Path, [paths] if isinstance(paths, str | os.PathLike) else paths):
        yield path.name, read_reference_table(path, options)
