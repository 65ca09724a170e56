"""The formats of `analyse` that go by sentences: text, CoNLL-U and Constraint Grammar."""

from __future__ import annotations

import unicodedata
from collections.abc import Callable, Iterable, Iterator, Sequence

from robust_morph.analysis.cascade import Analyser, Outcome
from robust_morph.context.given import Given, words_of
from robust_morph.context.reader import Reader, ReadText
from robust_morph.documents.conllu import FEATS, FORM, LEMMA, UPOS, GivenSentence
from robust_morph.output.encoding import printable
from robust_morph.output.explain import itemise
from robust_morph.results import Analysis, Component, Reading, Sentence, Token


def _upos(token: Token) -> str:
    """The part of speech of a token that is no word."""
    if token.kind != "sign":
        return "X"
    return "PUNCT" if unicodedata.category(token.text[0]).startswith("P") else "SYM"


class Writer:
    """Writes the sentences of one passage. `outcome` gives what was found for a word."""

    def __init__(
        self, analyser: Analyser, source: str, outcome: Callable[[Token], Outcome]
    ) -> None:
        self._analyser, self._source, self._outcome = analyser, source, outcome

    def lines(self, name: str, sentence: Sentence) -> Iterator[str]:
        raise NotImplementedError


class Plain(Writer):
    def lines(self, name: str, sentence: Sentence) -> Iterator[str]:
        for token in sentence:
            if analysis := token.analysis:
                normal, unit = f" -> {analysis.normal}" * (analysis.stage == "variant"), ""
                if token.multiword:
                    unit = f", starts {token.multiword.lemma} {token.multiword.upos}"
                yield printable(f"{analysis.word}{normal} ({analysis.stage}{unit})")
                yield from self._readings(token, analysis)

    def _readings(self, token: Token, analysis: Analysis) -> Iterator[str]:
        return (line for reading in analysis.readings for line in self._reading(reading))

    @staticmethod
    def _reading(reading: Reading) -> Iterator[str]:
        cells = (reading.lemma, reading.upos, str(reading.feats), reading.morphemes)
        yield "\t" + "\t".join(map(printable, (*cells, *reading.dialects)))
        for part in _parts(reading):
            cells = (part.word, part.lemma, part.upos, str(part.feats))
            yield "\t\t" + "\t".join(map(printable, cells))


class Explained(Plain):
    def _readings(self, token: Token, analysis: Analysis) -> Iterator[str]:
        outcome = self._outcome(token)
        for reading, charges in self._analyser.charged_readings(analysis.word, outcome):
            yield from self._reading(reading)
            items = itemise(self._analyser, analysis, reading, charges)
            for what, cost in [*items, ("in all", reading.cost)]:
                yield f"\t\t{cost:5.1f}  {printable(what)}"


class Conllu(Writer):
    """The best reading of each word. One with clitics is a multiword token. There is no syntax."""

    def lines(self, name: str, sentence: Sentence) -> Iterator[str]:
        if not sentence[0].text:
            return
        yield f"# sent_id = {name}"
        yield (
            "# text = "
            + "".join(_cell(x.text) + " " * self._is_spaced(x) for x in sentence).rstrip()
        )
        number = 1
        for token in sentence:
            notes = self._notes(token)
            best = token.analysis.readings[0] if token.analysis else None
            if best and (parts := _parts(best)):
                yield _row(f"{number}-{number + len(parts) - 1}", token.text, "_", "_", "_", notes)
                rows = [(x.word, x.lemma, x.upos, str(x.feats), dict[str, str]()) for x in parts]
            elif best:
                rows = [(token.text, best.lemma, best.upos, str(best.feats), notes)]
            else:
                rows = [(token.text, token.text, _upos(token), "_", notes)]
            yield from (_row(str(at), *row) for at, row in enumerate(rows, number))
            number += len(rows)
        yield ""

    def _is_spaced(self, token: Token) -> bool:
        return not self._source[token.end : token.end + 1].strip()

    def _notes(self, token: Token) -> dict[str, str]:
        notes = {}
        if token.analysis:
            best = token.analysis.readings[0]
            notes["Morphemes"] = best.morphemes
            if best.dialects:
                notes["Dialect"] = ",".join(best.dialects)
            if token.analysis.stage == "variant":
                notes["Normal"] = token.analysis.normal
            if token.analysis.stage != "standard":
                notes["Stage"] = token.analysis.stage
        if token.multiword:
            notes |= {
                "Multiword": token.multiword.lemma.replace(" ", "_"),
                "ExtPos": token.multiword.upos,
            }
        if not self._is_spaced(token):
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


class ConstraintGrammar(Writer):
    """A cohort for each token. A multiword unit is one cohort, and clitics are sub-readings."""

    def lines(self, name: str, sentence: Sentence) -> Iterator[str]:
        at = 0
        while at < len(sentence):
            token = sentence[at]
            size = token.multiword.size if token.multiword else 1
            yield f'"<{_quoted(" ".join(x.text for x in sentence.tokens[at : at + size]))}>"'
            if token.multiword:
                yield f'\t"{_quoted(token.multiword.lemma)}" {token.multiword.upos} <multiword>'
            elif token.analysis:
                yield from dict.fromkeys(self._readings(token.analysis))
            else:
                yield f'\t"{_quoted(token.text)}" {_upos(token)}'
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


_WRITERS = {"text": Plain, "explained": Explained, "conllu": Conllu, "cg": ConstraintGrammar}


def of_words(reader: Reader, form: str, number: int, words: Iterable[str]) -> bytes:
    """Each word alone, as a sentence. `number` is the passage's."""
    analyse = reader.analyser.analyse
    sentences = (Sentence((Token(x, 0, len(x), "word", analyse(x)),)) for x in words)
    writer = _WRITERS[form](reader.analyser, "", lambda token: reader.alone.outcome(token.text))
    return _written(writer, number, sentences)


def of_passage(reader: Reader, form: str, number: int, read: ReadText) -> bytes:
    text = read.text
    writer = _WRITERS[form](
        reader.analyser, text.source, lambda token: read.outcome(text.place_of(token.start))
    )
    return _written(writer, number, read.sentences())


def filled_in(given: Given, sentences: Sequence[GivenSentence]) -> bytes:
    """CoNLL-U as it was given, with our lemmas, parts of speech and features."""
    tokens = (token for sentence in given.read.sentences() for token in sentence)
    for token, rows in zip(tokens, given.words, strict=True):
        if not token.analysis:
            for row in rows:
                row[LEMMA], row[UPOS], row[FEATS] = row[FORM], _upos(token), "_"
            continue
        for row, x in zip(rows, words_of(token.analysis.readings[0], len(rows)), strict=True):
            row[LEMMA], row[UPOS], row[FEATS] = _cell(x.lemma) or "_", x.upos, str(x.feats)
    return "".join(map(str, sentences)).encode()


def _written(writer: Writer, number: int, sentences: Iterable[Sentence]) -> bytes:
    return "".join([
        f"{line}\n"
        for at, sentence in enumerate(sentences, 1)
        for line in writer.lines(f"{number}-{at}", sentence)
    ]).encode()  # fmt: skip
