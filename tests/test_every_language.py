"""The commands, servers and export in Catalan and Romanian. The other tests have them in Basque."""

import json
from typing import NamedTuple
from urllib.request import ProxyHandler, Request, build_opener

import conllu
import pytest
from serving import web_server
from words import find_words

from robust_morph.hunspell.export.dictionary import DEPTH, export
from robust_morph.hunspell.export.verify import compare, load, word_sets
from robust_morph.project.engine import Engine


class Sample(NamedTuple):
    code: str
    text: str
    wrong: str
    right: str
    entry: str  # of a personal word list
    forms: str  # of that entry
    rejected: str


SAMPLES = [
    Sample(
        "ca",
        "L'Ajuntament d'Olot se'n va anar al mercat, i són molts els qui volen comprar-n'hi: "
        "vaig dir-li-ho l'any 1999, tranquil·lament, perquè cante.",
        "col.lecció", "col·lecció", "orflar/verb", "orflàvem m'orfla orflar-lo",
        "l'idea d'iode l'homes rocas dóna esternudable m'orflar",
    ),
    Sample(
        "ro",
        "Într-o zi, copiii se-ntorceau pe-nnoptat din București, dându-i-se fiecăruia câte o "
        "cască nemaivăzută; n-au revăzut site-ul, aducându-vi-i.",
        "ştiinţă", "știință", "blorfiza/verb", "blorfizează blorfizând blorfizându-l",
        "neagru cantonelor copiiilor cînd stiinta",
    ),
]  # fmt: skip


@pytest.fixture(scope="module", params=SAMPLES, ids=lambda sample: sample.code)
def sample(request):
    return request.param


@pytest.mark.parametrize(
    ("name", "source"),
    [
        ("a.txt", "{}\n"),
        ("a.md", "# *{}*\n"),
        ("a.html", "<p>{}</p>"),
        ("a.tex", "\\section{{{}}}\n"),
        ("a.po", 'msgid "x"\nmsgstr "{}"\n'),
        ("a.srt", "1\n00:00:01,000 --> 00:00:02,000\n{}\n"),
    ],
)
def test_a_document_is_checked_and_fixed(run, tmp_path, sample, name, source):
    (tmp_path / "robust-morph.toml").write_text(f'language = "{sample.code}"')
    (tmp_path / name).write_text(source.format(f"{sample.text} {sample.wrong}"))
    [found] = run("check", "--format", "jsonl", name).records
    assert (found["word"], found["suggestions"]) == (sample.wrong, [sample.right])
    assert run("fix", "--write", name).status == 0
    assert (tmp_path / name).read_text() == source.format(f"{sample.text} {sample.right}")


def test_every_reading_generates_its_word_and_is_written_in_every_format(run, sample):
    def analysed(*options):
        return run("analyse", "-l", sample.code, *options, stdin=sample.text)

    engine, records = Engine(sample.code), analysed("--format", "jsonl").records
    tokens = [x for y in engine.reader.read(sample.text).sentences() for x in y if x.analysis]
    for record, token in zip(records, tokens, strict=True):
        direct = token.analysis.readings
        assert [x["morphemes"] for x in record["readings"]] == [x.morphemes for x in direct]
        for reading in direct:
            if not reading.dialects:
                words = engine.generator.generate(reading.morphemes)
                assert record["word"].lower() in map(str.lower, words)
    sentences = conllu.parse(analysed("--format", "conllu").out)
    assert " ".join(x.metadata["text"] for x in sentences) == sample.text
    for options in (["--format", "cg"], ["--format", "xerox"], ["--explain"]):
        done = analysed(*options)
        assert done.status == 0
        assert all(record["word"] in done.out for record in records)


def test_unknown_lemmas_make_a_word_list(run, tmp_path, sample):
    text = sample.forms.split()[0]
    (tmp_path / "list").write_text(run("analyse", "-l", sample.code, "--unknown", stdin=text).out)
    assert run("check", "-l", sample.code, stdin=text).status == 1
    assert run("check", "-l", sample.code, "-p", "list", stdin=text).status == 0


def test_the_ispell_pipe(run, sample):
    done = run("-a", "-d", sample.code, stdin=f"!\n^{sample.wrong} {sample.text}\n")
    assert done.lines[1:] == [f"& {sample.wrong} 1 1: {sample.right}", ""]


def test_the_web_api(tmp_path, sample):
    with web_server(tmp_path, "-l", sample.code) as port:

        def call(verb, text):
            body, headers = json.dumps({"text": text}), {"Content-Type": "application/json"}
            request = Request(f"http://127.0.0.1:{port}/api/{verb}", body.encode(), headers)
            with build_opener(ProxyHandler({})).open(request, timeout=60) as answer:
                return json.load(answer)

        [found] = call("check", f"{sample.text} {sample.wrong}")["findings"]
        assert found["suggestions"] == [sample.right]
        assert call("normalise", sample.wrong)["text"] == sample.right
        reading = call("analyse", sample.text)["words"][0]["readings"][0]
        assert not any("=" in gloss["form"] for gloss in reading["glosses"])
        assert len(reading["glosses"]) > 1


def test_the_export_agrees_with_the_standard_stage(tmp_path, sample):
    (tmp_path / "words").write_text(sample.entry)
    engine = Engine(sample.code, [str(tmp_path / "words")])
    files = export(engine.analyser)
    spell, accepts = load(files).spell, engine.lexicon.accepts
    right = [*(word.text for word in find_words(sample.text)), *sample.forms.split()]
    words = [*right, *sample.rejected.split()]
    assert list(filter(accepts, words)) == right
    assert list(filter(spell, words)) == right
    sets = word_sets(engine.analyser, files, DEPTH)
    forms = compare(sets["forms of the dictionary"], accepts, spell)
    # Hunspell takes any word with dots after it, and 7a for 7A.
    near = compare(filter(str.isalpha, sets["near misses"]), accepts, spell)
    assert forms.rejected < 0.001 * forms.accepted
    assert near.extra.total() < 0.001 * near.rejected
