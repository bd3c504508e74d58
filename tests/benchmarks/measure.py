"""Timing, and the row that each benchmark reports."""

import statistics
import subprocess
import sys
import time
from dataclasses import dataclass


@dataclass
class Figure:
    what: str
    value: float
    unit: str
    at_most: float | None = None
    at_least: float | None = None
    detail: str = ""

    def row(self):
        met = self.value <= self.at_most if self.at_least is None else self.value >= self.at_least
        target = f"≤ {self.at_most:g}" if self.at_least is None else f"≥ {self.at_least:g}"
        value = f"{self.value:.3g}" if self.value < 1000 else f"{self.value:.0f}"
        return f"| {self.what} | {value} {self.unit} | {target} | {'met' if met else 'MISSED'} | {self.detail} |"


def seconds(work, repeats=5):
    """The median, after one run to warm up."""
    work()
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def against(one, other):
    return f"{1000 * one:.4g} ms against {1000 * other:.4g} ms"


def python(script, *arguments):
    """What a fresh interpreter prints."""
    return subprocess.run(
        [sys.executable, "-c", script, *map(str, arguments)], capture_output=True, text=True, check=True
    ).stdout


PEAK_MEMORY = "print(next(int(l.split()[1]) for l in open('/proc/self/status') if l.startswith('VmHWM')) / 1024)"
