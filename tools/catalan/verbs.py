"""Finds the infinitives among the headwords, and gives each its class and stem by verbs.tsv."""

from __future__ import annotations

import re
from collections.abc import Iterator

from robust_morph.compiler.tables import Lemma
from tools.catalan.dictionary import SETTINGS, Dictionary, table, unaccented
from tools.catalan.slips import Risk


def derive_verbs(dictionary: Dictionary, risk: Risk) -> Iterator[Lemma]:
    rules, bare = table("verbs"), SETTINGS["bare-stem"]
    nominals = (x for x, forms in dictionary.forms.items() if len(forms) > 1 and x.islower())
    mistakes = dictionary.forbidden | {unaccented(x) for x in nominals if unaccented(x) != x}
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
                    is_mistake = stem in mistakes or risk.is_risky([stem])
                    refuses = bare["lexicon"] * (rule["class"] == bare["class"] and is_mistake)
                    yield Lemma(
                        word, "verb", rule["class"], rule["marks"], "", stem, refuses=refuses
                    )
                break
