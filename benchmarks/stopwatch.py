"""Run a command, and print its seconds and peak megabytes.

A process starts out with its parent's peak memory, so the parent must be this small one.
"""

import os
import subprocess
import sys
import time

start, megabytes = time.perf_counter(), ""
process = subprocess.Popen(sys.argv[1:], stdout=subprocess.DEVNULL)
if hasattr(os, "wait4"):
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    megabytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
process.wait()
print(time.perf_counter() - start, megabytes)
sys.exit(process.returncode)
