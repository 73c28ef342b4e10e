"""The options of every command that estimates mass and boiling point."""

import functools
from collections.abc import Callable
from typing import Any, get_args

import click

from ..identify.estimates.options import DetectorRoute, KcKind, Rule

_OPTIONS = {
    "rule": click.option(
        "--rule",
        type=click.Choice(get_args(Rule)),
        default="classes",
        help="Partition: by class constants, or by the older rule on j.  [default: classes]",
    ),
    "kc": click.option(
        "--kc",
        type=click.Choice(get_args(KcKind)),
        default="shares",
        help="Kc from the layers' area shares, their plain areas, or against a reference peak."
        "  [default: shares]",
    ),
    "kc_reference": click.option(
        "--kc-reference",
        metavar="PEAK[=KC]",
        help="The reference peak's number or name, and its Kc unless the bank has it.",
    ),
    "alkane_line": click.option(
        "--alkane-line",
        type=(float, float),
        metavar="A B",
        help="Use lg Kc = A + B·I for the n-alkanes, not the bank's line.",
    ),
    "fit_alkanes": click.option(
        "--fit-alkanes", is_flag=True, help="Fit that line to the n-alkanes named in each run."
    ),
    "standards": click.option(
        "--standard",
        "standards",
        metavar="PEAK[=K_R]",
        multiple=True,
        help="A standard for K_r, by number or name, and its K_r unless the bank has it. Twice.",
    ),
    "detectors": click.option(
        "--detectors",
        type=click.Choice(get_args(DetectorRoute)),
        default="best",
        help="The route from K_r.  [default: best, the one that cross-validates better]",
    ),
}


def estimate_options(command: Callable[..., Any]) -> Callable[..., Any]:
    """Passes ``estimating``: keyword arguments for `estimate_peaks`."""

    @functools.wraps(command)
    def run(**arguments: Any) -> Any:
        estimating = {name: arguments.pop(name) for name in _OPTIONS}
        return command(estimating=estimating, **arguments)

    for option in reversed(_OPTIONS.values()):
        run = option(run)
    return run
