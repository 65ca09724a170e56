"""The language server: keeps the latest check of each open document, and answers from it.

Checks run on one worker thread, so that messages are read meanwhile. A change cancels the check of
the version before, and a request waits for the newest, so no answer is about an older text.
"""

from __future__ import annotations

import asyncio
import logging
import os
import sys
from concurrent.futures import ThreadPoolExecutor

from lsprotocol import types
from pygls.exceptions import JsonRpcException, JsonRpcInvalidParams
from pygls.lsp.server import LanguageServer
from pygls.uris import to_fs_path
from pygls.workspace import TextDocument

from robust_morph.documents.decoding import STDIN
from robust_morph.documents.document import reader
from robust_morph.documents.formats import FORMATS, TEXT, format_of
from robust_morph.errors import Error
from robust_morph.project.projects import Choices, Project
from robust_morph.project.settings import personal_list
from robust_morph.project.word_lists import save_word
from robust_morph.servers.lsp_document import ADD_WORD, NAME, WORD_LISTS, CheckedDocument, notice
from robust_morph.version import __version__

# Seconds without a change before a document is checked again.
_PAUSE = 0.3


class _Server(LanguageServer):
    def __init__(self, language: str | None) -> None:
        # pygls would misplace partial changes; see `lsp_positions`.
        super().__init__(NAME, __version__, types.TextDocumentSyncKind.Full)
        self._language = language
        self._worker = ThreadPoolExecutor(1)
        self._checks: dict[str, asyncio.Task[CheckedDocument | None]] = {}

    def project(self, uri: str) -> Project:
        """A document that is no file belongs to the workspace."""
        path = to_fs_path(uri)
        folder = os.path.dirname(path) if path else self.workspace.root_path or os.curdir
        return Project(folder, Choices(self._language))

    def check(self, uri: str, pause: float = 0) -> None:
        if uri in self._checks:
            self._checks[uri].cancel()
        self._checks[uri] = asyncio.create_task(self._check(uri, pause))

    def check_all(self) -> None:
        for uri in self._checks:
            self.check(uri)

    def forget(self, uri: str) -> None:
        if task := self._checks.pop(uri, None):
            task.cancel()
        self.text_document_publish_diagnostics(types.PublishDiagnosticsParams(uri, []))

    async def checked(self, uri: str) -> CheckedDocument | None:
        """The newest check, or None if the document is not open or not checked."""
        while task := self._checks.get(uri):
            await asyncio.wait([task])
            if not task.cancelled():
                return task.result()
        return None

    async def _check(self, uri: str, pause: float) -> CheckedDocument | None:
        await asyncio.sleep(pause)
        document = self.workspace.get_text_document(uri)
        text, version = document.source, document.version
        encoding = self.workspace.position_encoding or types.PositionEncodingKind.Utf16

        def work() -> CheckedDocument | None:
            project = self.project(uri)
            format = _format(document, project)
            if not format:
                return None
            read = reader(format, to_fs_path(uri) or STDIN, project.settings.latex)
            return CheckedDocument(uri, text, read, project, encoding)

        try:
            checked = await asyncio.wrap_future(self._worker.submit(work))
            found = checked.diagnostics if checked else []
        except Exception as error:
            # Even a fault of ours is shown, or the old diagnostics would pass for the new text's.
            cause = error if isinstance(error, Error) else repr(error)
            checked, found = None, [notice(f"Not checked: {cause}")]
        self.text_document_publish_diagnostics(types.PublishDiagnosticsParams(uri, found, version))
        return checked


def _format(document: TextDocument, project: Project) -> str | None:
    """None if the settings exclude the document."""
    if path := to_fs_path(document.uri):
        if project.excludes(path):
            return None
        if chosen := project.format_given(path):
            return chosen
    format = format_of(document.path)
    return document.language_id if format == TEXT and document.language_id in FORMATS else format


def serve(language: str | None) -> None:
    """Answer on standard input and output until the client leaves."""
    # pygls tells the client of each error, and would also log it with a traceback.
    logging.getLogger("pygls").setLevel(logging.CRITICAL)
    server = _Server(language)
    fixes = types.CodeActionOptions([types.CodeActionKind.QuickFix])

    @server.feature(types.TEXT_DOCUMENT_DID_OPEN)
    def opened(params: types.DidOpenTextDocumentParams) -> None:
        server.check(params.text_document.uri)

    @server.feature(types.TEXT_DOCUMENT_DID_CHANGE)
    def changed(params: types.DidChangeTextDocumentParams) -> None:
        server.check(params.text_document.uri, _PAUSE)

    @server.feature(types.TEXT_DOCUMENT_DID_SAVE)
    def saved(params: types.DidSaveTextDocumentParams) -> None:
        server.check_all()  # It may have been a word list, or the settings.

    @server.feature(types.TEXT_DOCUMENT_DID_CLOSE)
    def closed(params: types.DidCloseTextDocumentParams) -> None:
        server.forget(params.text_document.uri)

    @server.feature(types.TEXT_DOCUMENT_CODE_ACTION, fixes)
    async def actions(params: types.CodeActionParams) -> list[types.CodeAction]:
        if params.context.only and types.CodeActionKind.QuickFix not in params.context.only:
            return []
        checked = await server.checked(params.text_document.uri)
        return checked.actions(params.range) if checked else []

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
