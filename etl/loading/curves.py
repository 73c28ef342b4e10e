"""Published curves of index against temperature, which an export holds as text in one column."""

import polars as pl

CURVE = "fitted_curve"
"""As in ``c=743.01 b=0.227 a=0 from_c=30 to_c=120``."""

_REQUIRED = ("c", "b", "a", "from_c", "to_c")
_OPTIONAL = ("c_sd", "b_sd", "a_sd", "r")


def curve_terms() -> list[pl.Expr]:
    """The columns of the table ``temperature_fit``."""
    return [_term(name) for name in (*_REQUIRED, *_OPTIONAL)]


def is_broken_curve() -> pl.Expr:
    finite = (_term(name).is_finite().fill_null(False) for name in _REQUIRED)
    whole = pl.all_horizontal(
        *finite, _term("from_c") < _term("to_c"), pl.col("phase").is_not_null()
    )
    return pl.col(CURVE).is_not_null() & ~whole


def _term(name: str) -> pl.Expr:
    found = pl.col(CURVE).str.extract(rf"(?:^| ){name}=(\S+)")
    return found.cast(pl.Float64, strict=False).alias(name)
