"""What the LaTeX reader knows of commands and environments before it has read a document.

A *shape* has a letter for each argument in braces: `t` for text, `c` for code, a key or a length,
and `l` for the name of the language of what follows. `\\textcolor{red}{gorria}` has the shape `ct`.
Optional arguments are skipped. An argument past the shape's end is text, unless it looks like code.
"""

import re
from functools import lru_cache
from typing import NamedTuple

from robust_morph.documents.prose import PARAGRAPH
from robust_morph.text.sentences import OPAQUE


class Command(NamedTuple):
    shape: str = ""
    gap: str = OPAQUE  # what it leaves in the prose, if it has no text, or else around its text
    is_complete: bool = False  # a group after its arguments is not one more
    language: str = ""  # of its text


class Environment(NamedTuple):
    shape: str = ""
    is_code: bool = False
    language: str = ""


STYLE = Command("", "", is_complete=True)  # it ends no word
_SPACE = Command("", " ", is_complete=True)
# The first row that has the name counts.
_COMMANDS = {
    r"emph|text(bf|it|sl|sc|sf|rm|up|md|normal)?|underline|uline|mbox|alert|hl|[-/@]|relax|protect"
    r"|em|bf|it|sl|sc|rm|sf|(bf|md)series|(it|sl|sc|up)shape|(rm|sf)family|IeC|allowbreak"
    r"|Make(Upper|Lower)case|(upper|lower)case|nobreak|xspace": STYLE,
    r"\s|[,;:!]|q?quad|[hv]fill|noindent|l?dots|centering|thinspace|enspace|else|fi"
    r"|(top|mid|bottom)rule|hline|(new|clear)page|(small|med|big)skip|[lL]arge|small": _SPACE,
    r"\\|newline|linebreak|tabularnewline": Command("", "\n", is_complete=True),
    r"part|chapter|(sub)*(section|paragraph)|caption|(sub|frame)?title|framesubtitle|author"
    r"|footnote(text)?|thanks|marginpar|add(chap|sec)": Command("t", PARAGRAPH, is_complete=True),
    r"captionof": Command("ct", PARAGRAPH, is_complete=True),
    r"newtheorem": Command("ct", PARAGRAPH),
    r"label|index|glossary|nocite|color": Command("c", "", is_complete=True),
    r"textcolor|colorbox|hyper(link|target)": Command("ct", "", is_complete=True),
    r"hyperref": Command("t", "", is_complete=True),
    r"foreignlanguage|textlang": Command("lt", "", is_complete=True),
    r"(foreign|hyphen)(block|text)?quote": Command("lt", " "),
    r"texorpdfstring": Command("tc", "", is_complete=True),
    r"textsu(per|b)script": Command("c", is_complete=True),
    r"[hv]space|(row|cell|column|page|arrayrule)color|\w*page(style|numbering)|cline|cmidrule"
    r"|(ref)?stepcounter|bibitem|parbox|raisebox|scalebox|rotatebox|adjustbox": Command("c", " "),
    r"multicolumn|multirow|resizebox|fontsize|(set|addto)(length|counter)": Command("cc", " "),
    r"[cC](page)?refrange|DeclareMathOperator|rule|SI|qty|addcontentsline|inputminted"
    r"|(sub)?import|newcolumntype|newglossaryentry|newacronym|fcolorbox|numberwithin": Command(
        "cc"
    ),
    r"definecolor|specialrule|SIrange": Command("ccc"),
    r"\w*[cC]ite\w*|\w*ref|[gG]ls\w*|[aA]c[slfp]?|acr(short|long|full)|input|include\w*|subfile"
    r"|\w*input(listing)?|use\w*(theme|library)|bibliography\w*|addbibresource|graphicspath|texttt"
    r"|ensuremath|[hv]?phantom|\w*color|\w*language|\w+(setup|set)|geometry|hyphenation|value"
    r"|arabic|[rR]oman|[aA]lph|si|unit|num|ce|email|doi|new(counter|length|savebox)|keys|tikz"
    r"|set\w*font|code|cmd|cs|file|pkg|package|env|meta|[mop]arg|prog"
    r"|(file|dir|cmd|env|pkg|opt|path|class|func)name": Command("c"),
}
# Commands that start a paragraph. An optional argument is its label, and prose.
PARAGRAPHS = ("par", "item")
# Commands whose argument is taken letter for letter, even a per cent sign, by how many come before.
VERBATIM = {
    "verb": 0, "Verb": 0, "lstinline": 0, "url": 0, "path": 0, "href": 0, "nolinkurl": 0,
    "mintinline": 1, "mint": 1,
}  # fmt: skip
# The rest of the group is code.
TYPEWRITER = ("tt", "ttfamily")

# Letters and accents that pylatexenc's tables lack, or that have long names.
LETTERS = {
    "textperiodcentered": "·", "·": "·", "lgem": "l·l", "Lgem": "L·L", "textquoteright": "’",
    "textquotesingle": "'", "cb": "\u0326", "textcommabelow": "\u0326", "capitalgrave": "\u0300",
    "capitalacute": "\u0301", "capitalcircumflex": "\u0302", "capitaltilde": "\u0303",
    "capitalbreve": "\u0306", "capitaldieresis": "\u0308", "capitalcedilla": "\u0327",
}  # fmt: skip
# What babel's catalan.ldf defines. Those with ' and ` need the options activeacute and activegrave.
CATALAN_SHORTHANDS: dict[str, dict[str, str]] = {
    '"': dict(zip("cCiIuUlL-|", [*"çÇïÏüÜ", "l·l", "L·L", "-", ""], strict=True)),
    "'": dict(zip("aeiouAEIOU|", "áéíóúÁÉÍÓÚ'", strict=True)),
    "`": dict(zip("aeoAEO", "àèòÀÈÒ", strict=True)),
}

_CODE_ENVIRONMENTS = (
    r"[BLS]?[vV]erbatim\w*|lstlisting|minted|alltt|comment|filecontents|tikzpicture|tikzcd|picture"
    r"|pspicture|circuitikz|forest|axis|algorithmic|(display)?math|equation|(IEEE)?eqnarray|dmath"
    r"|(fl|x+)?align(at)?|gather|multline|empheq|tcblisting|luacode|py(code|console)|S(input|output)"
    r"|Highlighting|macrocode|spverbatim|semiverbatim|CCSXML"
)
_ENVIRONMENTS = {
    _CODE_ENVIRONMENTS: Environment(is_code=True),
    r"tabular[*xy]|xltabular|wrap(figure|table)|adjustwidth|list": Environment("cc"),
    r"(super|x|Nice)?[tT]abular|longtable|(long|tall)?tblr|array|minipage|sub(figure|table)"
    r"|multicols|column|thebibliography|spacing|adjustbox": Environment("c"),
    r"otherlanguage|lang|hyphenrules": Environment("l"),
}

# The names of babel and polyglossia.
_LANGUAGES = """
    ar:arabic ast:asturian bg:bulgarian br:breton ca:catalan cs:czech cy:welsh da:danish de:german
    de:ngerman de-AT:austrian de-AT:naustrian de-CH:swissgerman de-CH:nswissgerman el:greek
    en:english en-AU:australian en-CA:canadian en-GB:british en-GB:UKenglish en-US:american
    en-US:USenglish eo:esperanto es:spanish es-MX:mexican et:estonian eu:basque fa:persian
    fi:finnish fr:french fr:frenchb fr:francais ga:irish gl:galician grc:ancientgreek he:hebrew
    hi:hindi hr:croatian hu:hungarian hu:magyar is:icelandic it:italian ja:japanese ko:korean
    la:latin lt:lithuanian lv:latvian nb:norsk nb:norwegian nl:dutch nn:nynorsk oc:occitan pl:polish
    pt:portuges pt:portuguese pt-BR:brazil pt-BR:brazilian ro:romanian ru:russian sk:slovak
    sl:slovene sl:slovenian sq:albanian sr:serbian sv:swedish tr:turkish uk:ukrainian vi:vietnamese
    zh:chinese ca-valencia:valencian"""
LANGUAGES = {name: tag for tag, name in (pair.split(":") for pair in _LANGUAGES.split())}


@lru_cache(maxsize=4096)
def command(name: str) -> Command:
    if name.startswith("text") and name[4:] in LANGUAGES:
        return Command("t", "", True, LANGUAGES[name[4:]])
    return next((x for row, x in _COMMANDS.items() if re.fullmatch(row, name)), Command())


@lru_cache(maxsize=4096)
def environment(name: str) -> Environment:
    if name.lower() in LANGUAGES:
        return Environment(language=LANGUAGES[name.lower()])
    rows = _ENVIRONMENTS.items()
    return next((x for row, x in rows if re.fullmatch(rf"(?:{row})\*?", name)), Environment())
