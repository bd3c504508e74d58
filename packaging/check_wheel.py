"""Install DuctGUI from a built wheel and from this repository's git URL, and run each outside the checkout."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

from run import ROOT


def check(source: str, folder: Path) -> None:
    """The libraries are borrowed from this environment; DuctGUI itself must come from the install."""
    subprocess.run(
        [sys.executable, "-m", "pip", "install", "--quiet", "--no-deps", f"--target={folder}", source], check=True
    )
    settings = os.environ | {"PYTHONPATH": str(folder)}
    probe = (
        f"from ductgui.shipped import RESOURCES; assert RESOURCES.is_relative_to({str(folder.resolve())!r}), RESOURCES"
    )
    for words in (["-c", probe], [str(folder / "bin" / "ductgui"), "self-test"]):
        subprocess.run([sys.executable, *words], env=settings, cwd=folder.parent, check=True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        subprocess.run(
            [sys.executable, "-m", "build", "--wheel", f"--outdir={name}", ROOT], check=True, stdout=subprocess.DEVNULL
        )
        check(str(next(Path(name).glob("*.whl"))), Path(name, "wheel"))
        check(f"git+{ROOT.as_uri()}", Path(name, "git"))
