"""Runs the good and bad examples that a language keeps beside its rules.

Each of its three folders may have an `examples.tsv` with these columns:

    word      as written
    expect    standard, variant or guess: the stage that must take it; wrong: any but standard
    reading   a lemma, or morphemes, that it must have (optional)
    correct   its first suggestion (optional)
"""

from __future__ import annotations

from collections.abc import Iterator

from robust_morph.analysis.cascade import Analyser
from robust_morph.compiler.sources import Sources, optional_table
from robust_morph.compiler.tables import Row
from robust_morph.pack.notation import split_lemma
from robust_morph.speller.suggest import Speller

_EXPECTED = ("standard", "variant", "guess", "wrong")


def read_examples(sources: Sources) -> list[Row]:
    folders = (sources.standard, sources.variants, sources.guesser)
    rows = [x for at in folders for x in optional_table(at / "examples.tsv", ("word", "expect"))]
    for row in rows:
        if row["expect"] not in _EXPECTED:
            raise row.error(f"expect must be one of: {', '.join(_EXPECTED)}")
    return rows


def failures(analyser: Analyser, speller: Speller, example: Row) -> Iterator[str]:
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
