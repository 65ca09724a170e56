"""What the LaTeX reader knows of commands and environments. Any other's arguments are prose."""

import re

# Commands that end no word.
STYLES = re.compile(
    r"emph|text(bf|it|sl|sc|sf|rm|up|md|normal)?|underline|uline|mbox|alert|hl|[-/@]|relax|protect"
    r"|em|bf|it|sl|sc|rm|sf|(bf|md)series|(it|sl|sc|up)shape|(rm|sf)family"
)
# Commands with long names that may stand inside a word.
LETTERS = {"textperiodcentered": "·", "lgem": "l·l", "Lgem": "L·L"}
SPACES = re.compile(r"\s|[,;:!]|q?quad|newline|[hv]fill|noindent|l?dots")
# Commands that start or hold a paragraph of their own. Their optional argument is prose too.
BLOCKS = re.compile(
    r"par|item|part|chapter|(sub)*(section|paragraph)|caption|(sub|frame)?title|author|footnote"
)
# Commands whose first arguments are keys, names, lengths or code, by how many those are.
KEYS = {
    1: re.compile(
        r"\w*[cC]ite\w*|\w*ref|label|[gG]ls\w*|[aA]c[slfp]?|acr(short|long|full)|index|bibitem"
        r"|input|include\w*|subfile|lstinputlisting|usepackage|RequirePackage|documentclass"
        r"|use\w*(theme|library)|bibliography\w*|addbibresource|graphicspath|texttt|ensuremath"
        r"|[hv]space|[hv]?phantom|\w*color|colorbox|\w*page(style|numbering)|\w*language"
        r"|\w+(setup|set)|geometry|hyphenation|(ref)?stepcounter|value|arabic|[rR]oman|[aA]lph"
        r"|cline|cmidrule|parbox|raisebox|scalebox|rotatebox|si|unit|num|ce|email|end"
    ),
    2: re.compile(
        r"(re)?newcommand|providecommand|DeclareMathOperator|(set|addto)(length|counter)"
        r"|multicolumn|multirow|resizebox|rule|fontsize|SI|qty|addcontentsline|inputminted"
    ),
    3: re.compile(r"(re)?newenvironment|definecolor|(New|Renew)DocumentCommand"),
}
# Commands whose argument is taken letter for letter, even a per cent sign.
VERBATIM = ("verb", "Verb", "lstinline", "mintinline", "url", "path", "href", "nolinkurl")
DEFINITIONS = ("def", "gdef", "edef", "xdef")

CODE_ENVIRONMENTS = re.compile(
    r"([vV]erbatim|lstlisting|minted|alltt|comment|filecontents|tikzpicture|tikzcd|picture"
    r"|algorithmic|(display)?math|equation|eqnarray|(fl)?align(at)?|gather|multline)\*?"
)
# How many arguments of an environment give its layout.
LAYOUTS = {
    "tabular": 1, "tabular*": 2, "tabularx": 2, "tabulary": 2, "longtable": 1, "array": 1,
    "minipage": 1, "subfigure": 1, "wrapfigure": 2, "wraptable": 2, "multicols": 1, "column": 1,
    "thebibliography": 1, "otherlanguage": 1, "otherlanguage*": 1, "spacing": 1,
}  # fmt: skip
