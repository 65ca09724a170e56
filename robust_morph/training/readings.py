"""Fits the part of the model that chooses a word's reading, on tagged sentences.

The right readings of a word are those that agree best with its labels: first the part of speech,
then the lemma, then the features. A label of `_` says nothing, so a file may be labelled in part,
and `VERB,AUX` allows either.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise
from random import Random
from typing import NamedTuple

from robust_morph.context.choices import choosable
from robust_morph.context.given import Given, words_of
from robust_morph.context.reader import Reader
from robust_morph.documents.conllu import FEATS, LEMMA, UPOS, GivenSentence
from robust_morph.fst.kernel import MOST_OPTIONS, Lattice
from robust_morph.pack.model import Weights
from robust_morph.results import Reading
from robust_morph.text.sentences import WORD
from robust_morph.training.fitting import KEPT_ASIDE, Fit, Say, Track, chain_of

TEMPLATES = """
    tag, lead upos, lead upos shape, kinds upos, tags tag, word upos, token tag clitics,
    lemma upos, lemma tag, lemma word, ending tag, end upos shape, tag clitics,
    upos shape clitics, upos shape sign-1, upos shape shape-1, upos shape shape+1,
    upos shape shape-1 shape+1, upos shape word-1 shape-2, upos shape head+1 shape+2,
    word-1 upos, word-1 opens, word-2 upos, head+1 upos, head+1 closes, head+2 upos,
    word-1 word upos, word upos head+1, word-2 word-1 upos, lemma-1 opens, lemma+1 closes,
    word upos kinds+1, word upos kinds-1, word tag opens+1, word upos upos+1 upos+2,
    word upos upos-1 upos+1, upos kinds kinds+1, upos kinds kinds-1, upos upos-1 upos+1,
    upos upos-2 upos-1, upos upos+1 upos+2, tag tags+1, tag upos-1 agreement-2, tag opens+2,
    end+1 closes, end-1 opens, tag finite<, tag finite>, word upos sign>, lemma upos finite>,
    <upos upos, <closes opens, <closes upos, <upos opens, <upos <agreement upos agreement,
    <lemma <upos opens, <closes lemma upos, <lemma <upos lemma upos,
    upos lemma-1 finite, upos word-1 lemma, upos lemma upos-1 agreement-1, upos lemma upos+1,
    agreement lemma, agreement end upos+1, agreement tags kinds+1, agreement shape finite>
"""
_ROUNDS = 10
_PASSAGE = 25  # sentences
_MOST_FEATURES = 100_000


class Example(NamedTuple):
    lattice: Lattice
    right: bytes


def fit_readings(
    reader: Reader, sentences: Sequence[GivenSentence], track: Track, say: Say
) -> Weights:
    tokens = sum(len(sentence.tokens) for sentence in sentences)
    trial, final = (Fit(TEMPLATES, 60 * tokens, least=1) for _ in range(2))
    passages = [
        list(_examples(reader, sentences[at : at + _PASSAGE], (trial, final)))
        for at in track(range(0, len(sentences), _PASSAGE), "reading the tagged text")
    ]
    if aside := [x for passage in passages[KEPT_ASIDE - 1 :: KEPT_ASIDE] for x in passage]:
        used = [x for at, passage in enumerate(passages, 1) if at % KEPT_ASIDE for x in passage]
        say(_report(_fitted(trial, used, track), aside))
    return _fitted(final, [x for passage in passages for x in passage], track)


def _fitted(fit: Fit, examples: list[Example], track: Track) -> Weights:
    learner, rng = fit.learner, Random(0)
    learner.rate, learner.damping, learner.dropout = 0.25, 3.0, 0.5
    for _ in track(range(_ROUNDS), "fitting the readings"):
        for example in rng.sample(examples, len(examples)):
            learner.fit_ways(*example)
    return fit.weights(_MOST_FEATURES, 0.001)


def _report(weights: Weights, examples: list[Example]) -> str:
    chain, decided, before, after = chain_of(weights), 0, 0, 0
    for lattice, right in examples:
        for at, choice in enumerate(chain.choose(lattice)):
            if 0 in (marks := right[MOST_OPTIONS * at : MOST_OPTIONS * (at + 1)]):
                decided, before, after = decided + 1, before + marks[0], after + marks[choice]
    in_context, alone = (count / max(decided, 1) for count in (after, before))
    return (
        f"readings: of {decided:,} ambiguous words that were kept aside, "
        f"{in_context:.1%} are right in context, and {alone:.1%} alone"
    )


def _examples(
    reader: Reader, sentences: Sequence[GivenSentence], fits: Sequence[Fit]
) -> Iterator[Example]:
    given, analyser = Given(reader, sentences), reader.analyser
    text, columns, marks = given.read.text, given.read.entries, []
    for at, (token, kind) in enumerate(zip(text.tokens, text.kinds, strict=True)):
        rows, scores = [reader.options.other_row(token, kind)], []
        if kind is WORD:
            outcome = given.read.unranked(at)
            rows = reader.options.rows(token, outcome)
            readings = (analyser.reading(*pair) for pair in choosable(analyser, token, outcome))
            scores = [agreement(reading, given.words[at]) for reading in readings]
        for fit in fits:
            fit.meet(rows)
        marks.append(bytes([x == max(scores) for x in scores]).ljust(MOST_OPTIONS, b"\1"))
    for start, end in pairwise([0, *text.sentence_ends()]):
        yield Example(Lattice(columns[start:end], [end - start]), b"".join(marks[start:end]))


def agreement(reading: Reading, rows: list[list[str]]) -> tuple[int, int, int]:
    upos = lemmas = feats = 0
    for ours, row in zip(words_of(reading, len(rows)), rows, strict=True):
        upos += ours.upos in row[UPOS].split(",")
        lemmas += ours.lemma.lower() == row[LEMMA].lower()
        for name, _, value in (x.partition("=") for x in row[FEATS].split("|")):
            if name in ours.feats:
                feats += 1 if set(value.split(",")) & set(ours.feats[name].split(",")) else -2
    return upos, lemmas, feats
