"""What a user can tell the table reader where a file does not say it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from ...core.errors import UsageError
from ...core.units import TimeUnit

_SEPARATOR_NAMES = {"tab": "\t", "\\t": "\t", "space": " ", "comma": ",", "semicolon": ";"}
_DECIMAL_NAMES = {"point": ".", "dot": ".", "comma": ","}


@dataclass(frozen=True)
class TableOptions:
    """Whatever is left as None is found from the file."""

    columns: Mapping[str, str] = field(default_factory=dict)
    """By canonical name: a header, a column's number from 1, or "" for no column at all."""
    encoding: str | None = None
    separator: str | None = None
    decimal: str | None = None
    """The mark that is decimal in a number such as 1,234, which can be read in two ways."""
    sheet: str | None = None
    time_unit: TimeUnit | None = None
    area_columns: Sequence[str] = ()
    """Headers or numbers of several columns of areas, each a run or a compound."""
    flag_prefix: str = ""
    """How the flags for this file begin, such as ``ladder-``, so that errors name the right one."""

    def __post_init__(self) -> None:
        for name, words in (("separator", _SEPARATOR_NAMES), ("decimal", _DECIMAL_NAMES)):
            object.__setattr__(self, name, words.get(getattr(self, name), getattr(self, name)))
        if self.separator is not None and not _can_separate(self.separator):
            raise UsageError(f"{self.flag('separator')} takes one ASCII character, tab or space")
        if self.decimal not in (None, ".", ","):
            raise UsageError(f"{self.flag('decimal')} takes point or comma")
        if not all(self.area_columns):
            raise UsageError(f"each of several {self.flag('column')} area= needs a header")
        if self.time_unit not in (None, "min", "s"):
            raise UsageError(f"{self.flag('time-unit')} takes min or s")
        if self.encoding is not None:
            try:
                "a".encode(self.encoding)
            except (LookupError, ValueError) as error:
                raise UsageError(
                    f"{self.encoding!r} is not a known encoding",
                    remedy="Usual ones are utf-8, utf-16, cp1252 and cp1251.",
                ) from error

    def flag(self, name: str) -> str:
        """
        >>> TableOptions(flag_prefix="ladder-").flag("time-unit")
        '--ladder-time-unit'
        """
        return f"--{self.flag_prefix}{name}"


def _can_separate(separator: str) -> bool:
    return len(separator) == 1 and separator.isascii() and separator not in '"\r\n'
