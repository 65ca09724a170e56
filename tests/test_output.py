"""The kernel's encoders against the plain ones, and costs against their terms."""

from functools import cache

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from robust_morph.costs import Term
from robust_morph.fst.kernel import Column
from robust_morph.output import readings, xerox
from robust_morph.output.lines import FastWriter
from robust_morph.project.engine import Engine

# Starts and ends that make words of every stage and shape: derived, joined, with clitics.
PARTS = {
    "eu": ("etxe zuaitz Bilbo ikus pentsaraz berr baserri- ez Zork 2011 zu ETXE",
           "a ko koa koarena etan tikan ten i en n egin etxea takit ak"),
    "ca": ("cas l'hom d'aig cant Govern menj anti porta- col.l blorg DON",
           "a es e ua ar-lo ara able ecció os ava ES nuclear"),
    "ro": ("cas într- pe-nnopt frum vaz Bucurest re ş s-a zimb dându-",
           "a ă ele un at os ut i face și ul se I"),
}  # fmt: skip
ODD = ["", "", "", "", '"', "\\", "\x01", "\u0301", "\xad", "\U0001d306", " x", "’"]
engine = cache(Engine)


@cache
def encoder(code, form):
    return FastWriter(engine(code).reader, readings.TOKEN_WRITERS[form])


@st.composite
def words(draw):
    code = draw(st.sampled_from(list(PARTS)))
    pieces = [draw(st.sampled_from(x)) for x in (*map(str.split, PARTS[code]), ODD)]
    return code, "".join(pieces)


@settings(max_examples=1500)
@given(words(), st.sampled_from(["jsonl", "text"]))
def test_the_kernel_writes_what_the_plain_writers_write(case, form):
    code, word = case
    plain = readings.of_words(engine(code).reader, form, 1, [word])
    assert b"".join(encoder(code, form).of_words([word, word, word])) == 3 * plain


@st.composite
def texts(draw):
    code = draw(st.sampled_from(list(PARTS)))
    starts, ends = (st.sampled_from(x.split()) for x in PARTS[code])
    word = st.builds("{}{}".format, starts, ends | st.just(""))
    others = ["Zorkak", "Zorkakek", "Zorkaki", "batez ere", "zuen", "Gure", "la", "de", "a|b"]
    gaps = st.sampled_from([" ", " ", " ", ", ", ". ", "\n\n", "|", " www.a.eus ", '" ', "\u0301 "])
    parts = draw(st.lists(st.tuples(word | st.sampled_from(others), gaps), max_size=12))
    return code, "".join(map("".join, parts))


@settings(max_examples=600)
@given(texts(), st.sampled_from(list(readings.TOKEN_WRITERS)))
def test_and_so_it_does_in_running_text(case, form):
    reader = engine(case[0]).reader
    plain = readings.of_passage(reader, form, 7, reader.read(case[1]))
    assert b"".join(encoder(case[0], form).of_passage(7, reader.read(case[1]))) == plain


def test_a_passage_of_several_pieces_is_written_whole():
    reader, text = engine("eu").reader, "Gaur zuaitz bat ikusi dut, batez ere. " * 70
    pieces = list(encoder("eu", "jsonl").of_passage(1, reader.read(text)))
    assert len(pieces) > 1
    assert b"".join(pieces) == readings.of_passage(reader, "jsonl", 1, reader.read(text))


@settings(max_examples=1500)
@given(words())
def test_the_kernel_gives_a_word_the_attributes_that_training_gives_it(case):
    reader, word = engine(case[0]).reader, case[1]
    outcome = reader.alone.outcome(word)
    plain = Column(reader.options.rows(word, outcome))
    assert bytes(reader.options.entry(word, outcome)) == bytes(plain)


@given(words())
def test_a_candidate_answers_as_its_path_does(case):
    for found in engine(case[0]).reader.alone.outcome(case[1]).candidates:
        path = found.path
        assert (found.stem, found.start, found.kinds) == (path.stem, path.start, path.kinds)
        assert (found.morphemes, list(found.deviations)) == (path.morphemes, path.deviations)
        assert (found.template, found.standard_notation) == (path.template, path.standard.notation)
        assert (*filter(None, found.pieces[:1]), *found.pieces[1]) == path.pieces
        assert found.with_path(path) == found


@settings(max_examples=500)
@given(words())
def test_the_kernel_writes_the_xerox_lines_that_the_plain_encoder_writes(case):
    lexicon, word = engine(case[0]).lexicon, case[1].strip("\u0301\xad’")
    assert xerox.of_words(lexicon, [word]) == xerox.xerox_lines(lexicon, f"{word}\n")


@pytest.mark.parametrize("form", ["xerox", "jsonl", "text", "cg"])
def test_an_unrelated_personal_word_changes_nothing(run, tmp_path, form):
    (tmp_path / "mine").write_text("Xurbelko/place\n")
    plain = run("analyse", "--format", form, stdin="zuen")
    assert plain.out.count("edun") and plain.out.count("zuek[IOR]") + plain.out.count("PRON")
    assert run("analyse", "--format", form, "-p", "mine", stdin="zuen").out == plain.out


@settings(max_examples=1500)
@given(words())
def test_the_charges_add_up_to_the_cost(case):
    """A walk adds up the cost, and the charges are worked out apart from it."""
    analyser, word = engine(case[0]).analyser, case[1]
    for reading, charges in analyser.charged_readings(word, analyser.outcome(word)):
        assert sum(cost for _, _, cost in charges) == round(10 * reading.cost)


def terms(text, word):
    read = engine("eu").reader.read(text)
    reading, charges = engine("eu").analyser.charged_readings(word, read.evidence.outcome(word))[0]
    assert sum(cost for _, _, cost in charges) == round(10 * reading.cost)
    return {term: sum(x[2] for x in charges if x[0] is term) for term in Term}


def test_each_cause_changes_its_own_term_and_no_other():
    plain = terms("", "zuhaitzetik")
    assert terms("", "Zuhaitzetik") == plain | {Term.CASE: 30}
    rule = terms("", "zuaitzetik")
    assert rule[Term.RULES] and rule == plain | {Term.RULES: rule[Term.RULES]}
    assert terms("", "zuhaitzera")[Term.LEMMA] == plain[Term.LEMMA]
    two, three = (terms(x, "Zorkakek") for x in ("Zorkakek Zorkaki", "Zorkakek Zorkaki Zorkaken"))
    assert (two[Term.DOCUMENT], three) == (-60, two | {Term.DOCUMENT: -120})


@pytest.mark.parametrize(
    ("text", "line"),
    [
        ("Etxean", "3.0  letter case"),
        ("zuaitzetik", "rule: h missing"),
        ("glimpatzen", "+tzen[EZBU]"),
        ("Zorkakek Zorkaki", "-6.0  document: other forms of this lemma"),
    ],
)
def test_explain_prints_the_charges(run, text, line):
    first = run("analyse", "--explain", stdin=text).out.partition("in all")[0].splitlines()[2:]
    assert any(x.endswith(line) for x in first), first
    *items, total = (float(x.split()[0]) for x in first)
    assert sum(items) == pytest.approx(total)
