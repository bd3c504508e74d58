"""Files in and out: cases, drawings, tables, JSON and the content of reports."""

import logging

# Set before ezdxf is imported, which complains of its font cache on a read-only home.
logging.getLogger("ezdxf").setLevel(logging.CRITICAL)
