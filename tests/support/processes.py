"""The program in a process of its own, for faults that need one."""

import subprocess
import sys

KILLED = 137


def start(bank, *arguments, before="", **streams):
    """``before`` is Python that runs first, to plant a fault."""
    program = f"import os\n{before}\nfrom chrombank.cli.main import run\nrun()"
    command = [sys.executable, "-P", "-c", program, "--bank", *map(str, (bank, *arguments))]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | streams
    return subprocess.Popen(command, encoding="utf-8", **pipes)


def finish(process):
    """Its exit code and what it said on stderr."""
    said = process.communicate(timeout=300)[1]
    assert "Traceback" not in said, said
    return process.returncode, said
