"""The readings that the context model chooses among, and what its choice does to an outcome.

They are those of the word's stage. A word with a capital also has one as a name, since any word
may be part of one: l'Ajuntament, María. That reading is shown only where it is chosen.
"""

from __future__ import annotations

from robust_morph.analysis.cascade import Analyser, Outcome
from robust_morph.analysis.spelling import clean
from robust_morph.analysis.variants import Correction
from robust_morph.costs import Term
from robust_morph.fst.kernel import MOST_OPTIONS
from robust_morph.fst.paths import Candidate

_CAUSE = "it fits the sentence best"
_OWN = MOST_OPTIONS - 1


def choosable(analyser: Analyser, word: str, outcome: Outcome) -> list[tuple[str, Candidate]]:
    """Each with its standard spelling."""
    found = _own(clean(word), outcome)
    if word.islower() or not found or outcome.stage == "guess":
        return found
    if outcome.stage == "standard" and analyser.is_name(found[0][1]):
        return found
    name = analyser.as_name(clean(word), found)
    return [*found, (clean(word), name)] if name else found


def _own(word: str, outcome: Outcome) -> list[tuple[str, Candidate]]:
    if not outcome.corrections:
        return [(word, x) for x in outcome.candidates[:_OWN]]
    best = outcome.corrections[0]
    return [(best.word, Candidate(x.cost, x.path, x.charges)) for x in best.derivations[:_OWN]]


def with_choice(analyser: Analyser, word: str, outcome: Outcome, choice: int) -> Outcome:
    """The outcome with that reading first. Its context is charged just what puts it there."""
    if not choice:
        return outcome
    own = _own(word, outcome)
    options = [x for _, x in (own if choice < len(own) else choosable(analyser, word, outcome))]
    lead = options[0].cost - options[choice].cost - 1
    chosen = options[choice].plus(Term.CONTEXT, lead, _CAUSE)
    if not outcome.corrections:
        others = [x for x in outcome.candidates if x is not options[choice]]
        return outcome._replace(candidates=[chosen, *others])
    best, *rivals = outcome.corrections
    ways = list(best.derivations)
    if choice >= len(own):
        return Outcome("guess", [chosen])
    way = ways.pop(choice)
    way = way._replace(cost=chosen.cost, paid=(*way.paid, (Term.CONTEXT, _CAUSE, lead)))
    return outcome._replace(corrections=[Correction(way, best.word, [way, *ways]), *rivals])
