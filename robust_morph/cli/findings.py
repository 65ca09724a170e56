"""What `check` and `fix` report of a passage."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import starmap
from typing import TYPE_CHECKING

from robust_morph.cli.inputs import Job
from robust_morph.cli.output import report
from robust_morph.documents.document import UNWRAPPED, WORDS
from robust_morph.documents.passages import Passage
from robust_morph.project.engine import Engine, proofreader_of
from robust_morph.project.settings import NATIVE
from robust_morph.text.tokens import Word

if TYPE_CHECKING:
    from robust_morph.results import Finding
    from robust_morph.speller.proofreader import Flagged, Proof

_FIRST_LINES = 8000  # characters


def flag(job: Job, passage: Passage, names: str) -> list[Flagged[Engine]]:
    return _flag(job, passage, names, proofreader_of(job.engines).read(passage))


def findings(job: Job, passage: Passage) -> Iterator[tuple[Flagged[Engine], Finding]]:
    """A passage that is plainly correct loads nothing but the lexicon."""
    is_prose = job.document.format != WORDS and len(job.engines) == 1
    if is_prose and not job.settings.context and _is_correct(job.engine, passage.text):
        return iter(())
    proof = proofreader_of(job.engines).read(passage)
    flagged = _flag(job, passage, job.settings.names or "auto", proof)
    found = zip(flagged, proof.findings(flagged, job.document.format != WORDS), strict=True)
    return starmap(_translated, found) if job.settings.reasons == NATIVE else found


def _is_correct(engine: Engine, text: str) -> bool:
    """A long text mostly shows that it is not in its first lines."""
    mistakes = engine.checker.mistakes
    if len(text) > _FIRST_LINES and any(mistakes(text[: text.rfind("\n", 0, _FIRST_LINES) + 1])):
        return False
    return not any(mistakes(text))


def _translated(flagged: Flagged[Engine], found: Finding) -> tuple[Flagged[Engine], Finding]:
    from dataclasses import replace

    from robust_morph.output.wording import wording

    return flagged, replace(found, reason=wording(flagged.language.pack, True).reason(found.reason))


def _flag(job: Job, passage: Passage, names: str, proof: Proof[Engine]) -> list[Flagged[Engine]]:
    if job.document.format == WORDS:
        return list(proof.flagged_alone(wrong_lines(job, passage.text), names))
    flagged = list(
        proof.flagged(names, job.document.format not in UNWRAPPED, bool(job.settings.context))
    )
    if names != "flag":
        tell_left_alone(job.document.name, passage, proof)
    return flagged


def tell_left_alone(name: str, passage: Passage, proof: Proof[Engine]) -> None:
    if message := proof.left_alone():
        report(f"{name}{f':{passage.line}' * (passage.line > 1)}: {message}")


def wrong_lines(job: Job, text: str) -> Iterator[Word]:
    start, (accepts, *others) = 0, [engine.lexicon.accepts for engine in job.engines]
    for line in text.split("\n"):
        if (word := line.strip()) and not accepts(word) and not any(x(word) for x in others):
            yield Word(word, start + line.index(word))
        start += len(line) + 1
