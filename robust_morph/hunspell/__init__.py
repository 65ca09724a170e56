"""Hunspell's dictionaries: reading them, importing them as packs, and exporting ours."""
