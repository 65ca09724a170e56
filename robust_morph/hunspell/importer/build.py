"""Makes a pack of a Hunspell dictionary.

1. Read the two files.
2. Join stems and affixes into the acceptor, whose marks say what kind of form ends at a state.
3. Join them again into the transducer of readings.
4. Make the guesser of the commonest classes, the variant rules of the hints, and the prices.
5. Keep for later what no automaton decides: case, conversions, breaks and compounds.
6. Keep the two files as well, so that the user's words can be given the same affixes.
"""

from __future__ import annotations

import math
import os
import unicodedata
import zlib
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import cache

from robust_morph.costs import BIT
from robust_morph.errors import GrammarError, InputError
from robust_morph.fst.layout import MAX_LETTERS
from robust_morph.fst.symbols import Kind, Symbol
from robust_morph.fst.writer import Graph
from robust_morph.hunspell.aff import AffixFile, read_aff
from robust_morph.hunspell.dic import Stem, read_dic
from robust_morph.hunspell.imported import table
from robust_morph.hunspell.imported.spelling import Conversion, capitals_of, with_sharp_s
from robust_morph.hunspell.imported.table import Compounding, Table
from robust_morph.hunspell.importer import frequencies
from robust_morph.hunspell.importer.entries import Entry, entries_of
from robust_morph.hunspell.importer.guesser import Classes
from robust_morph.hunspell.importer.labels import Marks, Symbols
from robust_morph.hunspell.importer.limits import Runaway
from robust_morph.hunspell.importer.network import Morphology, Network
from robust_morph.hunspell.importer.variants import bare, replacements, variants_of
from robust_morph.hunspell.source import Flags, Warn, read_source
from robust_morph.pack.builder import Contents, PairCosts, build
from robust_morph.pack.casing import Casing
from robust_morph.pack.schema import Grammar, Paradigm, Tag
from robust_morph.pack.writing import Habits, Letters, Writing

# Is told what share of the work is done.
Reach = Callable[[float], None]
# The guesser learns from about so many stems.
_SAMPLE = 60_000
_BREAKS = ("-", "^-", "-$")
_UPOS = {
    "ADJ", "ADP", "ADV", "AUX", "CCONJ", "DET", "INTJ", "NOUN", "NUM", "PRON", "PROPN", "SCONJ",
    "SYM", "VERB",
}  # fmt: skip
# Our tokeniser has its own rules for these, whatever WORDCHARS says.
_NOT_INNER = ".,/-'’·"


def import_dictionary(
    path: str, counts: str | None, warn: Warn, reach: Reach = lambda _: None
) -> bytes:
    """`path` is that of the .dic file, and `counts` that of a list of frequencies."""
    name = os.path.basename(base := path.removesuffix(".dic"))
    with refusing(path):
        dic, aff = read_source(path), read_source(f"{base}.aff")
        stems = read_dic(dic, file := read_aff(aff, warn), warn)
        code = file.language or name.replace("-", "_").partition("_")[0]
        bits = (
            frequencies.read_frequencies(counts) if counts else frequencies.known_frequencies(code)
        )
        files = {"aff": zlib.compress(aff.data, 1), "dic": zlib.compress(dic.data, 1)}
        contents = Import(name, file, stems, bits, reach=reach).contents({}, files)
        del aff, dic, file, stems  # laying the pack out takes the most memory
        return build(contents)


@contextmanager
def refusing(name: str) -> Iterator[None]:
    """Turns a limit that is reached into an error about the input."""
    try:
        yield
    except (Runaway, GrammarError) as error:
        raise InputError(f"{name}: {error}") from None
    except MemoryError:
        raise InputError(f"{name}: there is not enough memory to import it") from None


class Import:
    def __init__(
        self, name: str, file: AffixFile, stems: Sequence[Stem], bits: Mapping[str, int],
        letters: str = "", reach: Reach = lambda _: None,
    ) -> None:  # fmt: skip
        """`bits` are the words' frequencies. `letters` are those of a pack that it is to extend."""
        self._name, self._file, self._bits, self._reach = name, file, bits, reach
        self._capitals = capitals_of(file.language)
        self._casing = Casing(self._capitals)
        self._morphology = Morphology(file)
        self._entries = entries_of(stems, file, self._morphology.roles, self._casing)
        self._pairs = replacements(file, stems, self._casing)
        # A suggestion has the apostrophe that the writer has, whatever OCONV says.
        self._output = [pair for pair in file.pairs("OCONV") if pair[0] != "'"]
        self._letters = letters or self._alphabet()

    def contents(self, tables: Mapping[str, object], files: Mapping[str, bytes]) -> Contents:
        """The pack gets these tables and files too."""
        file, letters, casing = self._file, self._letters, self._casing
        marks, symbols = Marks(letters), Symbols(letters, file)
        lemmas = [x for x in self._entries if x.lemma]
        sample = lemmas[:: 1 + len(lemmas) // _SAMPLE]
        classes = Classes(sample, self._morphology, file.notation)
        small = "".join(x for x in letters if x.isalpha() and casing.lower(x) == x)
        typed = "".join(x for x in letters if x in small or _is_typed(x))
        words, readings = self._words(marks), self._readings(lemmas, symbols, classes)
        guesser, guessing = classes.guesser(symbols, small, casing)
        prices = frequencies.prices(self._spelled_bits(), symbols, letters, casing)
        self._reach(0.8)
        signs = {x for x in file.texts.get("WORDCHARS", "") if not x.isalnum()} - set(_NOT_INNER)
        return Contents(
            Letters(letters, self._capitals),
            symbols.symbols,
            words,
            readings,
            self._grammar(symbols),
            variants_of(file, self._converted_pairs(), letters, typed, casing),
            PairCosts(any_affix=BIT),
            Writing(Habits(inner_signs="".join(sorted(signs))), encodings=self._encodings()),
            guesser,
            guessing,
            [(x.lemma, x.pos) for x in sample],
            marks=[*marks.forms, "<none>"],
            prices=prices,
            tables={table.SECTION: self._table(marks), **tables},
            files=files,
        )

    def _alphabet(self) -> str:
        """The commonest letters first."""
        affixes = (*self._file.prefixes, *self._file.suffixes)
        counts = Counter("".join([x.word for x in self._entries]))
        more = [x.lemma for x in self._entries] + [x.add for x in affixes]
        more += [x for pair in self._output for x in pair]
        letters = {*counts, *"".join(more), *"0123456789q-"}
        # What a writer may type in place of a letter.
        letters |= set(map(bare, letters)) | {
            x for old, _ in self._pairs for x in old if x.isalpha()
        }
        for recased in (self._casing.lower, self._casing.upper):
            letters |= {x for x in map(recased, letters) if len(x) == 1}
        if len(letters) > MAX_LETTERS:
            raise Runaway(MAX_LETTERS, "letters")
        return "".join(sorted(letters, key=lambda x: (-counts[x], x)))

    def _counted(self, entries: Sequence[Entry], start: float) -> Iterator[Entry]:
        for at in range(0, len(entries), 1000):
            self._reach(start + 0.25 * at / len(entries))
            yield from entries[at : at + 1000]

    def _words(self, marks: Marks) -> Graph:
        network = Network(self._morphology, marks, self._morphology.is_backwards)
        for word, flags, root, _, _ in self._counted(self._entries, 0.1):
            network.add(word, flags, root, [])
        return marks.acceptor(network.finished())

    def _readings(self, lemmas: Sequence[Entry], symbols: Symbols, classes: Classes) -> Graph:
        network = Network(self._morphology, symbols, self._morphology.is_backwards)
        written = Conversion(self._output)
        unlisted = frequencies.unlisted_bits(self._bits)

        @cache
        def labels(tags: tuple[str, ...], flags: Flags) -> list[int]:
            # Where no list says, a stem that takes more affixes is the likelier.
            bits = unlisted + max(0, 2 - int(math.log2(1 + len(flags))))
            own = [*(Symbol(Kind.TAG, tags=(tag,)) for tag in tags), classes.symbol(flags)]
            return list(map(symbols.number, [*own, Symbol(Kind.COST, number=bits)]))

        for word, flags, root, lemma, tags in self._counted(lemmas, 0.45):
            start = symbols.letters(written(lemma)) + labels(tags, flags)
            network.add(
                word, flags, root._replace(is_homonym=False) if root.is_homonym else root, start
            )
        return symbols.graph(network.finished())

    def _spelled_bits(self) -> dict[str, int]:
        """The lists have ss for ß, and know nothing of ICONV."""
        converted, bits = Conversion(self._file.pairs("ICONV")), self._bits
        sharp = (x for x in bits if "ss" in x) if "CHECKSHARPS" in self._file.switches else ()
        more = {form: bits[word] for word in sharp for form in with_sharp_s(word)}
        return more | {converted(word): cost for word, cost in bits.items()}

    def _converted_pairs(self) -> list[tuple[str, str]]:
        converted = Conversion(self._file.pairs("ICONV"))
        return [(converted(old), converted(new)) for old, new in self._pairs]

    def _encodings(self) -> list[str]:
        encoding = self._file.notation.encoding
        return [] if encoding == "utf-8" else [encoding]

    def _grammar(self, symbols: Symbols) -> Grammar:
        own = {tag for x in symbols.symbols.values() if x.kind is Kind.TAG for tag in x.tags}
        of_affixes = sorted(symbols.affix_tags - own)
        tags = {x: Tag(x, x.upper() * (x.upper() in _UPOS)) for x in [*sorted(own), *of_affixes]}
        tags |= {
            table.WORD: Tag("word"),
            table.NAME: Tag("name", "PROPN"),
            table.NUMBER: Tag("number", "NUM"),
            table.COMPOUND: Tag("part of a compound", role="compound"),
        }
        rows = [f"{of_affixes[0]}-{of_affixes[-1]}"] if of_affixes else []
        parts = {table.NAME: (table.NAME,), table.WORD: ()}
        return Grammar(self._name, self._name, tags, parts, [Paradigm("forms", ".*", (), rows, ())])

    def _table(self, marks: Marks) -> Table:
        file = self._file
        breaks = [row[0] for row in file.tables["BREAK"]] if "BREAK" in file.tables else _BREAKS
        return Table(
            list(marks.forms.values()),
            file.language,
            file.texts.get("IGNORE", ""),
            file.pairs("ICONV"),
            self._output,
            breaks,
            "CHECKSHARPS" in file.switches,
            "NOSPLITSUGS" not in file.switches,
            BIT * frequencies.unlisted_bits(self._bits),
            self._compounding(file) if self._morphology.roles.has_compounds else None,
        )

    def _compounding(self, file: AffixFile) -> Compounding:
        checks = sorted(file.switches) + ["WORDPAIR"] * (" " in self._letters)
        faults = [x for x in self._pairs if x[0][0] != "^" and x[0][-1] != "$"]
        return Compounding(
            max(1, file.numbers.get("COMPOUNDMIN", 3)),
            file.numbers.get("COMPOUNDWORDMAX", 0),
            file.numbers.get("COMPOUNDSYLLABLE", 0),
            file.texts.get("COMPOUNDSYLLABLE") or "AEIOUaeiou",
            tuple(checks),
            file.compound_rules,
            file.patterns,
            faults if "CHECKCOMPOUNDREP" in file.switches else (),
        )


def _is_typed(sign: str) -> bool:
    return sign in "-'" or unicodedata.category(sign).startswith("M")
