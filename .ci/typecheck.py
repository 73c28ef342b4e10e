"""Strict mypy on the source: ``python .ci/typecheck.py [PATH...]``.

mypy needs the package's folder to be named ``chrombank``, so it runs on a copy of the source.
"""

import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]

with tempfile.TemporaryDirectory() as folder:
    package = Path(folder, "chrombank")
    for marker in ROOT.glob("*/__init__.py"):
        shutil.copytree(marker.parent, package / marker.parent.name)
    shutil.copy2(ROOT / "__init__.py", package)
    paths = [str(Path("chrombank", path)) for path in sys.argv[1:] or ["."]]
    options = [f"--config-file={ROOT / 'pyproject.toml'}", f"--cache-dir={ROOT / '.mypy_cache'}"]
    if sys.argv[1:]:
        options.append("--follow-imports=silent")
    sys.exit(subprocess.call([sys.executable, "-m", "mypy", *options, *paths], cwd=folder))
