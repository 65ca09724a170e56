"""The symbols that a transducer writes. Each is its own notation, and knows what it is made of.

>>> suffix = Symbol(Kind.SUFFIX, "tik", ("ABL",))
>>> suffix, suffix.form
('+tik[ABL]', 'tik')
"""

from __future__ import annotations

from enum import IntEnum


class Kind(IntEnum):
    """Each is one bit, so that an integer holds a set of kinds. Packs and the kernel use these."""

    NOTHING = 0  # symbol 0, the empty string
    LETTER = 1 << 0
    TAG = 1 << 1
    SUFFIX = 1 << 2
    PREFIX = 1 << 3
    ENCLITIC = 1 << 4
    PROCLITIC = 1 << 5
    JOINT = 1 << 6  # between the stems of a compound
    BOUNDARY = 1 << 7  # between two whole words that are written as one
    SPACE = 1 << 8  # between two words that should have been written apart
    # The rest are hidden: a reading's `morphemes` lack them, and generation does not need them.
    CLASS = 1 << 9  # of the stem before it
    TEMPLATE = 1 << 10  # the guesser's template for that stem
    DEVIATION = 1 << 11  # a non-standard morpheme
    UNLICENSED = 1 << 12  # a step that only the guesser may take
    COST = 1 << 13  # a number of bits, such as a lemma's frequency class; paths leave it out
    MARK = 1 << 14  # anything else that a grammar hides


HIDDEN = Kind.CLASS | Kind.TEMPLATE | Kind.DEVIATION | Kind.UNLICENSED | Kind.COST | Kind.MARK
AFFIXES = Kind.SUFFIX | Kind.PREFIX | Kind.ENCLITIC | Kind.PROCLITIC
# The symbols that part the words within a written word.
PARTING = Kind.ENCLITIC | Kind.PROCLITIC | Kind.BOUNDARY

_NOTATION = {
    Kind.NOTHING: "", Kind.LETTER: "{form}", Kind.TAG: "{tags}", Kind.SUFFIX: "+{form}{tags}",
    Kind.PREFIX: "{form}{tags}+", Kind.ENCLITIC: "={form}{tags}", Kind.PROCLITIC: "{form}{tags}=",
    Kind.JOINT: "+", Kind.BOUNDARY: "=", Kind.SPACE: " ", Kind.CLASS: "{{={form}}}",
    Kind.TEMPLATE: "{{@{number}}}", Kind.DEVIATION: "{{~{number}}}", Kind.UNLICENSED: "{{?}}",
    Kind.COST: "{{f{number}}}", Kind.MARK: "{{{form}}}",
}  # fmt: skip


class Symbol(str):
    """`form` is a morpheme's letters or a class's name; `number` is that of a template or a
    deviation, or the bits of a cost."""

    kind: Kind
    form: str
    tags: tuple[str, ...]
    number: int

    def __new__(
        cls, kind: Kind, form: str = "", tags: tuple[str, ...] = (), number: int = 0
    ) -> Symbol:
        bracketed = "".join([f"[{tag}]" for tag in tags])
        self = super().__new__(
            cls, _NOTATION[kind].format(form=form, tags=bracketed, number=number)
        )
        self.kind, self.form, self.tags, self.number = kind, form, tags, number
        return self


SPACE = Symbol(Kind.SPACE)
UNLICENSED = Symbol(Kind.UNLICENSED)
