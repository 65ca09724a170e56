"""The pattern that cuts any run between blanks into tokens.

Python's `re` has no classes such as "a small letter of any script", and loading `regex` for them
takes as long as checking 100,000 words. So each letter, digit and mark beyond ASCII is matched by a
*mask* of its kind, mostly from Latin-1, and the pattern's classes list only those.

A group that must not give anything back is atomic, since `(...)*+` is faulty before Python 3.11.5.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Iterator

from robust_morph.caching import Memo
from robust_morph.pack.writing import Habits
from robust_morph.text.optional import Piece
from robust_morph.text.sentences import OPAQUE, SIGN, SKIPPED, WORD, TokenKind

# By Unicode's category, or its first letter. Letters have several, so that two can differ.
_MASKS = {
    "Ll": "àáâãäåæçèéêëìíîïðñòóôõö", "Lu": "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÐÑÒÓÔÕÖ", "L": "ØÙÚÛÜÝÞøùúûü",
    "M": "ý", "Nd": "\u0660", "Nl": "þ", "N": "\x80",
}  # fmt: skip
_MICRO, _MU = "µ", "μ"
_INVISIBLE = r"\xad\u200b-\u200f\u2060\ufeff"
_NAME = r"[\w+~%-]{1,64}+"
_NEVER = "(?!)"


def _kind(character: str) -> str:
    category = unicodedata.category(character)
    return category if category in _MASKS else category[0]


class TokenPattern:
    def __init__(self, habits: Habits, inside: Iterable[str]) -> None:
        """`inside` are texts that stay in a word, whatever signs they have: col.lecció."""
        self._inside = sorted(inside, key=len, reverse=True)
        signs = (habits.number_prefixes, habits.number_suffixes, habits.inner_signs)
        # The pattern names these, so they stand for themselves.
        self._named = set("".join([_MICRO, *signs, *habits.suffix_joints]))
        self._masks = Memo(self._mask, 1 << 12)
        self._pattern = re.compile(self._source(habits), re.VERBOSE)

    def pieces(self, run: str) -> Iterator[Piece]:
        masked = run
        for text in self._inside:
            masked = masked.replace(text, "x" * len(text))
        for match in self._pattern.finditer(masked.translate(self._masks)):
            kind: TokenKind = SKIPPED if match["skipped"] else SIGN if match["sign"] else WORD
            yield run[match.start() : match.end()], match.start(), kind

    def _mask(self, code: int) -> str:
        if code < 0x80 or chr(code) in self._named:
            return chr(code)
        if chr(code) == _MU:
            return _MICRO
        if own := _MASKS.get(_kind(chr(code))):
            return own[code % len(own)]
        return "\x81" if chr(code) == _MASKS["N"] else chr(code)

    def _class(self, plain: str, *kinds: str) -> str:
        """What stands between the brackets of a class of characters."""
        named = sorted(x for x in self._named if _kind(x) in kinds)
        return "".join([plain, *map(_MASKS.__getitem__, kinds), *named])

    def _source(self, habits: Habits) -> str:
        small, capital = f"[{self._class('a-z', 'Ll')}]", f"[{self._class('A-Z', 'Lu')}]"
        letters, mark = self._class("a-zA-Z", "Ll", "Lu", "L"), _MASKS["M"]
        letter, alnum = f"[{letters}]", letters + self._class(r"\d", "Nl", "N")
        part = rf"[{alnum}](?>(?:[{_INVISIBLE}]*+[{alnum}{mark}])*)"
        joint = f"(?:{'|'.join(map(re.escape, habits.suffix_joints))})"
        joint = joint if habits.suffix_joints else _NEVER
        prefix = f"[{re.escape(habits.number_prefixes)}]" if habits.number_prefixes else _NEVER
        suffix = f"[{re.escape(habits.number_suffixes)}]" if habits.number_suffixes else _NEVER
        inner = re.escape(habits.inner_signs)
        return rf"""
            (?P<skipped> {_skipped(letter, small)}
            | (?: (?<=[\w.!?]["'»”’]) | (?: (?<=\)) | (?<=\)["'»”’]) ) (?=-) ) {joint}
              (?:\({small}{{1,3}}\))? {small}{{1,12}} (?!\w) )              # "Berria"-n, (?)-ren
          | (?>(?:{letter}{{1,2}}\.){{2,}})
            (?:(?<={capital}\.) {joint} {small}+)?                          # K.a., S.R.L.-ul
          | {"" if habits.ordinal_stop else _NEVER}
            (?:[IVXLCDM]++|\d++) \. {small}+                                # XX.ean
          | (?:{prefix}(?=\d))? {part}
            (?> (?: (?: [-\u2010\u2011'’·{inner}] | (?<=\d)[.,:/](?=\d) ) {part} )* )
            (?: (?<=\d) {suffix} (?!\w) )?
          | (?P<sign> \.+ | [^\s\x1c-\x1f]{mark}* )
        """


def _skipped(letter: str, small: str) -> str:
    first, last = (f"(?P<{x}>{letter})(?>(?P={x}){{1,3}})" for x in ("first", "last"))
    return rf"""
        (?:[a-zA-Z][a-zA-Z0-9+.-]{{0,20}}://|www\.|mailto:) \S*             # an address
      | {_NAME} (?>(?:\.{_NAME}){{0,8}}) @ [\w.-]+                          # an e-mail address
      | (?<![\w]) [@\#] \w[\w-]*                                            # @name, #tag
      | (?<![\w.)\]]) (?:~|\.\.?)? / [\w.~-]+ (?:/[\w.~-]*)*                # /a/path
      | [A-Za-z]:\\ \S*                                                     # C:\a\path
      | (?>(?:{_NAME}/){{0,12}}) {letter}{_NAME} (?>(?:\.{_NAME}(?=\.\w)){{0,8}})
          \.[a-z][a-z0-9]{{1,30}}+ (?![\w]) (?:[-/][\w/.-]*)?                # argia.eus, Vue.jsren
      | (?<![^("'«“*]) \.[a-z] [\w.-]*\w                                    # .gitignore, *.txt
      | (?<![\w-]) (?:--|\$) [a-zA-Z] [\w-]* (?:=\S+)?                      # --flag, $HOME
      | {_NAME} (?: (?:::|->|=) [^\W\d] [\w:/-]* | \(\) (?:-?{small}+)? )   # a::b, a=b, call()
      | \x1b \[ [0-9;]{{0,64}}+ [mK]                                        # a terminal's colour
      | (?> (?:{first} [-/.:]){{1,3}} ) {last} (?!\w)                       # dd/mm/yyyy
      | {_MICRO} [a-zA-Z]{{1,3}}+ (?!\w)                                    # µm, µmol
      | 0x[0-9a-fA-F]+ (?!\w)
      | (?=[0-9a-f]{{0,64}}[a-f][0-9]) [0-9a-f]{{7,}}+ (?!\w)               # a hash
      | (?>(?:[a-z0-9-]{{1,64}}+/){{0,12}})
          [^\W_]{{0,64}}+ _++ [^\W_] \w* (?:-{small}+)?                     # a_name, module/a_name
      | (?: (?<={OPAQUE}) | (?<={OPAQUE}[.'"»“”’]) ) -?
          (?:\({small}{{1,3}}\))? {small}{{1,16}} (?!\w)                    # $x$-th, %s(r)en
    """
