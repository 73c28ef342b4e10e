"""Naming peaks."""

from collections.abc import Mapping, Sequence
from typing import Any

import polars as pl

from ..core.errors import DataError
from ..core.journal import tables_wanted, warn
from ..core.origin import file_of
from ..schema.bank_file import BankFile
from .assemble import assemble, known_rows, public_columns
from .prepare import CONDITIONS, prepare_peaks
from .request import Method, Request, checked_request
from .selection import listed_compounds, with_known
from .side_tables import attach_side_tables


def identify_peaks(
    peaks: pl.DataFrame,
    bank: BankFile,
    *,
    method: Method | None = None,
    phase: str | None = None,
    phase_polar: str | None = None,
    window: float | None = None,
    k_sd: float | None = None,
    top: int = 3,
    temperature_c: float | None = None,
    known: Mapping[str, str] | None = None,
    only: Sequence[str] | None = None,
    use_index: bool = True,
    estimating: Mapping[str, Any] | None = None,
) -> pl.DataFrame:
    """The ``top`` candidates of each peak, in the peaks' order; one empty row if it has none.

    A peak needs ``ri``. ``ri_polar``, partition values and two detectors' areas are used where it
    has them. ``phase``, ``phase_polar`` and ``temperature_c`` serve the rows that state none.

    ``method`` is ``"probability"``, which weighs each run as a whole, unless a tolerance is given:
    ``"window"`` admits compounds within ``window`` units (10) or ``k_sd`` deviations.

    ``known`` maps ``"PEAK"`` or ``"RUN:PEAK"`` to a compound's name. ``only`` holds names of
    compounds or of sources. ``use_index=False`` ignores the bank's indices and goes by mass and
    boiling point. ``estimating`` holds keywords for `estimate_peaks`.
    """
    request = checked_request(method, window, k_sd, top, use_index=use_index)
    with bank.read():
        prepared = prepare_peaks(
            peaks,
            bank,
            phase=phase,
            phase_polar=phase_polar,
            temperature_c=temperature_c,
            estimating=estimating or {},
        )
        prepared = with_known(prepared, bank, known or {})
        listed = None if only is None else listed_compounds(bank, only)
        parts = [
            part
            for _, group in _searchable(prepared, request).group_by(CONDITIONS, maintain_order=True)
            for part in _candidates(group, bank, request, listed)
        ]
        rows = assemble(prepared, parts, bank)
        if tables_wanted():
            attach_side_tables(rows, bank)
    if request.method == "probability":
        certain = pl.when(pl.col("verdict") == "known")
        rows = rows.with_columns(
            probability=certain.then(1.0).otherwise("probability"),
            p_unknown=certain.then(0.0).otherwise("p_unknown"),
        )
    return public_columns(rows, peaks.columns)


def _searchable(peaks: pl.DataFrame, request: Request) -> pl.DataFrame:
    usable = pl.col("_ri" if request.use_index else "tb_estimate_c").is_not_null()
    if not request.use_index and peaks.height and peaks.filter(usable).is_empty():
        raise DataError(
            "without the bank's indices, a peak needs an estimate of its mass and boiling point",
            file=file_of(peaks),
            remedy="Add partition values or two detectors' areas, or leave out --ignore-index.",
        )
    searchable = peaks.filter(
        (usable & pl.col("_ri").is_not_null()) | pl.col("_known").is_not_null()
    )
    if left := peaks.height - searchable.height:
        what = "index" if request.use_index else "estimate"
        warn(f"There is no {what} for {left} of the {peaks.height} peaks, and so no candidate.")
    return searchable


def _candidates(
    peaks: pl.DataFrame, bank: BankFile, request: Request, listed: pl.Series | None
) -> list[pl.DataFrame]:
    """For peaks that share their conditions."""
    parts = [known_rows(peaks, bank)] if peaks["_known"].count() else []
    if peaks["_known"].has_nulls():
        if request.method == "window":
            from .window import by_window as search
        else:
            from .ranking.rank import by_probability as search
        parts.append(search(peaks, bank, request, listed))
    return parts
