"""The formats of `analyse` that show readings: text, JSON, CoNLL-U and Constraint Grammar."""

from __future__ import annotations

import unicodedata
from collections.abc import Callable, Iterable, Iterator, Sequence

from robust_morph.analysis.cascade import Analyser, Outcome
from robust_morph.analysis.guesser import MAX_READINGS
from robust_morph.context.given import Given, words_of
from robust_morph.context.reader import Reader, ReadText
from robust_morph.documents.conllu import FEATS, FORM, LEMMA, UPOS, GivenSentence
from robust_morph.output.encoding import json_line, printable
from robust_morph.output.explain import itemise
from robust_morph.output.records import analysis_record, reading_record
from robust_morph.results import Analysis, Component, Reading, Sentence, Stage, Token

_ALL = 1 << 30


def _upos(token: Token) -> str:
    """The part of speech of a token that is no word."""
    if token.kind != "sign":
        return "X"
    return "PUNCT" if unicodedata.category(token.text[0]).startswith("P") else "SYM"


class Writer:
    def sentence(self, name: str, sentence: Sentence, source: str) -> str:
        """`source` is the text that the tokens' offsets are in."""
        raise NotImplementedError


class TokenWriter(Writer):
    """A format in which a token's text depends on no other, and holds that of its readings."""

    def sentence(self, name: str, sentence: Sentence, source: str) -> str:
        return "".join([self.token(token, True) for token in sentence])

    def token(self, token: Token, is_spaced: bool) -> str:
        raise NotImplementedError

    def reading(self, reading: Reading) -> str:
        raise NotImplementedError

    def is_safe(self, text: str) -> bool:
        """Whether a word is written as it is."""
        return text.isprintable()

    def most_readings(self, stage: Stage) -> int:
        return MAX_READINGS if stage == "guess" else _ALL


class Plain(TokenWriter):
    def token(self, token: Token, is_spaced: bool) -> str:
        if not (analysis := token.analysis):
            return ""
        normal, unit = f" -> {analysis.normal}" * (analysis.stage == "variant"), ""
        if token.multiword:
            unit = f", starts {token.multiword.lemma} {token.multiword.upos}"
        heading = printable(f"{analysis.word}{normal} ({analysis.stage}{unit})")
        return f"{heading}\n{''.join(self._readings(token, analysis))}"

    def _readings(self, token: Token, analysis: Analysis) -> Iterator[str]:
        return map(self.reading, analysis.readings)

    def reading(self, reading: Reading) -> str:
        own = (reading.lemma, reading.upos, str(reading.feats), reading.morphemes)
        parts = (("", x.word, x.lemma, x.upos, str(x.feats)) for x in _parts(reading))
        rows = ("\t".join(map(printable, x)) for x in ((*own, *reading.dialects), *parts))
        return "".join([f"\t{row}\n" for row in rows])


class Explained(Plain):
    def __init__(self, analyser: Analyser, outcome: Callable[[Token], Outcome]) -> None:
        """`outcome` gives what was found for a word."""
        self._analyser, self._outcome = analyser, outcome

    def _readings(self, token: Token, analysis: Analysis) -> Iterator[str]:
        outcome = self._outcome(token)
        for reading, charges in self._analyser.charged_readings(analysis.word, outcome):
            yield self.reading(reading)
            items = itemise(self._analyser, analysis, reading, charges)
            for what, cost in [*items, ("in all", reading.cost)]:
                yield f"\t\t{cost:5.1f}  {printable(what)}\n"


class Json(TokenWriter):
    def token(self, token: Token, is_spaced: bool) -> str:
        analysis = token.analysis
        return f"{json_line(analysis_record(analysis, token.multiword))}\n" if analysis else ""

    def reading(self, reading: Reading) -> str:
        return json_line(reading_record(reading))

    def is_safe(self, text: str) -> bool:
        return text.isprintable() and '"' not in text and "\\" not in text


class Conllu(TokenWriter):
    """The best reading of each word. One with clitics is a multiword token. There is no syntax."""

    @staticmethod
    def heading(name: str) -> str:
        return f"# sent_id = {name}"

    def sentence(self, name: str, sentence: Sentence, source: str) -> str:
        if not sentence[0].text:
            return ""
        text, rows, number = "", [], 1
        for token in sentence:
            is_spaced = not source[token.end : token.end + 1].strip()
            text += _cell(token.text) + " " * is_spaced
            *own, _ = self.token(token, is_spaced).split("\n")
            if len(own) > 1:
                rows.append(f"{number}-{number + len(own) - 2}\t{own.pop(0)}")
            rows += [f"{at}\t{row}" for at, row in enumerate(own, number)]
            number += len(own)
        return "\n".join([self.heading(name), f"# text = {text.rstrip()}", *rows, "", ""])

    def token(self, token: Token, is_spaced: bool) -> str:
        """Its rows, less their numbers."""
        notes = self._notes(token) | ({} if is_spaced else {"SpaceAfter": "No"})
        if not token.analysis:
            return _row(token.text, token.text, _upos(token), "_", notes)
        best = token.analysis.readings[0]
        if not (parts := _parts(best)):
            return _row(token.text, best.lemma, best.upos, str(best.feats), notes)
        words = (_row(x.word, x.lemma, x.upos, str(x.feats), {}) for x in parts)
        return "".join([_row(token.text, "_", "_", "_", notes), *words])

    def reading(self, reading: Reading) -> str:
        notes = {"Morphemes": reading.morphemes}
        return _row("", reading.lemma, reading.upos, str(reading.feats), notes)[:-1]

    def is_safe(self, text: str) -> bool:
        return "|" not in text and _cell(text) == text

    def most_readings(self, stage: Stage) -> int:
        return 1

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
        return notes


def _parts(reading: Reading) -> list[Component]:
    """The words of a host with clitics. Those of an ellipsis are not written."""
    return [part for part in reading.components if part.word]


def _row(word: str, lemma: str, upos: str, feats: str, notes: dict[str, str]) -> str:
    misc = "|".join(f"{name}={notes[name].replace('|', '/')}" for name in sorted(notes))
    cells = map(_cell, (word, lemma, upos, feats, misc or "_"))
    return "{}\t{}\t{}\t_\t{}\t_\t_\t_\t{}\n".format(*cells)


def _cell(text: str) -> str:
    return unicodedata.normalize("NFC", " ".join(printable(text).split()))


class ConstraintGrammar(Writer):
    """A cohort for each token. A multiword unit is one cohort, and clitics are sub-readings."""

    def sentence(self, name: str, sentence: Sentence, source: str) -> str:
        return "".join([f"{line}\n" for line in self._lines(sentence)])

    def _lines(self, sentence: Sentence) -> Iterator[str]:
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


TOKEN_WRITERS = {"text": Plain(), "jsonl": Json(), "conllu": Conllu()}


def _writer(reader: Reader, form: str, outcome: Callable[[Token], Outcome]) -> Writer:
    if form == "explained":
        return Explained(reader.analyser, outcome)
    return ConstraintGrammar() if form == "cg" else TOKEN_WRITERS[form]


def of_words(reader: Reader, form: str, number: int, words: Iterable[str]) -> bytes:
    """Each word alone, as a sentence. `number` is the passage's."""
    analyse = reader.analyser.analyse
    sentences = (Sentence((Token(x, 0, len(x), "word", analyse(x)),)) for x in words)
    writer = _writer(reader, form, lambda token: reader.alone.outcome(token.text))
    return _written(writer, number, sentences, "")


def of_passage(reader: Reader, form: str, number: int, read: ReadText) -> bytes:
    writer = _writer(reader, form, lambda token: read.outcome(read.text.place_of(token.start)))
    return _written(writer, number, read.sentences(), read.text.source)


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


def _written(writer: Writer, number: int, sentences: Iterable[Sentence], source: str) -> bytes:
    numbered = enumerate(sentences, 1)
    return "".join([writer.sentence(f"{number}-{at}", x, source) for at, x in numbered]).encode()
