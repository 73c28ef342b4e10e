"""The manual's examples run, its links lead somewhere, and it covers the whole product."""

import re
import shlex

import click
import pytest
from harness import ROOT

import chrombank
from chrombank.cli.main import main

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```(console|python)\n(.*?)^```", re.M | re.S)


def text_of(name):
    return (ROOT / "docs" / name).read_text("utf-8")


def words(text):
    return " ".join(text.split())


def run_console(block, cli):
    for example in re.split(r"^\$ ", block.replace("\\\n", " "), flags=re.M)[1:]:
        line, *shown = example.splitlines()
        program, *arguments = shlex.split(line, comments=True)
        assert program == "chrombank", line
        done = cli(*arguments, code=None)
        expects_error = any(text.startswith("Error:") for text in shown)
        assert bool(done.code) == expects_error or "# exit 1" in line, f"{line}\n{done.err}"
        printed = words(f"{done.err}\n{done.out}")
        for part in (part for text in shown for part in text.split("...")):
            assert words(part) in printed, f"{line}\n{done.err}{done.out}"


@pytest.mark.parametrize(
    "page", [page for page in PAGES if BLOCK.search(page.read_text("utf-8"))], ids=lambda p: p.name
)
def test_examples_run_and_print_what_is_shown(page, cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("CHROMBANK", str(cli.bank))
    cli("examples", "demo")
    names = {}
    for language, block in BLOCK.findall(page.read_text("utf-8")):
        if language == "console":
            run_console(block, cli)
        else:
            exec(block, names)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        linked = page.parent / target if target else page
        assert linked.exists(), target
        if anchor:
            titles = re.findall(r"^#+ (.*)", linked.read_text("utf-8"), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", t.lower()).replace(" ", "-") for t in titles]


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text("utf-8")
    assert [page.name for page in PAGES[1:] if f"docs/{page.name}" not in readme] == []


def commands(group=main, path=()):
    context = click.Context(group)
    for name in group.list_commands(context):
        command = group.get_command(context, name)
        yield " ".join([*path, name]), command
        if isinstance(command, click.Group):
            yield from commands(command, (*path, name))


def test_every_command_is_documented_and_its_help_has_an_example():
    page = text_of("commands.md")
    assert [name for name, _ in commands() if f"`{name}" not in page] == []
    assert [name for name, command in commands() if "  chrombank " not in command.help] == []


def test_every_option_is_documented():
    manual = " ".join(page.read_text("utf-8") for page in PAGES)
    options = {
        f"{name} {flag}"
        for name, command in commands()
        for option in command.params
        for flag in option.opts
        if flag.startswith("--") and re.sub("ladder-|samples-|standards-", "", flag) not in manual
    }
    assert sorted(options) == []


def test_every_public_name_is_documented():
    page = text_of("python.md")
    assert [name for name in chrombank.__all__ if f"`{name}" not in page] == []
