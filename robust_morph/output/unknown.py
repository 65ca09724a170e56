"""Guessed lemmas, as rows for a lemma table or a personal word list."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from typing import NamedTuple

from robust_morph.context.evidence import Evidence, LoneWords

_FORMS_SHOWN = 5


class Unknown(NamedTuple):
    row: str
    times: int
    forms: list[str]

    @property
    def summary(self) -> str:
        return f"{self.times}: {' '.join(self.forms[:_FORMS_SHOWN])}"

    def lines(self) -> list[str]:
        return [f"# {self.summary}", self.row]


def lemma_table(alone: LoneWords, words: Counter[str]) -> Iterator[str]:
    """Each lemma stands under a comment with its count and some forms."""
    has_tags = any(template.tags for template in alone.analyser.guesser.templates)
    yield "lemma\tpos\tclass\tmarks\tfrequency\tstem" + "\ttags" * has_tags
    for lemma in unknown_lemmas(alone, words):
        yield from lemma.lines()


def unknown_lemmas(
    alone: LoneWords, words: Counter[str], entry_for: Callable[[str], str] | None = None
) -> Iterator[Unknown]:
    """The commonest first. A word with no guessed class is left out, or given by `entry_for`."""
    evidence, guesser = Evidence(alone, list(words)), alone.analyser.guesser
    counts: Counter[str] = Counter()
    rows: dict[str, Counter[str]] = defaultdict(Counter)
    forms = defaultdict(list)
    for word, times in words.most_common():
        outcome = evidence.outcome(word)
        guesses = outcome.candidates if outcome.stage == "guess" else []
        for lemma, kind in ((x.stem, kind) for x in guesses if (kind := guesser.template(x))):
            stem = lemma.removesuffix(kind.adds) if kind.adds else ""
            cells = (lemma, kind.pos, kind.inflection, kind.marks, "", stem, kind.tags)
            row = "\t".join(cells).rstrip("\t")
            break
        else:
            lemma = row = entry_for(word) if entry_for else ""
        if row:
            counts[lemma] += times
            rows[lemma][row] += times
            forms[lemma].append(word)
    for lemma, times in counts.most_common():
        yield Unknown(rows[lemma].most_common(1)[0][0], times, forms[lemma])
