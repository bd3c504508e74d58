"""Where the frozen programs start."""

import sys

from ductgui.cli import main

sys.exit(main())
