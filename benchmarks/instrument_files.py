"""Read every real instrument file and ladder, list the refusals, and cut each file short.

A cut file must be refused, or draw a warning, or give what the whole file gives. Formats that
state neither their length nor a total cannot show a cut that falls between two lines.
"""

import shutil
import tempfile
from collections import Counter
from pathlib import Path

from harness import reference_data, report

from chrombank.core.errors import ChrombankError
from chrombank.core.journal import journal
from chrombank.etl.read import read_ladder, read_peaks

CUTS = 12


def outcome(path, read):
    """The rows or the refusal, and the warnings."""
    with journal() as said:
        try:
            return read(path), said.warnings
        except ChrombankError as error:
            return error, said.warnings


def every_peak(path):
    return read_peaks(path, every_signal=True)


def after_cuts(path):
    verdicts = Counter()
    with tempfile.TemporaryDirectory() as folder:
        for file in [path, *path.parent.glob("*0[0-2].CSV")]:
            shutil.copyfile(file, Path(folder, file.name))
        copy, data = Path(folder, path.name), path.read_bytes()
        whole, usual = outcome(copy, every_peak)
        for cut in range(1, CUTS + 1):
            copy.write_bytes(data[: len(data) * cut // (CUTS + 1)])
            part, warnings = outcome(copy, every_peak)
            if isinstance(part, ChrombankError):
                verdicts["refused"] += 1
            elif set(warnings) - set(usual):
                verdicts["warned of"] += 1
            elif part.equals(whole):
                verdicts["without effect"] += 1
            else:
                verdicts["unnoticed"] += 1
                print(f"    unnoticed: cut {cut} of {path.name}")
    return verdicts


def main():
    read_files, refusals, cuts = 0, [], Counter()
    for kind in ("instruments", "ladders"):
        root = reference_data(kind)
        for path in sorted(p for p in root.rglob("*") if p.is_file() or p.suffix == ".D"):
            is_ladder = kind == "ladders" and not path.name.startswith("peaks")
            rows, _ = outcome(path, read_ladder if is_ladder else every_peak)
            name = path.relative_to(root.parent).as_posix()
            if isinstance(rows, ChrombankError):
                refusals.append(f"{name}: {rows.cause}")
                continue
            read_files += 1
            print(f"{rows.height:6} {'rungs' if is_ladder else 'peaks'}  {name}")
            if kind == "instruments" and path.is_file():
                cuts += after_cuts(path)
    print("Refused:", *refusals, sep="\n  ")
    report("files and run folders read", read_files)
    report("files refused with a cause", len(refusals))
    for verdict in ("refused", "warned of", "without effect", "unnoticed"):
        report(f"cuts {verdict}", cuts[verdict])


if __name__ == "__main__":
    main()
