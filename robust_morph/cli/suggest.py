"""`robust-morph suggest`"""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

from robust_morph.cli.inputs import add_input_arguments, argument_batches, open_engine
from robust_morph.cli.output import write_lines
from robust_morph.output.encoding import json_line, printable
from robust_morph.output.records import suggestions_record


def add_arguments(parser: ArgumentParser) -> None:
    add_input_arguments(parser, "WORD", "text", "jsonl")


def run(args: Namespace) -> int:
    engine = open_engine(args)

    def answer(word: str) -> str:
        correct = engine.lexicon.accepts(word)
        found = [] if correct else [x.word for x in engine.speller.suggestions(word)]
        if args.format == "jsonl":
            return json_line(suggestions_record(word, correct, found))
        advice = ", ".join(found) or "(no suggestion)"
        return printable(f"{word} is correct" if correct else f"{word} -> {advice}")

    for words in argument_batches(args, engine):
        write_lines(map(answer, words))
    return 0
