"""Finds the infinitives among the headwords, and gives each its class and stem by verbs.tsv."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Iterator

from robust_morph.compiler.tables import Lemma
from tools.catalan.dictionary import SETTINGS, Dictionary, table

_ACCENT = re.compile("[\u0300\u0301]")


def derive_verbs(dictionary: Dictionary) -> Iterator[Lemma]:
    rules, bare = table("verbs"), SETTINGS["bare-stem"]
    nominals = (x.stem for x in dictionary.entries if len(x.forms) > 1 and x.stem.islower())
    mistakes = dictionary.forbidden | _unaccented(nominals)
    conjugation = re.compile(SETTINGS["conjugation-flag"])
    for word, flags in dictionary.flags.items():
        if flags.isdisjoint(SETTINGS["infinitive-flags"]) and not any(
            map(conjugation.fullmatch, flags)
        ):
            continue
        for rule in rules:
            fits = not rule["flags"] or not flags.isdisjoint(rule["flags"].split())
            if fits and (match := re.fullmatch(rule["pattern"], word)):
                if rule["class"]:
                    stem = match[1] or SETTINGS["empty-stem"]
                    refuses = bare["lexicon"] * (
                        rule["class"] == bare["class"] and stem in mistakes
                    )
                    yield Lemma(
                        word, "verb", rule["class"], rule["marks"], "", stem, refuses=refuses
                    )
                break


def _unaccented(words: Iterable[str]) -> set[str]:
    """The words that have an accent, written without it."""
    apart = (unicodedata.normalize("NFD", word) for word in words)
    return {unicodedata.normalize("NFC", _ACCENT.sub("", x)) for x in apart if _ACCENT.search(x)}
