"""Derives the Romanian tables from the dictionaries of LanguageTool and Hunspell."""

from robust_morph.compiler.sources import Sources
from tools.lemma_tables import ROOT

ROMANIAN = Sources(ROOT, "ro")
