"""Reading many structures."""

from collections.abc import Collection

from .structures import from_smiles
from .substance import Substance


def read_structures(texts: Collection[str]) -> dict[str, Substance]:
    """The structure of each text that is a valid SMILES."""
    return {text: found for text in texts if (found := from_smiles(text))}
