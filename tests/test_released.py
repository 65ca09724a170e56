"""What release ad934bb promised, used as a user's program would use it.

These tests may gain cases, but none may change: a failure here is a broken promise. New fields
come last, so only the first ones of a record are held.
"""

import dataclasses
import json
import os
import pickle
import shutil
from urllib.request import ProxyHandler, Request, build_opener

import pytest
from conftest import ROOT
from serving import web_server

import robust_morph

STORED = ROOT / "tests" / "stored"
PACK = STORED / "project" / "xx.pack"
FINDING = "word start end line column kind suggestions reason"
CHANGE = "word start end line column normal rules confidence alternatives"


def starts_with(fields, names):
    return list(fields)[: len(names.split())] == names.split()


@pytest.fixture
def project(tmp_path):
    return shutil.copytree(STORED / "project", tmp_path, dirs_exist_ok=True)


@pytest.mark.parametrize(
    ("name", "fields", "required"),
    [
        ("Analysis", "word stage normal readings", 4),
        ("Reading", "lemma upos feats morphemes cost components rules dialects", 5),
        ("Component", "lemma upos feats word", 3),
        ("Finding", FINDING, 8),
        ("Change", CHANGE, 9),
        ("Form", "word reading", 2),
    ],
)
def test_results_keep_their_fields(name, fields, required):
    kind = getattr(robust_morph, name)
    assert starts_with([field.name for field in dataclasses.fields(kind)], fields)
    made = kind(*range(required))
    assert pickle.loads(pickle.dumps(made)) == made
    with pytest.raises(dataclasses.FrozenInstanceError):
        setattr(made, fields.split()[0], None)


def test_the_api_by_its_keywords(tmp_path):
    (tmp_path / "words").write_text("Xurbelko/place")
    eu = robust_morph.load(language="eu", personal=[tmp_path / "words"])
    assert isinstance(eu, robust_morph.Language)
    assert isinstance(robust_morph.__version__, str)
    assert pickle.loads(pickle.dumps(eu)).is_correct(word="Xurbelkotik")
    reading = eu.analyse(word="etxeetan").readings[0]
    assert (reading.lemma, reading.upos, reading.feats["Case"]) == ("etxe", "NOUN", "Ine")
    assert reading.feats.as_dict() == dict(reading.feats)
    assert "Case=Ine|" in str(reading.feats)
    assert eu.generate(reading=reading.morphemes) == ["etxeetan"]
    assert eu.generate("zuhaitz[IZE][ARR]+[MS]+tik[ABL]") == ["zuhaitzetik"]
    assert eu.suggest(word="zuaitzetikan")[0] == "zuhaitzetik"
    assert "etxeetan" in [form.word for form in eu.paradigm(lemma="etxe")]
    [found] = eu.check(text="Hau\nzuaitz")
    assert dataclasses.astuple(found)[:6] == ("zuaitz", 4, 10, 2, 1, "variant")
    assert eu.normalise(text="Ikusi dot.", dialect="western") == "Ikusi dut."
    assert [x.normal for x in eu.changes(text="Ikusi dot.", dialect="western")] == ["dut"]
    assert eu.detect_dialect(text="Lagunagaz etorri naz, eta mendixa ikusi dot.") == "western"
    assert {"western", "central"} <= set(eu.dialects)
    assert robust_morph.load().is_correct("etxea")


def test_the_errors(tmp_path):
    with pytest.raises(robust_morph.PackError) as pack:
        robust_morph.load(tmp_path / "none.pack")
    with pytest.raises(robust_morph.InputError) as given:
        robust_morph.load("eu").normalise("a", "martian")
    assert all(isinstance(x.value, robust_morph.Error) for x in (pack, given))


SHARED = "-l --language -p --personal --isolated"
READING = f"{SHARED} --encoding --words"
DOCUMENTS = "--input-format --force-exclude"


@pytest.mark.parametrize(
    ("command", "flags"),
    [
        ("check", f"{READING} {DOCUMENTS} --format --names --color --colour --exit-zero"),
        ("analyse", f"{READING} {DOCUMENTS} --format -j --jobs --explain --unknown"),
        ("analyze", "--format"),
        ("normalise", f"{READING} {DOCUMENTS} --format -j --dialect --diff --write -o --output"),
        ("normalize", "--format"),
        ("suggest", f"{READING} --format"),
        ("generate", READING),
        ("paradigm", READING),
        ("fix", f"{SHARED} {DOCUMENTS} --encoding --names --color --write"),
        ("export", f"{SHARED} -o --output --format --depth --verify"),
        ("serve", f"{SHARED} --host --port"),
        ("lsp", "-l --language --stdio"),
        ("compile", "-l --language -o --output"),
        ("test", "-l --language"),
        ("-a", "-a -l -D -v -d -p -i --encoding -t -H -m -B -C"),
    ],
)
def test_every_flag_is_still_there(run, command, flags):
    done = run(command, "--help")
    assert done.status == 0
    assert set(flags.split()) <= set(done.out.translate(str.maketrans("[],|", "    ")).split())


def test_the_statuses(run):
    checks = [("etxea", ()), ("zuaitz", ()), ("zuaitz", ("--exit-zero",)), ("", ("none.txt",))]
    assert [run("check", *more, stdin=text).status for text, more in checks] == [0, 1, 0, 2]


def test_the_json_lines(run):
    def record(command, text):
        return run(command, "-l", PACK, "--format", "jsonl", stdin=text).records[0]

    assert starts_with(record("check", "ylla"), "path line column word kind suggestions reason")
    assert starts_with(record("suggest", "ylla"), "word correct suggestions")
    assert starts_with(
        record("normalise", "ylla"), "path line column word normal rules confidence alternatives"
    )
    assert record("analyse", "de casa")["multiword"] == {
        "lemma": "de casa", "upos": "ADV", "size": 2,
    }  # fmt: skip
    analysis = record("analyse", "l'ylla")
    assert starts_with(analysis, "word stage normal readings")
    assert analysis["readings"][0] == {
        "lemma": "illa", "upos": "NOUN", "feats": {"Number": "Sing"},
        "morphemes": "lo[ART]=illa[N]+[SG]", "rules": ["y for i"], "cost": 18.5,
        "components": [
            {"word": "lo", "lemma": "el", "upos": "DET", "feats": {"Definite": "Def"}},
            {"word": "illa", "lemma": "illa", "upos": "NOUN", "feats": {"Number": "Sing"}},
        ],
    }  # fmt: skip
    assert record("analyse", "cante")["readings"][0]["dialects"] == ["southern"]


@pytest.mark.parametrize(
    ("arguments", "text", "line"),
    [
        ("check", "ylla", "<stdin>:1:1: ylla -> illa (y for i)"),
        ("check --format list", "ylla", "ylla"),
        ("check --format github", "ylla", "::warning file=<stdin>,line=1,endLine=1,col=1,"),
        ("check --format sarif", "ylla", '{"ruleId": "variant", "level": "warning", "message": '),
        ("suggest", "ylla", "ylla -> illa"),
        ("analyse", "casas", "\tcasa\tNOUN\tNumber=Plur\tcasa[N]+s[PL]"),
        ("analyse --explain", "casas", "\t\t 12.7  in all"),
        ("analyse --unknown", "blips", "blip\tnoun\tcasa"),
        ("analyse --format conllu", "casas", "1\tcasas\tcasa\tNOUN\t_\tNumber=Plur\t_\t_\t_\tMorp"),
        ("analyse --format cg", "casas", '\t"casa" NOUN Number=Plur <W:12.7>'),
        ("analyse --format xerox", "casas", "casas\tcasa[N]+s[PL]"),
        ("normalise --diff", "ylla", "+illa"),
        ("generate", "casa Number=Plur", "casas"),
        ("paradigm", "casa", "casa: forms, noun"),
    ],
)
def test_the_text_formats(run, arguments, text, line):
    printed = run(*arguments.split(), "-l", PACK, stdin=text).lines
    assert any(x.startswith(line) for x in printed), printed


def test_the_pipe(run):
    done = run("-a", "-d", PACK, stdin="^casa ylla qqqqqqqq\n!\n@ylla\n^casa ylla\n")
    assert done.lines[0].startswith("@(#) International Ispell Version 3.2.06")
    assert done.lines[1:] == ["*", "& ylla 1 6: illa", "# qqqqqqqq 11", "", ""]


def test_the_web_routes(tmp_path):
    with web_server(tmp_path, "-l", str(PACK)) as port:

        def call(route, **fields):
            data, headers = json.dumps(fields).encode(), {"Content-Type": "application/json"}
            request = Request(
                f"http://127.0.0.1:{port}/api/{route}", (fields and data) or None, headers
            )
            return json.load(build_opener(ProxyHandler({})).open(request))

        assert {"code", "name", "dialects", "max_characters"} <= set(call("language"))
        checked = call("check", text="ylla")
        assert checked["truncated"] is False
        assert set(FINDING.split()) <= set(checked["findings"][0])
        [word] = call("analyse", text="«casas».")["words"]
        assert [word[x] for x in ("word", "start", "end", "stage", "normal")] == [
            "casas", 1, 6, "standard", "casas",
        ]  # fmt: skip
        assert word["readings"][0].items() >= {
            "lemma": "casa", "upos": "NOUN", "feats": {"Number": "Plur"}, "cost": 12.7,
            "morphemes": "casa[N]+s[PL]", "rules": [], "dialects": [],
            "glosses": [{"form": "casa", "meaning": "noun"}, {"form": "s", "meaning": "plural"}],
        }.items()  # fmt: skip
        normal = call("normalise", text="aigo", dialect="island")
        assert (normal["text"], normal["dialect"]) == ("aigua", "island")
        assert set(CHANGE.split()) <= set(normal["changes"][0])
        [table] = call("paradigm", lemma="casa")["tables"]
        assert (table["rows"], table["columns"]) == (["singular", "plural"], [""])
        assert (table["title"], table["cells"]) == ("casa: forms, noun", [[["casa"]], [["casas"]]])


def test_the_settings_file_and_the_word_lists(run, project):
    listed = "blorgas snurras zimbi Quux frobbas glimmas wubbas"
    (project / "a.page").write_bytes(f"<p class=zzz>{listed} illas şal Zorrop</p>".encode("cp1250"))
    (project / "vendor").mkdir()
    (project / "vendor" / "b.txt").write_text("ylla")
    found = run("check", "--format", "jsonl", ".").records
    assert [(os.path.basename(x["path"]), x["word"], "name" in x) for x in found] == [
        ("a.page", "illas", False), ("a.page", "Zorrop", True),
    ]  # fmt: skip
    assert run("normalise", stdin="cantiga").out == "canti"


@pytest.fixture(params=["the stored pack", "the stored sources"])
def stored(request, run, tmp_path):
    if request.param == "the stored pack":
        return PACK
    folder = shutil.copytree(STORED / "sources", tmp_path / "sources")
    done = run("test", folder)
    assert (done.lines, done.err) == (["2 passed, 0 failed"], "")
    return folder / "build" / "xx.pack"


def test_a_stored_language_works_whole(run, tmp_path, stored):
    xx = robust_morph.load(stored)
    words = ["casas", "d'aigua", "s-lo-canti", "anticasa", "aigos", "plorable", "blips", "Casa"]
    best = [(x.stage, x.readings[0].morphemes, x.readings[0].cost) for x in map(xx.analyse, words)]
    assert best == [
        ("standard", "casa[N]+s[PL]", 12.7),
        ("standard", "de[PREP]=aigua[N]+[SG]", 13.5),
        ("standard", "se[PRON]=lo[PRON]=cantar[V]+i[SUBJ]", 19.0),
        ("standard", "anti[PFX]+casa[N]+[SG]", 13.5),
        ("variant", "aigua[N]+s[PL]", 21.7),
        ("guess", "plorar[V]+ble[DER][ADJ]+[SG]", 22.0),
        ("guess", "blip[N]+s[PL]", 26.2),
        ("standard", "casa[N]+[SG]", 13.5),
    ]
    assert [x.suggestions[0] for x in xx.check("de aigua, de lo, cel.la, de iode")] == [
        "d'aigua", "del", "cel·la",
    ]  # fmt: skip
    assert "iode" not in xx.suggest("iodde")
    # A rule that the settings call unsure, one that they allow in names, and a foreign neighbour.
    assert xx.normalise("kasa ylla a Asi, the ylla") == "kasa illa a Ași, the ylla"
    assert xx.normalise("cante", "southern") == "canti"
    assert run("export", "hunspell", "-l", stored, "-o", "out").status == 0
    assert "\ncasa/" in (tmp_path / "out" / "xx.dic").read_text()
