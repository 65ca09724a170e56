"""Any text through every call; threads; pickling; bounded caches."""

import pickle
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from functools import cache

import pytest
from conftest import ROOT
from hypothesis import given, settings
from hypothesis import strategies as st

import robust_morph
from robust_morph.project.engine import Engine

SAMPLE = (ROOT / "examples/sample.txt").read_text()
PIECES = [
    *"ae-.,:;'\"«»“”()%1205/@#_ \n\r\t\xa0\xad\u0303\0\ud800", "etxe", "an", "Bilbo", "EAJ", "ko",
    "XX", "www", "eus", "ETXEAN", "dot", "K.a", "[IZE]", "{~1}", "+", "l'", "etab", "l.l",
]  # fmt: skip
texts = st.text() | st.lists(st.sampled_from(PIECES), max_size=25).map("".join)
engine = cache(Engine)


@pytest.fixture(scope="module")
def words():
    return Engine("eu").pack.words


@settings(max_examples=500)
@given(texts)
def test_any_string_through_every_call(eu, text):
    analysis = eu.analyse(text)
    assert (analysis.stage == "standard") == eu.is_correct(text)
    assert analysis.word == text
    tokens = [token for sentence in eu.analyse_text(text) for token in sentence]
    assert all(text[token.start : token.end] == token.text for token in tokens)
    assert "".join(token.text for token in tokens).split() == "".join(text.split()).split()
    assert analysis.readings or not text
    assert not (eu.is_correct(text) and eu.suggest(text))
    assert all(form.word for form in eu.paradigm(text))
    try:
        assert all(eu.is_correct(part) for word in eu.generate(text) for part in word.split())
    except robust_morph.InputError as error:
        assert "feature" in str(error)
    lines = text.replace("\r\n", "\n").replace("\r", "\n").split("\n")
    for found in [*eu.check(text), *eu.changes(text), *eu.changes(text, "auto")]:
        assert text[found.start : found.end] == found.word
        assert lines[found.line - 1][found.column - 1 :].startswith(found.word)


@settings(max_examples=1000)
@given(texts, st.sampled_from(["eu", "ca", "ro"]))
def test_the_kernels_scan_passes_over_nothing_that_the_tokeniser_would_flag(text, code):
    words, tokeniser = engine(code).pack.words, engine(code).tokeniser
    every = tokeniser.words(text)
    scanned = [x for span in words.doubtful(text) for x in tokeniser.words_of_run(text, *span)]
    assert {x for x in every if not words.accepts(x.text)} <= set(scanned) <= set(every)


@pytest.mark.parametrize("run", [2, 32767, 32768, 32769, 70_000])
def test_the_scan_keeps_its_place_in_a_long_text(words, run):
    text = "etxe " * 9000 + "q" * run + " etxean qq " + "q" * run
    found = [text[start:end] for start, end in words.doubtful(text)]
    assert found == ["q" * run, "qq", "q" * run]


def test_a_very_long_word_is_refused_without_a_search(eu):
    word = "etxe" * 100_000
    assert (eu.is_correct(word), eu.suggest(word)) == (False, [])
    assert eu.analyse(word).readings[0].lemma == word
    assert [finding.word for finding in eu.check(word)] == [word]


def test_threads_may_share_a_language(eu):
    shared = robust_morph.load("eu")
    texts = [SAMPLE[at:] for at in range(0, len(SAMPLE), 3)]

    def work(language, text):
        return language.check(text), language.normalise(text, "central"), language.analyse(text[:9])

    with ThreadPoolExecutor(8) as pool:
        found = list(pool.map(lambda text: work(shared, text), texts))
    assert found == [work(eu, text) for text in texts]


def test_a_language_pickles_by_reference(tmp_path, monkeypatch):
    (tmp_path / "mine.txt").write_text("Xurbelko/place\n")
    monkeypatch.chdir(tmp_path)
    data = pickle.dumps(robust_morph.load("eu", personal="mine.txt"))
    monkeypatch.chdir(ROOT)
    assert len(data) < 400
    assert pickle.loads(data).is_correct("Xurbelkotik")


def test_results_pickle(eu):
    results = eu.analyse("etxekoa"), eu.check(SAMPLE)
    assert pickle.loads(pickle.dumps(results)) == results


def test_the_dask_example_gives_what_one_process_gives(eu, tmp_path):
    texts = {f"part{n % 3}/{n}.txt": SAMPLE[7 * n :] + "\r\n" for n in range(12)}
    for name, text in texts.items():
        (tmp_path / "in" / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / "in" / name).write_bytes(text.encode())
    example = ROOT / "examples/normalise_with_dask.py"
    command = [sys.executable, example, "in", "out", "--dialect", "western", "--tag"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
    for name, text in texts.items():
        target, normal = tmp_path / "out" / name, eu.normalise(text, "western")
        assert target.read_bytes().decode() == normal != text
        blocks = target.with_suffix(".tsv").read_text().split("\n\n")[:-1]
        for block, sentence in zip(blocks, eu.analyse_text(normal), strict=True):
            for line, token in zip(block.split("\n"), sentence, strict=True):
                best = token.analysis and token.analysis.readings[0]
                tags = [best.lemma, best.upos, str(best.feats)] if best else ["_"] * 3
                assert line.split("\t") == [token.text, *tags]


def test_analysing_needs_no_compiler():
    script = "import robust_morph, sys; robust_morph.load().suggest('zuaitz'); print(*sys.modules)"
    modules = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout
    assert "robust_morph.speller.suggest" in modules
    assert "hfst" not in modules
    assert "robust_morph.compiler" not in modules
