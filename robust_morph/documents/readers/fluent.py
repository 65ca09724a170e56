"""Fluent, through its reference parser: the text of messages, terms, attributes and variants."""

from __future__ import annotations

import re

from fluent.syntax import FluentParser, ast

from robust_morph.documents.passages import Passage
from robust_morph.documents.prose import Prose
from robust_morph.documents.readers.lines import damaged
from robust_morph.documents.readers.messages import Syntax, add_message

# The attributes that hold a key or a style sheet.
_NO_TEXT = re.compile(r".*(?:accesskey|commandkey|keycode)|key|style|href|src", re.IGNORECASE)


def read(source: str, language: str) -> Passage:
    prose = Prose(source)
    prose.language = language
    for entry in FluentParser().parse(re.sub(r"\r(?!\n)", "\n", source)).body:
        _add_entry(prose, entry)
    return prose.passage()


def _add_entry(prose: Prose, entry: ast.EntryType) -> None:
    if isinstance(entry, ast.Junk):
        fault = entry.annotations[0]
        raise damaged("Fluent", prose.source, _span(fault)[0], " ".join(str(fault.message).split()))
    if isinstance(entry, ast.BaseComment):
        prose.comment(entry.content or "")
    if not isinstance(entry, ast.Message | ast.Term):
        return
    if entry.comment:
        prose.comment(entry.comment.content or "")
    # A term's attributes, such as its gender, are never shown.
    attributes = entry.attributes if isinstance(entry, ast.Message) else []
    shown = [
        attribute.value for attribute in attributes if not _NO_TEXT.fullmatch(attribute.id.name)
    ]
    for pattern in filter(None, [entry.value, *shown]):
        message = Prose(prose.source, _escape)
        _add_pattern(message, pattern)
        add_message(prose, message, Syntax(accelerators="&"))


def _add_pattern(message: Prose, pattern: ast.Pattern) -> None:
    for element in pattern.elements:
        if isinstance(element, ast.TextElement):
            message.copy(*_span(element))
        elif isinstance(element.expression, ast.SelectExpression):
            # After a letter, the variants are its endings.
            is_suffix = message.source[_span(element)[0] - 1].isalpha()
            for variant in element.expression.variants:
                message.opaque()
                if not is_suffix:
                    message.gap()
                _add_pattern(message, variant.value)
            message.opaque()
        elif isinstance(element.expression, ast.StringLiteral):
            # It holds a blank, or a sign that would be syntax.
            message.opaque()
            message.gap()
        else:
            message.opaque()


def _span(node: ast.SyntaxNode) -> tuple[int, int]:
    return (node.span.start, node.span.end) if node.span else (0, 0)


def _escape(text: str) -> str:
    return re.sub(r"[{}]|\A[\[*.]", r'{"\g<0>"}', text)
