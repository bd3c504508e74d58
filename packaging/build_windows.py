"""On Windows, with NSIS installed: build the installer and the portable zip in dist/."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from freeze import DIST, ROOT, announce, bundle_of, freeze, work_of

from ductgui import __version__

INSTALLER = DIST / f"DuctGUI-{__version__}-setup.exe"


def package() -> None:
    """Wrap the frozen program. This part runs on Linux too."""
    usual = Path(os.environ.get("PROGRAMFILES(X86)", ""), "NSIS")
    makensis = shutil.which("makensis") or shutil.which("makensis", path=usual)
    if makensis is None:
        sys.exit("NSIS was not found. Install it with its amd64 stubs, and put makensis on the path.")
    bundle = bundle_of("windows")
    defined = {
        "VERSION": __version__,
        "BUNDLE": bundle,
        "ICON": work_of("windows") / "ductgui.ico",
        "OUTPUT": INSTALLER,
    }
    script = ROOT / "packaging" / "windows" / "installer.nsi"
    subprocess.run([makensis, "-V2", *(f"-D{key}={value}" for key, value in defined.items()), script], check=True)
    announce(INSTALLER)
    announce(Path(shutil.make_archive(str(DIST / f"DuctGUI-{__version__}-windows"), "zip", bundle.parent, bundle.name)))


if __name__ == "__main__":
    if os.name != "nt":
        sys.exit("This runs on Windows. On Linux, check_wine builds the same installer under Wine.")
    freeze()
    package()
