"""Works out which forms each noun, adjective and name has, by shapes.tsv.

1. A suffix flag tells the shape and the marks.
2. Of an irregular word the dictionary lists every form apart. Such a headword is inflected with each
   set of marks that it might have, and takes the first whose forms are all in the dictionary.
3. A headword that is still no form of anything is a name, or a word that never changes.
"""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from robust_morph.compiler.tables import Lemma, Row
from robust_morph.fst.pack import Pack
from tools.catalan.dictionary import SETTINGS, Dictionary, table
from tools.catalan.trial import compile_trial

_TRIED = "?"
_LONGEST_ENDING = 3
FIXED, NAME = "fixed", "name"


class Shaped(NamedTuple):
    word: str
    shape: str
    marks: str
    forms: frozenset[str]


def derive_shapes(dictionary: Dictionary, known: list[Lemma]) -> list[Shaped]:
    """`known` are the verbs and the rows written by hand, whose forms need no other lemma."""
    rules = table("shapes")
    flagged = list(_flagged(dictionary, rules))
    made = {form for x in flagged for form in x.forms if form != x.word}
    bare = {
        entry.stem
        for entry in dictionary.entries
        if len(entry.forms) == 1 and entry.flags.isdisjoint(SETTINGS["verb-form-flags"])
    }
    names = {word for word in dictionary.flags if not word.islower()}
    bare -= names
    pack = compile_trial("known", known)
    loose = {x for x in bare - made if not pack.readings.lookup(x, pack.standard, True)}
    trials = list(_trials(dictionary, rules, bare - made, loose))
    pack = _compile(trials, rules)
    listed, irregular = dictionary.flags.keys() - made, []
    replaced: set[str] = set()
    for number, word in trials:
        rule, forms = rules[number], _forms(pack, word, number)
        others = forms - {word}
        is_split = rule["flag"] != _TRIED and not others.isdisjoint(listed)
        if forms <= dictionary.words and (others & loose or is_split) and word not in replaced:
            irregular.append(Shaped(word, rule["shape"], rule["marks"], forms))
            loose -= forms
            replaced |= forms
    heads = {x.word for x in flagged}
    return [
        *(x for x in flagged if x.word not in replaced or x.marks or x.shape != "number"),
        *irregular,
        *(Shaped(word, FIXED, "", frozenset([word])) for word in loose - heads),
        *(Shaped(word, NAME, "", frozenset([word])) for word in names),
    ]


def _flagged(dictionary: Dictionary, rules: list[Row]) -> Iterator[Shaped]:
    by_flag = defaultdict(list)
    for rule in rules:
        by_flag[rule["flag"]].append(rule)
    for entry in dictionary.entries:
        for flag in entry.flags if entry.stem.islower() else ():
            for rule in by_flag.get(flag, ()):
                if re.search(rule["pattern"], entry.stem):
                    yield Shaped(entry.stem, rule["shape"], rule["marks"], entry.forms)
                    break


def _trials(
    dictionary: Dictionary, rules: list[Row], bare: set[str], loose: set[str]
) -> Iterator[tuple[int, str]]:
    """Each rule with each headword that it might fit, in the order in which they are to be tried."""
    # A headword that is a form of a known word may be a lemma too, if a loose one starts like it.
    starts = {word[:-cut] for word in loose for cut in range(1, _LONGEST_ENDING + 1)}
    bare = loose | (bare & starts)
    for number, rule in enumerate(rules):
        if rule["flag"].startswith(_TRIED):
            flag, pattern = rule["flag"].removeprefix(_TRIED), re.compile(rule["pattern"])
            words = bare | {word for word, flags in dictionary.flags.items() if flag in flags}
            yield from ((number, x) for x in sorted(words) if x.islower() and pattern.search(x))


def _compile(trials: list[tuple[int, str]], rules: list[Row]) -> Pack:
    models = {row["shape"]: row for row in reversed(table("classes"))}
    rows = []
    for number, word in trials:
        model = models[rules[number]["shape"]]
        rows.append(
            Lemma(word, model["pos"], model["class"], rules[number]["marks"], tags=f"T{number}")
        )
    return compile_trial("shapes", rows, [f"T{at}" for at in range(len(rules))])


def _forms(pack: Pack, word: str, number: int) -> frozenset[str]:
    found = pack.readings.generate(word, pack.reference, 2)
    return frozenset(
        form for _, path, form in found if path.startswith(f"{word}[") and f"[T{number}]" in path
    )
