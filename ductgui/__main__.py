import sys

from ductgui.cli import main

sys.exit(main())
