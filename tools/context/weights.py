"""Fits the weights in context/common/weights/ on edited text with made-up mistakes in it.

    python -m tools.context.weights eu=TEXT.gz,TEXT.gz ca=TEXT.gz --unseen eu=TEXT.gz ca=TEXT.gz

names     A capitalised word that the text has and the lexicon lacks is taken for a name. A known
          one with a slip, or with one of the language's rules undone, is a mistake.
changes   A change is right if it gives back the word that a mistake was made in. It is wrong if it
          gives another, or if it is what a rare correct word would get if the lexicon lacked that.
          It is weighed in its sentence, so its texts are `--unseen`: the context model was not
          trained on them.

One document in five is kept aside. The threshold for names is chosen on those, and the reports come
from them. The result is the same on every run. Build the packs before, and install again after.
"""

from __future__ import annotations

import argparse
import gzip
import math
from collections.abc import Callable, Iterator
from itertools import chain
from pathlib import Path
from random import Random
from typing import NamedTuple

import numpy
from sklearn.feature_extraction import DictVectorizer
from sklearn.linear_model import LogisticRegression

from robust_morph.analysis.spelling import clean, in_case_of
from robust_morph.compiler.tables import write_table
from robust_morph.context.languages import listings
from robust_morph.costs import BIT, FORBIDDEN
from robust_morph.documents.passages import Passage, edited
from robust_morph.hunspell.export.samples import slips
from robust_morph.pack.schema import Rewrite
from robust_morph.project.engine import Engine
from robust_morph.speller.confidence import change_features, probability
from robust_morph.text.tokens import Word
from tools.context.word_lists import COMMON

LINES = 12_000  # of each language
DOCUMENT_SIZES = (2, 10, 40, 200, 600)  # in lines
KEPT_ASIDE = 5
# The share of slips in capitalised words that must be caught, in the language that does worst.
CAUGHT = 0.9
# Of the words in small letters, the shares that get a variant and a slip.
VARIANTS, SLIPS = 0.015, 0.015
# How often one who leaves out a diacritic leaves out those of the whole word.
CONSISTENT = 0.9
# A word that costs this much could as well be missing from the lexicon.
RARE = 24 * BIT
AS_UNKNOWN = 0.12  # the share of those that are taken so
COPIES = 5  # of each unseen text, each with other mistakes

Maker = Callable[[Engine, str, Random], Iterator[tuple[dict[str, float], str]]]


class Example(NamedTuple):
    features: dict[str, float]
    is_positive: bool
    kind: str
    language: str
    is_aside: bool


def documents(paths: list[str], rng: Random) -> Iterator[str]:
    """Runs of lines from all over the files."""
    for path in paths:
        with gzip.open(path, "rt", encoding="utf-8") as file:
            lines = [line.strip() for line in file if line.strip()]
        wanted = min(LINES // len(paths), len(lines))
        step, at = len(lines) / wanted, 0
        while at < len(lines):
            size = rng.choice(DOCUMENT_SIZES)
            yield "\n\n".join(lines[at : at + size])
            at += round(size * step)


class Mistakes:
    def __init__(self, engine: Engine, rng: Random) -> None:
        self._engine, self._rng, self._table = engine, rng, engine.pack.variants
        self._prices = engine.analyser.variants.prices(None)
        self._letters = "".join(x for x in self._table.letters if x.isascii() and x.isalpha())

    def slip(self, word: str) -> str:
        """People seldom get the first letter wrong."""
        kept = self._rng.random() > 0.05
        wrong = word[:kept] + next(slips([word[kept:].lower()], self._letters, self._rng), "")
        return in_case_of(word, wrong, self._engine.pack.casing)

    def variant(self, word: str) -> str:
        """The word with a non-standard morpheme, or one rule undone. Cheap ones come oftener."""
        ways = {word: FORBIDDEN, **self._with_morphemes(word), **self._with_rules(word.lower())}
        [wrong] = self._rng.choices(list(ways), [1e-9 + 2 ** -(x / BIT) for x in ways.values()])
        return in_case_of(word, wrong, self._engine.pack.casing)

    def _with_morphemes(self, word: str) -> dict[str, int]:
        return {
            form.word: sum(self._prices.deviations[x] for x in form.path.deviations)
            for found in self._engine.analyser.standard(clean(word))[:1]
            for form in self._engine.pack.readings.generate(found.path.notation, self._prices.costs)
            if form.path.deviations
        }

    def _with_rules(self, word: str) -> dict[str, int]:
        ways, padded = {}, f" {word} "
        for rule in self._table.rewrites:
            if not rule.standard.strip() and self._rng.random() > 0.3:
                continue
            start = 1 if rule.standard.strip() else self._rng.randrange(1, len(padded))
            at = padded.find(rule.standard, start)
            end = at + len(rule.standard)
            sides = ((rule.before, padded[at - 1]), (rule.after, padded[end : end + 1]))
            if 0 < at <= end < len(padded) and all(x is None or y in x for x, y in sides):
                wrong = padded[1:at] + rule.written + padded[end:-1]
                if not rule.standard.isascii() and self._rng.random() < CONSISTENT:
                    wrong = self._all_through(wrong, rule)
                ways[wrong] = self._prices.deviations[rule.deviation]
        return ways

    def _all_through(self, word: str, rule: Rewrite) -> str:
        deviations = self._table.deviations
        for other in self._table.rewrites:
            is_same = deviations[other.deviation].rule == deviations[rule.deviation].rule
            if is_same and not other.standard.isascii() and other.written.isascii():
                word = word.replace(other.standard, other.written)
        return word


def name_examples(
    engine: Engine, source: str, rng: Random
) -> Iterator[tuple[dict[str, float], str]]:
    mistakes, accepts = Mistakes(engine, rng), engine.lexicon.accepts
    words = [x for x in engine.tokeniser.words(source) if x.text[0].isupper() and len(x.text) > 2]
    known = [x for x in words if x.text[-1].isalpha() and accepts(x.text)]
    edits: dict[Word, tuple[str, str]] = {}
    for word in rng.sample(known, len(known) // 6):
        is_slip = rng.random() < 0.7 and len(word.text) > 3
        wrong = mistakes.slip(word.text) if is_slip else mistakes.variant(word.text)
        # A writer keeps to a spelling, and now and then to a slip.
        is_kept = rng.random() < (0.05 if is_slip else 0.5)
        same = [x for x in known if x.text == word.text][:6] if is_kept else [word]
        if not accepts(wrong) and " " not in wrong:
            edits |= dict.fromkeys(same, (wrong, "slip" if is_slip else "variant"))
    kinds = dict(edits.values())
    text = edited(source, [(x.start, x.end, wrong) for x, (wrong, _) in edits.items()])
    review = engine.proofreader.read(Passage(text, text)).review(engine)
    for word in engine.checker.wrong_words(text):
        host, at = engine.judge.pieces.host(word.text), review.text.place_of(word.start)
        if host.lower() != host and review.is_ours(word):
            features = engine.judge.names.features(review.text, at, review.vocabulary) or {}
            # The text has mistakes of its own. The plainest of them teach nothing about names.
            is_plain = features.get("variant") and features.get("initial") and not listings(host)
            if kinds.get(word.text) == "variant" and not features:
                continue  # another spelling of a rare name
            if word.text in kinds or not is_plain or features.get("for a name"):
                yield features, kinds.get(word.text, "name")


def change_examples(
    engine: Engine, source: str, rng: Random
) -> Iterator[tuple[dict[str, float], str]]:
    mistakes, analyser = Mistakes(engine, rng), engine.analyser
    edits, meant, shift = [], {}, 0
    for word in (x for x in engine.tokeniser.words(source) if x.text.islower()):
        draw = rng.random()
        readings = analyser.standard(clean(word.text)) if draw < AS_UNKNOWN else []
        if not readings or len(word.text) < 3:
            continue
        wrong = word.text
        if draw < VARIANTS + SLIPS:
            wrong = mistakes.variant(wrong) if draw < VARIANTS else mistakes.slip(wrong)
            if analyser.lexicon.accepts(wrong) or " " in wrong:
                continue
        elif readings[0].cost < RARE:
            continue
        edits.append((word.start, word.end, wrong))
        meant[Word(wrong, word.start + shift)] = word.text
        shift += len(wrong) - len(word.text)
    text = edited(source, edits)
    review = engine.proofreader.read(Passage(text, text)).review(engine)
    for word, right in meant.items():
        for found in analyser.likely_variants(word.text)[:1]:
            ranked = review.ranked(word, engine.speller.corrections(word.text))
            is_first = [x.word for x in ranked[:1]] == [found.word]
            if is_first and not engine.judge.pieces.foreign(word.text):
                features = change_features(engine.judge, word.text, found, ranked)
                yield features, "right" if found.word == right else "wrong"


def fit(examples: list[Example]) -> dict[str, float]:
    """In bits."""
    used = [x for x in examples if x.features and not x.is_aside]
    vectors = DictVectorizer(sparse=False)
    rows = vectors.fit_transform([{k: float(x) for k, x in y.features.items()} for y in used])
    model = LogisticRegression(C=0.3, fit_intercept=False, max_iter=5000)
    model.fit(rows, [x.is_positive for x in used])
    pairs = zip(vectors.get_feature_names_out(), model.coef_[0], strict=True)
    return {name: round(weight / math.log(2), 2) for name, weight in pairs}


def odds(weights: dict[str, float], example: Example) -> float:
    found = (weights.get(name, 0) * value for name, value in example.features.items())
    return sum(found) if example.features else -99


def with_threshold(weights: dict[str, float], examples: list[Example]) -> dict[str, float]:
    aside = [x for x in examples if x.is_aside]

    def scores(language: str, kind: str) -> list[float]:
        return [odds(weights, x) for x in aside if (x.language, x.kind) == (language, kind)]

    languages = dict.fromkeys(x.language for x in aside)
    threshold = min(float(numpy.quantile(scores(x, "slip"), 1 - CAUGHT)) for x in languages)
    for language in languages:
        for kind in ("name", "slip", "variant"):
            found = scores(language, kind)
            flagged = sum(score > threshold for score in found) / len(found)
            print(f"{language}: {flagged:.1%} of {len(found)} {kind}s flagged")
    return weights | {"always": round(weights["always"] - threshold, 2)}


def report_calibration(weights: dict[str, float], examples: list[Example]) -> None:
    aside = [(probability(odds(weights, x)), x.is_positive) for x in examples if x.is_aside]
    for low, high in ((0, 0.5), (0.5, 0.9), (0.9, 0.97), (0.97, 0.99), (0.99, 1.01)):
        if found := [pair for pair in aside if low <= pair[0] < high]:
            said, right = numpy.mean(found, axis=0)
            print(
                f"confidence from {low}: {len(found)} changes, said {said:.1%}, right {right:.1%}"
            )


def save(name: str, weights: dict[str, float]) -> None:
    comment = "Fitted by tools/context/weights.py, on the texts that README.md names. In bits."
    rows = [(feature, f"{weight:.2f}") for feature, weight in sorted(weights.items()) if weight]
    write_table(Path(COMMON, "weights", f"{name}.tsv"), comment, ("feature", "weight"), rows)


def examples_of(
    texts: list[str], make: Maker, positive: tuple[str, ...], copies: int
) -> Iterator[Example]:
    for code, _, paths in (x.partition("=") for x in texts):
        engine, rng = Engine(code), Random(0)
        for number, source in enumerate(documents(paths.split(","), rng)):
            is_aside = number % KEPT_ASIDE == 0
            for features, kind in chain(*(make(engine, source, rng) for _ in range(copies))):
                yield Example(features, kind in positive, kind, code, is_aside)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("texts", nargs="+", metavar="LANG=TEXT,TEXT", help="gzipped, edited text")
    parser.add_argument("--unseen", nargs="+", required=True, metavar="LANG=TEXT,TEXT")
    args = parser.parse_args()
    names = list(examples_of(args.texts, name_examples, ("slip", "variant"), 1))
    changes = list(examples_of(args.unseen, change_examples, ("right",), COPIES))
    save("names", with_threshold(fit(names), names))
    save("changes", weights := fit(changes))
    report_calibration(weights, changes)


if __name__ == "__main__":
    main()
