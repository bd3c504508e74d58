"""A virtual screen on which an installed program can be run and photographed."""

import os
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

SCREEN_PACKAGES = ("xvfb", "xdotool", "imagemagick")


def expect(condition: object, what: str) -> None:
    if not condition:
        sys.exit(f"FAILED  {what}")
    print(f"ok      {what}", flush=True)


@contextmanager
def virtual_screen() -> Iterator[None]:
    command = ["Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-noreset", "-screen", "0", "1366x768x24"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
        assert server.stdout is not None
        os.environ["DISPLAY"] = f":{server.stdout.readline().strip()}"
        try:
            yield
        finally:
            server.terminate()


def photograph(title: str, path: Path) -> None:
    """Wait for a window with this title, give it time to solve, and save the screen."""
    found = subprocess.run(
        ["timeout", "90", "xdotool", "search", "--sync", "--onlyvisible", "--name", title], capture_output=True
    )
    expect(found.returncode == 0, f'a window "{title}" opens')
    time.sleep(10)
    subprocess.run(["import", "-window", "root", path], check=True)
    print(f"Look at {path}", flush=True)
