"""Files in and out: cases, drawings, tables, JSON and the content of reports."""
