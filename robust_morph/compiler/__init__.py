"""Turns a language's sources into a pack, through HFST. Never imported to check or analyse text."""

# automata.pyx imports this as it loads, and Cython's code for that crashes if Ctrl-C stops it.
import inspect  # noqa: F401
