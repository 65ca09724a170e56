"""Gives each headword other than a verb its class and marks.

1. The tags of its forms choose the classes that it may have (classes.tsv), and its ending the marks
   (marks.tsv).
2. The grammar inflects it with each. It takes the choice that makes most of its forms and no other.
3. A form that this leaves out (actriu), or a common feminine noun, gets a row of its own.
4. An adjective and a noun that inflect alike become one row (merged.tsv).
5. The spelling dictionary's flags say where it does not elide as the rules expect (elision.tsv).
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping
from functools import cache

from robust_morph.compiler.tables import Lemma, Row
from tools.catalan import CATALAN
from tools.catalan.evidence import SETTINGS, Evidence
from tools.catalan.tagger import Headword
from tools.catalan.trial import compile_trial
from tools.lemma_tables import derivation_table
from tools.readings import Reader


def derive_nominals(
    headwords: list[Headword], evidence: Evidence, counts: Mapping[str, float]
) -> Iterator[Lemma]:
    others = [x for headword in headwords for x in _split(headword)]
    choices = {x: list(_choices(x)) for x in (*headwords, *others)}
    trials = {lemma for x, rows in choices.items() if len(x.forms) > 1 for lemma in rows}
    kinds = sorted({lemma[1:] for lemma in trials})
    number = {kind: f"T{at}" for at, kind in enumerate(kinds)}
    numbered = (x._replace(tags=number[x[1:]]) for x in trials)
    reader = Reader(compile_trial("marks", numbered, list(number.values())))

    def best(headword: Headword) -> tuple[Lemma | None, set[str]]:
        rows, attested = choices[headword], {form for form, _ in headword.forms}
        if len(headword.forms) == 1:
            return rows[0] if rows else None, attested
        made = [(x, _forms(reader, x.lemma, number[x[1:]])) for x in rows]
        fitting = [(x, forms) for x, forms in made if forms <= attested]
        return max(fitting, key=lambda x: len(x[1]), default=(None, set()))

    lemmas = set()
    for headword in headwords:
        lemma, forms = best(headword)
        lemmas.add(lemma)
        for other in _split(headword):
            own, _ = best(other)
            is_common = counts.get(other.lemma, 0) >= SETTINGS["very-common"]
            if other.lemma not in forms or (own and own.pos == "noun" and is_common):
                lemmas.add(own)
    return (_elided(x, evidence) for x in _merged({x for x in lemmas if x}))


@cache
def _table(name: str) -> list[Row]:
    return derivation_table(CATALAN, name)


@cache
def _classes(tags: str) -> list[Row]:
    return [row for row in _table("classes") if re.fullmatch(row["forms"], tags)]


def _choices(headword: Headword) -> Iterator[Lemma]:
    word = headword.lemma
    for row in _classes(" ".join(sorted({tag for _, tag in headword.forms}))):
        rules = (x for x in _table("marks") if row["class"] in x["classes"].split())
        for marks in ("", *(x["marks"] for x in rules if re.search(x["pattern"], word))):
            yield Lemma(word, row["pos"], row["class"], marks, tags=row["tags"])


def _split(headword: Headword) -> Iterator[Headword]:
    """The other forms that might be lemmas."""
    for form, tag in headword.forms:
        start = SETTINGS["tagger"]["own-lemmas"].get(tag)
        if start and form != headword.lemma:
            yield Headword(form, frozenset(x for x in headword.forms if x[1].startswith(start)))


def _forms(reader: Reader, word: str, tag: str) -> set[str]:
    return {form.word for form in reader.forms(word, 2) if form.stem == word and tag in form.tags}


def _merged(lemmas: set[Lemma]) -> Iterable[Lemma]:
    rows = {(x.lemma, x.inflection, x.marks): x for x in sorted(lemmas, reverse=True)}
    for rule in _table("merged"):
        for word, inflection, marks in list(rows):
            other = word, rule["absorbs"], marks
            if inflection == rule["class"] and other in rows and re.search(rule["pattern"], word):
                kept = rows.pop((word, inflection, marks))
                lemmas -= {kept, rows.pop(other)}
                lemmas.add(kept._replace(inflection=rule["becomes"]))
    return lemmas


def _elided(lemma: Lemma, evidence: Evidence) -> Lemma:
    for rule in _table("elision"):
        if (
            lemma.inflection in rule["classes"].split()
            and re.search(rule["pattern"], lemma.lemma)
            and evidence.bears_out(rule["evidence"], lemma.lemma)
        ):
            return lemma._replace(marks=f"{lemma.marks} {rule['mark']}".lstrip())
    return lemma
