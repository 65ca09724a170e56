"""Fits a language's context model on tagged and on raw text."""
