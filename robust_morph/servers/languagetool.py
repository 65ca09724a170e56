"""LanguageTool's HTTP API, as far as its clients need it: /v2/languages and /v2/check."""

from __future__ import annotations

import json
import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Mapping
from itertools import accumulate

from robust_morph.errors import InputError
from robust_morph.output.records import Record
from robust_morph.project.engine import Engine
from robust_morph.results import Finding
from robust_morph.servers.desk import DETECT, MAX_CHARACTERS, MAX_FINDINGS, Desk
from robust_morph.servers.rechecking import Options
from robust_morph.version import __version__

_CONTEXT = 40  # characters on each side of a word
_CATEGORIES = {"TYPOS": "Possible Typo", "CONFUSED_WORDS": "Commonly Confused Words"}
# For each kind of finding: the rule, what it finds, and its category.
_RULES = {
    "unknown": ("ROBUST_MORPH_UNKNOWN", "A word that is not in the lexicon", "TYPOS"),
    "variant": ("ROBUST_MORPH_VARIANT", "A non-standard form of a known word", "TYPOS"),
    "context": ("ROBUST_MORPH_CONTEXT", "A word that does not fit its sentence", "CONFUSED_WORDS"),
}
# LibreOffice 7.4 sends its text with no escapes, so a + or an & in it is just that.
_UNESCAPED = re.compile(r"text=(.*)&language=([\w-]*)", re.DOTALL)


def unescaped_form(body: bytes) -> dict[str, str] | None:
    """The fields of a form, if it has a space or a letter that its sender should have escaped."""
    if b" " not in body and body.isascii():
        return None
    match = _UNESCAPED.fullmatch(body.decode(errors="replace"))
    return {"text": match[1], "language": match[2]} if match else None


def languages(desk: Desk) -> list[Record]:
    """LibreOffice asks only about a locale that is listed whole, so each of them is."""
    return [
        {"name": engine.pack.grammar.name, "code": code, "longCode": locale}
        for code, engine in desk.languages().items()
        for locale in dict.fromkeys([code, *engine.pack.grammar.export.locales])
    ]


def answer(desk: Desk, form: Mapping[str, str]) -> Record:
    if not (code := form.get("language")):
        raise InputError("missing 'language', such as language=eu or language=auto")
    text = _Annotated(_parts(form))
    kinds = {kind for kind in _RULES if _is_enabled(kind, form)}
    options = Options(MAX_FINDINGS, context="context" in kinds, is_wrapped=False)
    checked = desk.check(text.prose, code, options)
    engine, is_native = checked.engines[0], desk.project.settings.reasons != "english"
    named = _language(engine, None if code == DETECT else code)
    found = (x for x in checked.findings(lambda _: is_native) if x.kind in kinds)
    return {
        "software": {
            "name": "robust-morph", "version": __version__, "buildDate": "", "apiVersion": 1,
            "premium": False, "status": "",
        },
        "warnings": {"incompleteResults": bool(checked.unchecked)},
        "language": named | {"detectedLanguage": named | {"confidence": 1.0}},
        "matches": [_match(text, finding) for finding in found],
    }  # fmt: skip


def _language(engine: Engine, code: str | None) -> Record:
    return {"name": engine.pack.grammar.name, "code": code or engine.judge.code}


def _is_enabled(kind: str, form: Mapping[str, str]) -> bool:
    rule, _, category = _RULES[kind]

    def is_among(which: str) -> bool:
        rules, categories = (form.get(which + x, "").split(",") for x in ("Rules", "Categories"))
        return rule in rules or category in categories

    return not is_among("disabled") and (is_among("enabled") or form.get("enabledOnly") != "true")


def _parts(form: Mapping[str, str]) -> Iterator[tuple[str, str | None]]:
    """Each part as it is written; and for markup, what it is read as."""
    if ("text" in form) == ("data" in form):
        raise InputError("give either 'text' or 'data'")
    if "text" in form:
        yield form["text"], None
        return
    try:
        data = json.loads(form["data"])
        for part in data.get("annotation", [data]):
            is_text = part.get("text") is not None
            written, read = part["text" if is_text else "markup"], part.get("interpretAs") or ""
            if not (isinstance(written, str) and isinstance(read, str)):
                raise TypeError
            yield written, None if is_text else read
    except (ValueError, TypeError, KeyError, AttributeError, RecursionError):
        raise InputError("'data' must be JSON with an 'annotation' of text and markup") from None


def _units(text: str) -> int:
    return len(text.encode("utf-16-le", "replace")) // 2


class _Annotated:
    def __init__(self, parts: Iterator[tuple[str, str | None]]) -> None:
        self._parts = list(parts)
        read = [written if meant is None else meant for written, meant in self._parts]
        self.prose, self._starts = "".join(read), list(accumulate(map(len, read), initial=0))
        if len(self.prose) > MAX_CHARACTERS:
            raise InputError(f"the text has more than {MAX_CHARACTERS:,} characters")
        self._units = list(accumulate((_units(x) for x, _ in self._parts), initial=0))

    def span(self, start: int, end: int) -> tuple[int, int, bool]:
        """Where some prose is written, in UTF-16 units, and whether that has no markup in it."""
        first, last = bisect_right(self._starts, start) - 1, bisect_left(self._starts, end) - 1
        is_plain = all(meant is None for _, meant in self._parts[first : last + 1])
        return self._unit(first, start, first), self._unit(last, end, last + 1), is_plain

    def _unit(self, part: int, offset: int, edge: int) -> int:
        written, meant = self._parts[part]
        if meant is not None:
            return self._units[edge]
        return self._units[part] + _units(written[: offset - self._starts[part]])


def _match(text: _Annotated, found: Finding) -> Record:
    start, end, is_plain = text.span(found.start, found.end)
    rule, description, category = _RULES[found.kind]
    before = text.prose[max(0, found.start - _CONTEXT) : found.start]
    context = re.sub(r"\s", " ", before + text.prose[found.start : found.end + _CONTEXT])
    # A client would replace the markup too, so there the correction is only told.
    told = "" if is_plain else "".join(f" → {x}" for x in found.suggestions[:1])
    return {
        "message": found.reason + told, "shortMessage": found.reason,
        "replacements": [{"value": word} for word in found.suggestions if is_plain],
        "offset": start, "length": end - start,
        "context": {"text": context, "offset": _units(before), "length": _units(found.word)},
        "sentence": context, "type": {"typeName": "Other"},
        "rule": {
            "id": rule, "description": description, "issueType": "misspelling",
            "category": {"id": category, "name": _CATEGORIES[category]},
        },
        "ignoreForIncompleteSentence": False, "contextForSureMatch": 0,
    }  # fmt: skip
