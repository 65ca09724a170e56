"""The `robust-morph` command."""
