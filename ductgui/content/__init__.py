"""What the window and the report show, as tables, charts and words. Nothing here draws."""
