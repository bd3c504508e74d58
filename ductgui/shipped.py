"""Where the files shipped with the program are: inside the package once installed, beside it in a checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
_ROOT = _PACKAGE / "_shipped" if (_PACKAGE / "_shipped").is_dir() else _PACKAGE.parent

RESOURCES = _ROOT / "resources"
EXAMPLES = RESOURCES / "examples"
MANUAL = _ROOT / "docs"
BUNDLED_LICENCES = _ROOT / "THIRD-PARTY-LICENCES.txt"
