"""The language server: keeps the latest check of each open document, and answers from it.

Checks run on one worker thread, so that messages are read meanwhile. A change cancels the check of
the version before, and a request waits for the newest, so no answer is about an older text.
"""

from __future__ import annotations

import asyncio
import logging
import os
import sys
from collections.abc import Callable, Hashable, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import TypeVar

from lsprotocol import types
from pygls.exceptions import JsonRpcException, JsonRpcInvalidParams
from pygls.lsp.server import LanguageServer
from pygls.uris import to_fs_path

from robust_morph.context.languages import primary
from robust_morph.documents.decoding import STDIN
from robust_morph.documents.document import reader
from robust_morph.errors import Error
from robust_morph.project.engine import Engine
from robust_morph.project.projects import Choices, Project
from robust_morph.project.settings import NATIVE, personal_list
from robust_morph.project.word_lists import save_word
from robust_morph.servers.lsp_document import (
    ADD_WORD,
    FIX_ALL,
    NAME,
    WORD_LISTS,
    CheckedDocument,
    notice,
)
from robust_morph.servers.lsp_formats import format_for
from robust_morph.servers.lsp_positions import Lines
from robust_morph.version import __version__

# Seconds without a change before a document is checked again.
_PAUSE = 0.3
# Seconds between looks at the settings and the word lists.
_WATCH = 1.0
_LOCALE = ("LC_ALL", "LC_MESSAGES", "LANG")
_Result = TypeVar("_Result")


class _Server(LanguageServer):
    def __init__(self, choices: Choices) -> None:
        # pygls would misplace partial changes; see `lsp_positions`.
        super().__init__(NAME, __version__, types.TextDocumentSyncKind.Full)
        self._choices = choices
        self.locale = next(filter(None, map(os.environ.get, _LOCALE)), "").partition(".")[0]
        self.watcher: asyncio.Task[None] | None = None
        self._last: dict[str, CheckedDocument | None] = {}
        self._stamps: dict[str, Hashable] = {}
        self._worker = ThreadPoolExecutor(1)
        self._checks: dict[str, asyncio.Task[CheckedDocument | None]] = {}

    def project(self, uri: str) -> Project:
        """A document that is no file belongs to the workspace."""
        path = to_fs_path(uri)
        folder = os.path.dirname(path) if path else self.workspace.root_path or os.curdir
        return Project(folder, self._choices)

    def check(self, uri: str, pause: float = 0) -> None:
        if uri in self._checks:
            self._checks[uri].cancel()
        self._checks[uri] = asyncio.create_task(self._check(uri, pause))

    def check_all(self) -> None:
        """Each document, whole."""
        self._last.clear()
        for uri in self._checks:
            self.check(uri)

    def forget(self, uri: str) -> None:
        if task := self._checks.pop(uri, None):
            task.cancel()
        self._last.pop(uri, None)
        self._stamps.pop(uri, None)
        self.text_document_publish_diagnostics(types.PublishDiagnosticsParams(uri, []))

    async def checked(self, uri: str) -> CheckedDocument | None:
        """The newest check, or None if the document is not open or not checked."""
        while task := self._checks.get(uri):
            await asyncio.wait([task])
            if not task.cancelled():
                return task.result()
        return None

    async def watch(self) -> None:
        """Check a document again once its settings or word lists have changed on disk.

        Not every client can watch files, and none does outside the workspace.
        """
        while True:
            await asyncio.sleep(_WATCH)
            for uri, stamp in list(self._stamps.items()):
                if uri in self._checks and self._checks[uri].done() and self._stamp(uri) != stamp:
                    self.check(uri)

    def _stamp(self, uri: str) -> Hashable:
        try:
            return self.project(uri).stamp
        except Exception as error:  # the check tells of it
            return repr(error)

    async def in_worker(self, work: Callable[[], _Result]) -> _Result:
        return await asyncio.wrap_future(self._worker.submit(work))

    async def _check(self, uri: str, pause: float) -> CheckedDocument | None:
        await asyncio.sleep(pause)
        document = self.workspace.get_text_document(uri)
        text, version = document.source, document.version
        encoding = self.workspace.position_encoding or types.PositionEncodingKind.Utf16
        self._stamps[uri], last = self._stamp(uri), self._last.get(uri)

        def work() -> CheckedDocument | None:
            project = self.project(uri)
            format = format_for(document, project)
            if not format:
                return None
            read = reader(format, to_fs_path(uri) or STDIN, project.settings.latex)
            is_native = partial(self._is_native, project.settings.reasons)
            return CheckedDocument(uri, Lines(text, encoding), read, project, is_native, last)

        try:
            checked = await self.in_worker(work)
            found = checked.diagnostics if checked else []
        except Exception as error:
            # Even a fault of ours is shown, or the old diagnostics would pass for the new text's.
            cause = error if isinstance(error, Error) else repr(error)
            checked, found = None, [notice(f"Not checked: {cause}")]
        self._last[uri] = checked
        self.text_document_publish_diagnostics(types.PublishDiagnosticsParams(uri, found, version))
        return checked

    def _is_native(self, reasons: str | None, engine: Engine) -> bool:
        """If nobody has chosen, a text gets reasons in its language if the editor speaks that."""
        return reasons == NATIVE if reasons else primary(self.locale) == engine.judge.code


def _asks_for(only: Sequence[str] | None, kind: str) -> bool:
    """Kinds nest: source.fixAll is among those of source."""
    return not only or any(f"{kind}.".startswith(f"{x}.") for x in only)


def serve(choices: Choices) -> None:
    """Answer on standard input and output until the client leaves."""
    # pygls tells the client of each error, and would also log it with a traceback.
    logging.getLogger("pygls").setLevel(logging.CRITICAL)
    server = _Server(choices)
    fixes = types.CodeActionOptions([types.CodeActionKind.QuickFix, FIX_ALL])

    @server.feature(types.INITIALIZE)
    def initialize(params: types.InitializeParams) -> None:
        server.locale = params.locale or server.locale
        server.watcher = asyncio.create_task(server.watch())

    @server.feature(types.SHUTDOWN)
    def shutdown(params: None) -> None:
        if server.watcher:
            server.watcher.cancel()

    @server.feature(types.TEXT_DOCUMENT_DID_OPEN)
    def opened(params: types.DidOpenTextDocumentParams) -> None:
        server.check(params.text_document.uri)

    @server.feature(types.TEXT_DOCUMENT_DID_CHANGE)
    def changed(params: types.DidChangeTextDocumentParams) -> None:
        server.check(params.text_document.uri, _PAUSE)

    @server.feature(types.TEXT_DOCUMENT_DID_SAVE)
    def saved(params: types.DidSaveTextDocumentParams) -> None:
        server.check_all()  # It may have been a word list, or a file that another takes in.

    @server.feature(types.TEXT_DOCUMENT_DID_CLOSE)
    def closed(params: types.DidCloseTextDocumentParams) -> None:
        server.forget(params.text_document.uri)

    @server.feature(types.TEXT_DOCUMENT_CODE_ACTION, fixes)
    async def actions(params: types.CodeActionParams) -> list[types.CodeAction]:
        checked, only = await server.checked(params.text_document.uri), params.context.only
        if not checked:
            return []
        is_quick = _asks_for(only, types.CodeActionKind.QuickFix.value)
        found = checked.actions(params.range) if is_quick else []
        # Editors ask at every move of the caret, and all the corrections take time to find.
        is_idle = params.context.trigger_kind == types.CodeActionTriggerKind.Automatic
        if _asks_for(only, FIX_ALL) and (only or (found and not is_idle)):
            found += await server.in_worker(partial(checked.fix_all, 1 if only else 2))
        return found

    @server.feature(types.TEXT_DOCUMENT_HOVER)
    async def hover(params: types.HoverParams) -> types.Hover | None:
        checked = await server.checked(params.text_document.uri)
        return checked.hover(params.position) if checked else None

    @server.command(ADD_WORD)
    async def add_word(uri: str, word: str, word_list: str) -> None:
        if word_list not in WORD_LISTS:
            raise JsonRpcInvalidParams(f"the word list is one of: {', '.join(WORD_LISTS)}")
        try:
            project, checked = server.project(uri), await server.checked(uri)
            engine = checked.engine_of(word) if checked else project.engine
            is_project = word_list == "project"
            path = project.settings.project_list if is_project else personal_list(engine.language)
            save_word(path, word, engine.code_pages)
        except Error as error:
            raise JsonRpcException(str(error), types.LSPErrorCodes.RequestFailed) from None
        server.check_all()

    # pygls closes the stream that it is given.
    with open(sys.stdout.fileno(), "wb", closefd=False) as output:
        server.start_io(stdout=output)
