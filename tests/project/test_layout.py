"""The package's shape: its floors, its wheel and its public names."""

import ast
import doctest
import importlib
import subprocess
import sys
import tomllib
from fnmatch import fnmatch

import pytest
from harness import ROOT

import chrombank

FLOORS = {"cli": 6, "report": 5, "quant": 4, "identify": 3, "etl": 3, "fit": 2}
FLOORS |= {"schema": 1, "peaks": 1, "core": 0, "seeds": -1}
SOURCES = sorted(path for folder in FLOORS for path in (ROOT / folder).rglob("*.py"))
SETUPTOOLS = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["tool"]["setuptools"]


def dotted(path):
    return ".".join(["chrombank", *path.relative_to(ROOT).with_suffix("").parts])


def imported_folders(path):
    package = dotted(path).split(".")[:-1]
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.ImportFrom):
            base = package[: len(package) - node.level + 1] if node.level else []
            targets = [[*base, *(node.module or a.name).split("."), a.name] for a in node.names]
        elif isinstance(node, ast.Import):
            targets = [[*alias.name.split("."), ""] for alias in node.names]
        else:
            continue
        yield from (target[1] for target in targets if target[0] == "chrombank")


def test_imports_go_down_only():
    upward = [
        f"{path.relative_to(ROOT)} imports {folder}"
        for path in SOURCES
        for own in [path.relative_to(ROOT).parts[0]]
        for folder in imported_folders(path)
        if folder != own and FLOORS.get(folder, 99) >= FLOORS[own]
    ]
    assert upward == []


def test_the_root_holds_no_other_python():
    assert [path.name for path in ROOT.glob("*.py")] == ["__init__.py"]


def test_every_package_is_in_the_wheel():
    found = {dotted(path).rpartition(".")[0] for path in SOURCES} | {"chrombank"}
    assert found == set(SETUPTOOLS["packages"])


def test_every_data_file_is_in_the_wheel():
    def shipped(path):
        package = next(folder for folder in path.parents if (folder / "__init__.py").exists())
        patterns = SETUPTOOLS["package-data"]
        inner = path.relative_to(package)
        return any(
            fnmatch(inner.as_posix(), pattern) and pattern.count("/") == len(inner.parts) - 1
            for pattern in patterns["*"] + patterns.get(dotted(package), [])
        )

    files = [path for folder in FLOORS for path in (ROOT / folder).rglob("*") if path.is_file()]
    assert [p for p in files if p.suffix not in (".py", ".pyc") and not shipped(p)] == []


def test_every_public_name_resolves_and_none_is_a_folder():
    assert not set(chrombank.__all__) & set(FLOORS)
    assert all(getattr(chrombank, name).__doc__ for name in chrombank.__all__)


def test_type_checkers_see_the_same_public_names():
    tree = ast.parse((ROOT / "__init__.py").read_text("utf-8"))
    imports = [node for node in ast.walk(tree) if isinstance(node, ast.ImportFrom) and node.level]
    declared = {alias.name: node.module for node in imports for alias in node.names}
    assert declared == chrombank._HOMES


@pytest.mark.parametrize(
    ("arguments", "spared"),
    [
        (["--help"], "polars numpy duckdb"),
        (["sql", "SELECT 1"], "polars"),
        (["index", "peaks.csv", "--ladder", "ladder.csv"], "duckdb"),
        (["identify", "apple-spirit.csv"], ""),
    ],
)
def test_everyday_commands_load_no_slow_library(default_bank, arguments, spared):
    program = (
        "import sys; from chrombank.cli.main import main;"
        "main(sys.argv[1:], standalone_mode=False); print(*sys.modules)"
    )
    done = subprocess.run(
        [sys.executable, "-P", "-c", program, "--bank", default_bank.path, *arguments],
        cwd=ROOT / "seeds" / "examples",
        capture_output=True,
        check=True,
    )
    loaded = set(done.stdout.splitlines()[-1].decode().split())
    slow = {"scipy", "rdkit", "chemicals", "pandas", "alembic", "sqlalchemy", "httpx", "jinja2"}
    assert "click" in loaded
    assert not loaded & {*slow, *spared.split()}


@pytest.mark.parametrize(
    "module", [dotted(path) for path in SOURCES if ">>> " in path.read_text("utf-8")]
)
def test_docstring_examples(module):
    outcome = doctest.testmod(importlib.import_module(module))
    assert outcome.attempted
    assert not outcome.failed
