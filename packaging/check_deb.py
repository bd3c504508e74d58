"""As root: install the .deb in a minimal Debian without Python, run it there, and remove it."""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path

import build_linux
from freeze import DIST
from run import install_debian_packages
from screen import SCREEN_PACKAGES, expect, photograph, virtual_screen

_CASE = "/home/Prüfstand Süd/Kühl kanal.duct"


def check(root: Path) -> None:
    def inside(*words: str, user: str = "0") -> list[str]:
        settings = ["PATH=/usr/sbin:/usr/bin", "LANG=C.UTF-8", "HOME=/nonexistent", f"DISPLAY={os.environ['DISPLAY']}"]
        return [
            "chroot",
            f"--userspec={user}:{user}",
            str(root),
            "env",
            "-i",
            *settings,
            "DEBIAN_FRONTEND=noninteractive",
            *words,
        ]

    subprocess.run(["debootstrap", "--variant=minbase", "bookworm", root], check=True, stdout=subprocess.DEVNULL)
    shutil.copy(build_linux.DEB, root / "tmp" / "ductgui.deb")
    subprocess.run(inside("apt-get", "-qq", "update"), check=True)
    subprocess.run(
        inside("apt-get", "-qq", "install", "--no-install-recommends", "/tmp/ductgui.deb"),
        check=True,
        stdout=subprocess.DEVNULL,
    )
    expect(not list(root.glob("usr/bin/python*")), "the system has no Python")
    expect((root / "usr/share/applications/ductgui.desktop").is_file(), "there is a menu entry")

    nobody = "65534"
    expect(
        subprocess.run(inside("ductgui", "self-test", user=nobody)).returncode == 0,
        "the self-test passes, with no home folder",
    )
    case = root / _CASE.lstrip("/")
    case.parent.mkdir()
    shutil.copy(next(root.glob("opt/ductgui/**/03-finned-channel.duct")), case)
    with subprocess.Popen(inside("ductgui", _CASE, user=nobody)) as program:
        try:
            photograph("kanal", DIST / "debian.png")
        finally:
            program.kill()

    subprocess.run(inside("apt-get", "-qq", "purge", "ductgui"), check=True, stdout=subprocess.DEVNULL)
    expect(
        not (root / "opt/ductgui").exists() and not (root / "usr/bin/ductgui").is_symlink(), "removal leaves no program"
    )
    expect(case.is_file(), "removal leaves the user's case")


if __name__ == "__main__":
    install_debian_packages(["debootstrap", *SCREEN_PACKAGES])
    if not build_linux.DEB.exists():
        build_linux.main()
    with tempfile.TemporaryDirectory() as folder, virtual_screen():
        check(Path(folder) / "debian")
