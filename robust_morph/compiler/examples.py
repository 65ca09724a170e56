"""Runs the good and bad examples that a language keeps beside its rules.

Each of its three folders may have an `examples.tsv` with these columns:

    word      as written
    expect    standard, variant or guess: the stage that must take it; wrong: any but standard
    reading   a lemma, or morphemes, that it must have (optional)
    correct   its first suggestion (optional)

That of context/LANG/ has words in their sentences:

    sentence  with the word in square brackets
    upos      that its first reading must have (optional)
    lemma     the same (optional)
    correct   its first suggestion under `check --context`, or `-` if it must pass (optional)
    dialect   if given, `correct` is what normalising that dialect makes of it
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Protocol

from robust_morph.analysis.cascade import Analyser
from robust_morph.compiler.sources import Sources, optional_table
from robust_morph.compiler.tables import Row
from robust_morph.context.reader import Reader
from robust_morph.documents.passages import Passage
from robust_morph.pack.notation import split_lemma
from robust_morph.speller.proofreader import Parts, Proofreader
from robust_morph.speller.suggest import Speller
from robust_morph.text.tokens import Word

_EXPECTED = ("standard", "variant", "guess", "wrong")
_MARKED = re.compile(r"[^][]*\[[^][\s][^][]*\][^][]*")


class Tested(Parts, Protocol):
    @property
    def reader(self) -> Reader: ...


def read_examples(sources: Sources) -> list[Row]:
    folders = (sources.standard, sources.variants, sources.guesser)
    rows = [x for at in folders for x in optional_table(at / "examples.tsv", ("word", "expect"))]
    for row in rows:
        if row["expect"] not in _EXPECTED:
            raise row.error(f"expect must be one of: {', '.join(_EXPECTED)}")
    in_sentences = optional_table(sources.context / "examples.tsv", ("sentence",))
    for row in in_sentences:
        if not _MARKED.fullmatch(row["sentence"]):
            raise row.error("put one word of the sentence in square brackets")
        if not (row["upos"] or row["lemma"] or row["correct"]):
            raise row.error("give a upos, a lemma or what is correct")
    return rows + in_sentences


def failures(language: Tested, example: Row) -> Iterator[str]:
    if example["word"]:
        return _of_word(language.reader.analyser, language.judge.speller, example)
    return _in_sentence(language, example)


def _in_sentence(language: Tested, example: Row) -> Iterator[str]:
    before, written, after = re.split(r"[][]", example["sentence"])
    text, word = before + written + after, Word(written, len(before))
    best = language.reader.read_word(language.reader.tokeniser.cut(text), word).readings[0]
    for column, found in (("upos", best.upos), ("lemma", best.lemma)):
        if example[column] not in ("", found):
            yield f"{written} should be read as {example[column]}, not {found}"
    if example["correct"]:
        proof = Proofreader([language]).read(Passage(text, text))
        if example["dialect"]:
            offers = {x.start: x.normal for x in proof.changes(example["dialect"])}
        else:
            findings = proof.findings(proof.flagged("auto", context=True))
            offers = {x.start: "".join(x.suggestions[:1]) or "nothing" for x in findings}
        if (offer := offers.get(word.start, "-")) != example["correct"]:
            wanted = "pass" if example["correct"] == "-" else f"become {example['correct']}"
            yield f"{written} should {wanted}, but " + (
                "passes" if offer == "-" else f"gets {offer}"
            )


def _of_word(analyser: Analyser, speller: Speller, example: Row) -> Iterator[str]:
    word, expected, reading = example["word"], example["expect"], example["reading"]
    analysis = analyser.analyse(word)
    if analysis.stage == "standard" if expected == "wrong" else analysis.stage != expected:
        how = f" as {analysis.readings[0].morphemes}" if analysis.readings else ""
        yield f"{word} should be {expected}, but the {analysis.stage} stage takes it{how}"
    found = [x.morphemes if split_lemma(reading)[1] else x.lemma for x in analysis.readings]
    if reading and reading not in found:
        yield f"{word} should have the reading {reading}, but has {', '.join(dict.fromkeys(found))}"
    if example["correct"]:
        first = [suggestion.word for suggestion in speller.suggestions(word)[:1]]
        if first != [example["correct"]]:
            yield f"{word} should become {example['correct']}, not {''.join(first) or 'nothing'}"
