"""`robust-morph unknown`"""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from collections import Counter, defaultdict
from contextlib import suppress

from robust_morph.cli.asking import ask, short_path
from robust_morph.cli.findings import flag
from robust_morph.cli.inputs import Job, add_file_arguments, add_names_argument, for_each
from robust_morph.cli.output import write_lines
from robust_morph.output.encoding import printable
from robust_morph.output.unknown import Unknown, unknown_lemmas
from robust_morph.project.engine import Engine
from robust_morph.project.word_lists import append_entry

# A lemma, with the language and the project's list that it belongs to.
_Entry = tuple[Unknown, Engine, str]


def add_arguments(parser: ArgumentParser) -> None:
    add_file_arguments(parser)
    add_names_argument(parser)
    parser.add_argument(
        "--approve", action="store_true", help="ask which of them to add to the project's list"
    )


def run(args: Namespace) -> int:
    words: dict[tuple[Engine, str], Counter[str]] = defaultdict(Counter)

    def gather(job: Job) -> None:
        for passage in job.passages():
            for found in flag(job, passage, job.settings.names or "auto"):
                engine, word = found.language, found.word.text
                is_one = len(word.split()) == 1 and not found.better
                if is_one and engine.speller.kind(word) == "unknown":
                    words[engine, job.settings.project_list][word] += 1

    status = for_each(args, gather, folders=True)
    entries = [
        (lemma, engine, path)
        for (engine, path), counts in words.items()
        for lemma in unknown_lemmas(engine.reader.alone, counts, engine.speller.entry_for)
    ]
    entries.sort(key=lambda entry: -entry[0].times)
    if args.approve:
        with suppress(EOFError):
            _approve(entries)
    else:
        write_lines(line for lemma, _, _ in entries for line in lemma.lines())
    return status


def _approve(entries: list[_Entry]) -> None:
    for unknown, engine, path in entries:
        lemma, *about = unknown.row.split("\t")[:2]
        heading = f"{lemma}{''.join(f' ({x})' for x in about)}, {unknown.summary}"
        write_lines([printable(heading)])
        while (answer := ask("y to add it, Enter to skip, q to quit > ")) not in ("y", "n", ""):
            if answer == "q":
                return
        if answer == "y":
            append_entry(path, unknown.row, engine.code_pages)
            write_lines([printable(f"added {lemma} to {short_path(path)}")])
