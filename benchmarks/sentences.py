"""Accuracy on words in their sentences, with the command's defaults.

    python -m benchmarks.sentences -l LANG --edited TEXT [--errors FILE] [--dialect SENTENCES WORDS]

--edited   correct prose, a sentence a line. It is checked as it is, and with one slip a sentence
--errors   lines of `wrong sentence TAB right sentence TAB kind`
--dialect  lines of `written TAB standard TAB dialect`: first of sentences, then of their words

Sentences are the paragraphs of one text, unless a figure says that each is alone.
"""

from __future__ import annotations

import argparse
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate
from pathlib import Path
from random import Random
from statistics import fmean

import robust_morph
from benchmarks.texts import read_text, rows
from robust_morph import Finding, Language, Token
from robust_morph.hunspell.export.samples import slips

Figure = tuple[str, str]
_Pairs = Sequence[Sequence[str]]  # a wrong sentence, and the right one
_BARE = str.maketrans("ăâîșțĂÂÎȘȚ", "aaistAAIST")
_LETTERS = "abcdefghijlmnoprstuvz"


def share(outcomes: Sequence[bool]) -> str:
    return f"{fmean(outcomes):.1%} of {len(outcomes):,}"


def words(language: Language, text: str) -> list[Token]:
    return [x for sentence in language.analyse_text(text) for x in sentence if x.kind == "word"]


def judged(language: Language, pairs: _Pairs, context: bool) -> tuple[list[bool], list[bool]]:
    """For each sentence, whether its mistake is reported, and mended by the first suggestion."""
    by_sentence: dict[int, list[Finding]] = defaultdict(list)
    for finding in language.check("\n\n".join(x[0] for x in pairs), context=context):
        by_sentence[finding.line // 2].append(finding)
    caught, mended = [], []
    for number, (wrong, right, *_) in enumerate(pairs):
        at = next(at for at, x in enumerate(f"{wrong}\0") if x != right[at : at + 1])
        spans = ((x.column - 1, x.column - 1 + len(x.word), x) for x in by_sentence[number])
        here = [(start, end, x) for start, end, x in spans if start <= at <= end]
        caught.append(bool(here))
        fixes = (wrong[:i] + first + wrong[j:] for i, j, x in here for first in x.suggestions[:1])
        mended.append(right in fixes)
    return caught, mended


def with_slips(language: Language, lines: list[str], fits: Callable[[str], bool]) -> _Pairs:
    rng, pairs = Random(0), []
    for line in lines:
        found = (x for x in words(language, line) if len(x.text) > 4 and x.text.isalpha())
        if places := [x for x in found if fits(x.text) and language.is_correct(x.text)]:
            word = rng.choice(places)
            kept = word.text[0].isupper()
            wrong = word.text[:kept] + next(slips([word.text[kept:]], _LETTERS, rng))
            pairs += [(line[: word.start] + wrong + line[word.end :], line)] * (wrong != word.text)
    return pairs


def edited(language: Language, path: Path) -> Iterator[Figure]:
    lines = [line.strip() for line in read_text(path).splitlines() if line.strip()]
    text = "\n\n".join(lines)
    for name, found in (
        ("findings", language.check(text)),
        ("findings in context", language.check(text, context=True)),
        ("changes", language.changes(text)),
    ):
        yield f"{name} in 1,000 words", f"{1000 * len(found) / len(text.split()):.2f}"
    caught, mended = judged(language, with_slips(language, lines, str.islower), True)
    yield "slips reported", share(caught)
    yield "slips mended", share(mended)
    capitals = judged(language, with_slips(language, lines, str.istitle), False)[0]
    yield "slips with a capital reported", share(capitals)
    if "unaccented" in language.dialects:
        bare = text.translate(_BARE)
        normal = {x.start: x.normal for x in language.changes(bare, "unaccented")}
        right = [
            normal.get(x.start, bare[x.start : x.end]) == x.text for x in words(language, text)
        ]
        yield "words with their diacritics right", share(right)


def errors(language: Language, path: Path) -> Iterator[Figure]:
    for kind in sorted({row[2] for row in rows(path)}):
        pairs = [row for row in rows(path) if row[2] == kind]
        yield f"{kind} errors mended", share(judged(language, pairs, True)[1])
        yield "the same, each alone", share([judged(language, [x], True)[1][0] for x in pairs])


def dialect(language: Language, sentences: Path, listed: Path) -> Iterator[Figure]:
    """A listed word counts wherever the standard sentence has its standard form."""
    standard: dict[tuple[str, str], set[str]] = defaultdict(set)
    for written, form, name in rows(listed):
        standard[written.lower(), name].add(form.lower())
    outcomes: dict[bool, list[bool]] = {False: [], True: []}
    for name in sorted({row[2] for row in rows(sentences)}):
        part = [row for row in rows(sentences) if row[2] == name]
        changes = language.changes("\n\n".join(row[0] for row in part), name)
        normal = {change.start: change.normal.lower() for change in changes}
        for row, start in zip(
            part, accumulate((len(x[0]) + 2 for x in part), initial=0), strict=False
        ):
            there = f" {' '.join(x.text.lower() for x in words(language, row[1]))} "
            for token in words(language, row[0]):
                word = token.text.lower()
                if right := {x for x in standard[word, name] if f" {x} " in there}:
                    became = f" {normal.get(start + token.start, word)} "
                    outcomes[word in right].append(any(f" {x} " in became for x in right))
    yield "dialect words normalised", share(outcomes[False])
    yield "other words left alone", share(outcomes[True])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("-l", "--language", default="eu")
    parser.add_argument("--edited", type=Path, required=True)
    parser.add_argument("--errors", type=Path)
    parser.add_argument("--dialect", type=Path, nargs=2, metavar=("SENTENCES", "WORDS"))
    args = parser.parse_args()
    language = robust_morph.load(args.language)
    for name, figure in (
        *edited(language, args.edited),
        *(errors(language, args.errors) if args.errors else ()),
        *(dialect(language, *args.dialect) if args.dialect else ()),
    ):
        print(f"{name}: {figure}")


if __name__ == "__main__":
    main()
