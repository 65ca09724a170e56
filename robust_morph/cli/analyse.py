"""`robust-morph analyse`"""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from collections import Counter
from collections.abc import Callable
from functools import lru_cache, partial
from itertools import count

from robust_morph.cli.inputs import Job, add_document_arguments, add_input_arguments, for_each
from robust_morph.cli.jobs import Crew, add_jobs_argument
from robust_morph.cli.output import write_lines
from robust_morph.errors import InputError
from robust_morph.project.engine import Engine

# Writes a passage, given its number and its text.
Writer = Callable[[int, str], bytes]


def add_arguments(parser: ArgumentParser) -> None:
    add_input_arguments(parser, "FILE", "text", "jsonl", "conllu", "cg", "xerox")
    add_document_arguments(parser)
    add_jobs_argument(parser)
    parser.add_argument(
        "--explain", action="store_true", help="show each reading's rules and costs"
    )
    parser.add_argument("--unknown", action="store_true", help="list unknown lemmas as table rows")


def run(args: Namespace) -> int:
    if (args.explain or args.unknown) and args.format != "text":
        raise InputError("--explain and --unknown go with --format text")
    if args.unknown and args.jobs > 1:
        raise InputError("--jobs is for printed readings, not for --unknown")
    if args.unknown:
        return _list_unknown(args)
    form, numbers = "explained" if args.explain else args.format, count(1)
    with Crew(args.jobs) as crew:

        def analyse(job: Job) -> None:
            # Where the passages are cut shows in CoNLL-U's numbers, and matters to running text.
            for passage in job.passages(eager=args.words and form != "conllu"):
                crew.print(_written, job.engine, form, args.words, next(numbers), passage.text)

        return for_each(args, analyse)


def _written(engine: Engine, form: str, by_line: bool, number: int, text: str) -> bytes:
    return _writer(engine, form, by_line)(number, text)


@lru_cache(maxsize=2)
def _writer(engine: Engine, form: str, by_line: bool) -> Writer:
    def words(text: str) -> list[str]:
        return _words(engine, text, by_line)

    if form == "xerox":
        from robust_morph.output import xerox

        return lambda _, text: xerox.of_words(engine.lexicon, words(text))
    if form == "jsonl":
        from robust_morph.output.jsonl import JsonLines

        lines = JsonLines(engine.reader)
        return lambda _, text: lines.of_words(words(text)) if by_line else lines.of_passage(text)
    from robust_morph.output import readings

    if by_line:
        return lambda number, text: readings.of_words(engine.reader, form, number, words(text))
    return partial(readings.of_passage, engine.reader, form)


def _words(engine: Engine, text: str, by_line: bool) -> list[str]:
    if by_line:
        return [line.strip() for line in text.split("\n")[:-1]]
    return [word.text for word in engine.tokeniser.words(text)]


def _list_unknown(args: Namespace) -> int:
    from robust_morph.output.unknown import lemma_table

    words: Counter[str] = Counter()
    engines: list[Engine] = []

    def gather(job: Job) -> None:
        engines.append(job.engine)
        for passage in job.passages():
            found = _words(job.engine, passage.text, args.words)
            words.update(word for word in found if word and not job.engine.lexicon.accepts(word))

    status = for_each(args, gather)
    if engines:
        write_lines(lemma_table(engines[0].reader.alone, words))
    return status
