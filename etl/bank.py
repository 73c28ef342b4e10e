"""The compound bank as a user meets it. Each method loads only what it needs."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING

from ..core.errors import BankError
from ..core.files import PathLike
from ..core.journal import note
from ..schema.bank_file import BankFile

if TYPE_CHECKING:
    import polars as pl

    from .tables.options import TableOptions


class Bank(BankFile):
    """One DuckDB file of compounds, observations and correlations, built on first use.

    ``Bank()`` is the file that ``$CHROMBANK`` names, else the one in the user's data folder.
    ``pins`` chooses versions of correlations by name, in place of the active ones.
    """

    def create(self, *, empty: bool = False) -> None:
        """Build a new bank. An ``empty`` one has phases and correlations, but no compounds."""
        if self.exists():
            raise BankError(
                "exists already and was not changed",
                file=self.path,
                remedy="For a new bank, name another file with --bank.",
            )
        note(f"Building {'an empty' if empty else 'the'} bank at {self.path}.")
        from .seed import seed_bank

        self._build(lambda draft: seed_bank(draft, empty=empty))

    def compound_ids(self, queries: Sequence[str]) -> list[int | None]:
        """The compound that each name, CAS number, InChIKey or SMILES stands for, or None."""
        from .identity.find import find_compounds

        return find_compounds(self, queries)

    def sql(self, query: str, /, **tables: pl.DataFrame) -> pl.DataFrame:
        """The rows of a query. It may read ``tables`` by name, but not write or reach files."""
        from .query import query_frame

        return query_frame(self, query, tables)

    def import_files(
        self,
        paths: PathLike | Iterable[PathLike],
        *,
        phase: str | None = None,
        source: str | None = None,
        dry_run: bool = False,
        skip_bad: bool = False,
        options: TableOptions | None = None,
    ) -> pl.DataFrame:
        """Import tables, libraries, articles or folders of them: all, or nothing.

        ``phase`` and ``source`` serve the values that state none. Gives one row of counts a path.
        """
        from .importers.read import read_batches
        from .importers.setting import Setting
        from .loading.batches import import_batches
        from .tables.options import TableOptions

        setting = Setting(self, phase, source, options or TableOptions())
        return import_batches(
            self,
            read_batches(paths, setting),
            phase=phase,
            source=source,
            dry_run=dry_run,
            skip_bad=skip_bad,
        )

    def import_frame(
        self,
        rows: pl.DataFrame,
        source: str,
        *,
        phase: str | None = None,
        dry_run: bool = False,
        skip_bad: bool = False,
    ) -> pl.DataFrame:
        """`import_files` for a reference table in a frame."""
        from .loading.batches import import_batches
        from .tables.reference_table import read_reference_table

        batches = [(source, read_reference_table(rows))]
        return import_batches(self, batches, phase=phase, dry_run=dry_run, skip_bad=skip_bad)

    def import_runs(
        self,
        runs: Mapping[str, pl.DataFrame],
        *,
        phase: str | None = None,
        source: str | None = None,
        temperature_c: float | None = None,
        dry_run: bool = False,
        skip_bad: bool = False,
    ) -> pl.DataFrame:
        """`import_files` for named peaks with their indices, each frame under its file's name."""
        from .importers.runs import run_records
        from .loading.batches import import_batches

        batches = [(name, run_records(peaks, temperature_c)) for name, peaks in runs.items()]
        return import_batches(
            self, batches, phase=phase, source=source, dry_run=dry_run, skip_bad=skip_bad
        )
