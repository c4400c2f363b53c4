"""How fast patterns are."""

import subprocess
import sys

from tests.tools.timing import best, row

CPU_TIME = """
import sys, time, moorepl
session = moorepl.Session(seconds=0)
session.evaluate('match("a", "a")')
start = time.process_time()
session.evaluate(sys.argv[1])
print(time.process_time() - start)
"""


def cpu_time(code):
    return lambda: float(subprocess.check_output([sys.executable, "-P", "-c", CPU_TIME, code]))


def two_groups(length):
    line = ("the quick brown fox " * length)[:length]
    return cpu_time(f'match("{line}", "%(.*%) to %(.*%)")')


def main():
    row("Two groups, 15,000 / 1,500 characters", best(two_groups(15_000), two_groups(1_500), 5), 16)
