"""Reading ``--known PEAK=NAME``."""

from ..core.errors import UsageError


def known_names(pairs: tuple[str, ...]) -> dict[str, str]:
    known: dict[str, str] = {}
    for pair in pairs:
        peak, _, name = (part.strip() for part in pair.partition("="))
        if not peak or not name:
            raise UsageError(f"--known {pair!r} is not PEAK=NAME, such as 3=hexanal")
        if known.setdefault(peak, name) != name:
            raise UsageError(f"--known gives peak {peak} two names")
    return known
