"""The formats of `analyse` that go by sentences: text, CoNLL-U and Constraint Grammar."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple, Protocol

from robust_morph.analysis.cascade import Analyser
from robust_morph.cli.output import printable
from robust_morph.context.evidence import Document, Multiword
from robust_morph.results import Analysis, Component, Reading
from robust_morph.text.sentences import Token, sentences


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
    def lines(self, name: str, sentence: Sequence[Item]) -> Iterator[str]: ...


class Text:
    def lines(self, name: str, sentence: Sequence[Item]) -> Iterator[str]:
        for item in sentence:
            if analysis := item.analysis:
                normal = f" -> {analysis.normal}" * (analysis.stage == "variant")
                unit = f", starts {item.unit.lemma} {item.unit.upos}" if item.unit else ""
                yield printable(f"{analysis.word}{normal} ({analysis.stage}{unit})")
                for reading in analysis.readings:
                    yield from self.reading_lines(analysis, reading)

    def reading_lines(self, analysis: Analysis, reading: Reading) -> Iterator[str]:
        cells = (reading.lemma, reading.upos, str(reading.feats), reading.morphemes)
        yield "\t" + "\t".join(map(printable, (*cells, *reading.dialects)))
        for part in _parts(reading):
            cells = (part.word, part.lemma, part.upos, str(part.feats))
            yield "\t\t" + "\t".join(map(printable, cells))


class Explained(Text):
    def __init__(self, analyser: Analyser) -> None:
        from robust_morph.analysis.explain import Explainer

        self._explainer = Explainer(analyser)

    def reading_lines(self, analysis: Analysis, reading: Reading) -> Iterator[str]:
        yield from super().reading_lines(analysis, reading)
        for what, cost in [*self._explainer.itemise(analysis, reading), ("in all", reading.cost)]:
            yield f"\t\t{cost:5.1f}  {printable(what)}"


class Conllu:
    """The best reading of each word. One with clitics is a multiword token. There is no syntax."""

    def lines(self, name: str, sentence: Sequence[Item]) -> Iterator[str]:
        sentence = [item for item in sentence if item.text]
        if not sentence:
            return
        yield f"# sent_id = {name}"
        yield "# text = " + "".join(_cell(x.text) + " " * x.space_after for x in sentence).rstrip()
        number = 1
        for item in sentence:
            notes = self._notes(item)
            best = item.analysis.readings[0] if item.analysis else None
            if best and (parts := _parts(best)):
                yield _row(f"{number}-{number + len(parts) - 1}", item.text, "_", "_", "_", notes)
                rows = [(x.word, x.lemma, x.upos, str(x.feats), dict[str, str]()) for x in parts]
            elif best:
                rows = [(item.text, best.lemma, best.upos, str(best.feats), notes)]
            else:
                rows = [(item.text, item.text, item.upos, "_", notes)]
            yield from (_row(str(at), *row) for at, row in enumerate(rows, number))
            number += len(rows)
        yield ""

    @staticmethod
    def _notes(item: Item) -> dict[str, str]:
        notes = {}
        if item.analysis:
            best = item.analysis.readings[0]
            notes["Morphemes"] = best.morphemes
            if best.dialects:
                notes["Dialect"] = ",".join(best.dialects)
            if item.analysis.stage == "variant":
                notes["Normal"] = item.analysis.normal
            if item.analysis.stage != "standard":
                notes["Stage"] = item.analysis.stage
        if item.unit:
            notes |= {"Multiword": item.unit.lemma.replace(" ", "_"), "ExtPos": item.unit.upos}
        if not item.space_after:
            notes["SpaceAfter"] = "No"
        return notes


def _parts(reading: Reading) -> list[Component]:
    """The words of a host with clitics. Those of an ellipsis are not written."""
    return [part for part in reading.components if part.word]


def _row(number: str, word: str, lemma: str, upos: str, feats: str, notes: dict[str, str]) -> str:
    misc = "|".join(f"{name}={notes[name].replace('|', '/')}" for name in sorted(notes))
    cells = (number, word, lemma, upos, "_", feats, "_", "_", "_", misc or "_")
    return "\t".join(map(_cell, cells))


def _cell(text: str) -> str:
    return unicodedata.normalize("NFC", " ".join(printable(text).split()))


class ConstraintGrammar:
    """A cohort for each token. A multiword unit is one cohort, and clitics are sub-readings."""

    def lines(self, name: str, sentence: Sequence[Item]) -> Iterator[str]:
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
            notes: list[str] = [] if analysis.stage == "standard" else [analysis.stage]
            notes += [*reading.dialects, f"W:{reading.cost}"]
            # The last part is the main reading, and each one before it stands a level deeper.
            words: Sequence[Component | Reading] = _parts(reading)[::-1] or [reading]
            lines = [
                "\t" * depth
                + f'"{_quoted(word.lemma)}" '
                + " ".join([word.upos, *(f"{name}={x}" for name, x in word.feats.items())])
                for depth, word in enumerate(words, 1)
            ]
            yield "\n".join([lines[0] + "".join(f" <{note}>" for note in notes), *lines[1:]])


def _quoted(text: str) -> str:
    return printable(text.replace("\\", "\\\\").replace('"', '\\"'))


class Sentences:
    """Analyses passages and writes them in one of the formats above."""

    def __init__(self, analyser: Analyser, form: str) -> None:
        self._analyser, self._document = analyser, Document(analyser)
        plain: dict[str, Writer] = {"text": Text(), "conllu": Conllu(), "cg": ConstraintGrammar()}
        self._writer = plain.get(form) or Explained(analyser)

    def of_words(self, number: int, words: Iterable[str]) -> bytes:
        """Each word alone, as a sentence."""
        return self._written(number, ([Item(x, "word", self._analyser.analyse(x))] for x in words))

    def of_passage(self, number: int, text: str) -> bytes:
        found = list(sentences(text, self._analyser.lexicon.pack.inside))
        words = {token.word.text for tokens in found for token in tokens if token.kind == "word"}
        self._document.learn(words)
        analyses = {word: self._document.analyse(word) for word in words}
        return self._written(number, (self._items(tokens, analyses) for tokens in found))

    def _items(self, tokens: list[Token], analyses: dict[str, Analysis]) -> list[Item]:
        units = dict(self._document.multiwords([token.word.text for token in tokens]))
        return [
            Item(text, kind, analyses[text] if kind == "word" else None, space, units.get(at))
            for at, ((text, _), kind, space) in enumerate(tokens)
        ]

    def _written(self, number: int, items: Iterable[list[Item]]) -> bytes:
        return "".join([
            f"{line}\n"
            for at, sentence in enumerate(items, 1)
            for line in self._writer.lines(f"{number}-{at}", sentence)
        ]).encode()  # fmt: skip
