"""`derivation/corrections.tsv`: what to do with the words that a dictionary gets wrong.

    lemmas          action          lexicons        pos
    altar landar    changes class   etxe            noun

`lemmas` lists words or patterns. A row with a `pos`, `class`, `gender` or `source` is only for such
words. The actions are:

    drop             the word gets no row
    guess only       only the guesser may inflect it
    takes, refuses   the `lexicons` are added to that column of its row
    changes class    to the last of the `lexicons`; if there are two, only from the first

A language's tool may add a condition, as in `drop if rare`, and then decides whether it holds.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping

from robust_morph.compiler.sources import Sources
from robust_morph.compiler.tables import Lemma, Row
from tools.lemma_tables import any_of, derivation_table


class Corrections:
    def __init__(self, sources: Sources) -> None:
        self.rows = derivation_table(sources, "corrections", "lemmas", "action")
        self._patterns = [any_of(row["lemmas"]) for row in self.rows]

    def about(self, lemma: str, kind: Mapping[str, str]) -> list[Row]:
        """The rows for a word. `kind` is what is known of it, by column."""
        return [
            row
            for row, pattern in zip(self.rows, self._patterns, strict=True)
            if pattern.fullmatch(lemma) and all(row[x] in ("", kind[x]) for x in kind)
        ]

    def apply(self, lemmas: Iterable[Lemma]) -> Iterator[Lemma]:
        """The lemmas that are kept, corrected, by a table that has no conditions."""
        for lemma in lemmas:
            rows = self.about(lemma.lemma, {"pos": lemma.pos, "class": lemma.inflection})
            if all(row["action"] != "drop" for row in rows):
                for row in rows:
                    lemma = corrected(lemma, row["action"], row)
                yield lemma


def corrected(lemma: Lemma, action: str, row: Row) -> Lemma:
    """A lemma after an action other than `drop`, with the lexicons of that row."""
    match action, row["lexicons"].split():
        case "takes", names:
            return lemma._replace(takes=" ".join([*lemma.takes.split(), *names]))
        case "refuses", names:
            return lemma._replace(refuses=" ".join([*lemma.refuses.split(), *names]))
        case "guess only", _:
            return lemma._replace(takes="", refuses=lemma.inflection)
        case "changes class", [new]:
            return lemma._replace(inflection=new)
        case "changes class", [old, new]:
            return lemma._replace(inflection=new) if lemma.inflection == old else lemma
    raise row.error(f"cannot do {row['action']!r} with the lexicons {row['lexicons']!r}")
