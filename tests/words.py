"""A text's words, for tests that need no language."""

from robust_morph.pack.writing import UNSTATED_HABITS, Writing
from robust_morph.text.tokens import Tokeniser

find_words = Tokeniser(Writing(UNSTATED_HABITS), lambda word: False).words
