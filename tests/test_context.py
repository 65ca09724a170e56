"""Words in their sentences. Each language's own cases are in context/LANG/examples.tsv."""

import pytest

import robust_morph
from robust_morph.fst.container import map_sections
from robust_morph.project.names import find_pack

GIVEN = """# text = L'home del poble porta-ho.
1	L'	_	_	da	_	2	det	_	SpaceAfter=No
2	home	x	X	nc	Old=Yes	6	nsubj	6:nsubj	_
3-4	del	_	_	_	_	_	_	_	_
3	de	_	_	sp	_	5	case	_	_
4	el	_	_	da	_	5	det	_	_
5	poble	_	_	nc	_	2	nmod	_	Gloss=town
5.1	x	_	_	_	_	_	_	2:dep	_
6	porta	_	_	vm	_	0	root	_	SpaceAfter=No
7	-ho	_	_	pp	_	6	obj	_	SpaceAfter=No
8	.	_	_	fp	_	6	punct	_	_

1	Nova York	_	_	_	_	_	_	_	_

"""


def firsts(language, text):
    tokens = (x for sentence in language.analyse_text(text) for x in sentence if x.analysis)
    return [x.analysis.readings[0] for x in tokens]


def test_every_format_has_the_chosen_reading_first(call, tmp_path, ca):
    (tmp_path / "a.txt").write_text("La porta és gran. Ell porta un barret.")
    wanted = [x.lemma for x in firsts(ca, (tmp_path / "a.txt").read_text())]
    assert wanted[1::4] == ["porta", "portar"]

    def lines(form):
        return call("analyse", "-l", "ca", "--format", form, "a.txt").lines

    records = call("analyse", "-l", "ca", "--format", "jsonl", "a.txt").records
    assert [x["readings"][0]["lemma"] for x in records] == wanted
    assert [x.split("\t")[2] for x in lines("conllu") if "Morphemes" in x] == wanted
    for form, head in (("text", "porta (standard)"), ("cg", '"<porta>"')):
        after = [lines(form)[at + 1] for at, x in enumerate(lines(form)) if x == head]
        assert [x.split()[0].strip('"') for x in after] == ["porta", "portar"]


def test_the_choice_is_a_named_cost_and_no_reading_is_lost(call, tmp_path, ca):
    alone = ca.analyse("porta").readings
    (tmp_path / "a.txt").write_text("La porta. Ell porta un barret.")
    in_text = [x.analysis for y in ca.analyse_text("La porta. Ell porta un barret.") for x in y]
    for analysis in (x for x in in_text if x and x.word == "porta"):
        assert {x.morphemes for x in analysis.readings} == {x.morphemes for x in alone}
        assert [x.cost for x in analysis.readings] == sorted(x.cost for x in analysis.readings)
    assert (
        "context: it fits the sentence best"
        in call("analyse", "-l", "ca", "--explain", "a.txt").out
    )


def test_conllu_keeps_its_tokens_and_its_other_columns(call, tmp_path):
    (tmp_path / "a.conllu").write_text(GIVEN)
    result = call("analyse", "-l", "ca", "--format", "conllu", "a.conllu")
    old, new = ([x.split("\t") for x in y.split("\n")] for y in (GIVEN, result.out))
    assert [x[:2] + x[4:5] + x[6:] for x in new] == [x[:2] + x[4:5] + x[6:] for x in old]
    words = [x for x in new[:11] if x[0].isdigit()]
    assert [x[2] for x in words] == ["el", "home", "de", "el", "poble", "portar", "ell", "."]
    assert " ".join(x[3] for x in words) == "DET NOUN ADP DET NOUN VERB PRON PUNCT"
    assert words[1][5] == "Gender=Masc|Number=Sing"


def test_conllu_comes_on_standard_input_and_goes_out_in_other_formats(run):
    result = run("analyse", "--input-format", "conllu", "--format", "jsonl", stdin=GIVEN)
    assert [x["word"] for x in result.records][:4] == ["L'home", "del", "poble", "porta-ho"]
    assert result.records[2]["stage"] == "standard"  # so its language was found


def test_what_is_not_conllu_is_refused_with_its_line(call, tmp_path):
    (tmp_path / "a.conllu").write_text("# a\n1 home _ _\n")
    result = call("analyse", "a.conllu")
    assert result.status == 2 and "a.conllu:2: not CoNLL-U" in result.err


def test_a_correction_is_ranked_in_its_sentence(ca):
    texts = ("Vull una taza de cafè.", "La taza d'atur puja.")
    assert [ca.check(x)[0].suggestions[0] for x in texts] == ["tassa", "taxa"]


def test_real_word_errors_are_reported_on_request_and_never_written(call, tmp_path, ca):
    text = "Cal fer una copia de de seguretat.\n"
    (path := tmp_path / "a.txt").write_text(text)
    assert call("check", "-l", "ca", "a.txt").status == 0 and not ca.check(text)
    result = call("check", "-l", "ca", "--context", "--format", "jsonl", "a.txt")
    assert result.status == 1
    assert [(x["word"], x["kind"], x["suggestions"][0]) for x in result.records] == [
        ("copia", "context", "còpia"), ("de de", "context", "de"),
    ]  # fmt: skip
    assert [x.reason for x in ca.check(text, context=True)] == [
        "accent missing, to judge by the words round it", "word repeated",
    ]  # fmt: skip
    (tmp_path / "robust-morph.toml").write_text("context = true")
    assert call("check", "-l", "ca", "--format", "list", "a.txt").lines == ["copia", "de de"]
    assert call("check", "-l", "ca", "--no-context", "a.txt").status == 0
    assert call("fix", "-l", "ca", "--context", "--write", "a.txt").status == 0
    assert path.read_text() == text


@pytest.mark.parametrize(
    "text", ["de\tde", "de\n\nde", "de, de", "She said it is the copia of the file."]
)
def test_cells_paragraphs_and_other_languages_have_no_such_errors(ca, text):
    assert not ca.check(text, context=True)


def test_a_stray_space_is_one_finding_and_is_not_written(ro):
    text = "Ce faceți cu ima ginile în cauză?"
    assert [(x.word, x.suggestions) for x in ro.check(text)] == [("ima ginile", ("imaginile",))]
    assert ro.normalise(text) == text


def test_diacritics_are_restored_by_the_sentence(ro):
    text = (
        "Sora sa mai mare vrea să cumpere o casă, dar casa este scumpă și ea spune că nu are bani."
    )
    bare = text.translate(str.maketrans("ăâîșț", "aaist"))
    assert ro.detect_dialect(bare) == "unaccented"
    assert ro.normalise(bare, "auto") == ro.normalise(text, "unaccented") == text


def test_a_damaged_model_is_refused_when_it_is_first_needed(tmp_path):
    with open(find_pack("ro"), "rb") as file:
        data = bytearray(file.read())
    data[-100] ^= 1
    (tmp_path / "ro.pack").write_bytes(data)
    ro = robust_morph.load(tmp_path / "ro.pack")
    assert ro.is_correct("casă")
    with pytest.raises(robust_morph.PackError, match="wrong checksum"):
        ro.check("o casa", context=True)


@pytest.mark.parametrize("code", ["eu", "ca", "ro"])
def test_a_model_takes_less_than_ten_megabytes(code):
    sections = map_sections(find_pack(code))[1]
    assert 0 < len(sections["readings-model"]) + len(sections["words-model"]) < 10_000_000
