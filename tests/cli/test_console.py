import threading

from chrombank.cli import console


def test_quick_work_is_silent(capsys):
    with console.show_progress("Reading", 2) as advance:
        advance(2)
    assert capsys.readouterr().err == ""


def test_a_long_step_shows_the_innermost_work_without_advancing(monkeypatch):
    lines, shown = [], threading.Event()

    def echo(line, **options):
        lines.append(line)
        if line.startswith("Naming: 3 of 1,000, "):
            shown.set()

    monkeypatch.setattr(console, "_LOG_WAITS_S", (0.01, 0.01))
    monkeypatch.setattr(console.click, "echo", echo)
    with console.show_progress("Importing", None), console.show_progress("Naming", 1000) as advance:
        advance(3)
        assert shown.wait(30)
        assert lines[-1].startswith("Naming")
