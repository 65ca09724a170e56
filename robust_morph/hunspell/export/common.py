"""The commonest forms, as entries of their own.

Hunspell finds an entry with one look-up. For any other word it tries each rule that the word's end
allows, with a look-up for each. So `este` is listed beside `fi`, although a rule makes it too, and
`st:` says whose form it is. `Este` is listed as well, since Hunspell would try all the rules on
that before it tried small letters.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from heapq import nsmallest

from robust_morph.analysis.cascade import Analyser
from robust_morph.fst.paths import Generated
from robust_morph.hunspell.export.model import Entry, Mark

# For so many headwords, one more form is looked at; and for so many, one more with a capital.
_PER_FORM, _PER_CAPITAL = 4, 25
_MOST_SUFFIXES = 2


def common_forms(
    analyser: Analyser, lemmas: Iterable[str], headwords: set[str], depth: int
) -> Iterator[Entry]:
    casing, count = analyser.lexicon.pack.casing, len(headwords)
    for rank, (_, path, word) in enumerate(_likeliest(analyser, lemmas, count // _PER_FORM, depth)):
        lemma, _, structure = analyser.grammar.parse(word, path)
        fields, capitalised = f"st:{lemma} po:{structure.upos}", casing.capitalised(word)
        if word not in headwords:
            yield Entry(word, fields)
        if rank < count // _PER_CAPITAL and capitalised != word and capitalised not in headwords:
            yield Entry(capitalised, fields, marks=frozenset([Mark.NOT_OFFERED]))


def _likeliest(
    analyser: Analyser, lemmas: Iterable[str], count: int, depth: int
) -> list[Generated]:
    readings, costs = analyser.lexicon.pack.readings, analyser.lexicon.pack.reference
    priced = [(x.cost, lemma) for lemma in lemmas for x in readings.lookup(lemma, costs, True)[:1]]
    forms: dict[str, Generated] = {}
    for _, lemma in nsmallest(count // 2, priced):
        for form in readings.generate(lemma, costs, min(depth, _MOST_SUFFIXES)):
            # For a word such as ETAren, Hunspell would add a hidden Etaren.
            if form.path.start == lemma and form.word[1:] == form.word[1:].lower():
                forms[form.word] = min(form, forms.get(form.word, form))
    return nsmallest(count, forms.values())
