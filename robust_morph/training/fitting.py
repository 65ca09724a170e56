"""What the fitting of both parts of the model shares."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence
from typing import Protocol, TypeVar

from robust_morph.context.options import Attributes
from robust_morph.costs import BIT
from robust_morph.fst.kernel import Chain, Learner
from robust_morph.pack.model import Weights, hashed, lay_out_weights, read_template, templates_of

_Item = TypeVar("_Item")
# One piece of the text in this many is kept aside, for the figures and the margins.
KEPT_ASIDE = 20


class Track(Protocol):
    """Passes the items on, while a progress bar follows."""

    def __call__(self, items: Sequence[_Item], what: str, /) -> Iterable[_Item]: ...


Say = Callable[[str], None]


class Fit:
    def __init__(self, templates: str, features: int, least: int) -> None:
        """The templates have commas between them. There is room for about that many `features`."""
        self._templates, self._texts = [x.strip() for x in templates.split(",")], {"#"}
        bits = max(16, min(features.bit_length(), 24))
        self.learner = Learner(list(map(read_template, self._templates)), bits, least)

    def meet(self, rows: Iterable[Attributes]) -> None:
        """The learner knows only hashes, so the texts that they stand for are kept here."""
        self._texts.update(x for row in rows for x in row if isinstance(x, str))

    def weights(self, most: int, least_worth: float) -> Weights:
        """The features that are worth most."""
        text_of = {hashed(text): text for text in sorted(self._texts) if is_storable(text)}
        weights: dict[tuple[str, tuple[str, ...]], list[tuple[str, int]]] = defaultdict(list)
        for _, number, values, cost in sorted(self.learner.features(least_worth))[-most:]:
            template = self._templates[number]
            names = [text_of.get(value, "") for value in values[: len(template.split())]]
            if all(names) and round(BIT * cost):
                weights[template, tuple(names[:-1])].append((names[-1], round(BIT * cost)))
        return weights


def chain_of(weights: Weights) -> Chain:
    return Chain(lay_out_weights(weights), list(map(read_template, templates_of(weights))))


def is_storable(value: str) -> bool:
    """Whether a table's cell can hold it among other values."""
    return bool(value) and value.isprintable() and " " not in value and '"' not in value


def with_more(weights: Weights, features: Iterable[tuple[str, str, str, int]]) -> Weights:
    """The weights, with the costs of some features of two values added."""
    rows = defaultdict(Counter[str], {key: Counter(dict(lasts)) for key, lasts in weights.items()})
    for template, first, last, cost in features:
        if is_storable(first) and is_storable(last):
            rows[template, (first,)][last] += cost
    return {key: list(row.items()) for key, row in rows.items()}
