"""`robust-morph analyse`"""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from collections import Counter
from collections.abc import Callable
from functools import lru_cache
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
    if form == "xerox":
        return lambda _, text: engine.lexicon.reading_lines(_words(engine, text, by_line))
    if form == "jsonl":
        from robust_morph.output.jsonl import JsonLines

        lines = JsonLines(engine.analyser)
        if by_line:
            return lambda _, text: lines.of_words(_words(engine, text, by_line))
        return lambda _, text: lines.of_passage(text)
    from robust_morph.output.readings import Sentences

    sentences = Sentences(engine.analyser, form)
    if by_line:
        return lambda number, text: sentences.of_words(number, _words(engine, text, by_line))
    return sentences.of_passage


def _words(engine: Engine, text: str, by_line: bool) -> list[str]:
    if by_line:
        return [line.strip() for line in text.split("\n")[:-1]]
    from robust_morph.text.tokens import find_words

    return [word.text for word in find_words(text, engine.pack.inside)]


def _list_unknown(args: Namespace) -> int:
    """The guessed lemmas, commonest first, as rows for a lemma table or a personal word list."""
    from robust_morph.analysis.cascade import Analyser
    from robust_morph.context.evidence import Document

    words: Counter[str] = Counter()
    analyser: Analyser | None = None

    def gather(job: Job) -> None:
        nonlocal analyser
        analyser = analyser or job.engine.analyser
        for passage in job.passages():
            found = _words(job.engine, passage.text, args.words)
            words.update(word for word in found if word and not job.engine.lexicon.accepts(word))

    status = for_each(args, gather)
    if analyser is None:
        return status
    document = Document(analyser)
    document.learn(words)
    counts: Counter[str] = Counter()
    rows: dict[str, Counter[str]] = {}
    forms: dict[str, list[str]] = {}
    for word, times in words.most_common():
        for _, _, lemma, template in document.guesses(word)[:1]:
            stem = lemma.removesuffix(template.adds) if template.adds else ""
            row = (
                lemma,
                template.pos,
                template.inflection,
                template.marks,
                "",
                stem,
                template.tags,
            )
            counts[lemma] += times
            rows.setdefault(lemma, Counter())["\t".join(row).rstrip("\t")] += times
            forms.setdefault(lemma, []).append(word)
    has_tags = any(template.tags for template in analyser.guesser.templates)
    write_lines(["lemma\tpos\tclass\tmarks\tfrequency\tstem" + "\ttags" * has_tags])
    for lemma, times in counts.most_common():
        write_lines([f"# {times}: {' '.join(forms[lemma][:5])}", rows[lemma].most_common(1)[0][0]])
    return status
