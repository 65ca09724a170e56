"""The JSON API behind the page. Each method takes a request's fields, and gives the answer."""

from __future__ import annotations

import base64
from dataclasses import replace
from itertools import chain

from robust_morph.analysis.generation import Table
from robust_morph.documents.passages import Passage
from robust_morph.errors import InputError
from robust_morph.language import Language
from robust_morph.output.records import (
    Record,
    change_record,
    finding_record,
    table_record,
    word_record,
)
from robust_morph.output.wording import Wording, wording
from robust_morph.project.engine import Engine
from robust_morph.project.settings import NATIVE, REASON_CHOICES, personal_list
from robust_morph.project.word_lists import save_word
from robust_morph.servers.desk import DETECT, MAX_CHARACTERS, MAX_FINDINGS, Desk
from robust_morph.servers.rechecking import Options
from robust_morph.servers.uploads import MAX_FILE, OfficeUpload, PlainUpload, Refusal, open_upload
from robust_morph.speller.changes import apply_changes
from robust_morph.speller.dialects import AUTO


class Api:
    def __init__(self, desk: Desk) -> None:
        self._desk = desk

    def language(self) -> Record:
        languages = [
            {"code": code, "name": x.pack.grammar.name, "dialects": x.pack.variants.dialects}
            for code, x in self._desk.languages().items()
        ]
        project = self._desk.project
        return languages[0] | {
            "code": project.engine.pack.grammar.code, "max_characters": MAX_CHARACTERS,
            "languages": languages, "is_named": len(project.settings.languages) == 1,
            "max_file_bytes": MAX_FILE, "can_add": self._desk.can_add,
        }  # fmt: skip

    def check(
        self,
        text: str,
        language: str | None = None,
        reasons: str | None = None,
        document: str | None = None,
        context: bool = False,
        sure: bool = False,
    ) -> Record:
        is_native = _is_native(reasons)
        options = Options(MAX_FINDINGS, context=context, with_sure=sure)
        checked = self._desk.check(text, language, options, document)
        answer: Record = {
            "findings": list(map(finding_record, checked.findings(lambda _: is_native))),
            "truncated": bool(checked.unchecked), "note": checked.note,
            "language": checked.engines[0].judge.code,
        }  # fmt: skip
        if sure:
            answer["sure"] = [
                {"word": x.word, "start": x.start, "end": x.end, "normal": x.normal}
                for x in checked.sure
            ]
        return answer

    def _engine(self, language: str | None, text: str) -> Engine:
        return self._desk.engines(language, Passage(text, text))[0]

    def analyse(self, text: str, language: str | None = None, reasons: str | None = None) -> Record:
        engine = self._engine(language, text)
        sentences = Language(engine).analyse_text(text)
        words = wording(engine.pack, _is_native(reasons))
        tags, tokens = words.tags(engine.pack.grammar.tags), chain.from_iterable(sentences)
        return {
            "words": [
                word_record(x, words.analysis(x.analysis), tags) for x in tokens if x.analysis
            ],
            "sentences": [{"start": x.start, "end": x.end} for x in sentences],
        }

    def normalise(
        self,
        text: str,
        dialect: str | None = None,
        language: str | None = None,
        reasons: str | None = None,
    ) -> Record:
        engine = self._engine(language, text)
        reason = wording(engine.pack, _is_native(reasons)).reason
        if dialect == AUTO:
            dialect = Language(engine).detect_dialect(text)
        changes = Language(engine).changes(text, dialect)
        records = [change_record(replace(x, rules=tuple(map(reason, x.rules)))) for x in changes]
        return {"text": apply_changes(text, changes), "dialect": dialect, "changes": records}

    def paradigm(
        self, lemma: str, language: str | None = None, reasons: str | None = None
    ) -> Record:
        """To detect the language is to take the first that has the word."""
        codes = list(self._desk.languages()) if language == DETECT else [language]
        is_native = _is_native(reasons)
        for engine in (self._desk.engines(code)[0] for code in codes):
            if tables := engine.generator.paradigms_of(lemma):
                words = wording(engine.pack, is_native)
                return {"tables": [_table_in(words, table) for table in tables]}
        return {"tables": []}

    def add(self, word: str, language: str | None = None) -> Record:
        if len(word.split()) != 1:
            raise InputError("only one word can be added")
        engine = self._engine(language, word)
        entry = engine.speller.entry_for(word)
        save_word(personal_list(engine.language), entry, engine.code_pages)
        return {"entry": entry}

    def open(self, name: str, data: str) -> Record:
        text = self._upload(name, data).text
        if len(text) > MAX_CHARACTERS:
            cause = f"{name}: over {MAX_CHARACTERS:,} characters; use robust-morph fix"
            raise Refusal(cause, "too-long", count=MAX_CHARACTERS, command="robust-morph fix")
        return {"text": text}

    def save(self, name: str, data: str, text: str) -> Record:
        return {"data": base64.b64encode(self._upload(name, data).saved(text)).decode()}

    def _upload(self, name: str, data: str) -> PlainUpload | OfficeUpload:
        try:
            content = base64.b64decode(data, validate=True)
        except ValueError:
            raise InputError("'data' must be the file in Base64") from None
        return open_upload(name, content, self._desk.project.code_pages)


def _table_in(words: Wording, table: Table) -> Record:
    lemma, colon, title = table.title.partition(": ")
    return table_record(table) | {
        "title": lemma + colon + words.reason(title),
        "rows": list(map(words.reason, table.rows)),
        "columns": list(map(words.reason, table.columns)),
    }


def _is_native(reasons: str | None) -> bool:
    if reasons not in (None, *REASON_CHOICES):
        raise InputError(f"'reasons' is one of {', '.join(REASON_CHOICES)}")
    return reasons == NATIVE
