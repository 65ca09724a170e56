"""`robust-morph train`: fits a language's context model, and writes it to context/LANG/."""

from __future__ import annotations

import gzip
import os
import zlib
from argparse import ArgumentParser, Namespace
from collections.abc import Iterable, Iterator, Sequence
from typing import TypeVar

from robust_morph.cli.compile import add_source_arguments, default_pack, open_sources
from robust_morph.cli.output import write_lines
from robust_morph.compiler.sources import Sources
from robust_morph.costs import BIT
from robust_morph.documents.decoding import TextFile
from robust_morph.errors import InputError
from robust_morph.output.encoding import printable
from robust_morph.project.engine import Engine

_Item = TypeVar("_Item")
_LINES = 2000  # in a passage


def add_arguments(parser: ArgumentParser) -> None:
    add_source_arguments(parser)
    parser.add_argument(
        "--tagged", nargs="+", default=[], metavar="FILE",
        help="CoNLL-U, to learn which reading a word has; a file may be gzipped",
    )  # fmt: skip
    parser.add_argument(
        "--text", nargs="+", default=[], metavar="FILE",
        help="correct running text, to learn which word fits a place; a file may be gzipped",
    )  # fmt: skip
    parser.add_argument(
        "--background", nargs="+", default=[], metavar="FILE",
        help="more such text that is unlike the users', as old novels are",
    )  # fmt: skip
    parser.add_argument("--pack", help="the language's pack, if it is compiled already")


def run(args: Namespace) -> int:
    from robust_morph.compiler.build import build_pack  # needs HFST, and --help does not

    if not args.tagged and not args.text:
        raise InputError("give --tagged, --text or both")
    if args.background and not args.text:
        raise InputError("--background goes with --text")
    sources = open_sources(args)
    for path in (*args.tagged, *args.text, *args.background):
        next(_lines(path), "")
    if not args.pack:
        build_pack(sources, default_pack(sources))
    engine = Engine(args.pack or str(default_pack(sources)))
    sources.context.mkdir(parents=True, exist_ok=True)
    if args.tagged:
        _train_readings(engine, sources, args.tagged)
    if args.text:
        _train_words(engine, sources, args.text, args.background)
    _say(f"{sources.context}: written; compile the language to use it")
    return 0


def _train_readings(engine: Engine, sources: Sources, paths: list[str]) -> None:
    from robust_morph.compiler.context import write_weights
    from robust_morph.documents.conllu import read_sentences
    from robust_morph.training.readings import fit_readings

    sentences = [x for path in paths for x in read_sentences(path, _lines(path))]
    if not (weights := fit_readings(engine.reader, sentences, _track, _say)):
        raise InputError("the tagged text decides between no readings")
    write_weights(sources.context / "readings.tsv", _comment(paths), weights)


def _train_words(engine: Engine, sources: Sources, texts: list[str], more: list[str]) -> None:
    from robust_morph.compiler.context import write_weights
    from robust_morph.compiler.tables import write_table
    from robust_morph.training import words

    sentences, background = (words.sentences_of(engine.reader, _passages(x)) for x in (texts, more))
    corpus, paths = words.Corpus(engine.reader, sentences, background, _track), texts + more
    if not (weights := words.fit_words(corpus, _track)):
        raise InputError("the text has too few sentences that are all correct")
    _say(f"words: learnt from {corpus.size:,} tokens")
    weights = words.with_collocations(weights, corpus)
    margins = words.fit_margins(engine.reader, weights, corpus, _say)
    write_weights(sources.context / "words.tsv", _comment(paths), weights)
    rows = [(kind, f"{margin / BIT:g}") for kind, margin in margins.items()]
    write_table(sources.context / "margins.tsv", _comment(paths), ("kind", "margin"), rows)


def _comment(paths: list[str]) -> str:
    names = (printable(os.path.basename(path)) for path in paths)
    return "\n  ".join(["In bits. Written by `robust-morph train`, from:", *names])


def _passages(paths: list[str]) -> Iterator[str]:
    """CoNLL-U gives its sentences."""
    from robust_morph.documents.conllu import read_sentences

    for path in _track(paths, "reading the text"):
        lines = list(_lines(path))
        if path.lower().removesuffix(".gz").endswith(".conllu"):
            lines = [f"{sentence.text}\n" for sentence in read_sentences(path, lines)]
        yield from ("\n".join(lines[at : at + _LINES]) for at in range(0, len(lines), _LINES))


def _lines(path: str) -> Iterator[str]:
    if not path.lower().endswith(".gz"):
        yield from TextFile(path).lines()
        return
    try:
        with gzip.open(path, "rt", encoding="utf-8-sig") as file:
            yield from (line.rstrip("\n") for line in file)
    except (gzip.BadGzipFile, EOFError, zlib.error, UnicodeDecodeError):
        raise InputError(f"{path}: not gzipped UTF-8 text") from None


def _track(items: Sequence[_Item], what: str) -> Iterable[_Item]:
    from tqdm import tqdm

    return tqdm(items, what, leave=False, disable=None)


def _say(line: str) -> None:
    write_lines([printable(line)])
