"""The commands and environments that a document defines for itself.

To learn what one does, its body is read with a mark for each parameter. After

    \\newcommand{\\see}[2]{#1~\\ref{#2}}

the first mark comes out in the prose and the second does not, so the command has the shape `tc`.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from robust_morph.documents.passages import Passage
from robust_morph.documents.readers import latex_names as names
from robust_morph.documents.readers.latex_names import Command, Environment
from robust_morph.documents.readers.latex_scanner import BLANKS, Scanner
from robust_morph.errors import InputError
from robust_morph.text.sentences import OPAQUE

_DEFINERS = re.compile(
    r"""(?P<command> (?:re)?new(?:robustcmd|command)|providecommand|DeclareRobustCommand )
      | (?P<document_command> (?:New|Renew|Provide|Declare)(?:Expandable)?DocumentCommand )
      | (?P<environment> (?:re)?newenvironment )
      | (?P<document_environment> (?:New|Renew|Provide|Declare)DocumentEnvironment )
      | (?P<primitive> [gex]?def ) | (?P<copy> let|NewCommandCopy )
      | (?P<listing> lstnewenvironment|(?:Define|Custom)VerbatimEnvironment|excludecomment
            |(?:re)?newtcblisting|(?:New|Declare)TCBListing )
      | (?P<minted> newminted|newmint(?:inline)? )
      | (?P<verbatim> DeclareUrlCommand|CustomVerbatimCommand )
      | (?P<short_verbatim> lstMakeShortInline|(?:Define|Make)ShortVerb )""",
    re.VERBOSE,
)
_PARAMETERS = re.compile(r"[^{}]{0,200}")
_EQUALS = re.compile(r"[ \t]*=?")
_GROUP_NEXT = re.compile(rf"{BLANKS}(?=\{{)")
_SIGN = re.compile(r"\s*\{?\\?([^\w\s{}\\])\}?")
# An argument of xparse: m is mandatory, v verbatim, and the others optional.
_SPECIFIER = re.compile(r"\{(?:[^{}]|\{[^{}]*\})*\}|[dDrR]..|t.|([mvsoObeE])|.")
_OPENS_CODE = re.compile(r"\\(?:verbatim|comment|alltt|equation|VerbatimEnvironment)\b")
_ALIAS = re.compile(r"\s*(\\(?:begin|end)\s*\{[^{}#]+\}|\\[][()]|\\[a-zA-Z]+)\s*")
_LETTER = re.compile(r"(?=.*[^\0-\x7f])(?:[^\W\d_]|l·l|L·L|·)")
# Private-use characters: the first stands for an environment's content.
_MARKS = [chr(0xE000 + number) for number in range(10)]
# A class's \subtitle keeps its argument for later, and then nothing shows what that is.
_STORES = re.compile(
    rf"\\(?:[gex]?def|(?:re)?newcommand)\W*\\[a-zA-Z@]+\}}?\s*\{{[^{{}}]*[{''.join(_MARKS)}]"
)
_DEEPEST = 20


class _Macro(NamedTuple):
    parameters: str  # a letter for each: "m" if it is an argument in braces
    body: str


class Definitions:
    """`read` gives the prose of a piece of LaTeX, under these same definitions."""

    def __init__(
        self, read: Callable[[str, Definitions], Passage], shapes: Sequence[tuple[str, str]]
    ) -> None:
        self._read, self._depth = read, 0
        # By name, with a backslash if it is a command's.
        self._macros: dict[str, _Macro] = {}
        self._proses: dict[str, Passage | None] = {}
        self._given = {name: "".join(x[0] for x in shape.split()) for name, shape in shapes}
        self._listings: set[str] = set()
        self.verbatim = dict(names.VERBATIM)
        self.short_verbatim = ""  # the signs that stand around code

    def learn(self, definer: str, scanner: Scanner) -> bool:
        """If the command just read defines another, take the rest of the definition."""
        match = _DEFINERS.fullmatch(definer)
        if not match:
            return False
        kind, options = match.lastgroup or "", scanner.options()
        if kind == "short_verbatim":
            self.short_verbatim += sign[1] if (sign := scanner.take(_SIGN)) else ""
            return True
        name = scanner.argument().strip()
        if kind in ("listing", "minted", "verbatim"):
            self._learn_code(definer, kind, name, options.strip("[] "))
            scanner.options()
            while scanner.take(_GROUP_NEXT):
                scanner.argument()
        elif name:
            self._macros[name] = _macro(kind, scanner)
            self._proses.pop(name, None)
        return True

    def _learn_code(self, definer: str, kind: str, name: str, option: str) -> None:
        if kind == "listing":
            self._listings.add(name)
        elif definer == "newminted":
            self._listings.add(option or f"{name}code")
        elif kind == "minted":
            self.verbatim[option.lstrip("\\") or name + definer.removeprefix("newmint")] = 0
        else:
            self.verbatim[name.lstrip("\\")] = 0

    def has(self, command: str) -> bool:
        return f"\\{command}" in self._macros or f"\\{command}" in self._given

    def alias(self, name: str) -> str:
        """What a command stands for, if that is one other, as `\\begin{equation}` or `\\verb`."""
        macro = self._macros.get(f"\\{name}")
        match = macro and not macro.parameters and _ALIAS.fullmatch(macro.body)
        return re.sub(r"\s", "", match[1]) if match and f"\\{name}" not in self._given else ""

    def aliases_of(self, source: str) -> list[str]:
        return [name for name in self._macros if self.alias(name[1:]) == source]

    def letter(self, name: str) -> str:
        """The letter that one of the document's commands writes, as `\\sh` may write ș."""
        prose = self._prose(f"\\{name}")
        return prose.text if prose and _LETTER.fullmatch(prose.text) else ""

    def command(self, name: str) -> Command:
        key = f"\\{name}"
        if key in self._given:
            return Command(self._given[key], " " if "t" in self._given[key] else OPAQUE, True)
        prose = self._prose(key)
        # With no parameters, it may leave its arguments to a command in its body.
        if prose is None or not self._macros[key].parameters:
            return names.command(self.alias(name)[1:] or name)
        shape, first = self._shape(key, prose), min(_places(prose), default=None)
        if first is None:
            return Command(shape, OPAQUE if prose.text.strip() else " ", True)
        return Command(shape, "" if len(prose.text) == 1 else " ", True, prose.language_at(first))

    def environment(self, name: str) -> Environment:
        if name in self._given:
            return Environment(self._given[name][:-1], self._given[name].endswith("c"))
        if name.removesuffix("*") in self._listings:
            return Environment(is_code=True)
        if (prose := self._prose(name)) is None:
            return names.environment(name)
        content = prose.text.find(_MARKS[0])
        if content < 0 or _OPENS_CODE.search(self._macros[name].body):
            return Environment(is_code=True)
        return Environment(self._shape(name, prose), False, prose.language_at(content))

    def _shape(self, key: str, prose: Passage) -> str:
        pairs = zip(self._macros[key].parameters, _MARKS[1:], strict=False)
        return "".join("t" if mark in prose.text else "c" for kind, mark in pairs if kind == "m")

    def _prose(self, key: str) -> Passage | None:
        """Of a definition's body. None if there is none, or if it shows nothing of the kind."""
        if key in self._macros and key not in self._proses and self._depth < _DEEPEST:
            self._proses[key] = None  # for a body that names itself
            body = re.sub(r"(?<!#)#([1-9])", lambda x: _MARKS[int(x[1])], self._macros[key].body)
            if _STORES.search(body):
                return None
            self._depth += 1
            try:
                self._proses[key] = self._read(f"{{{body}}}", self)
            except InputError:
                pass
            finally:
                self._depth -= 1
        return self._proses.get(key)


def _places(prose: Passage) -> list[int]:
    return [at for mark in _MARKS[1:] if (at := prose.text.find(mark)) >= 0]


def _macro(kind: str, scanner: Scanner) -> _Macro:
    """Takes what follows the name in a definition."""
    if kind == "copy":
        scanner.take(_EQUALS)
        parameters = ""
    elif kind == "primitive":
        text = scanner.take(_PARAMETERS)
        found = re.findall(r"(\[?)#\d", text[0] if text else "")
        parameters = "".join("o" if bracket else "m" for bracket in found)
    elif kind.startswith("document_"):
        specifiers = _SPECIFIER.finditer(scanner.argument())
        parameters = "".join(x[1] or "o" for x in specifiers if x[1] or x[0][0] in "dDrRt")
    else:
        count = re.match(r"\s*\[\s*(\d)\s*\](\s*\[)?", scanner.options())
        parameters = ("o" * bool(count[2])).ljust(int(count[1]), "m") if count else ""
    body = scanner.argument()
    if kind.endswith("environment"):
        if "b" in parameters:  # the content is a parameter
            body = body.replace(f"#{parameters.index('b') + 1}", _MARKS[0]) + scanner.argument()
        else:
            body = f"{body} {_MARKS[0]} {scanner.argument()}"
    return _Macro(parameters, body)
