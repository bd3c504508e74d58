import subprocess
import sys

from bench_window import EMPTY_WINDOW, first_window
from freeze import DIST, bundle_of, work_of
from measure import Figure


def figures():
    """Of whatever has been built into dist/."""
    if bundle_of("linux").exists():
        work = work_of("empty")
        options = [f"--{name}path={work / name}" for name in ("dist", "work", "spec")] + [
            "--exclude-module=matplotlib",
            "--noconfirm",
        ]
        subprocess.run(
            [sys.executable, "-m", "PyInstaller", *options, "--name=empty", EMPTY_WINDOW],
            check=True,
            capture_output=True,
        )
        what = "First frozen window, against the empty one frozen"
        yield first_window(what, [bundle_of("linux") / "ductgui"], [work / "dist" / "empty" / "empty"])
    for what, pattern, limit in (("Windows installer", "*-setup.exe", 150), ("Debian package", "*.deb", 220)):
        for path in DIST.glob(pattern):
            yield Figure(what, path.stat().st_size / 1e6, "MB", at_most=limit)
