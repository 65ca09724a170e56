"""Our composing and minimising against HFST's, on random lexicons under two-level rules."""

import subprocess

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from robust_morph.compiler.lexc import Entry, Lexicons
from robust_morph.compiler.transducer import Transducer
from robust_morph.compiler.twolc import rules_in
from robust_morph.errors import GrammarError
from robust_morph.fst.layout import STANDARD, VARIANT

# They change, drop, insert and ban letters, and look at the word's edges. None knows d.
RULES = """Alphabet a b c %^X:0 ;
Rules
"a may be b before c"       a:b => _ %^X:* c ;
"a last c is lost after ^X" c:0 <=> %^X: _ .#. ;
"a parts two b"             0:a <=> b %^X: _ b ;
"no word starts with cc"    c:c /<= .#. c _ ;
"""
EXPRESSIONS = ["< [ a | b ]+ >", "< Some - [ ?* a ] >", "< a:0 (b:c) d >", "< a - a >"]
DEFINITION = "Some = [ a | c ]^{1,2} ;"


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("rules")
    (folder / "rules.twolc").write_text(RULES)
    shell("hfst-twolc -q -f foma rules.twolc -o rules.hfst", folder)
    return folder


@pytest.fixture(scope="module")
def rules(folder):
    return rules_in(folder)


def shell(command, folder):
    command = ["bash", "-o", "pipefail", "-c", command]
    return subprocess.run(command, cwd=folder, check=True, capture_output=True, text=True).stdout


@st.composite
def grammars(draw):
    names = ["Root", "One", "Two"]
    lexicons = Lexicons([(DEFINITION, "")])
    uppers = st.lists(st.sampled_from([*"abc", "[T]", "{~1}"]), max_size=3).map("".join)
    lowers = st.lists(st.sampled_from([*"abbccd", "^X"]), max_size=4).map("".join)
    following = st.sampled_from([*names, "#"])
    entries = st.builds(Entry, uppers, lowers, following, st.just(""), st.just(""))
    for name, after in zip(names, [*names[1:], "#"], strict=True):
        lexicons.entries[name] = draw(st.lists(entries, max_size=3))
        lexicons.entries[name].append(draw(entries)._replace(continuation=after))
    for regex in draw(st.lists(st.sampled_from(EXPRESSIONS), max_size=2)):
        entry = Entry("", "", draw(following), "", regex)
        lexicons.entries[draw(st.sampled_from(names))].append(entry)
    return lexicons


def lexc(lexicons):
    lines = ["Multichar_Symbols [T] {~1} ^X", "Definitions", DEFINITION]
    for name, entries in lexicons.entries.items():
        lines.append(f"LEXICON {name}")
        for x in entries:
            pair = f"{x.upper or 0}:{x.lower or 0}" if x.upper or x.lower else ""
            lines.append(f"{x.regex or pair} {x.continuation} ;")
    return "\n".join([*lines, ""])


def renumbered(arcs, final):
    """The same for any two deterministic automata that differ only in their states' numbers."""
    order, rows = [0], []
    for state in order:
        leaving = sorted(arcs[state])
        order += dict.fromkeys(target for *_, target in leaving if target not in order)
        rows.append((state in final, [(a, b, order.index(target)) for a, b, target in leaving]))
    return rows


def by_hfst(steps, folder):
    text = shell(f"{steps} | hfst-minimize | hfst-fst2txt", folder).replace("@0@", "")
    rows = [line.split("\t") for line in text.splitlines()]
    arcs = {int(state): [] for row in [["0"], *rows] for state in row[:1]}
    for source, target, upper, lower, *_ in (row for row in rows if len(row) > 3):
        arcs[int(source)].append((lower, upper, int(target)))
    return renumbered(arcs, {int(row[0]) for row in rows if len(row) < 4})


@settings(max_examples=40)
@given(grammars(), st.booleans())
def test_the_automata_are_those_that_hfst_makes(folder, rules, lexicons, has_rules):
    ours = Transducer(lexicons, rules if has_rules else [])
    (folder / "all.lexc").write_text(lexc(lexicons))
    composing = "| hfst-compose-intersect -q -2 rules.hfst" * has_rules
    shell(f"hfst-lexc -q -f foma all.lexc {composing} > all.hfst", folder)
    readings, words = ours.readings(), ours.words(accepted={"{~1}"})
    assert renumbered(readings.arcs, readings.final) == by_hfst("cat all.hfst", folder)
    assert renumbered(words.arcs, words.final) == by_hfst("hfst-project -p output all.hfst", folder)


def of_entries(*entries, definitions=()):
    lexicons = Lexicons(list(definitions))
    lexicons.entries["Root"] = list(entries)
    return Transducer(lexicons)


def test_a_word_is_standard_if_any_of_its_readings_is():
    pairs = [("a", "a"), ("x{~1}", "a"), ("x{~1}", "b"), ("x{~2}", "c")]
    words = of_entries(*(Entry(*pair, "#", "") for pair in pairs)).words(accepted={"{~2}"})
    ends = {letter: words.final[target] for letter, _, target in words.arcs[0]}
    assert ends == {"a": STANDARD, "b": VARIANT, "c": STANDARD}


def test_a_symbol_keeps_its_zeros():
    """HFST's own lexc misspells the second of two."""
    arcs = of_entries(Entry("{~100}", "0", "#", "")).readings().arcs
    assert arcs == [[("0", "{~100}", 1)], []]


@pytest.mark.parametrize(
    ("definition", "regex", "message"),
    [
        ("Two = [ a | ;", "< b >", "two: not a regular expression"),
        ("Two a ;", "< b >", "two: not a regular expression"),
        ("Two = a ;", "< ( b >", "four: not a regular expression"),
        ("Two = a ;", "< ? - Two >", r"four: \? matches any symbol"),
    ],
)
def test_a_wrong_expression_is_told_by_its_place(definition, regex, message):
    places = {"three": "< One >", "four": regex, "five": "< c >"}
    entries = [Entry("", "", "#", place, text) for place, text in places.items()]
    with pytest.raises(GrammarError, match=message):
        of_entries(*entries, definitions=[("One = a ;", "one"), (definition, "two")])
