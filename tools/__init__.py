"""Derives the languages' tables from other people's dictionaries and word counts.

`basque/`, `catalan/` and `romanian/` hold what one language's sources need. The modules beside them
serve all three. standard/LANG/README.md says in which order to run the commands.
"""
