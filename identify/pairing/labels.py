"""Naming a substance by its peaks: ``5/7`` is in peak 5 of the first table and 7 of the second."""

from collections.abc import Mapping

import polars as pl

from ...core.errors import UsageError

LABEL = pl.concat_str(
    pl.col("peak_first").fill_null(""), pl.col("peak_second").fill_null(""), separator="/"
)


def known_rows(rows: pl.DataFrame, known: Mapping[str, str]) -> dict[int, str]:
    """The row meant by each ``FIRST``, ``/SECOND`` or ``FIRST/SECOND``, perhaps after ``RUN:``."""
    rows = rows.select("run", "peak_first", "peak_second", label=LABEL).with_row_index("row")
    forms = [pl.col("label"), pl.col("peak_first"), "/" + pl.col("peak_second")]
    forms += [pl.col("run") + ":" + form for form in forms]
    found = {}
    for label, name in known.items():
        meant = rows.filter(pl.any_horizontal(form == str(label).strip() for form in forms))
        if meant.is_empty():
            raise UsageError(
                f"--known: the pairing has no substance {label!r}",
                remedy=f"They are called {', '.join(rows['label'][:3])} and so on.",
            )
        if meant.height > 1:
            run = f"{meant['run'][0]}:" if meant["run"].n_unique() > 1 else ""
            raise UsageError(
                f"--known: {label} stands for {meant.height} substances",
                remedy=f"Name one by both its peaks, as in {run}{meant['label'][0]}=NAME.",
            )
        found[meant["row"][0]] = name
    return found
