"""Finds the infinitives among the headwords, and gives each its class and stem by verbs.tsv."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping

from robust_morph.compiler.tables import Lemma
from tools.catalan.dictionary import SETTINGS, Dictionary, table, unaccented
from tools.catalan.slips import Risk


def derive_verbs(
    dictionary: Dictionary, counts: Mapping[str, float], risk: Risk
) -> Iterator[Lemma]:
    bare = SETTINGS["bare-stem"]
    inflected = (x for x, forms in dictionary.forms.items() if len(forms) > 1 and x.islower())
    mistakes = dictionary.forbidden | {unaccented(x) for x in inflected if unaccented(x) != x}
    for verb in _classified(dictionary):
        count = counts.get(verb.lemma, 0)
        hides_mistakes = (dictionary.forms[verb.lemma] - {verb.stem}) & dictionary.forbidden
        if hides_mistakes and count < SETTINGS["common"]:
            continue
        is_risky = count < SETTINGS["very-common"] and risk.is_risky([verb.stem])
        if verb.inflection == bare["class"] and (verb.stem in mistakes or is_risky):
            yield verb._replace(refuses=bare["lexicon"])
        else:
            yield verb


def _classified(dictionary: Dictionary) -> Iterator[Lemma]:
    rules, infinitive = table("verbs"), re.compile(SETTINGS["infinitive-flag"])
    for word, flags in dictionary.flags.items():
        for rule in rules if any(map(infinitive.fullmatch, flags)) else ():
            fits = not rule["flags"] or not flags.isdisjoint(rule["flags"].split())
            if fits and (match := re.fullmatch(rule["pattern"], word)):
                if rule["class"]:
                    stem = match[1] or SETTINGS["empty-stem"]
                    verb = Lemma(word, "verb", rule["class"], rule["marks"], stem=stem)
                    yield verb._replace(refuses=rule["refuses"])
                break
