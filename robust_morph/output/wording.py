"""What a writer is told, in English or in the language of the text.

A pack maps English phrases to its own. A reason, or a label of a paradigm, is a list of such
phrases. It is cut into the longest ones that are known, and the rest stays in English:

    western form of dut, h missing  ->  mendebalekoa: batuan «dut» da, «h» falta da
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from functools import lru_cache

from robust_morph.pack.pack import Pack
from robust_morph.pack.schema import Tag
from robust_morph.results import Analysis

_SLOT = re.compile(r"\{(\w+)\}")
_COMMA = ", "


class Wording:
    def __init__(self, translations: Mapping[str, str], dialects: Iterable[str] = ()) -> None:
        self._translations = translations
        name = "|".join(map(re.escape, ["dialectal", *sorted(dialects, key=len, reverse=True)]))
        self._of_dialect = re.compile(f"({name})(?: or ({name}))? (.+)")

    def say(self, phrase: str, **values: object) -> str:
        """The phrase, with those values in its {slots}."""
        text = self._translations.get(phrase, phrase)
        return _SLOT.sub(lambda slot: str(values.get(slot[1], slot[0])), text)

    def reason(self, english: str) -> str:
        return _COMMA.join(self._phrases(english.split(_COMMA))) if self._translations else english

    def tags(self, tags: Mapping[str, Tag]) -> dict[str, Tag]:
        return {name: tag._replace(meaning=self.say(tag.meaning)) for name, tag in tags.items()}

    def analysis(self, analysis: Analysis) -> Analysis:
        """With its readings' rules and dialects in this wording."""
        readings = (
            replace(
                x, rules=tuple(map(self.reason, x.rules)), dialects=tuple(map(self.say, x.dialects))
            )
            for x in analysis.readings
        )
        return replace(analysis, readings=tuple(readings))

    def _phrases(self, parts: list[str]) -> Iterator[str]:
        while parts:
            tried = ((n, self._phrase(_COMMA.join(parts[:n]))) for n in range(len(parts), 0, -1))
            size, text = next((x for x in tried if x[1]), (1, None))
            yield text or parts[0]
            parts = parts[size:]

    def _phrase(self, english: str) -> str | None:
        if english in self._translations:
            return self._translations[english]
        if match := re.fullmatch(r"non-standard form of ([^,]+)", english):
            return self.say("non-standard form of {word}", word=match[1])
        if not (match := self._of_dialect.fullmatch(english)):
            return None
        dialect, other, rest = self.say(match[1]), match[2], match[3]
        if other:
            dialect = self.say("{one} or {other}", one=dialect, other=self.say(other))
        if rest in self._translations:
            return self.say("{dialect} {reason}", dialect=dialect, reason=self._translations[rest])
        if match := re.fullmatch(r"form of ([^,]+)", rest):
            return self.say("{dialect} form of {word}", dialect=dialect, word=match[1])
        return self.say("{dialect} form", dialect=dialect) if rest == "form" else None


@lru_cache(maxsize=16)
def wording(pack: Pack, is_native: bool) -> Wording:
    return Wording(pack.variants.translations, pack.variants.dialects) if is_native else Wording({})
