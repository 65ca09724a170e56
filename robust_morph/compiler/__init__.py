"""Turns a language's sources into a pack, through HFST. Never imported to check or analyse text."""
