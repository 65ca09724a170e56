"""The schema of all JSON that we write. A field is never renamed or dropped; a new one goes last.

The command leaves out fields that are empty, and places a word by its file. The server gives every
field, and places a word by its offsets in the text that it was sent.
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, NamedTuple

from robust_morph.output.glosses import glosses

if TYPE_CHECKING:
    from robust_morph.analysis.generation import Table
    from robust_morph.pack.schema import Tag
    from robust_morph.results import Analysis, Change, Component, Finding, Multiword, Reading, Token

Record = dict[str, object]


class InFile(NamedTuple):
    path: str
    unit: str = "line"  # what `line` counts


def _filled(**fields: object) -> Record:
    return {name: value for name, value in fields.items() if value}


def _component(part: Component) -> Record:
    return _filled(word=part.word) | {
        "lemma": part.lemma, "upos": part.upos, "feats": dict(part.feats),
    }  # fmt: skip


def reading_record(reading: Reading, tags: Mapping[str, Tag] | None = None) -> Record:
    """With the language's `tags`, it has every field, and glosses too."""
    optional: Record = {
        "components": list(map(_component, reading.components)),
        "rules": reading.rules, "dialects": reading.dialects,
    }  # fmt: skip
    record: Record = {
        "lemma": reading.lemma, "upos": reading.upos, "feats": dict(reading.feats),
        "morphemes": reading.morphemes, **(_filled(**optional) if tags is None else optional),
        "cost": reading.cost,
    }  # fmt: skip
    if tags is not None:
        record["glosses"] = [gloss._asdict() for gloss in glosses(reading, tags)]
    return record


def analysis_record(
    analysis: Analysis, unit: Multiword | None = None, tags: Mapping[str, Tag] | None = None
) -> Record:
    record: Record = {
        "word": analysis.word, "stage": analysis.stage, "normal": analysis.normal,
        "readings": [reading_record(reading, tags) for reading in analysis.readings],
    }  # fmt: skip
    if unit:
        record["multiword"] = {"lemma": unit.lemma, "upos": unit.upos, "size": unit.size}
    return record


def word_record(token: Token, analysis: Analysis, tags: Mapping[str, Tag]) -> Record:
    return analysis_record(analysis, token.multiword, tags) | {
        "start": token.start, "end": token.end,
    }  # fmt: skip


def _placed(found: Finding | Change, file: InFile | None, fields: Record) -> Record:
    at: Record = {"line": found.line, "column": found.column}
    if file is None:
        return {"word": found.word, "start": found.start, "end": found.end, **at, **fields}
    unit = {} if file.unit == "line" else {"unit": file.unit}
    return {"path": file.path, **at, "word": found.word, **fields, **unit}


def finding_record(found: Finding, file: InFile | None = None, is_name: bool = False) -> Record:
    fields: Record = {"kind": found.kind, "suggestions": found.suggestions, "reason": found.reason}
    return _placed(found, file, fields) | _filled(name=is_name)


def change_record(change: Change, file: InFile | None = None) -> Record:
    fields: Record = {
        "normal": change.normal, "rules": change.rules, "confidence": change.confidence,
        "alternatives": change.alternatives,
    }  # fmt: skip
    return _placed(change, file, fields)


def suggestions_record(word: str, is_correct: bool, suggestions: list[str]) -> Record:
    return {"word": word, "correct": is_correct, "suggestions": suggestions}


def table_record(table: Table) -> Record:
    cells = [[table.words(row, column) for column in table.columns] for row in table.rows]
    return {"title": table.title, "rows": table.rows, "columns": table.columns, "cells": cells}
