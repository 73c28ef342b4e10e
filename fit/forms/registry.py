"""Every correlation that ``refit`` can fit."""

import importlib
from functools import cache

from .base import Form

# Modules that hold a tuple FORMS. A form comes after those that its points are computed through.
_MODULES = (
    ".scatter",
    ".alkanes",
    ".classes",
    ".boiling_a14",
    ".equivalents",
    ".detector_lines",
    ".direct",
    "..indices.forms",
    "..ranking.forms",
)


@cache
def forms() -> dict[str, Form]:
    """The forms by name, in the order in which they are fitted."""
    modules = (importlib.import_module(name, __package__) for name in _MODULES)
    return {form.name: form for module in modules for form in module.FORMS}
