"""Derives the Catalan lemma tables from Softcatalà's spelling dictionary."""
