"""Tokens and sentences: the one way in which text is cut, as a pack configures it."""
