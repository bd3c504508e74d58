"""Build the .deb and the portable archive in dist/."""

import platform
import shutil
import subprocess
from pathlib import Path

from freeze import DIST, ROOT, announce, freeze, icon_png, work_of

from ductgui import __version__
from ductgui.shipped import BUNDLED_LICENCES, RESOURCES

DEB = DIST / f"ductgui_{__version__}_amd64.deb"


def _control(kilobytes: int) -> str:
    # The bundle holds every library but those that must match the machine's own graphics drivers.
    return f"""\
Package: ductgui
Version: {__version__}
Architecture: amd64
Maintainer: DuctGUI project
Section: science
Priority: optional
Installed-Size: {kilobytes}
Depends: libc6 (>= {platform.libc_ver()[1]}), libgl1, libegl1, libxcb1, fontconfig-config, xkb-data
Description: Pressure drop, flow and size for ducts of any cross-section
 Solves the real section, sets the published methods side by side, and says
 how far to trust each number. It works offline.
"""


def build_deb(bundle: Path) -> None:
    root = work_of("linux") / "deb"
    shutil.rmtree(root, ignore_errors=True)
    shutil.copytree(bundle, root / "opt" / "ductgui", symlinks=True)
    kilobytes = sum(path.lstat().st_size for path in root.rglob("*")) // 1024
    for name, data in {
        "DEBIAN/control": _control(kilobytes).encode(),
        "usr/share/applications/ductgui.desktop": (ROOT / "packaging" / "linux" / "ductgui.desktop").read_bytes(),
        "usr/share/mime/packages/ductgui.xml": (ROOT / "packaging" / "linux" / "ductgui.xml").read_bytes(),
        "usr/share/icons/hicolor/scalable/apps/ductgui.svg": (RESOURCES / "icon.svg").read_bytes(),
        "usr/share/icons/hicolor/128x128/apps/ductgui.png": icon_png(128),
        "usr/share/doc/ductgui/copyright": (bundle / BUNDLED_LICENCES.name).read_bytes(),
    }.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_bytes(data)
    (root / "usr" / "bin").mkdir()
    (root / "usr" / "bin" / "ductgui").symlink_to("/opt/ductgui/ductgui")
    subprocess.run(["chmod", "-R", "u+rwX,go+rX,go-w", root], check=True)
    subprocess.run(["dpkg-deb", "--root-owner-group", "-Zzstd", "-z15", "-b", root, DEB], check=True)
    announce(DEB)


def main() -> None:
    bundle = freeze()
    build_deb(bundle)
    announce(Path(shutil.make_archive(str(DIST / f"DuctGUI-{__version__}-linux"), "gztar", bundle.parent, bundle.name)))


if __name__ == "__main__":
    main()
