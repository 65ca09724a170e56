"""The exceptions that the package raises for bad input. Each message is one line for a user."""


class Error(Exception):
    """Base class: the request cannot be carried out, and the message says why."""


class PackError(Error):
    """A language pack is missing, damaged or of a format that this version cannot read."""


class GrammarError(Error):
    """A language's sources do not compile. The message names the file and, if known, the line."""


class InputError(Error):
    """A user's file or argument cannot be used."""
