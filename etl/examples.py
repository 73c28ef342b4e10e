"""The example files."""

from pathlib import Path

from ..core.errors import DataError
from ..core.files import PathLike, replacing
from ..core.journal import warn
from ..seeds import SEEDS


def copy_examples(folder: PathLike) -> list[Path]:
    """Put the examples into a folder, and give their paths. A file that is there is kept."""
    target = Path(folder)
    try:
        target.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise DataError(f"cannot be made a folder ({error.strerror})", file=target) from error
    copies = []
    for example in sorted((SEEDS / "examples").iterdir()):
        copy, content = target / example.name, example.read_bytes()
        if not copy.exists():
            with replacing(copy) as scratch:
                scratch.write_bytes(content)
        elif not copy.is_file() or copy.read_bytes() != content:
            warn(f"{copy} differs from the example and was kept.")
        copies.append(copy)
    return copies
