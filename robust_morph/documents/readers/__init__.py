"""One reader a format. Each finds the prose of a source, and where it stands."""
