"""Derives the Catalan tables from Softcatalà's dictionaries."""

from robust_morph.compiler.sources import Sources
from tools.lemma_tables import ROOT

CATALAN = Sources(ROOT, "ca")
