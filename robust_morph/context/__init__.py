"""Ranking by what stands round a word: its passage, and its neighbours."""
