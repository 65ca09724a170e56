"""Lists of changes to a text: making them, and adding the joins that they leave to be made."""

from __future__ import annotations

from collections import deque
from collections.abc import Container, Iterable

from robust_morph.documents.passages import Edit, edited
from robust_morph.results import Change
from robust_morph.speller.joins import Joins
from robust_morph.speller.review import Review
from robust_morph.text.positions import Positions
from robust_morph.text.sentences import Text
from robust_morph.text.tokens import Word


def edits_of(changes: Iterable[Change]) -> list[Edit]:
    return [(change.start, change.end, change.normal) for change in changes]


def apply_changes(text: str, changes: Iterable[Change]) -> str:
    return edited(text, edits_of(changes))


def with_joins(
    joins: Joins, review: Review, changes: list[Change], foreign: Container[str]
) -> list[Change]:
    """The changes, and the joins that the changed text needs. A join takes in those within it."""
    text, tokeniser = review.source, review.judge.tokeniser
    new, positions = apply_changes(text, changes), Positions()
    positions.feed(text)
    waiting, done = deque(changes), []
    shift = 0  # how much longer the new text is, up to the first change that waits
    pairs = list(joins.pairs(new, across_lines=False))
    tokens = tokeniser.cut(new if pairs else "")
    for pair in pairs:
        correction = joins.correction(pair.text)
        if not correction or _may_be_quoted(tokens, pair, foreign):
            continue
        while waiting and waiting[0].start + shift + len(waiting[0].normal) <= pair.start:
            done.append(waiting.popleft())
            shift += len(done[-1].normal) - len(done[-1].word)
        start = min(pair.start - shift, waiting[0].start) if waiting else pair.start - shift
        if done and start < done[-1].end:
            continue  # the join before has taken in part of this pair
        if not review.is_ours(Word(pair.text, start)):
            continue
        before, inner = new[start + shift : pair.start], []
        while waiting and waiting[0].start + shift < pair.end:
            inner.append(waiting.popleft())
            shift += len(inner[-1].normal) - len(inner[-1].word)
        end = max([pair.end - shift, *(change.end for change in inner)])
        normal = (
            before
            + review.with_own_apostrophe(pair.text, correction[0])
            + new[pair.end : end + shift]
        )
        rules = (*(rule for change in inner for rule in change.rules), correction[1])
        confidence = min([1.0, *(change.confidence for change in inner)])
        place = (start, end, *positions.of(start))
        done.append(Change(text[start:end], *place, normal, rules, confidence, ()))
    return [*done, *waiting]


def _may_be_quoted(text: Text, pair: Word, foreign: Container[str]) -> bool:
    """Whether a pair may be part of a name, or of a title in another language."""
    first, second = pair.text.split()
    at = text.place_of(pair.start)
    if not second.islower() or not (first.islower() or text.is_initial(at)):
        return True
    before = text.word_before(at)
    return before is not None and text.tokens[before].lower() in foreign
