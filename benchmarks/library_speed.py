"""Time and memory for importing a large simulated MSP library, by default of 1,000 MB.

python benchmarks/library_speed.py [MEGABYTES]
"""

import sys
import tempfile
from pathlib import Path

from harness import CHROMBANK, measure, report

SPECTRUM = "".join(f"{mass} {mass * 37 % 999 + 1}\n" for mass in range(30, 430))
COMPOUNDS = 20_000


def entry(number: int) -> str:
    return (
        f"Name: substance {number % COMPOUNDS}\nSynon: trade name {number}\nMW: 430\n"
        f"Retention_index: SemiStdNP={800 + number % 1999}/3/7\nCAS#: 0; NIST#: {number}\n"
        f"Comments: a simulated entry\nNum Peaks: 400\n{SPECTRUM}\n"
    )


def main() -> None:
    megabytes = int(sys.argv[1]) if len(sys.argv) > 1 else 1_000
    entries = megabytes * 10**6 // len(entry(0))
    with tempfile.TemporaryDirectory() as scratch:
        library, bank = Path(scratch, "library.msp"), Path(scratch, "bank.duckdb")
        with library.open("w", encoding="utf-8") as file:
            file.writelines(map(entry, range(entries)))
        measure(CHROMBANK, "--bank", bank, "init", "--empty")
        cost = measure(CHROMBANK, "--bank", bank, "import", library)
    report(f"import {megabytes} MB of MSP, {entries:,} entries, s", cost.seconds)
    if cost.megabytes:
        report("peak memory, MB", cost.megabytes)


if __name__ == "__main__":
    main()
