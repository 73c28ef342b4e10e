"""A file whose format is not yet known. Each view of it is made once, when it is first needed."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from ...core.errors import DataError
from ...core.files import read_input
from ...core.journal import aside, warn
from ..tables.decode import decode_text
from ..tables.grid import Grid
from ..tables.options import TableOptions
from ..tables.workbook import is_workbook, read_sheets

_HEAD_BYTES = 16_384
_STRAY_ZEROS = 8


@dataclass(frozen=True)
class Source:
    path: Path
    options: TableOptions

    @cached_property
    def head(self) -> bytes:
        return read_input(self.path, _HEAD_BYTES)

    @cached_property
    def head_text(self) -> str:
        """The first lines, or "" if the file is not text."""
        head = self.head
        if len(head) == _HEAD_BYTES and b"\0" not in head:
            head = head[: head.rfind(b"\n") + 1] or head  # not within a letter of several bytes
        try:
            with aside():
                text = decode_text(head, self.options.encoding)
        except DataError:
            return ""
        return "" if text.count("\0") > _STRAY_ZEROS or is_workbook(head) else _without_zeros(text)

    @cached_property
    def text(self) -> str:
        flag = self.options.flag("encoding")
        data = read_input(self.path)
        return _without_zeros(decode_text(data, self.options.encoding, file=self.path, flag=flag))

    @cached_property
    def sheets(self) -> dict[str, Grid]:
        """The sheets of a workbook, and none for any other file."""
        return read_sheets(self.path) if is_workbook(self.head) else {}

    @property
    def run(self) -> str:
        """The run of a file that does not name one: its ``.D`` folder, or else its own stem."""
        folder = self.path.absolute().parent
        return folder.stem if folder.suffix.casefold() == ".d" else self.path.stem

    def cut_short(self, evidence: str, row: int | None = None) -> DataError:
        cause = f"is cut short or damaged: {evidence}"
        return DataError(cause, file=self.path, row=row, remedy="Copy or export it again.")

    def doubt_open_end(self) -> None:
        """Instruments end their last line, so a file that does not may have lost its end."""
        if not self.text.endswith("\n"):
            warn(f"{self.path.name} ends without a line break. Check that it was not cut short.")


def _without_zeros(text: str) -> str:
    return text.replace("\0", "")
