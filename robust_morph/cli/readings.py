"""The output formats of `analyse`. Each turns one sentence into lines."""

from __future__ import annotations

import unicodedata
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple, Protocol

from robust_morph.analysis.cascade import Analyser
from robust_morph.analysis.document import Multiword
from robust_morph.cli.output import json_line, printable
from robust_morph.results import Analysis, Reading


class Item(NamedTuple):
    """A token. Only a word has an analysis, and only the first word of a unit has the unit."""

    text: str
    kind: str
    analysis: Analysis | None
    space_after: bool = True
    unit: Multiword | None = None

    @property
    def upos(self) -> str:
        """The part of speech of a token that is no word."""
        if self.kind != "sign":
            return "X"
        return "PUNCT" if unicodedata.category(self.text[0]).startswith("P") else "SYM"


class Writer(Protocol):
    def lines(self, sentence: Sequence[Item]) -> Iterator[str]: ...


class Text:
    def lines(self, sentence: Sequence[Item]) -> Iterator[str]:
        for item in sentence:
            if analysis := item.analysis:
                normal = f" -> {analysis.normal}" * (analysis.stage == "variant")
                unit = f", starts {item.unit.lemma} {item.unit.upos}" if item.unit else ""
                yield printable(f"{analysis.word}{normal} ({analysis.stage}{unit})")
                for reading in analysis.readings:
                    yield from self.reading_lines(analysis, reading)

    def reading_lines(self, analysis: Analysis, reading: Reading) -> Iterator[str]:
        cells = (reading.lemma, reading.upos, str(reading.feats), reading.morphemes)
        yield "\t" + "\t".join(map(printable, cells))


class Explained(Text):
    def __init__(self, analyser: Analyser) -> None:
        from robust_morph.analysis.explain import Explainer

        self._explainer = Explainer(analyser)

    def reading_lines(self, analysis: Analysis, reading: Reading) -> Iterator[str]:
        yield from super().reading_lines(analysis, reading)
        for what, cost in [*self._explainer.itemise(analysis, reading), ("in all", reading.cost)]:
            yield f"\t\t{cost:5.1f}  {printable(what)}"


class JsonLines:
    def __init__(self) -> None:
        self._known: dict[str, tuple[Analysis, str]] = {}

    def lines(self, sentence: Sequence[Item]) -> Iterator[str]:
        for item in sentence:
            if item.analysis and item.unit:
                yield json_line({**_record(item.analysis), "multiword": item.unit._asdict()})
            elif item.analysis:
                yield self._line(item.analysis)

    def _line(self, analysis: Analysis) -> str:
        known = self._known.get(analysis.word)
        if known is None or known[0] is not analysis:
            if len(self._known) > 1 << 16:
                self._known.clear()
            known = self._known[analysis.word] = analysis, json_line(_record(analysis))
        return known[1]


def _record(analysis: Analysis) -> dict[str, object]:
    readings = []
    for reading in analysis.readings:
        record: dict[str, object] = {
            "lemma": reading.lemma, "upos": reading.upos, "feats": dict(reading.feats),
            "morphemes": reading.morphemes, "cost": reading.cost,
        }  # fmt: skip
        if reading.components:
            record["components"] = [
                {"lemma": x.lemma, "upos": x.upos, "feats": dict(x.feats)}
                for x in reading.components
            ]
        if reading.rules:
            record["rules"] = reading.rules
        readings.append(record)
    return {
        "word": analysis.word, "stage": analysis.stage, "normal": analysis.normal,
        "readings": readings,
    }  # fmt: skip


class Conllu:
    """The best reading of each word. Syntax is left empty."""

    def __init__(self) -> None:
        self._count = 0

    def lines(self, sentence: Sequence[Item]) -> Iterator[str]:
        sentence = [item for item in sentence if item.text]
        if not sentence:
            return
        self._count += 1
        yield f"# sent_id = {self._count}"
        yield "# text = " + "".join(_cell(x.text) + " " * x.space_after for x in sentence).rstrip()
        for number, item in enumerate(sentence, 1):
            lemma, upos, feats, notes = item.text, item.upos, "_", {}
            if item.analysis:
                best = item.analysis.readings[0]
                lemma, upos, feats = best.lemma, best.upos, str(best.feats)
                notes["Morphemes"] = best.morphemes
                if item.analysis.stage == "variant":
                    notes["Normal"] = item.analysis.normal
                if item.analysis.stage != "standard":
                    notes["Stage"] = item.analysis.stage
            if item.unit:
                notes |= {"Multiword": item.unit.lemma.replace(" ", "_"), "ExtPos": item.unit.upos}
            if not item.space_after:
                notes["SpaceAfter"] = "No"
            misc = "|".join(f"{name}={notes[name].replace('|', '/')}" for name in sorted(notes))
            cells = (str(number), item.text, lemma, upos, "_", feats, "_", "_", "_", misc or "_")
            yield "\t".join(map(_cell, cells))
        yield ""


def _cell(text: str) -> str:
    return unicodedata.normalize("NFC", " ".join(printable(text).split()))


class ConstraintGrammar:
    """A cohort for each token. A multiword unit is one cohort."""

    def lines(self, sentence: Sequence[Item]) -> Iterator[str]:
        at = 0
        while at < len(sentence):
            item = sentence[at]
            size = item.unit.size if item.unit else 1
            yield f'"<{_quoted(" ".join(x.text for x in sentence[at : at + size]))}>"'
            if item.unit:
                yield f'\t"{_quoted(item.unit.lemma)}" {item.unit.upos} <multiword>'
            elif item.analysis:
                yield from dict.fromkeys(self._readings(item.analysis))
            else:
                yield f'\t"{_quoted(item.text)}" {item.upos}'
            at += size

    @staticmethod
    def _readings(analysis: Analysis) -> Iterator[str]:
        for reading in analysis.readings:
            tags = [reading.upos, *(f"{name}={value}" for name, value in reading.feats.items())]
            tags += [f"<{analysis.stage}>"] * (analysis.stage != "standard")
            yield f'\t"{_quoted(reading.lemma)}" {" ".join(tags)} <W:{reading.cost}>'


def _quoted(text: str) -> str:
    return printable(text.replace("\\", "\\\\").replace('"', '\\"'))


WRITERS: dict[str, Callable[[], Writer]] = {
    "text": Text,
    "jsonl": JsonLines,
    "conllu": Conllu,
    "cg": ConstraintGrammar,
}
