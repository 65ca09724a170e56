"""What Hunspell gains from knowing the commonest forms: speed, and the right accents.

It finds an entry with one look-up. For any other word it tries each rule that the word's end
allows, with a look-up for each. So `este` is listed beside `fi`, although a rule makes it too, and
`st:` says whose form it is. `Este` is listed as well, since Hunspell would try all the rules on
that before it tried small letters.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from heapq import nsmallest

from robust_morph.analysis.cascade import Analyser
from robust_morph.fst.paths import Generated
from robust_morph.hunspell.export.model import Entry, Mark
from robust_morph.hunspell.importer.variants import bare

# For so many headwords, one lemma is inflected, one form is listed, and one gets a capital too.
_PER_LEMMA, _PER_FORM, _PER_CAPITAL = 8, 4, 25
_MOST_SUFFIXES = 2


class CommonForms:
    def __init__(
        self, analyser: Analyser, lemmas: Iterable[str], headwords: set[str], depth: int
    ) -> None:
        self._analyser, self._headwords = analyser, headwords
        readings, costs = analyser.lexicon.pack.readings, analyser.lexicon.pack.reference
        priced = [(y.cost, x) for x in lemmas for y in readings.lookup(x, costs, True)[:1]]
        forms: dict[str, Generated] = {}
        for _, lemma in nsmallest(len(headwords) // _PER_LEMMA, priced):
            for form in readings.generate(lemma, costs, min(depth, _MOST_SUFFIXES)):
                # For a word such as ETAren, Hunspell would add a hidden Etaren.
                if form.path.start == lemma and form.word[1:] == form.word[1:].lower():
                    forms[form.word] = min(form, forms.get(form.word, form))
        self._forms = sorted(forms.values())

    def entries(self) -> Iterator[Entry]:
        analyser, listed = self._analyser, self._headwords
        for rank, (_, path, word) in enumerate(self._forms[: len(listed) // _PER_FORM]):
            lemma, _, structure = analyser.grammar.parse(word, path)
            fields = f"st:{lemma} po:{structure.upos}"
            if word not in listed:
                yield Entry(word, fields)
            capitalised = analyser.casing.capitalised(word)
            if rank < len(listed) // _PER_CAPITAL and not (
                capitalised == word or capitalised in listed
            ):
                yield Entry(capitalised, fields, marks=frozenset([Mark.NOT_OFFERED]))

    def replacements(self) -> Iterator[tuple[str, str]]:
        """Hunspell restores accents in the order of the alphabet. These rows of REP say where a
        later word is the likelier: înaltă, not înalta, for inalta."""
        plain = {ord(letter): bare(letter) for letter in self._analyser.lexicon.pack.letters}
        rivals = defaultdict(list)
        for form in self._forms:
            rivals[form.word.translate(plain)].append(form.word)
        for typed, words in rivals.items():
            if words[0] != min(words) and not self._analyser.lexicon.accepts(typed):
                yield f"^{typed}$", words[0]
