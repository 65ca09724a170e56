"""Lists of changes to a text: making them, and adding the joins that they leave to be made."""

from __future__ import annotations

from bisect import bisect_right
from collections import deque
from collections.abc import Callable, Container, Iterable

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


def composed(text: str, changes: list[Change], later: Iterable[Change]) -> list[Change]:
    """The changes to a text, with `later` ones to what they make of it, which take in those that
    they touch."""
    new, positions = apply_changes(text, changes), Positions()
    positions.feed(text)
    waiting, done = deque(changes), []
    shift = 0  # how much longer the new text is, up to the first change that waits
    for then in later:
        while waiting and waiting[0].start + shift + len(waiting[0].normal) <= then.start:
            done.append(waiting.popleft())
            shift += len(done[-1].normal) - len(done[-1].word)
        start = min(then.start - shift, waiting[0].start) if waiting else then.start - shift
        if done and start < done[-1].end:
            continue  # the one before has taken in part of it
        before, inner = new[start + shift : then.start], []
        while waiting and waiting[0].start + shift < then.end:
            inner.append(waiting.popleft())
            shift += len(inner[-1].normal) - len(inner[-1].word)
        end = max([then.end - shift, *(change.end for change in inner)])
        normal = before + then.normal + new[then.end : end + shift]
        rules = tuple(dict.fromkeys(rule for change in (*inner, then) for rule in change.rules))
        confidence = min(change.confidence for change in (*inner, then))
        place, others = (start, end, *positions.of(start)), () if inner else then.alternatives
        done.append(Change(text[start:end], *place, normal, rules, confidence, others))
    return [change for change in (*done, *waiting) if change.normal != change.word]


def origins(changes: list[Change]) -> Callable[[int], int]:
    """From an offset in the changed text to that of the same word before."""
    ends, shifts = [], [0]
    for change in changes:
        shifts.append(shifts[-1] + len(change.normal) - len(change.word))
        ends.append(change.end + shifts[-1])

    def origin(offset: int) -> int:
        at = bisect_right(ends, offset)
        return min([offset - shifts[at], *(change.start for change in changes[at : at + 1])])

    return origin


def with_joins(
    joins: Joins, review: Review, changes: list[Change], foreign: Container[str]
) -> list[Change]:
    """The changes, and the joins that the changed text needs."""
    new, origin = apply_changes(review.source, changes), origins(changes)
    pairs = list(joins.pairs(new, across_lines=False))
    tokens, later = review.judge.tokeniser.cut(new if pairs else ""), []
    for pair in pairs:
        is_ours = review.is_ours(Word(pair.text, origin(pair.start)))
        if is_ours and (found := joins.correction(pair.text)):
            normal = review.with_own_apostrophe(pair.text, found[0])
            if not _may_be_quoted(tokens, pair, foreign):
                later.append(Change(*pair, pair.end, 0, 0, normal, found[1:], 1.0, ()))
    return composed(review.source, changes, later)


def _may_be_quoted(text: Text, pair: Word, foreign: Container[str]) -> bool:
    """Whether a pair may be part of a name, or of a title in another language."""
    first, second = pair.text.split()
    at = text.place_of(pair.start)
    if not second.islower() or not (first.islower() or text.is_initial(at)):
        return True
    before = text.word_before(at)
    return before is not None and text.tokens[before].lower() in foreign
