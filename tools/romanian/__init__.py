"""Derives the Romanian tables. standard/ro/README.md says in which order to run the tools."""

from tools.lemma_tables import ROOT

ROMANIAN = ROOT / "standard" / "ro"
