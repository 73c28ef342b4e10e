"""``chrombank correlations``."""

import click

from ..core.errors import UsageError
from ..core.journal import note
from ..report.answer import Answer
from .common import listing_group, open_bank, prints_rows

_LAST_VERSION = 2**31 - 1
_VERSION = click.IntRange(1, _LAST_VERSION)


@listing_group("correlations")
def command() -> Answer:
    """List, show, compare and switch versions of the correlations.

    \b
    Example:
      chrombank correlations
      chrombank correlations show boiling_point_a05
    """
    from ..fit.correlations import list_correlations
    from ..report.correlations import list_screen

    rows = list_correlations(open_bank())
    return Answer(rows, screen=lambda: list_screen(rows))


@command.command("show")
@click.argument("name")
@click.argument("version", type=_VERSION, required=False)
@click.option("--points", is_flag=True, help="Give the fitted points and their observations.")
@click.option("--covariance", is_flag=True, help="Give the covariance of the coefficients.")
@prints_rows
def show(name: str, version: int | None, points: bool, covariance: bool) -> Answer:
    """Show a version, by default the active one.

    \b
    Example:
      chrombank correlations show class_delta
      chrombank correlations show direct_mass 1 --points
    """
    from ..fit import correlations
    from ..fit.versions import read_version
    from ..report.correlations import show_screen

    if points and covariance:
        raise UsageError("--points and --covariance are two tables; ask for one at a time")
    bank = open_bank()
    correlation = read_version(bank, name, version)
    if not (points or covariance):
        terms = correlations.show_correlation(bank, name, version)
        return Answer(terms, screen=lambda: show_screen(correlation, terms))
    table = correlations.correlation_points if points else correlations.correlation_covariance
    rows = table(bank, name, version)
    if rows.is_empty():
        lacking = "points" if points else "covariance"
        note(f"Version {correlation.version} of {name} came without its {lacking}.")
    shown = ("label", "x", "y", "fitted", "held_out", "observation_ids")
    return Answer(rows, shown if points else ("term", "other_term", "covariance"))


@command.command("diff")
@click.argument("name")
@click.argument("old", type=_VERSION, required=False)
@click.argument("new", type=_VERSION, required=False)
@prints_rows
def diff(name: str, old: int | None, new: int | None) -> Answer:
    """Set two versions side by side.

    NEW is by default the newest. OLD is the active one or, if that is NEW, the one before.

    \b
    Example:
      chrombank refit mass
      chrombank correlations diff mass 1 2
    """
    from ..fit.correlations import diff_correlation
    from ..report.correlations import diff_screen

    rows = diff_correlation(open_bank(), name, old, new)
    return Answer(rows, screen=lambda: diff_screen(rows))


@command.command("use")
@click.argument("words", metavar="NAME VERSION | NAME=VERSION...", nargs=-1)
@click.option("--all", "every", is_flag=True, help="Go back to version 1 of every correlation.")
@prints_rows
def use(words: tuple[str, ...], every: bool) -> Answer:
    """Make a version the active one, and rebuild what is derived from it.

    \b
    Example:
      chrombank correlations use mass 1
      chrombank correlations use --all 1
    """
    from ..fit.correlations import use_correlations, use_first_versions
    from ..report.correlations import use_screen

    if every and words not in ((), ("1",)):
        raise UsageError("--all takes no name, and no version but 1, which every correlation has")
    rows = (
        use_first_versions(open_bank())
        if every
        else use_correlations(open_bank(), _versions(words))
    )
    return Answer(rows, screen=lambda: use_screen(rows))


def _versions(words: tuple[str, ...]) -> dict[str, int]:
    if len(words) > 1 and words[-1].isdecimal():
        pairs = [(name, words[-1]) for name in words[:-1]]
    else:
        pairs = [word.rpartition("=")[::2] for word in words]
    if not pairs or not all(
        name and v.isdecimal() and int(v) <= _LAST_VERSION for name, v in pairs
    ):
        raise UsageError(
            "say which version of which correlation to use",
            remedy="For example: use mass 1, use mass=1 class_mass=2, or use --all 1.",
        )
    return {name: int(version) for name, version in pairs}
