"""The libraries that a group of peaks is searched in."""

import polars as pl

from ...core.correlation import Correlation
from ...fit.indices.reference import reference_indices
from ...fit.ranking.library import Library, library_rows, standing
from ...fit.ranking.materialise import families
from ...schema.bank_file import BankFile

_BOILING = "SELECT compound_id FROM compound_property WHERE tb_k IS NOT NULL"


def first_library(
    bank: BankFile,
    peaks: pl.DataFrame,
    model: Correlation,
    listed: pl.Series | None,
    *,
    use_index: bool,
) -> Library:
    """The compounds with an index; also those without that are known, or might be recognised."""
    family, nonpolar, temperature_c = peaks.select("_family", "_nonpolar", "_temperature").row(0)
    references = reference_indices(bank, family, temperature_c=temperature_c)
    if not use_index:
        references = references.clear()
    bare = [peaks["_known"].drop_nulls().to_frame("compound_id")]
    if peaks["tb_estimate_c"].count():
        bare.append(bank.frame(_BOILING))
    without_index = pl.concat(bare).unique()
    if without_index.height:
        without_index = without_index.join(references, on="compound_id", how="anti")
        references = pl.concat([references, without_index.sort("compound_id")], how="diagonal")
    rows = library_rows(references, standing(bank, family), align=temperature_c is None)
    mask = None if listed is None else rows["compound_id"].is_in(listed.implode())
    return Library(rows, model, polar=not nonpolar, listed=mask)


def second_library(bank: BankFile, family: str, model: Correlation) -> Library:
    """The second column's temperature is not known, so its references are taken as they are."""
    nonpolar = next(nonpolar for name, nonpolar, _ in families(bank) if name == family)
    rows = library_rows(reference_indices(bank, family), standing(bank, family), align=True)
    return Library(rows, model, polar=not nonpolar)
