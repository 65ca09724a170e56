"""Derives the tables in context/."""
