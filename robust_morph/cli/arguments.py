"""What the parsers of the command's arguments share."""

from __future__ import annotations

from argparse import ArgumentParser, HelpFormatter
from functools import partial
from typing import Any


class QuickParser(ArgumentParser):
    def __init__(self, **options: Any) -> None:
        # With no width, each new option would ask the terminal's, which loads several modules.
        super().__init__(formatter_class=partial(HelpFormatter, width=80), **options)

    def format_help(self) -> str:
        self.formatter_class = HelpFormatter
        return super().format_help()
