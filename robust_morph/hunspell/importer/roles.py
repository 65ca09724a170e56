"""What the flags of a stem and its affixes allow: where the form may stand, and what is so of it.

Most flags only name affixes. The few that mean something are a stem's `Root` and an affix's
`Role`, and there are few kinds of those.
"""

from __future__ import annotations

from typing import NamedTuple

from robust_morph.hunspell.aff import Affix, AffixFile
from robust_morph.hunspell.imported import table
from robust_morph.hunspell.imported.table import (
    ALONE,
    BEFORE_HYPHEN,
    ENDS_RULE,
    FIRST,
    IN_RULE,
    LAST,
    MIDDLE,
    Form,
)
from robust_morph.hunspell.source import Flags

_TRAITS = {
    "FORBIDDENWORD": table.FORBIDDEN, "KEEPCASE": table.KEEPS_CASE,
    "NOSUGGEST": table.NOT_OFFERED, "SUBSTANDARD": table.NOT_OFFERED,
    "FORCEUCASE": table.NEEDS_CAPITAL, "WARN": table.RARE,
}  # fmt: skip
_PLACES = {"COMPOUNDBEGIN": FIRST, "COMPOUNDMIDDLE": MIDDLE, "COMPOUNDEND": LAST}
_COMPOUNDING = {"COMPOUNDFLAG", *_PLACES}
# Hunspell's own code knows these flags of the Hungarian dictionary.
_HUNGARIAN = {"F": "moves", "G": "moves", "H": "moves", "I": "I", "J": "J"}
_HUNGARIAN_SYLLABLES = {"c": 2, "J": 1}
_Names = frozenset[str]


class Root(NamedTuple):
    names: _Names = frozenset()  # the directives of its flags
    flags: tuple[int, ...] = ()  # those that a rule or a pattern names
    is_homonym: bool = False
    is_shouted_only: bool = False


class Role(NamedTuple):
    names: _Names
    combines: bool
    prefixes: Flags  # of a suffix, those that it allows; of a prefix, its own if it needs that
    adds: bool = False
    changes: bool = False
    syllables: int = 0  # what it adds to a Hungarian compound's count: of words, if a prefix


class Roles:
    def __init__(self, file: AffixFile) -> None:
        self._file, self._is_hungarian = file, file.language == "hu"
        self._named = list(file.flags.items())
        if self._is_hungarian:
            self._named += [(name, ord(flag)) for flag, name in _HUNGARIAN.items()]
        self._in_rules = {flag for rule in file.compound_rules for flag, _ in rule}
        self._kept = self._in_rules | {x for y in file.patterns for x in (y.end_flag, y.start_flag)}
        self._prefix_flags = frozenset(x.flag for x in file.prefixes)
        self.has_compounds = bool(self._in_rules or _COMPOUNDING & file.flags.keys())
        self._is_ordered = self.has_compounds or bool(_TRAITS.keys() & file.flags.keys())

    def _names(self, flags: Flags) -> _Names:
        return frozenset(name for name, flag in self._named if flag in flags)

    def root(self, flags: Flags, is_homonym: bool, is_shouted_only: bool) -> Root:
        kept = tuple(sorted(flags & self._kept))
        return Root(self._names(flags), kept, is_homonym and self._is_ordered, is_shouted_only)

    def _count(self, text: str) -> int:
        return sum(map(self._file.texts.get("COMPOUNDSYLLABLE", "").__contains__, text))

    def prefix(self, affix: Affix, is_on_stem: bool) -> Role:
        needs = frozenset(() if is_on_stem else [affix.flag])
        is_long = self._is_hungarian and self._count(affix.add) > 1
        return Role(self._names(affix.flags), affix.combines, needs, syllables=is_long)

    def suffix(self, affix: Affix) -> Role:
        role = Role(self._names(affix.flags), affix.combines, affix.flags & self._prefix_flags)
        if not self.has_compounds:
            return role
        syllables = 0
        if self._is_hungarian:
            is_adjective = affix.add.endswith("i") and not affix.add.endswith(("yi", "ti"))
            syllables = -is_adjective if affix.flags else -self._count(affix.add)
            if "SYLLABLENUM" in self._file.switches:
                syllables += _HUNGARIAN_SYLLABLES.get(self._file.notation.name(affix.flag), 0)
        changes = bool(affix.add or affix.strip)
        return role._replace(adds=bool(affix.add), changes=changes, syllables=syllables)

    def form(self, root: Root, prefix: Role | None, suffixes: tuple[Role, ...]) -> Form | None:
        """None if they do not go together."""
        if prefix or suffixes:
            if not _combine(prefix, suffixes):
                return None
            places = self._affixed_places(root, prefix, suffixes)
            if not places:
                return None
            making = table.PREFIXED if prefix else table.SUFFIXED
            if len(suffixes) > 1:
                making = table.PREFIX_AND_TWO if prefix else table.TWO_SUFFIXES
        else:
            places, making = self._bare_places(root), table.STEM
        traits = sum({trait for name, trait in _TRAITS.items() if name in root.names})
        traits |= table.SHOUTED_ONLY * root.is_shouted_only
        if "WARN" in root.names and "FORBIDWARN" in self._file.switches:
            traits |= table.FORBIDDEN
        if any("SUBSTANDARD" in x.names for x in (prefix, *suffixes) if x):
            traits |= table.NOT_OFFERED
        if making == table.STEM and "COMPOUNDFORBIDFLAG" in root.names:
            traits |= table.STARTS_NOTHING
        form = Form(making * self._is_ordered, root.is_homonym, places, traits)
        if self._is_hungarian and suffixes:
            # Each kind of form needs its own copy of the suffixes, and these have millions of
            # forms. So only a forbidden one keeps its place in the order.
            form = form._replace(is_homonym=False)
            if not traits & table.FORBIDDEN:
                form, prefix = form._replace(making=table.SUFFIXED), None
        return self._as_part(form, root, prefix, suffixes) if places & ~ALONE else form

    def _as_part(
        self, form: Form, root: Root, prefix: Role | None, suffixes: tuple[Role, ...]
    ) -> Form:
        words = 1 + ("COMPOUNDROOT" in root.names) + (prefix.syllables if prefix else 0)
        syllables = suffixes[-1].syllables if suffixes else 0
        if form.making == table.STEM and "I" in root.names and "J" not in root.names:
            syllables = -1
        is_unchanged = not any(x.changes for x in suffixes)
        return form._replace(
            traits=form.traits | table.UNCHANGED * is_unchanged,
            flags=root.flags,
            words=words,
            syllables=syllables if form.places & LAST else 0,
        )

    def _bare_places(self, root: Root) -> int:
        if "NEEDAFFIX" in root.names:
            return 0
        places = _compound_places(root.names) | ALONE * ("ONLYINCOMPOUND" not in root.names)
        if self._is_hungarian and root.names & {"COMPOUNDFLAG", "moves"}:
            places |= BEFORE_HYPHEN
        return places | (0 if self._in_rules.isdisjoint(root.flags) else IN_RULE | ENDS_RULE)

    def _affixed_places(self, root: Root, prefix: Role | None, suffixes: tuple[Role, ...]) -> int:
        before = prefix.names if prefix else frozenset()
        after = suffixes[0].names if suffixes else frozenset()
        is_double, is_bound = len(suffixes) > 1, "ONLYINCOMPOUND" in after
        alone = ALONE * ("ONLYINCOMPOUND" not in root.names | before | after)
        if not self.has_compounds or (is_double and is_bound):
            return alone
        names = root.names | (after if suffixes else before)
        places = _compound_places(names)
        if not self._in_rules.isdisjoint(root.flags):
            places |= ENDS_RULE
        if "COMPOUNDEND" in after and not prefix:
            places &= _compound_places(names - {"COMPOUNDFLAG"}) | LAST | ENDS_RULE
        if is_double:
            may_lead = not prefix and "COMPOUNDMORESUFFIXES" in self._file.switches
        else:
            may_lead = not suffixes or "COMPOUNDPERMITFLAG" in after
        if not may_lead or "COMPOUNDFORBIDFLAG" in before | after:
            places &= ~(FIRST | MIDDLE)
        if prefix:
            may_end = is_double or "COMPOUNDPERMITFLAG" in before
        else:
            may_end = not (is_bound and suffixes[0].adds)
        if not may_end or ((prefix or is_double) and "COMPOUNDFORBIDFLAG" in before | after):
            places &= ~(LAST | ENDS_RULE)
        if self._is_hungarian and "COMPOUNDFLAG" in names and not is_double:
            places |= BEFORE_HYPHEN
        return places | alone


def _compound_places(names: _Names) -> int:
    if "COMPOUNDFLAG" in names:
        return FIRST | MIDDLE | LAST
    return sum(place for name, place in _PLACES.items() if name in names)


def _combine(prefix: Role | None, suffixes: tuple[Role, ...]) -> bool:
    if not suffixes:
        return bool(prefix and not prefix.prefixes and "NEEDAFFIX" not in prefix.names)
    inner, outer = suffixes[0], suffixes[-1]
    if prefix and not (prefix.combines and outer.combines):
        return False
    if prefix and len(suffixes) > 1 and prefix.prefixes and prefix.prefixes <= outer.prefixes:
        prefix = None  # the outer suffix answers for it
    if prefix and not (inner.combines and prefix.prefixes <= inner.prefixes):
        return False
    if ("CIRCUMFIX" in inner.names) != bool(prefix and "CIRCUMFIX" in prefix.names):
        return False
    is_completed = len(suffixes) > 1 or bool(prefix and "NEEDAFFIX" not in prefix.names)
    return is_completed or "NEEDAFFIX" not in inner.names
