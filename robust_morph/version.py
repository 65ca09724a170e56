"""The release's number. It stands apart so that no module need import the whole package."""

__version__ = "0.1.0"
