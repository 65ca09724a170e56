"""Hunspell's dictionaries."""
