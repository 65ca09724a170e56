"""The patterns of a `.gitignore` file, matched as Git matches them.

Git decides one level at a time: a pattern is held against the entry itself, never against a folder
above it, and nothing under an ignored folder is looked at. So `docs/**` hides what is in `docs` but
not the folder, and `!docs/kept.md` can bring a file back. Libraries that match a whole path in one
step, as pathspec does, get this wrong.
"""

from __future__ import annotations

import os
import re
from collections.abc import Iterable
from functools import cache
from itertools import accumulate

_PART = re.compile(
    r"""(?P<folders> (?<![^/]) \*{2,}+ / ) | (?P<rest> (?<![^/]) \*{2,}+ \Z ) | (?P<star> \*++ )
      | \[ (?P<negated> [!^]?+ ) (?P<members> (?:\[:\w+:\]|\\.|.) (?:\[:\w+:\]|\\.|[^]])*+ ) \]
      | \\. | .""",
    re.VERBOSE | re.DOTALL,
)
_MEMBER = re.compile(r"\[:(\w+):\]|\\?(.)(?:-\\?(.))?", re.DOTALL)
_CLASSES = {
    "alnum": "a-zA-Z0-9", "alpha": "a-zA-Z", "blank": r" \t", "cntrl": r"\x00-\x1f\x7f",
    "digit": "0-9", "graph": "!-~", "lower": "a-z", "print": " -~", "punct": r"!-/:-@\[-`{-~",
    "space": r" \t\r\n", "upper": "A-Z", "xdigit": "0-9a-fA-F",
}  # fmt: skip
_NOTHING = "(?!)"


class Patterns:
    """A path is relative to the patterns' folder, and ends with a slash if it is a folder."""

    def __init__(self, lines: Iterable[str]) -> None:
        self._rules = [_rule(line) for line in lines if line.strip(" ") and line[0] != "#"]

    def verdict(self, path: str) -> bool | None:
        """Whether the last pattern that matches this very entry ignores it. None if none does."""
        path = path.replace(os.sep, "/")
        found = (ignores for rule, ignores in reversed(self._rules) if rule.fullmatch(path))
        return next(found, None)

    def covers(self, path: str) -> bool:
        """Whether it is ignored, or lies in a folder that is."""
        levels = accumulate(re.findall(r"[^/]+/?", path.replace(os.sep, "/")))
        return any(map(self.verdict, levels))


@cache
def _rule(line: str) -> tuple[re.Pattern[str], bool]:
    pattern = re.sub(r"(\\.)| +\Z", r"\1", line).removeprefix("!")
    ending = "/" if pattern.endswith("/") else "/?"
    pattern = pattern.removesuffix("/")
    start = "" if "/" in pattern else "(?:.*/)?"
    body = "".join(map(_translated, _PART.finditer(pattern.removeprefix("/"))))
    return re.compile(f"{start}{body}(?<=[^/]){ending}", re.DOTALL), not line.startswith("!")


def _translated(part: re.Match[str]) -> str:
    if part["members"]:
        members = "|".join(map(_member, _MEMBER.finditer(part["members"])))
        return f"(?{'!' if part['negated'] else '='}{members})[^/]"
    if part.lastgroup:
        return {"folders": "(?:.*/)?", "rest": ".+", "star": "[^/]*"}[part.lastgroup]
    # A bracket that is never closed, or a backslash at the end, spoils the pattern.
    return {"?": "[^/]", "[": _NOTHING, "\\": _NOTHING}.get(part[0]) or re.escape(part[0][-1])


def _member(member: re.Match[str]) -> str:
    name, first, last = member.groups()
    if name:
        return f"[{_CLASSES[name]}]" if name in _CLASSES else _NOTHING
    return f"[{re.escape(first)}-{re.escape(max(first, last or first))}]"
