"""Turns a pack into a Hunspell dictionary. docs/hunspell-export.md describes the method."""
