"""Set DuctGUI up on a machine that has only Python, and run it.

    python packaging/run.py              open the window
    python packaging/run.py test         run the tests; further words go to pytest
    python packaging/run.py benchmark    run every benchmark
    python packaging/run.py setup        only set up
    python packaging/run.py SCRIPT       run packaging/SCRIPT.py, such as build_linux

Any other words go to the `ductgui` command.
"""

import hashlib
import importlib.util
import os
import shutil
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
LOCK = ROOT / "requirements.lock"
BENCHMARK_RIVAL = "sectionproperties"
QT_PACKAGES = (
    "libgl1", "libegl1", "libglib2.0-0", "libfontconfig1", "libdbus-1-3", "libxkbcommon0", "fonts-dejavu-core",
    "libxcb-cursor0", "libxcb-icccm4", "libxcb-keysyms1", "libxcb-shape0", "libxkbcommon-x11-0",
)  # fmt: skip


def _is_installed(package: str) -> bool:
    # Newer releases give some libraries the suffix t64.
    query = ["dpkg-query", "-W", "-f=${db:Status-Status} ", package, f"{package}t64"]
    return "installed" in subprocess.run(query, capture_output=True, text=True).stdout.split()


def install_debian_packages(packages: Sequence[str]) -> None:
    """Does nothing except on Debian, Ubuntu and their kin."""
    if sys.platform != "linux" or not shutil.which("apt-get"):
        return
    missing = [package for package in packages if not _is_installed(package)]
    if not missing:
        return
    print(f"These system packages are missing, and will be installed: {' '.join(missing)}", flush=True)
    apt = [*["sudo"] * (os.geteuid() != 0), "env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq"]
    try:
        subprocess.run([*apt, "update"])
        subprocess.run([*apt, "install", "-y", "--no-install-recommends", *missing], check=True)
    except (OSError, subprocess.CalledProcessError):
        sys.exit(f"They could not be installed. As root, run: apt-get install {' '.join(missing)}")


def set_up() -> None:
    if not (3, 11) <= sys.version_info[:2] <= (3, 13):
        sys.exit(f"The locked libraries need Python 3.11 to 3.13. This is {sys.version.split()[0]}.")
    install_debian_packages([*QT_PACKAGES, *["python3-venv"] * (importlib.util.find_spec("ensurepip") is None)])
    stamp = VENV / "installed.sha256"
    wanted = hashlib.sha256(LOCK.read_bytes() + (ROOT / "pyproject.toml").read_bytes() + bytes(ROOT)).hexdigest()
    if stamp.exists() and stamp.read_text() == wanted:
        return
    print(f"Installing the libraries into {VENV}. This takes a few minutes, once.", flush=True)
    pip = [str(PYTHON), "-m", "pip", "install", "--quiet"]
    try:
        if not PYTHON.exists():
            subprocess.run([sys.executable, "-m", "venv", str(VENV)], check=True)
        subprocess.run([*pip, "-r", str(LOCK)], check=True)
        subprocess.run([*pip, "--no-deps", "-e", str(ROOT)], check=True)
    except subprocess.CalledProcessError:
        sys.exit("The libraries could not be installed; the reason is above. Mend it and run this again.")
    stamp.write_text(wanted)


def _has_display() -> bool:
    probe = "from ductgui.app.qt import has_display; raise SystemExit(not has_display())"
    return subprocess.run([str(PYTHON), "-c", probe]).returncode == 0


def main(words: list[str]) -> int:
    set_up()
    first, rest = (words[0], words[1:]) if words else ("", [])
    script = ROOT / "packaging" / f"{first}.py"
    if first == "setup":
        return 0
    if first == "test":
        return subprocess.run([str(PYTHON), "-m", "pytest", "-n", "2", *rest], cwd=ROOT).returncode
    if first == "benchmark":
        subprocess.run([str(PYTHON), "-m", "pip", "install", "--quiet", "-c", str(LOCK), BENCHMARK_RIVAL], check=True)
        script = ROOT / "tests" / "benchmarks" / "run_all.py"
    if script.is_file():
        return subprocess.run([str(PYTHON), str(script), *rest]).returncode
    if not words and not _has_display():
        print("There is no display, so the window cannot open. Here is an example solved instead.\n", flush=True)
        words = ["solve", str(ROOT / "resources" / "examples" / "01-cooling-jacket.duct")]
    return subprocess.run([str(PYTHON), "-m", "ductgui", *words]).returncode


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
