"""Random words on which to compare a dictionary with the standard stage."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from random import Random

from robust_morph.hunspell.export.network import Network, Step
from robust_morph.hunspell.export.syntax import Files

# Arcs of one walk through the transducer.
_LONGEST_WALK = 200


def grammar_forms(
    network: Network, depth: int, count: int, random: Random
) -> Iterator[tuple[str, list[int]]]:
    """The word and states of each of `count` random walks that ends within `depth` suffixes."""
    for _ in range(count):
        state, word, suffixes, in_suffix = 0, "", 0, False
        path: list[int] = []
        while len(path) < _LONGEST_WALK:
            path.append(state)
            arcs = [arc for arc in network.arcs[state] if arc.kind is not Step.DEVIATION]
            choice = random.randrange(len(arcs) + (state in network.final) or 1)
            if choice == len(arcs):
                if word and state in network.final and suffixes <= depth:
                    yield word, path
                break
            arc = arcs[choice]
            in_suffix = in_suffix or arc.kind is Step.SUFFIX
            if in_suffix and arc.written:
                suffixes, in_suffix = suffixes + 1, False
            state, word = arc.target, word + arc.written


def dictionary_forms(files: Files, count: int, random: Random) -> Iterator[str]:
    """Words that the files describe: a headword, then perhaps a prefix and one or two suffixes."""
    aliases: list[list[str]] = []
    rules: dict[tuple[str, str], list[list[str]]] = defaultdict(list)
    excluded = set()
    for option, *cells in filter(None, map(str.split, files.aff.decode().split("\n"))):
        if option == "AF":
            # The table's first line, with its size, makes the others count from 1.
            aliases.append(cells[0].split(","))
        elif option in ("PFX", "SFX"):
            rules[option, cells[0]].append(cells[1:3])
        elif option in ("ONLYINCOMPOUND", "FORBIDDENWORD"):
            excluded.add(cells[0])

    def split(text: str) -> tuple[str, list[str]]:
        word, _, alias = text.replace("\\/", "\0").partition("/")
        return word.replace("\0", "/"), aliases[int(alias)] if alias else []

    def pick(kind: str, flags: list[str], chance: float) -> tuple[str, str, list[str]]:
        classes = [rules[kind, flag] for flag in flags if (kind, flag) in rules]
        if not classes or random.random() > chance:
            return "", "", []
        strip, text = random.choice(random.choice(classes)[1:])
        add, after = split(text)
        return "" if strip == "0" else strip, "" if add == "0" else add, after

    lines = files.dic.decode().split("\n")[1:-1]
    for line in random.choices(lines, k=count) if lines else ():
        word, flags = split(line.partition("\t")[0])
        if excluded.isdisjoint(flags):
            strip, add, after = pick("SFX", flags, 0.9)
            word = word.removesuffix(strip) + add + pick("SFX", after, 0.5)[1]
            strip, add, _ = pick("PFX", flags, 0.2)
            yield add + word.removeprefix(strip)


def slips(words: Sequence[str], letters: str, random: Random) -> Iterator[str]:
    """Each word with one letter lost, added or replaced, or two swapped."""
    for word in words:
        if len(word) > 1:
            at, letter = random.randrange(len(word)), random.choice(letters)
            head, own, tail = word[:at], word[at], word[at + 1 :]
            swapped = tail[:1] + own + tail[1:]
            yield head + random.choice([tail, letter + own + tail, letter + tail, swapped])
