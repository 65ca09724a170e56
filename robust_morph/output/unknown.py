"""`analyse --unknown`: guessed lemmas, as rows for a lemma table or a personal word list."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator

from robust_morph.context.evidence import Evidence, LoneWords

_FORMS_SHOWN = 5


def lemma_table(alone: LoneWords, words: Counter[str]) -> Iterator[str]:
    """The commonest lemmas come first, each under a comment with its count and some forms."""
    evidence, guesser = Evidence(alone, words), alone.analyser.guesser
    counts: Counter[str] = Counter()
    rows: dict[str, Counter[str]] = defaultdict(Counter)
    forms = defaultdict(list)
    for word, times in words.most_common():
        outcome = evidence.outcome(word)
        paths = [x.path for x in outcome.candidates] if outcome.stage == "guess" else []
        for lemma, kind in [(x.stem, kind) for x in paths if (kind := guesser.template(x))][:1]:
            stem = lemma.removesuffix(kind.adds) if kind.adds else ""
            cells = (lemma, kind.pos, kind.inflection, kind.marks, "", stem, kind.tags)
            counts[lemma] += times
            rows[lemma]["\t".join(cells).rstrip("\t")] += times
            forms[lemma].append(word)
    has_tags = any(template.tags for template in guesser.templates)
    yield "lemma\tpos\tclass\tmarks\tfrequency\tstem" + "\ttags" * has_tags
    for lemma, times in counts.most_common():
        yield f"# {times}: {' '.join(forms[lemma][:_FORMS_SHOWN])}"
        yield rows[lemma].most_common(1)[0][0]
