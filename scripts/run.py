"""Run chrombank, or its tests, from a checkout with nothing installed but Python 3.11 or later.

    python scripts/run.py identify seeds/examples/apple-spirit.csv
    python scripts/run.py --test [PYTEST OPTIONS]

The first call sets up the environment ``.venv``, or the one that ``$CHROMBANK_VENV`` names.
"""

import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
VENV = Path(os.environ.get("CHROMBANK_VENV") or ROOT / ".venv").absolute()
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def set_up(extra):
    """Install the checkout, unless that was done since its requirements last changed."""
    project = (ROOT / "pyproject.toml").read_bytes() + bytes(ROOT)
    done = VENV / f"chrombank-{extra or 'program'}.installed"
    if done.exists() and done.read_bytes() == project:
        return
    print(f"Setting up {VENV}; this takes a minute or two, once.", file=sys.stderr)
    if not PYTHON.exists():
        venv.create(VENV, with_pip=True, symlinks=os.name != "nt")
    pip = [PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    if subprocess.call([*pip, "-e", f".[{extra}]" if extra else "."], cwd=ROOT, stdout=sys.stderr):
        sys.exit("The installation failed; pip gave the cause above.")
    done.write_bytes(project)


def main(arguments):
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("chrombank needs Python 3.11 or later.")
    # -P keeps the current folder, whose `schema` and `identify` are ours, off the import path.
    if arguments[:1] == ["--test"]:
        set_up("test")
        pytest = [
            PYTHON,
            "-P",
            "-m",
            "pytest",
            "-q",
            "-n=auto",
            "--maxprocesses=4",
            "--dist=loadfile",
        ]
        return subprocess.call([*pytest, *arguments[1:]], cwd=ROOT)
    set_up(None)
    return subprocess.call([PYTHON, "-P", "-m", "chrombank.cli", *arguments])


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
