"""What is known of one compound's identity, before it has a place in the bank."""

from typing import NamedTuple

FLAT = "UHFFFAOYSA"
"""The second block of an InChIKey that states neither stereochemistry nor isotopes."""


class Substance(NamedTuple):
    """``structure_key`` is an InChIKey that enantiomers share.

    Where a name tells apart isomers that the structure does not, a slash and a label follow it.
    """

    structure_key: str | None = None
    inchikey: str | None = None
    smiles: str | None = None
    formula: str | None = None
    formula_mw: float | None = None
    cas: str | None = None
    title: str | None = None

    @property
    def skeleton(self) -> str | None:
        """Equal for all stereoisomers."""
        return self.structure_key[:14] if self.structure_key else None

    @property
    def is_labelled(self) -> bool:
        """Whether only a name tells it from its stereoisomers."""
        return "/" in (self.structure_key or "")
