"""Finds the infinitives among the headwords, and gives each its class and stem by verbs.tsv."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping

from robust_morph.compiler.tables import Lemma
from tools.catalan import CATALAN
from tools.catalan.evidence import SETTINGS, Evidence
from tools.catalan.risk import Risk
from tools.lemma_tables import derivation_table
from tools.slips import without_diacritics

_ACCENTS = "\N{COMBINING GRAVE ACCENT}\N{COMBINING ACUTE ACCENT}"


def derive_verbs(evidence: Evidence, counts: Mapping[str, float], risk: Risk) -> Iterator[Lemma]:
    bare = SETTINGS["bare-stem"]
    inflected = (x for x, forms in evidence.forms.items() if len(forms) > 1 and x.islower())
    mistakes = evidence.forbidden | {
        plain for x in inflected if (plain := without_diacritics(x, _ACCENTS)) != x
    }
    for verb in _classified(evidence):
        count = counts.get(verb.lemma, 0)
        hides_mistakes = (evidence.forms[verb.lemma] - {verb.stem}) & evidence.forbidden
        if hides_mistakes and count < SETTINGS["common"]:
            continue
        is_risky = count < SETTINGS["very-common"] and risk.is_risky([verb.stem])
        if verb.inflection == bare["class"] and (verb.stem in mistakes or is_risky):
            yield verb._replace(refuses=bare["lexicon"])
        else:
            yield verb


def _classified(evidence: Evidence) -> Iterator[Lemma]:
    rules = derivation_table(CATALAN, "verbs")
    infinitive = re.compile(SETTINGS["infinitive-flag"])
    for word, flags in evidence.flags.items():
        for rule in rules if any(map(infinitive.fullmatch, flags)) else ():
            fits = not rule["flags"] or not flags.isdisjoint(rule["flags"].split())
            if fits and (match := re.fullmatch(rule["pattern"], word)):
                if rule["class"]:
                    stem = match[1] or SETTINGS["empty-stem"]
                    verb = Lemma(word, "verb", rule["class"], rule["marks"], stem=stem)
                    yield verb._replace(refuses=rule["refuses"])
                break
