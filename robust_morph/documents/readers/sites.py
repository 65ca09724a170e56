"""What site generators add to Markdown and HTML alike: front matter, templates and maths.

The parsers know none of it. So it is found in the source, and taken out of the prose afterwards.
Where it could mislead a parser, that gets a *masked* text: as long as the source, so that every
offset holds, but with a filler in those places.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator

from robust_morph.documents.language_tags import language_tag
from robust_morph.documents.passages import Edit, edited
from robust_morph.documents.prose import PARAGRAPH, Hidden
from robust_morph.text.sentences import OPAQUE

FILLER = "\xa6"  # a sign that means nothing in either syntax
# A character of the same paragraph.
IN_PARAGRAPH = r"(?:[^\n]|\n(?![ \t\r]*+\n))"
# The parts of a pattern for `find_hidden`. Liquid, Jinja, Hugo, Handlebars, PHP and ERB:
TEMPLATES = r"""
    (?P<block_liquid> \{%-?\s*+(?P<tag>highlight|codeblock|comment|capture|mermaid|katex)\b
        (?s:(?!\{%-?\s*+(?P=tag)).){0,50000}? \{%-?\s*+end(?P=tag)\s*+-?%\} )
  | (?P<block_hugo> \{\{[<%]\s*+(?P<shortcode>highlight|code|mermaid|katex|math)\b
        (?s:(?!\{\{.\s*+(?P=shortcode)).){0,50000}? \{\{[<%]\s*+/\s*+(?P=shortcode)\s*+[>%]\}\} )
  | (?P<blank_statement> \{%(?:(?!</|\{%|%\})(?s:.))*+%\} | \{\#(?:(?!</)[^#{}]){0,2000}+\#\}
      | \{\{<(?:"[^"{}]*+"|[^{}<>])*+>\}\}
      | \{\{-?\s*+(?:[%\#/!^]|(?:if|else|end|range|with|define|block)\b)[^{}]*+\}\} )
  | \{\{\{?(?:(?!</)[^{}]|\{[^{}]*+\})*+\}\}\}? | <\?(?:php|=)(?s:(?!<\?|\?>).)*+\?>
  | <%=(?s:(?!<%|%>).)*+%> | (?P<blank_script> <%(?s:(?!<%|%>).)*+%> )
"""
# For MathJax and KaTeX. Markdown also writes a plain bracket as \[, so some sign must show maths.
MATHS = rf"""
    \$\$ (?:(?!</){IN_PARAGRAPH}){{1,5000}}? \$\$
  | \\begin\{{(?P<environment>\w++\*?)\}} (?s:.{{0,10000}}?) \\end\{{(?P=environment)\}}
  | \\\( (?=[^)]{{0,500}}?(?:\\[a-zA-Z]|[_^=])|\w{{1,3}}\\) (?:(?!</)[^\n]){{1,500}}? \\\)
  | \\\[ (?=[^]]{{0,500}}?(?:\\[a-zA-Z]|[_^=])) (?:(?!</){IN_PARAGRAPH}){{1,5000}}? \\\]
  | (?<![\\$\w]) \$ (?=[^$\n]{{0,500}}?[\\_^=]) (?!\s) (?:(?!</)[^$\n]){{1,500}}+ (?<!\s) \$ (?!\w)
"""
# It starts with a key, a table or a comment. Else the dashes are a rule.
_FRONT_MATTER = re.compile(
    r"""\ufeff?\s*+ (?P<fence>---|\+\+\+) [ \t\r]*+\n (?:[ \t\r]*+(?:\#.*+)?\n)*+
        (?: (?: [\w"'.$-]++ (?:[ ][\w"'-]++)? [ \t]*+[:=] | [\[{] ) (?s:.*?) \n )??
        (?:(?P=fence)|\.\.\.) [ \t\r]*+$""",
    re.VERBOSE | re.MULTILINE,
)
_NO_YAML = re.compile(r"\n[ \t\r]*+\n[^\W\d][^:\n]*+\n")  # a paragraph, with no key
_LANGUAGE = re.compile(r"""^(?:lang|language|locale)[ \t]*[:=][ \t]*["']?([\w@-]+)""", re.MULTILINE)
_GAPS = {"block": PARAGRAPH, "blank": " "}


def with_line_feeds(source: str) -> str:
    """The parsers, and the patterns here, end a line only at a line feed."""
    return re.sub(r"\r(?!\n)", "\n", source)


def front_matter(text: str) -> tuple[str, str]:
    """The text with its front matter blank, and the language that this declares."""
    match = _FRONT_MATTER.match(text)
    if not match or (match["fence"] == "---" and _NO_YAML.search(match[0])):
        return text, ""
    declared = _LANGUAGE.search(match[0])
    return "\n" * match.end() + text[match.end() :], language_tag(declared[1]) if declared else ""


def find_hidden(pattern: re.Pattern[str], text: str) -> Iterator[Hidden]:
    """Each match is opaque, unless its group is called `block_...` or `blank_...`."""
    for match in pattern.finditer(text):
        kind = (match.lastgroup or "").partition("_")[0]
        yield Hidden(*match.span(), _GAPS.get(kind, OPAQUE))


def filled(start: int, end: int, beginning: str = "") -> Edit:
    return start, end, beginning.ljust(end - start, FILLER)


def masked(text: str, parts: Iterable[Hidden]) -> str:
    """A part that is a blank in the prose is blanks here."""
    return edited(text, ((a, b, (gap if gap == " " else FILLER) * (b - a)) for a, b, gap in parts))
