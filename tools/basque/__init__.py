"""Derives the Basque tables from Xuxen."""

from robust_morph.compiler.sources import Sources
from tools.lemma_tables import ROOT

BASQUE = Sources(ROOT, "eu")
