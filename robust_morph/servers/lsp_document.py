"""One version of an open document, checked: its diagnostics, quick fixes and hovers."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property

from lsprotocol import types

from robust_morph.documents.guard import Guard
from robust_morph.documents.passages import Edit, Read
from robust_morph.output.glosses import glosses
from robust_morph.output.wording import Wording, wording
from robust_morph.project.engine import Engine, proofreader_of
from robust_morph.project.projects import Project
from robust_morph.results import Analysis, Finding
from robust_morph.servers.lsp_positions import Lines
from robust_morph.servers.rechecking import Checked, Options, check
from robust_morph.speller.changes import edits_of
from robust_morph.speller.proofreader import Flagged
from robust_morph.text.tokens import Word

NAME = "robust-morph"
ADD_WORD = "robust-morph.addWord"
FIX_ALL = "source.fixAll.robust-morph"
WORD_LISTS = ("project", "personal")
# Suggestions are the slow part of a check, and a text in another language would need thousands.
MAX_FINDINGS = 2_000
# A selection gets the fixes of this many of its words.
_FIXED_WORDS = 5
_SHOWN = 3
_SEVERITY = {
    "unknown": types.DiagnosticSeverity.Warning,
    "variant": types.DiagnosticSeverity.Information,
    "context": types.DiagnosticSeverity.Information,
    "name": types.DiagnosticSeverity.Hint,
}


def notice(
    message: str,
    place: types.Range | None = None,
    severity: types.DiagnosticSeverity = _SEVERITY["unknown"],
) -> types.Diagnostic:
    """A diagnostic about the check itself."""
    start = types.Position(0, 0)
    place = place or types.Range(start, start)
    return types.Diagnostic(place, message, severity, source=NAME)


class CheckedDocument:
    """Making one does the slow work. It raises `InputError` if the text cannot be parsed."""

    def __init__(
        self,
        uri: str,
        lines: Lines,
        read: Read,
        project: Project,
        is_native: Callable[[Engine], bool],
        last: CheckedDocument | None,
    ) -> None:
        """`is_native` says whether to speak an engine's language. `last` is an earlier version."""
        self._uri, self._passage, self._lines = uri, read(lines.text), lines
        self._guard, self._is_native, settings = Guard(read), is_native, project.settings
        options = Options(
            MAX_FINDINGS, settings.names or "auto", settings.context is not False,
            stamp=project.stamp,
        )  # fmt: skip
        earlier = last._checked if last else None
        checked = check(self._passage, options, project.engines_for, earlier)
        self._checked: Checked = checked
        self._engines, self._proof = checked.engines, checked.proof
        self._flagged = [mark.flagged for mark in checked.marks]
        self._findings = list(checked.findings(is_native))
        self.diagnostics = list(map(self._diagnostic, self._findings, self._flagged))
        if checked.unchecked:
            message = f"Not checked from here on: {MAX_FINDINGS:,} words are flagged already"
            self.diagnostics.append(notice(message, lines.range(*self._span(checked.unchecked))))
        if checked.note:
            self.diagnostics.append(notice(f"This file is {checked.note}", None, _SEVERITY["name"]))

    def _wording(self, engine: Engine) -> Wording:
        return wording(engine.pack, self._is_native(engine))

    def _span(self, word: Word) -> tuple[int, int]:
        return self._passage.span(word.start, word.end)

    def _diagnostic(self, found: Finding, flagged: Flagged[Engine]) -> types.Diagnostic:
        kind = "name" if flagged.is_name else found.kind
        advice = f" -> {', '.join(found.suggestions[:_SHOWN])}" * bool(found.suggestions)
        message = f"{found.word}{advice} ({found.reason})"
        place = self._lines.range(found.start, found.end)
        return types.Diagnostic(place, message, _SEVERITY[kind], code=kind, source=NAME)

    def actions(self, place: types.Range) -> list[types.CodeAction]:
        start, end = self._lines.offset(place.start), self._lines.offset(place.end)
        touched = [at for at, x in enumerate(self._findings) if x.start <= end and start <= x.end]
        return [action for at in touched[:_FIXED_WORDS] for action in self._actions(at)]

    def fix_all(self, least: int) -> list[types.CodeAction]:
        """What `fix --write` would do, if that is at least so many corrections."""
        if len(self._flagged) < least or len(self._sure) < least:
            return []
        phrase = "Make all the sure corrections ({count})"
        title = self._wording(self._engines[0]).say(phrase, count=len(self._sure))
        return [types.CodeAction(title, FIX_ALL, edit=self._edit(self._sure))]

    @cached_property
    def _sure(self) -> list[Edit]:
        """The text is read anew, so that nothing of an earlier version has a say."""
        changes = edits_of(proofreader_of(self._engines).read(self._passage).changes(None))
        refused = self._guard.refusals(self._passage, changes)
        return [change for change in changes if change not in refused]

    def _edit(self, changes: Iterable[Edit]) -> types.WorkspaceEdit:
        edits = [
            types.TextEdit(self._lines.range(start, end), new)
            for change in changes
            for start, end, new in self._passage.edits(*change)
        ]
        return types.WorkspaceEdit({self._uri: edits})

    def _actions(self, at: int) -> Iterator[types.CodeAction]:
        (word, engine, _, better), kind = self._flagged[at], types.CodeActionKind.QuickFix
        cause, say = [self.diagnostics[at]], self._wording(engine).say
        for rank, suggestion in enumerate(self._findings[at].suggestions):
            change = word.start, word.end, suggestion
            if self._guard.refusals(self._passage, [change]):
                continue
            edit = self._edit([change])
            title = say("Change “{word}” to “{new}”", word=word.text, new=suggestion)
            yield types.CodeAction(title, kind, cause, is_preferred=rank == 0, edit=edit)
        entry = engine.speller.entry_for(word.text)
        for word_list in WORD_LISTS if len(word.text.split()) == 1 and not better else ():
            title = say(f"Add “{{word}}” to the {word_list} word list", word=entry)
            command = types.Command(title, ADD_WORD, arguments=[self._uri, entry, word_list])
            yield types.CodeAction(title, kind, cause, command=command)

    def engine_of(self, entry: str) -> Engine:
        """That of the stretch in which an entry for a word list was flagged."""
        found = (x.language for x in self._flagged if x.word.text.endswith(entry))
        return next(found, self._engines[0])

    @cached_property
    def _words(self) -> list[Word]:
        return self._engines[0].tokeniser.words(self._passage.text)

    def hover(self, position: types.Position) -> types.Hover | None:
        offset = self._lines.offset(position)
        at = bisect_right(self._words, offset, key=lambda word: self._span(word)[0]) - 1
        if at < 0 or offset > self._span(word := self._words[at])[1]:
            return None
        own = (x for x in self._engines if self._proof.review(x).is_ours(word))
        engine = next(own, self._engines[0])
        analysis = engine.reader.read_word(self._proof.review(engine).text, word)
        text = _describe(engine, analysis, self._wording(engine))
        # Plain text, so that nothing of the user's is ever read as markup.
        contents = types.MarkupContent(types.MarkupKind.PlainText, text)
        return types.Hover(contents, self._lines.range(*self._span(word)))


def _describe(engine: Engine, analysis: Analysis, words: Wording) -> str:
    tags, analysis = words.tags(engine.pack.grammar.tags), words.analysis(analysis)
    verdicts = {"variant": "non-standard form of {word}", "guess": "unknown; a guess"}
    verdict = words.say(verdicts.get(analysis.stage, "standard"), word=analysis.normal)
    lines = [f"{analysis.word}: {verdict}"]
    for reading in analysis.readings[:_SHOWN]:
        morphemes = " + ".join(f"{x.form or '∅'} ({x.meaning})" for x in glosses(reading, tags))
        feats = f" {reading.feats}" * bool(reading.feats)
        notes = (*reading.rules, *reading.dialects)
        lines += ["", f"{reading.lemma} {reading.upos}{feats}", morphemes, *notes]
    return "\n".join(lines).rstrip()
