"""Heat through the walls of a section."""
