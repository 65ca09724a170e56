"""`robust-morph analyse`"""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from collections import Counter
from collections.abc import Iterator
from functools import lru_cache

from robust_morph.analysis.cascade import Analyser
from robust_morph.analysis.document import Document
from robust_morph.cli import readings
from robust_morph.cli.inputs import Job, add_document_arguments, add_input_arguments, for_each
from robust_morph.cli.output import write_lines
from robust_morph.cli.readings import Item
from robust_morph.documents.sentences import sentences
from robust_morph.documents.words import find_words
from robust_morph.errors import InputError


def add_arguments(parser: ArgumentParser) -> None:
    add_input_arguments(parser, "FILE", "text", "jsonl", "conllu", "cg")
    add_document_arguments(parser)
    parser.add_argument(
        "--explain", action="store_true", help="show each reading's rules and costs"
    )
    parser.add_argument("--unknown", action="store_true", help="list unknown lemmas as table rows")


def run(args: Namespace) -> int:
    if (args.explain or args.unknown) and args.format != "text":
        raise InputError("--explain and --unknown go with --format text")
    if args.unknown:
        return _list_unknown(args)
    plain_writer = readings.WRITERS[args.format]()

    def analyse(job: Job) -> None:
        analyser = job.engine.analyser
        writer = readings.Explained(analyser) if args.explain else plain_writer
        texts = (passage.text for passage in job.passages(eager=args.words))
        for batch in (_lone_words if args.words else _sentences)(analyser, texts):
            write_lines(line for sentence in batch for line in writer.lines(sentence))

    return for_each(args, analyse)


def _lines(text: str) -> list[str]:
    return [line.strip() for line in text.split("\n")[:-1]]


def _lone_words(analyser: Analyser, texts: Iterator[str]) -> Iterator[list[list[Item]]]:
    analyse_word = lru_cache(maxsize=1 << 14)(analyser.analyse)
    for text in texts:
        yield [[Item(word, "word", analyse_word(word))] for word in _lines(text)]


def _sentences(analyser: Analyser, pieces: Iterator[str]) -> Iterator[list[list[Item]]]:
    document = Document(analyser)
    for text in pieces:
        batch = list(sentences(text))
        words = dict.fromkeys(x.word.text for tokens in batch for x in tokens if x.kind == "word")
        document.learn(words)
        analyses = {word: document.analyse(word) for word in words}
        items = []
        for tokens in batch:
            texts, free = [token.word.text for token in tokens], 0
            sentence = []
            for at, token in enumerate(tokens):
                unit = document.multiword(texts, at) if at >= free else None
                free = at + unit.size if unit else free
                analysis = analyses[texts[at]] if token.kind == "word" else None
                sentence.append(Item(texts[at], token.kind, analysis, token.space_after, unit))
            items.append(sentence)
        yield items


def _list_unknown(args: Namespace) -> int:
    """The guessed lemmas, commonest first, as rows for a lemma table or a personal word list."""
    words: Counter[str] = Counter()
    analyser: Analyser | None = None

    def count(job: Job) -> None:
        nonlocal analyser
        analyser = analyser or job.engine.analyser
        for passage in job.passages():
            text = passage.text
            found = _lines(text) if args.words else [word.text for word in find_words(text)]
            words.update(word for word in found if word and not job.engine.lexicon.accepts(word))

    status = for_each(args, count)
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
            row = (lemma, template.pos, template.inflection, template.marks, "", stem)
            counts[lemma] += times
            rows.setdefault(lemma, Counter())["\t".join(row).rstrip("\t")] += times
            forms.setdefault(lemma, []).append(word)
    write_lines(["lemma\tpos\tclass\tmarks\tfrequency\tstem"])
    for lemma, times in counts.most_common():
        write_lines([f"# {times}: {' '.join(forms[lemma][:5])}", rows[lemma].most_common(1)[0][0]])
    return status
