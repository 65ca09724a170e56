"""Damages packs, and feeds odd text to the kernel and the parsers. See also `tests/fuzz`.

    python tests/damage.py PACK|FILE.dic ROUNDS [SEED]

A Hunspell dictionary has its two files damaged instead, and is imported.
The checksum is put right after each change, so that the damage reaches the code behind it.
"""

import random
import sys
import tempfile
import zlib
from array import array
from contextlib import suppress
from functools import partial
from pathlib import Path

import robust_morph
from robust_morph.compiler.lexc import Lexicons
from robust_morph.compiler.tables import read_table
from robust_morph.documents.formats import FORMATS, read_source
from robust_morph.fst.container import join_sections, map_sections
from robust_morph.fst.kernel import (
    Beginnings,
    Chain,
    Column,
    Lattice,
    Learner,
    floors,
    with_look_ahead,
)
from robust_morph.hunspell.importer.build import import_dictionary
from robust_morph.output.lines import FastWriter
from robust_morph.output.readings import TOKEN_WRITERS
from robust_morph.project.engine import Engine

TEXT = (
    "The citys colors, (walkin) ZORPS stoped boxes- cat-cat l'aigua de illa cel.la cante "
    + "a" * 70
)
PIECES = ["de ", "l'", "illa", "l.l", "]=", "’"]
PIECES += [*"acitys-. \n\r\t\"'(%1/@\0\xad\u0303ß€😀İ", "cities", "CAT", "[N]", "{=cat}", "a" * 300]
SYNTAX = [*"<>&;{}$\\*#:!", "LEXICON Root\n", 'msgstr "', "00:00:01,000 --> 00:00:02,000\n", "/cat"]
SYNTAX += ["/SU", "/!"]
TEXT_FORMATS = [name for name in FORMATS if name not in ("docx", "odt", "pdf")]


def damaged(sections, rng):
    sections = dict(sections)
    name = rng.choice(sorted(sections))
    data = bytearray(sections[name])
    for _ in range(rng.choice([1, 1, 2, 8, 64]) if data else 0):
        at = rng.randrange(len(data))
        data[at] = rng.choice([data[at] ^ 1 << rng.randrange(8), 0, 255, rng.randrange(256)])
    sections[name] = bytes(data[: rng.randrange(len(data) + 1)] if rng.random() < 0.1 else data)
    if name.startswith("late-") or name.endswith("-model"):
        own = sections[name][8:]
        sections[name] = zlib.crc32(own).to_bytes(8, "little") + own
    return join_sections(sections)


def exercise(language, text):
    for word in text.split():
        language.is_correct(word)
        language.suggest(word)
        for reading in language.analyse(word).readings[:2]:
            language.generate(reading.morphemes)
    language.check(text, context=True)
    language.analyse_text(text)
    language.normalise(text, "auto")
    language.paradigm("cat")


def write(engine, text):
    for writer in TOKEN_WRITERS.values():
        fast = FastWriter(engine.reader, writer)
        list(fast.of_passage(1, engine.reader.read(text)))
        list(fast.of_words(text.split() * 3))


def foresee(sections):
    """What is worked out when a pack is built, or an older one is opened."""
    with suppress(ValueError, KeyError):
        with_look_ahead(sections["readings"])
        floors(sections["words"], sections["readings"], sections["symbol-costs"])


def list_words(engine, text, rng):
    words = text.split(" ")
    engine.pack.words.lacking(words * rng.choice([1, 100]))
    lines = "\n".join(rng.choice([words, sorted(words)]))
    Beginnings(lines, rng.randint(-1, 300)).near(
        rng.choice(words), *rng.choices(range(-1, 20), k=2)
    )


def check_source(engine, text, format):
    passage = read_source(text, format)
    proof = engine.proofreader.read(passage)
    return list(proof.findings(proof.flagged("auto")))


def parse(pack, path, text):
    """Give the text to each parser of ours. It may be refused, but only with a clear error."""
    path.write_text(text, encoding="utf-8")
    readers = [partial(check_source, Engine(str(pack)), text, name) for name in TEXT_FORMATS]
    readers += [
        lambda: exercise(robust_morph.load(pack, personal=path), text),
        lambda: Lexicons().read(path),
        lambda: list(read_table(path)),
    ]
    for read in readers:
        with suppress(robust_morph.Error):
            read()


def walk_and_fit(rng):
    """Any bytes as a model's weights and as the learner's links, over any lattice."""
    places = [*range(-3, 4), 9, 10]
    templates = [(1, [(8, 0), (0, 1)]), (2, [(0, 0), (rng.choice(places), rng.randrange(18))])]
    sizes = rng.choices([1, 2, 16], k=rng.randint(1, 20))
    row = [Column([(rng.randint(-9, 10**6), *rng.choices("ab", k=2))] * x) for x in sizes]
    lattice, chain = Lattice(row, [len(row)]), Chain(rng.randbytes(rng.randint(4, 99)), templates)
    chain.costs(Lattice(row, [len(row)], chain.choose(lattice)), range(len(row)))
    chain.leads(lattice, rng.randint(-9, 9))
    learner = Learner(templates, 4, 1)
    learner.rate, learner.is_background = 1, rng.random() < 0.5
    learner.fit_ways(lattice, bytes(rng.choices([0, 1], k=16 * len(row))))
    numbers, starts = (array("i", rng.choices([-1, 0, 0, 1], k=len(row) + x)) for x in (0, 1))
    with suppress(ValueError):
        learner.fit_words(
            lattice, numbers, lattice, array("i", map(abs, starts)), bytes(4) + rng.randbytes(8)
        )
    learner.features(0)


def fuzz(pack, rounds, seed=0):
    """How many of the damaged packs were refused. Any other error is raised."""
    rng = random.Random(seed)
    sections = {name: bytes(data) for name, data in map_sections(str(pack))[1].items()}
    sound, refused = robust_morph.load(pack), 0
    with tempfile.TemporaryDirectory() as folder:
        for number in range(rounds):
            path = Path(folder, f"{number}.pack")
            path.write_bytes(damaged(sections, rng))
            try:
                foresee(map_sections(str(path))[1])
                exercise(robust_morph.load(path), TEXT)
                write(Engine(str(path)), TEXT)
            except robust_morph.Error:
                refused += 1
            path.unlink()
            text = "".join(rng.choices(PIECES, k=rng.randrange(30)))
            sound.check(text * (2000 if number % 50 == 0 else 1))
            walk_and_fit(rng)
            write(engine := Engine(str(pack)), text)
            list_words(engine, text, rng)
            sound.analyse(text)
            sound.suggest(text)
            parse(pack, Path(folder, "source"), "".join(rng.choices(PIECES + SYNTAX, k=12)))
    return refused


def fuzz_dictionary(dic, rounds, seed=0, text=TEXT):
    """How many damaged copies of a dictionary were refused. The error must name the file."""
    rng, refused = random.Random(seed), 0
    sound = {ending: Path(dic).with_suffix(ending).read_bytes() for ending in (".aff", ".dic")}
    with tempfile.TemporaryDirectory() as folder:
        base = Path(folder, "t")
        for number in range(rounds):
            files = {ending: bytearray(data) for ending, data in sound.items()}
            data = files[rng.choice([".aff", ".aff", ".dic"])]
            for _ in range(rng.randint(1, 3)):
                at = rng.randrange(len(data) + 1)
                data[at : at + rng.randrange(3)] = rng.choices(b"\n /0[]^$*_.\xc3\xffSC", k=1)
            for ending, data in files.items():
                base.with_suffix(ending).write_bytes(data)
            try:
                imported = import_dictionary(f"{base}.dic", None, lambda _: None)
            except robust_morph.Error as error:
                assert str(base) in str(error)
                refused += 1
                continue
            (pack := Path(folder, f"{number}.pack")).write_bytes(imported)
            exercise(language := robust_morph.load(pack), text)
            for word in text.split():
                assert language.analyse(word).readings
                offered = " ".join(language.suggest(word)).split()
                assert all(map(language.is_correct, offered))
            pack.unlink()
    return refused


if __name__ == "__main__":
    is_dictionary = sys.argv[1].endswith(".dic")
    refused = (fuzz_dictionary if is_dictionary else fuzz)(sys.argv[1], *map(int, sys.argv[2:]))
    print(f"{sys.argv[2]} damaged copies of {sys.argv[1]}: {refused} refused, the others harmless")
