"""Compares an exported dictionary, in the real Hunspell library, with the standard stage.

1. Take forms generated from the grammar, forms generated from the dictionary, and a text's words.
2. Make near misses of them.
3. Ask both, and count the words that only one of them accepts.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

from robust_morph.analysis.cascade import Analyser
from robust_morph.errors import Error
from robust_morph.hunspell.export.network import Network
from robust_morph.hunspell.export.samples import dictionary_forms, grammar_forms, slips
from robust_morph.hunspell.export.stems import StemReader
from robust_morph.hunspell.export.syntax import Files

_SAMPLES = 20_000
_EXAMPLES = 5


class Agreement(NamedTuple):
    """How many words the standard stage accepts and rejects, and where the other one differs."""

    accepted: int
    rejected: int
    missing: Counter[str]
    extra: Counter[str]


def library() -> Any:
    """The class that opens a dictionary, given the paths of its .dic and .aff."""
    try:
        import hunspell  # type: ignore[import-not-found]
    except ImportError:
        raise Error(
            "--verify needs Hunspell: install robust-morph with its [verify] extra"
        ) from None
    return hunspell.HunSpell


def load(files: Files) -> Any:
    with TemporaryDirectory() as folder:
        aff, dic = Path(folder, "export.aff"), Path(folder, "export.dic")
        aff.write_bytes(files.aff)
        dic.write_bytes(files.dic)
        return library()(str(dic), str(aff))


def compare(
    words: Iterable[str], standard: Callable[[str], bool], other: Callable[[str], bool]
) -> Agreement:
    totals: Counter[bool] = Counter()
    differing: dict[bool, Counter[str]] = {True: Counter(), False: Counter()}
    for word, count in Counter(words).items():
        is_correct = standard(word)
        totals[is_correct] += count
        if bool(other(word)) != is_correct:
            differing[is_correct][word] = count
    return Agreement(totals[True], totals[False], differing[True], differing[False])


def word_sets(
    analyser: Analyser, files: Files, depth: int, text: Sequence[str] = ()
) -> dict[str, list[str]]:
    """The words to compare on, by the name of their kind. They are the same on every run."""
    random, pack = Random(0), analyser.lexicon.pack
    network = Network(pack, "readings")
    unlisted = StemReader(network).unlisted()
    walks = list(grammar_forms(network, depth, _SAMPLES, random))
    sets = {
        "forms of the grammar": [word for word, path in walks if unlisted.isdisjoint(path)],
        "forms of the dictionary": [*dictionary_forms(files, _SAMPLES, random)],
        "words of the text": [*text],
    }
    sources = [x for words in sets.values() if words for x in random.choices(words, k=_SAMPLES)]
    letters = "".join(filter(str.isalpha, pack.variants.letters))
    near = list(slips(sources, letters or pack.letters, random))
    sets["near misses"] = [word for word in near if "-" not in word]
    sets["near misses with a hyphen"] = [word for word in near if "-" in word]
    sets["forms with stems too many to list"] = [
        word for word, path in walks if not unlisted.isdisjoint(path)
    ]
    return {name: words for name, words in sets.items() if words}


def verify(analyser: Analyser, files: Files, depth: int, text: Sequence[str]) -> Iterator[str]:
    """The lines of the report."""
    hunspell = load(files)
    for name, words in word_sets(analyser, files, depth, text).items():
        found = compare(words, analyser.lexicon.accepts, hunspell.spell)
        yield f"{name}:"
        for verb, total, differing in (
            ("accept", found.accepted, found.missing),
            ("reject", found.rejected, found.extra),
        ):
            if total:
                agreed = total - differing.total()
                line = f"  we {verb} {total}, and Hunspell {agreed} of them ({agreed / total:.2%})"
                examples = " ".join(word for word, _ in differing.most_common(_EXAMPLES))
                yield f"{line}; not: {examples}" if examples else line
