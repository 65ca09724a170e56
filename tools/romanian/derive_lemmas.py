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
from collections.abc import Iterator

from robust_morph.compiler.sources import Sources
from robust_morph.compiler.tables import Lemma, Row, read_table
from tools.lemma_tables import ROOT, rewrite_derived
from tools.romanian import ROMANIAN
from tools.romanian.classes import Classifier
from tools.romanian.evidence import TAGGER, Evidence, Headword, bare
from tools.romanian.inflector import LETTERS

DERIVED = ROMANIAN / "lemmas" / "derived"
WORD = re.compile(f"(?!-)[{LETTERS}]{{2,}}(?<!-)")
# LanguageTool alone is not believed about a word shorter than this: most are regional or mistaken.
LONG_WORD = 7
# An entry of Hunspell is a known word under another headword if this share of its forms is known.
MOSTLY_KNOWN = 0.4
COMMENT = """\
Derived by tools/romanian/derive_lemmas.py from the Romanian dictionaries of LanguageTool (Ionuț
Păduraru) and Hunspell (Rospell Team); ../../README.md has their licences. Do not edit."""


def near(word: str) -> set[str]:
    """Two words that are one slip apart share one of these."""
    return {word, *(word[:at] + word[at + 1 :] for at in range(len(word)))}


class Derivation:
    def __init__(self, sources: Sources, evidence: Evidence) -> None:
        rows = list(read_table(ROMANIAN / "derivation/corrections.tsv", ("lemmas", "action")))
        self._corrections = [(re.compile("|".join(row["lemmas"].split())), row) for row in rows]
        taken = [row["lexicons"] for row in rows if row["action"].startswith("takes")]
        self._evidence, self._classifier = evidence, Classifier(sources, evidence, taken)
        self._skeletons = {bare(form).lower() for form in evidence.spelled}
        self._near_stems = {key for entry in evidence.entries for key in near(entry.stem)}
        listed = [Lemma.of(row) for row in sources.lemmas if row.path.parent != DERIVED]
        self._listed = {(row.lemma, row.pos, row.tags.partition(" ")[0]) for row in listed}
        self._listed |= {(row.lemma, row.pos, "") for row in listed}
        self.rows: dict[str, list[Lemma]] = defaultdict(list)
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
        if len(word.lemma) < LONG_WORD or bare(word.lemma) in self._skeletons:
            return True
        return word.lemma not in self._evidence.counts and bool(near(word.lemma) & self._near_stems)

    def _add(self, word: Headword) -> None:
        corrections = list(self._corrections_of(word))
        actions = {row["action"] for row in corrections}
        if (word.lemma, word.pos, word.gender) in self._listed or not WORD.fullmatch(word.lemma):
            return
        if "drop" in actions or ("drop if rare" in actions and self._is_rare(word)):
            return
        for row in self._classifier.rows(word):
            for correction in corrections:
                row = self._corrected(row, correction["action"], correction["lexicons"])
            self.rows[row.pos].append(row)
            self._remember(row)
        if word.source == TAGGER and (left := word.forms - self._made[word.pos]):
            self.unexplained.append(Headword(word.lemma, word.pos, word.gender, word.source, left))

    def _corrections_of(self, word: Headword) -> Iterator[Row]:
        for pattern, row in self._corrections:
            fits = all(row[x] in ("", getattr(word, x)) for x in ("pos", "gender", "source"))
            if fits and pattern.fullmatch(word.lemma):
                yield row

    def _corrected(self, row: Lemma, action: str, names: str) -> Lemma:
        if action == "takes" or (
            action == "takes if used" and self._classifier.is_used(row, names)
        ):
            return row._replace(takes=f"{row.takes} {names}".strip())
        if action == "changes class" and row.inflection == names.split()[0]:
            return row._replace(inflection=names.split()[1])
        if action == "guess only":
            return row._replace(takes="", refuses=row.inflection)
        if action == "refuses":
            return row._replace(refuses=f"{row.refuses} {names}".strip())
        return row

    def _remember(self, row: Lemma) -> None:
        self._made[row.pos] |= self._classifier.all_forms(row)
        if row.pos == "adjective":
            self._adjectives.add(row.lemma)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--unexplained", action="store_true", help="print the forms left over")
    args, evidence = parser.parse_args(), Evidence()
    derivation = Derivation(Sources(ROOT, "ro"), evidence)
    for word in sorted(evidence.tagged(), key=lambda x: (x.pos != "verb", x.pos)):
        derivation.add_tagged(word)
    for word in evidence.flagged():
        derivation.add_flagged(word)
    for pos, rows in derivation.rows.items():
        rewrite_derived(DERIVED / f"{pos}.tsv", COMMENT, rows)
        print(f"{len(set(rows))} {pos} rows")
    for word in derivation.unexplained if args.unexplained else ():
        print(word.lemma, word.pos, word.gender, " ".join(sorted(word.forms)), sep="\t")


if __name__ == "__main__":
    main()
