"""Suggestions, checking and normalisation, all built on the analysis."""
