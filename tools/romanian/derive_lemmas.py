"""Derive the Romanian nouns, adjectives, verbs and adverbs from LanguageTool and Hunspell.

    python -m tools.romanian.derive_lemmas [--unexplained]

1. The tables in `lemmas/` come first: a lemma that they have is not derived as the same kind.
2. LanguageTool's verbs get the classes that their forms bear out, and then its other words. A word
   that a verb already makes (lucrare, lucrat, lucrător) gets a row only if it is in common use, so
   that it has a frequency of its own.
3. Hunspell's entries add what is still missing.
"""

from __future__ import annotations

import argparse
import re
from collections import defaultdict

from robust_morph.compiler.sources import Sources
from robust_morph.compiler.tables import Lemma, Row
from tools.corrections import Corrections, corrected
from tools.lemma_tables import edited_lemmas, rewrite_by_pos
from tools.romanian import ROMANIAN
from tools.romanian.classes import Classifier
from tools.romanian.evidence import TAGGER, Evidence, Headword, skeletons
from tools.romanian.inflector import LETTERS
from tools.slips import Neighbours, without_diacritics

WORD = re.compile(f"(?!-)[{LETTERS}]{{2,}}(?<!-)")
# LanguageTool alone is not believed about a word shorter than this: most are regional or mistaken.
LONG_WORD = 7
# An entry of Hunspell is a known word under another headword if this share of its forms is known.
MOSTLY_KNOWN = 0.4
COMMENT = """\
Derived by tools/romanian/derive_lemmas.py from the Romanian dictionaries of LanguageTool (Ionuț
Păduraru) and Hunspell (Rospell Team); ../../README.md has their licences. Do not edit."""


class Derivation:
    def __init__(self, sources: Sources, evidence: Evidence) -> None:
        self._corrections = Corrections(sources)
        taken = [x["lexicons"] for x in self._corrections.rows if x["action"].startswith("takes")]
        self._evidence, self._classifier = evidence, Classifier(sources, evidence, taken)
        self._skeletons = skeletons(evidence.spelled)
        self._stems = Neighbours(entry.stem for entry in evidence.entries)
        listed = edited_lemmas(sources)
        self._listed = {(row.lemma, row.pos, row.tags.partition(" ")[0]) for row in listed}
        self._listed |= {(row.lemma, row.pos, "") for row in listed}
        self.rows: list[Lemma] = []
        self.unexplained: list[Headword] = []
        self._made: dict[str, set[str]] = defaultdict(set)
        self._adjectives: set[str] = set()
        for row in listed:
            self._remember(row)

    def add_tagged(self, word: Headword) -> None:
        is_from_verb = (
            word.pos != "verb" and word.gender != "M" and word.forms <= self._made["verb"]
        )
        is_from_adjective = word.pos == "adverb" and word.lemma in self._adjectives
        if not ((is_from_verb and self._is_rare(word)) or is_from_adjective or self._is_slip(word)):
            self._add(word)

    def add_flagged(self, word: Headword) -> None:
        """Many flags are guesses, so a lemma that is a form of another word is not believed.

        A verb is, if its other forms are in use: vrăji is also the plural of vrajă.
        """
        known = {x for x in word.forms if any(x in forms for forms in self._made.values())}
        is_used = word.pos == "verb" and not (word.forms - known).isdisjoint(self._evidence.counts)
        is_new = word.lemma not in known or (is_used and word.lemma not in self._made["verb"])
        if is_new and len(known) < MOSTLY_KNOWN * len(word.forms):
            self._add(word)

    def _is_rare(self, word: Headword) -> bool:
        return word.forms.isdisjoint(self._evidence.counts)

    def _is_slip(self, word: Headword) -> bool:
        """Whether Hunspell lacks a lemma, and it may be a misspelling of one that it has."""
        if word.lemma in self._evidence.spelled:
            return False
        if len(word.lemma) < LONG_WORD or without_diacritics(word.lemma) in self._skeletons:
            return True
        is_used = word.lemma in self._evidence.counts
        return not is_used and self._stems.is_near(word.lemma, anywhere=True)

    def _add(self, word: Headword) -> None:
        kind = {"pos": word.pos, "gender": word.gender, "source": word.source}
        corrections = self._corrections.about(word.lemma, kind)
        actions = {row["action"] for row in corrections}
        if (word.lemma, word.pos, word.gender) in self._listed or not WORD.fullmatch(word.lemma):
            return
        if "drop" in actions or ("drop if rare" in actions and self._is_rare(word)):
            return
        for row in self._classifier.rows(word):
            for correction in corrections:
                row = self._corrected(row, correction)
            self.rows.append(row)
            self._remember(row)
        if word.source == TAGGER and (left := word.forms - self._made[word.pos]):
            self.unexplained.append(Headword(word.lemma, word.pos, word.gender, word.source, left))

    def _corrected(self, row: Lemma, correction: Row) -> Lemma:
        match correction["action"]:
            case "drop if rare":
                return row
            case "takes if used":
                is_used = self._classifier.is_used(row, correction["lexicons"])
                return corrected(row, "takes", correction) if is_used else row
            case action:
                return corrected(row, action, correction)

    def _remember(self, row: Lemma) -> None:
        self._made[row.pos] |= self._classifier.all_forms(row)
        if row.pos == "adjective":
            self._adjectives.add(row.lemma)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--unexplained", action="store_true", help="print the forms left over")
    args, evidence = parser.parse_args(), Evidence()
    derivation = Derivation(ROMANIAN, evidence)
    for word in sorted(evidence.tagged(), key=lambda x: (x.pos != "verb", x.pos)):
        derivation.add_tagged(word)
    for word in evidence.flagged():
        derivation.add_flagged(word)
    rewrite_by_pos(ROMANIAN, COMMENT, derivation.rows)
    for word in derivation.unexplained if args.unexplained else ():
        print(word.lemma, word.pos, word.gender, " ".join(sorted(word.forms)), sep="\t")


if __name__ == "__main__":
    main()
