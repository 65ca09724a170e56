"""`robust-morph analyse`"""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from itertools import count, islice
from typing import TYPE_CHECKING

from robust_morph.cli.inputs import Job, add_document_arguments, add_input_arguments, for_each
from robust_morph.cli.jobs import Crew, Printed, add_jobs_argument
from robust_morph.cli.output import write_lines
from robust_morph.documents.formats import TEXT
from robust_morph.documents.passages import Passage
from robust_morph.errors import InputError
from robust_morph.project.engine import Engine

if TYPE_CHECKING:
    from robust_morph.context.reader import ReadText
    from robust_morph.documents.conllu import GivenSentence
    from robust_morph.output.lines import FastWriter

CONLLU = "conllu"
_GIVEN_SENTENCES = 500  # in a passage


def add_arguments(parser: ArgumentParser) -> None:
    add_input_arguments(parser, "FILE", "text", "jsonl", CONLLU, "cg", "xerox")
    add_document_arguments(parser, CONLLU)
    add_jobs_argument(parser)
    parser.add_argument(
        "--explain", action="store_true", help="show each reading's rules and costs"
    )
    parser.add_argument("--unknown", action="store_true", help="list unknown lemmas as table rows")


def run(args: Namespace) -> int:
    args.is_given = args.input_format == CONLLU
    args.input_format = TEXT if args.is_given else args.input_format
    if (args.explain or args.unknown) and args.format != "text":
        raise InputError("--explain and --unknown go with --format text")
    if args.unknown and args.jobs > 1:
        raise InputError("--jobs is for printed readings, not for --unknown")
    if args.unknown:
        return _list_unknown(args)
    form, numbers = "explained" if args.explain else args.format, count(1)
    with Crew(args.jobs) as crew:

        def analyse(job: Job) -> None:
            if _has_given_tokens(job, args):
                for sentences in _given_passages(job):
                    crew.print(_of_given, job.engine, form, next(numbers), sentences)
                return
            # Where the passages are cut shows in CoNLL-U's numbers, and matters to running text.
            for passage in job.passages(eager=args.words and form != CONLLU):
                crew.print(_written, job.engine, form, args.words, next(numbers), passage.text)

        return for_each(args, analyse)


def _has_given_tokens(job: Job, args: Namespace) -> bool:
    is_named = job.document.name.lower().endswith(".conllu") and not args.input_format
    return not args.words and (args.is_given or is_named)


def _given_passages(job: Job) -> Iterator[list[GivenSentence]]:
    """The words, and not the columns beside them, settle the language."""
    from robust_morph.documents.conllu import read_sentences

    sentences = read_sentences(job.document.name, job.document.file.lines())
    while some := list(islice(sentences, _GIVEN_SENTENCES)):
        text = "\n\n".join(sentence.text for sentence in some)
        job.advance(Passage(text, text), sum(len(str(x)) for x in some))
        yield some


def _of_given(engine: Engine, form: str, number: int, sentences: list[GivenSentence]) -> Printed:
    from robust_morph.context.given import Given
    from robust_morph.output.readings import filled_in

    given = Given(engine.reader, sentences)
    return (
        filled_in(given, sentences)
        if form == CONLLU
        else _of_read(engine, form, number, given.read)
    )


def _written(engine: Engine, form: str, by_line: bool, number: int, text: str) -> Printed:
    if form == "xerox":
        from robust_morph.output import xerox

        return xerox.of_words(engine.lexicon, _words(engine, text, by_line))
    if not by_line:
        return _of_read(engine, form, number, engine.reader.read(text))
    if form in ("jsonl", "text"):
        return _fast_writer(engine, form).of_words(_words(engine, text, by_line))
    from robust_morph.output import readings

    return readings.of_words(engine.reader, form, number, _words(engine, text, by_line))


def _of_read(engine: Engine, form: str, number: int, read: ReadText) -> Printed:
    from robust_morph.output import readings, xerox

    if form == "xerox":
        return xerox.of_words(engine.lexicon, read.text.words)
    if form in ("jsonl", "text", CONLLU):
        return _fast_writer(engine, form).of_passage(number, read)
    return readings.of_passage(engine.reader, form, number, read)


@lru_cache(maxsize=2)
def _fast_writer(engine: Engine, form: str) -> FastWriter:
    from robust_morph.output.lines import FastWriter
    from robust_morph.output.readings import TOKEN_WRITERS

    return FastWriter(engine.reader, TOKEN_WRITERS[form])


def _words(engine: Engine, text: str, by_line: bool) -> list[str]:
    if by_line:
        return [line.strip() for line in text.split("\n")[:-1]]
    return engine.tokeniser.cut(text).words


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
