"""Fits the part of the model that chooses among words, on raw text.

Each word of the text is the right choice in its place. It is held against its rivals (`pictura`
against `pictură`), which teaches what tells them apart and which is commoner; and against a word
from elsewhere in the text, which teaches what goes with what.

Sentences with a mistake in small letters are left out, since they are likely to have more. The
margins for real-word errors are set last, so that the text kept aside gets few alarms.
"""

from __future__ import annotations

import math
import struct
from array import array
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from itertools import accumulate, chain
from random import Random

from robust_morph.analysis.spelling import clean, in_case_of
from robust_morph.context.chooser import Chooser
from robust_morph.context.reader import Reader
from robust_morph.context.rivals import RealWords, rivals
from robust_morph.costs import BIT
from robust_morph.fst.kernel import Column, Lattice
from robust_morph.pack.model import ATTRIBUTES, Weights
from robust_morph.text.sentences import WORD, TokenKind
from robust_morph.training.collocations import Counted, collocations
from robust_morph.training.fitting import KEPT_ASIDE, Fit, Say, Track, chain_of, with_more

TEMPLATES = """
    shape token, shape tag, shape end upos-1,
    token, tags, lemma, tag, end tags, <token token, <word head, <lemma lemma, <token tags,
    <tags token, <token opens, <closes token, <kinds token, <token kinds, <closes opens,
    <tags tags, <end end, <lemma opens, <closes lemma, <upos <agreement upos agreement,
    <ending ending, word-2 token, head+2 token, word-2 opens, head+2 closes,
    upos-2 upos-1 token, upos+1 upos+2 token, upos-1 upos+1 token, word-2 word-1 tags,
    head+1 head+2 tags, word-1 head+1 tags, word-1 upos+1 tags, upos-1 head+1 tags,
    word-1 upos+1 token, upos-1 head+1 token, closes-2 upos-1 tag, upos+1 opens+2 tag,
    word-2 upos-1 tag, head+1 upos+2 tags, sign< token, sign> token, finite< tags, finite> tags,
    shape+1 token, shape+1 tag, upos-3 upos-2 upos-1 tags
"""
_MOST_FEATURES = 200_000
_BATCH = 2000  # sentences
_PIECE = 40  # sentences that are kept together, aside or not
_RIVAL_LEAD = 18 * BIT
# A word is held against a rival about this often for each time that the rival stands in the text,
# and against no more than so many rivals in one place.
_MEETINGS, _MOST_RIVALS = 6, 4
# Of the words kept aside, the share that may be flagged for each kind of rival.
ALARMS = {"rule": 0.0005, "slip": 0.0003}
# That text is more like the rest than a user's is, so no margin is set narrower than this.
_NARROWEST = {"rule": 3 * BIT, "slip": 1 * BIT}
_WIDEST = 12 * BIT

_TOKEN, _LEMMA = (1 + ATTRIBUTES.index(name) for name in ("token", "lemma"))
_Token = tuple[str, TokenKind]
_Sentence = list[_Token]


def sentences_of(reader: Reader, passages: Iterable[str]) -> list[_Sentence]:
    """Those with no mistake, each once."""
    accepts, shared = reader.analyser.lexicon.accepts, dict[_Token, _Token]()
    is_wrong: dict[_Token, bool] = {}
    found: dict[tuple[_Token, ...], None] = {}
    for text in map(reader.tokeniser.cut, passages):
        tokens = [shared.setdefault(x, x) for x in zip(text.tokens, text.kinds, strict=True)]
        for token in set(tokens).difference(is_wrong):
            is_wrong[token] = token[1] is WORD and token[0].islower() and not accepts(token[0])
        sentences = (tuple(tokens[x.start : x.stop]) for x in text.sentences())
        found.update((x, None) for x in sentences if not any(map(is_wrong.__getitem__, x)))
    return list(map(list, found))


class Vocabulary:
    """The words that have rivals, and for each a row of `Link`s, as fst/learn.pxi has them.

    A word that has a capital inside a sentence is one of its own, with rivals that have one too.
    """

    def __init__(self, reader: Reader, counts: Counter[str], track: Track) -> None:
        near: dict[str, set[str]] = defaultdict(set)
        analyser, casing = reader.analyser, reader.analyser.casing
        for word in track(sorted(counts), "finding the words' rivals"):
            own = analyser.standard(word) if counts[word] else []
            for found in rivals(analyser, word, own, _RIVAL_LEAD):
                rival = in_case_of(word, found.word, casing)
                is_alike = rival.islower() if word.islower() else not found.slips
                if is_alike and analyser.standard(clean(rival)):
                    near[word].add(rival)
                    near[rival].add(word)
        self.numbers = {word: at for at, word in enumerate(sorted(near))}
        chances = {word: _chances(word, near[word], counts) for word in self.numbers}
        self.starts = array("i", accumulate(map(len, chances.values()), initial=0))
        self.links = b"".join([
            struct.pack("=iff", self.numbers[x], chance, math.log2(chance / chances[x][word]))
            for word, row in chances.items()
            for x, chance in row.items()
        ])  # fmt: skip


def _chances(word: str, others: set[str], counts: Counter[str]) -> dict[str, float]:
    wanted = {x: min(1, _MEETINGS * (counts[x] + 1) / (counts[word] + 1)) for x in sorted(others)}
    share = min(1, _MOST_RIVALS / sum(wanted.values()))
    return {x: chance * share for x, chance in wanted.items()}


class Corpus:
    """`background` is text that is unlike the users': it teaches what goes with what, and not how
    common a word is. None of it is kept aside."""

    def __init__(
        self, reader: Reader, sentences: list[_Sentence], background: list[_Sentence], track: Track
    ) -> None:
        self.used = [x for at, x in enumerate(sentences) if (at // _PIECE + 1) % KEPT_ASIDE]
        self.aside = [x for at, x in enumerate(sentences) if not (at // _PIECE + 1) % KEPT_ASIDE]
        self.background, options = background, reader.options
        tokens = Counter(chain(*map(chain.from_iterable, (self.used, background))))
        self._lower, accepts = reader.analyser.casing.lower, reader.analyser.lexicon.accepts
        counts = Counter(chain.from_iterable(map(self._spellings, chain(self.used, background))))
        counts = Counter(
            {x: n for x, n in counts.items() if (x.islower() or x.istitle()) and accepts(x)}
        )
        self.vocabulary = Vocabulary(reader, counts, track)
        self.size, self.texts = tokens.total(), set[str]()
        self.counted: dict[_Token, Counted] = {}
        wanted = sorted({*tokens, *((word, WORD) for word in self.vocabulary.numbers)})
        for text, kind in track(wanted, "reading the words"):
            row = options.first_row(text) if kind is WORD else options.other_row(text, kind)
            self.texts.update(x for x in row if isinstance(x, str))
            self.counted[text, kind] = Counted(str(row[_TOKEN]), str(row[_LEMMA]), Column([row]))
        words = [
            Column.of_firsts([(found.cost, self.counted[word, WORD].column)])
            for word in self.vocabulary.numbers
            for found in reader.analyser.standard(clean(word))[:1]
        ]
        self.words = Lattice(words, [len(words)] * bool(words))

    def batch(self, sentences: Sequence[_Sentence]) -> tuple[Lattice, array[int]]:
        """The text, and its words' numbers."""
        number, words = self.vocabulary.numbers.get, chain(*map(self._spellings, sentences))
        columns = (self.counted[token].column for token in chain.from_iterable(sentences))
        lattice = Lattice(columns, accumulate(map(len, sentences)))
        return lattice, array("i", [number(word, -1) for word in words])

    def _spellings(self, sentence: _Sentence) -> list[str]:
        """The first word's capital is not its own."""
        return [self._lower(sentence[0][0]), *(text for text, _ in sentence[1:])]


def fit_words(corpus: Corpus, track: Track) -> Weights:
    fit, rng = Fit(TEMPLATES, 8 * corpus.size, least=3), Random(0)
    fit.meet([tuple(corpus.texts)])
    fit.learner.rate, fit.learner.damping = 0.15, 10.0
    batches: list[tuple[bool, list[_Sentence]]] = []
    for background in (corpus.background, [], []):
        one_round = [
            (is_background, order[at : at + _BATCH])
            for is_background, sentences in enumerate((corpus.used, background))
            for order in [rng.sample(sentences, len(sentences))]
            for at in range(0, len(order), _BATCH)
        ]
        batches += [(bool(x), y) for x, y in rng.sample(one_round, len(one_round))]
    links = corpus.words, corpus.vocabulary.starts, corpus.vocabulary.links
    for fit.learner.is_background, sentences in track(batches, "fitting the words"):
        text, numbers = corpus.batch(sentences)
        fit.learner.fit_words(text, numbers, *links)
    return fit.weights(_MOST_FEATURES, 0.02)


def with_collocations(weights: Weights, corpus: Corpus) -> Weights:
    sentences = (list(map(corpus.counted.__getitem__, x)) for x in corpus.used + corpus.background)
    return with_more(weights, collocations(sentences, chain_of(weights)))


def fit_margins(reader: Reader, weights: Weights, corpus: Corpus, say: Say) -> dict[str, int]:
    """With too little text to tell, a margin is the widest."""
    source = "\n\n".join(" ".join(token for token, _ in sentence) for sentence in corpus.aside)
    text = reader.tokeniser.cut(source)
    real_words = RealWords(Chooser(reader.options, chain_of(weights)), reader.analyser)
    doubts, size = list(real_words.doubts(text, 0)), len(text.word_places)
    margins = {}
    for kind, share in ALARMS.items():
        leads = sorted((x.lead for x in doubts if x.kind == kind), reverse=True)
        allowed = int(share * size)
        margins[kind] = max([_NARROWEST[kind], *leads[allowed:][:1]]) if allowed else _WIDEST
        flagged = sum(lead > margins[kind] for lead in leads)
        say(
            f"words: a rival by a {kind} must lead by {margins[kind] / BIT:g} bits, "
            f"which flags {flagged:,} of the {size:,} words that were kept aside"
        )
    return margins
