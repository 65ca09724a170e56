"""`robust-morph train`, on the toy language."""

import gzip

import pytest

import robust_morph
from robust_morph.compiler.context import read_model
from robust_morph.compiler.sources import Sources
from robust_morph.errors import GrammarError

REST = "\t_" * 6
# In these, `walk` is a noun after `city` and a verb after `cats`.
TAGGED = "".join(
    f"1\t{first}\t_\tNOUN{REST}\n2\twalk\twalk\t{upos}{REST}\n\n"
    for first, upos in [("city", "NOUN"), ("cats", "VERB")] * 30
)
TEXT = "".join(f"{n} cats walk {n}\n\n{n} boxes stop {n}\n\n" for n in range(300))
TABLES = ("readings.tsv", "words.tsv", "margins.tsv")


@pytest.fixture
def sources(toy_sources, tmp_path):
    with open(toy_sources / "standard/toy/lemmas/words.tsv", "a") as file:
        file.write("walk\tnoun\tcat\t\t14\ntalk\tverb\twalk\t\t9\n")
    (tmp_path / "a.conllu").write_text(TAGGED)
    (tmp_path / "a.txt.gz").write_bytes(gzip.compress(TEXT.encode()))
    return toy_sources


def test_it_teaches_readings_and_words_and_gives_the_same_each_time(call, sources):
    def train():
        assert call("train", sources, "--tagged", "a.conllu", "--text", "a.txt.gz").status == 0
        return [(sources / "context/toy" / name).read_bytes() for name in TABLES]

    def judged():
        assert call("compile", sources).status == 0
        toy = robust_morph.load(sources / "build/toy.pack")
        tags = [x[1].analysis.readings[0].upos for x in toy.analyse_text("city walk\n\ncats walk")]
        return tags, toy.check("1 cats xalk 1")[0].suggestions[0]

    assert judged() == (["VERB", "VERB"], "talk")
    tables = train()
    assert judged() == (["NOUN", "VERB"], "walk")
    assert train() == tables
    examples = sources / "context/toy/examples.tsv"
    examples.write_text("sentence\tupos\ncity [walk]\tNOUN\ncats [walk]\tNOUN\n")
    result = call("test", sources)
    assert result.status == 1
    assert result.lines[:-1] == [f"{examples}:3: walk should be read as NOUN, not VERB"]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ([], "give --tagged, --text or both"),
        (["--text", "none.txt"], "none.txt"),
        (["--tagged", "a.txt.gz"], "a.txt.gz:1: not CoNLL-U"),
        (["--text", "bad.gz"], "bad.gz: not gzipped UTF-8 text"),
        (["--text", "empty.txt"], "too few sentences"),
        (["--tagged", "empty.txt"], "decides between no readings"),
    ],
)
def test_bad_input_is_refused_and_writes_nothing(
    call, toy_sources, toy_pack, tmp_path, options, message
):
    (tmp_path / "a.txt.gz").write_bytes(gzip.compress(TEXT.encode()))
    (tmp_path / "bad.gz").write_text("plain")
    (tmp_path / "empty.txt").touch()
    result = call("train", toy_sources, "--pack", toy_pack, *options)
    assert result.status == 2 and message in result.err
    assert not list(toy_sources.glob("context/toy/*"))


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("colour\t\tNOUN:1", "'colour' is no attribute"),
        ("<upos upos+1\tNOUN\tNOUN:1", "no other neighbour"),
        ("word-1 upos\t\tNOUN:1", "give a value for each term"),
        ("upos\t\tNOUN:nan", "the costs must be like"),
    ],
)
def test_a_wrong_row_of_the_model_is_named(toy_sources, row, message):
    (table := toy_sources / "context/toy/readings.tsv").parent.mkdir(parents=True)
    table.write_text(f"template\tvalues\tcosts\n{row}\n")
    with pytest.raises(GrammarError, match=rf"readings.tsv:2: .*{message}"):
        read_model(Sources(toy_sources, "toy"))
