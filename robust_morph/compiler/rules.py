"""The named kinds of difference from the standard, in `variants/LANG/rules.tsv`.

    rule        reason      use
    accent      accent      unsure

Other tables name one in their `rule` column, so its reason can be reworded freely. A row may give
a `reason` instead. That text is then the rule's identifier, by which the lists `unsure` and
`for-names` of settings.toml know it.
"""

from __future__ import annotations

import logging

from robust_morph.compiler.sources import Sources, optional_table
from robust_morph.compiler.tables import Row
from robust_morph.pack.writing import Rule

_USES = ("unsure", "for-names")


class Rules:
    def __init__(self, sources: Sources) -> None:
        self._sources, self._used = sources, set[str]()
        self._listed = {use: sources.variant_settings.get(use, ()) for use in _USES}
        self._named: dict[str, Rule] = {}
        for row in optional_table(sources.variants / "rules.tsv", ("rule", "reason")):
            if row["rule"] in self._named:
                raise row.error(f"there is a rule {row['rule']!r} already")
            if not set(uses := row["use"].split()) <= set(_USES):
                raise row.error(f"the use must be empty, or some of: {', '.join(_USES)}")
            self._named[row["rule"]] = Rule(row["rule"], row["reason"], *(x in uses for x in _USES))

    def of(self, row: Row) -> Rule | None:
        if row["rule"] and row["reason"]:
            raise row.error("give a rule or a reason, not both")
        if row["rule"]:
            if row["rule"] not in self._named:
                raise row.error(f"rules.tsv has no rule {row['rule']!r}")
            return self._named[row["rule"]]
        if not (reason := row["reason"]):
            return None
        self._used.add(reason)
        return Rule(reason, reason, *(reason in self._listed[use] for use in _USES))

    def required(self, row: Row) -> Rule:
        if rule := self.of(row):
            return rule
        raise row.error("the rule is missing")

    def translations(self) -> dict[str, str]:
        """From English: the phrases of phrases.tsv, and the rules' reasons of reasons.tsv."""
        folder = self._sources.variants
        phrases = optional_table(folder / "phrases.tsv", ("english", "translation"))
        found = {row["english"]: row["translation"] for row in phrases}
        for row in optional_table(folder / "reasons.tsv", ("rule", "translation")):
            if row["rule"] in self._named:
                found[self._named[row["rule"]].reason] = row["translation"]
            else:
                logging.getLogger(__name__).warning(
                    "%s", row.error(f"rules.tsv has no rule {row['rule']!r}")
                )
        return found

    def warn_of_unused(self) -> None:
        """A listed reason that no row has was most likely reworded in the one place only."""
        path = self._sources.variants / "settings.toml"
        for use, reasons in self._listed.items():
            for reason in (reason for reason in reasons if reason not in self._used):
                logging.getLogger(__name__).warning(
                    "%s: %s lists %r, but no row has that reason", path, use, reason
                )
