"""After an edit, only its paragraphs are checked again, and the result is that of a whole check."""

import pytest
from hypothesis import Phase, example, given, settings
from hypothesis import strategies as st

from robust_morph.documents.formats import read_source
from robust_morph.project.engine import Engine
from robust_morph.servers.rechecking import SHORT, Options, check
from robust_morph.speller.proofreader import Proof

PARAGRAPH = "Gaur goizean etxetik irten naiz, eta zuaitz bat ikusi dut.\nEztakit nora joan.\n\n"
TEXT = PARAGRAPH * (SHORT // len(PARAGRAPH) + 3)
OPTIONS = Options(1000, with_sure=True)


@pytest.fixture(scope="module")
def checked():
    engines = (Engine("eu"),)

    def checked(text, last=None, options=OPTIONS, format="text"):
        return check(read_source(text, format), options, lambda _: engines, last)

    return checked


@pytest.fixture(scope="module")
def first(checked):
    return checked(TEXT)


def result(checked):
    return list(checked.findings(lambda _: False)), [(x.start, x.normal) for x in checked.sure]


@settings(max_examples=25, phases=[Phase.explicit, Phase.generate])
@example(at=len(PARAGRAPH) - 1, removed=1, typed="x")
@given(
    at=st.integers(0, len(TEXT)),
    removed=st.sampled_from([0, 1, 2, 90]),
    typed=st.sampled_from(["", "x", " ", "\n", "\n\n", ". ", " batzutan ", "😀"]),
)
def test_an_edit_gives_what_a_whole_check_would(checked, first, at, removed, typed):
    text = TEXT[:at] + typed + TEXT[at + removed :]
    assert result(checked(text, first)) == result(checked(text))


def test_only_the_changed_paragraph_is_read(checked, first, monkeypatch):
    read, flagged = [], Proof.flagged

    def spy(proof, *options):
        read.append(proof._passage.text)
        return flagged(proof, *options)

    monkeypatch.setattr(Proof, "flagged", spy)
    text = TEXT + "Gero liburtegian.\n\n" + PARAGRAPH
    again = checked(text.replace("Gero", "Gaur"), checked(text, first))
    assert read[-1].strip() == "Gaur liburtegian." and len(again.marks) == len(first.marks) + 3
    checked(text, again, OPTIONS._replace(stamp="a new word list"))
    assert read[-1] == text


def test_the_paragraph_goes_by_the_whole_documents_vocabulary_and_markup(checked):
    def words(source, last=None):
        found = checked(source, last, format="markdown").findings(lambda _: False)
        return {source[x.start : x.end] for x in found}

    for start, is_flagged in [("*Kodea*", True), ("`liburtegian`", False)]:
        source = f"{start}\n\n{TEXT}"
        last = checked(source, format="markdown")
        expected = {"zuaitz", "Eztakit"} | ({"liburtegian"} if is_flagged else set())
        assert words(f"{source}**Gero** liburtegian nago.", last) == expected


def test_the_limit_holds_after_an_edit(checked, first):
    options = OPTIONS._replace(limit=len(first.marks))
    again = checked(f"{TEXT}Gero batzutan.", checked(TEXT, options=options), options)
    assert (len(again.marks), again.unchecked.text) == (len(first.marks), "batzutan")
