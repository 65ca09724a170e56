"""Hunspell's dictionaries as packs. libhunspell is the judge of what is a word."""

import random
import shutil
from itertools import product

import pytest
from conftest import ROOT
from damage import fuzz, fuzz_dictionary

import robust_morph
from robust_morph.errors import InputError
from robust_morph.hunspell.importer.build import import_dictionary
from tools.hunspell_agreement import hunspell_takes

ZZ = ROOT / "tests" / "dictionaries" / "zz_ZZ"


def written(folder, aff, dic, encoding="utf-8"):
    """Lines are parted by semicolons here, and stems by spaces."""
    stems = [x.replace("_", " ") for x in dic.split()]
    (folder / "t.aff").write_text(aff.replace("; ", "\n") + "\n", encoding)
    (folder / "t.dic").write_text("\n".join([str(len(stems)), *stems, ""]), encoding)
    return folder / "t"


def imported(base, folder, counts=None, warn=pytest.fail, personal=()):
    pack = folder / f"{random.getrandbits(64)}.pack"
    pack.write_bytes(import_dictionary(f"{base}.dic", counts, warn))
    return robust_morph.load(pack, personal=personal)


@pytest.fixture(scope="module")
def zz(tmp_path_factory):
    return imported(ZZ, tmp_path_factory.mktemp("zz"))


U, CPD = "SET UTF-8; ", "SET UTF-8; COMPOUNDMIN 2; COMPOUNDFLAG C; "
# The affix file, the stems, and pieces: every string of up to four of those is tried.
CASES = {
    "conditions": (U + "SFX S Y 3; SFX S y ies [^ae]y; SFX S 0 s [ae]y; SFT S ö e .[^x]ö",
                   "city/S day/S y/S blö/S lö/S", "cit da y ies s bl l ö e"),
    "cross product": (U + "PFX A Y 1; PFX A 0 re .; PFX B N 1; PFX B d t d; SFX S Y 1; SFX S 0 s .",
                      "do/ABS go/BS", "re d t o go s"),
    "two suffixes": (U + "PFX P Y 1; PFX P 0 un .; SFX A Y 1; SFX A 0 le/BP .; SFX B Y 2; "
                     "SFX B 0 s .; SFX B ble y ble", "ab/A do/A", "un a b do le s y"),
    "circumfix": (U + "CIRCUMFIX X; NEEDAFFIX N; PFX G Y 1; PFX G 0 ge/X .; SFX T Y 3; "
                  "SFX T 0 t/GX .; SFX T 0 en .; SFX T 0 i/NT .", "sag/TN", "ge sag t en i"),
    "full strip": (U + "FULLSTRIP; PFX J Y 1; PFX J 0 j' [ai]; SFX V Y 2; "
                   "SFX V aller irai/J aller; SFX V aller vais/J aller",
                   "aller/V", "j' aller irai vais"),
    "long flags": (U + "FLAG long; SFX Aa Y 1; SFX Aa 0 s/Ab .; SFX Ab Y 1; SFX Ab 0 x .",
                   "do/Aa go/AbaA", "do go s x"),
    "numbers and aliases": (U + "FLAG num; AF 2; AF 0,300; AF 300; SFX 0 Y 1; SFX 0 0 s/2 .; "
                            "SFX 300 Y 1; SFX 300 0 x .", "do/1 go/2", "do go s x"),
    "a code page": ("SET ISO8859-2; SFX ł Y 1; SFX ł ź ż ź", "paź/ł", "pa Pa PA ź ż Ż"),
    "two prefixes": (U + "COMPLEXPREFIXES; PFX A Y 1; PFX A 0 te/B .; PFX B Y 1; PFX B 0 me .; "
                     "SFX S Y 1; SFX S 0 s .", "ro/AS", "te me ro s"),
    "case": (U + "KEEPCASE K; FORBIDDENWORD F; SFX S Y 1; SFX S 0 's .",
             "km/K Bar/K UN/S iPod ijs Ijs/F etc.",
             "km Km KM Bar BAR UN Un 's 'S iPod IPOD Ijs ETC ."),
    "sharp s": (U + "CHECKSHARPS", "maß Straße", "ma Ma MA ß SS ss STRA E"),
    "final sigma": (U + "TRY ο", "οδος οσο", "οδο ΟΔΟ Ο Σ ς σ"),
    "dotless i": (U + "LANG tr_TR", "iki ılık", "i İ I ı ki Kİ KI lık LIK"),
    "conversions": (U + "IGNORE x; ICONV 2; ICONV ij ĳ; ICONV ijs y", "bĳ by taxk",
                  "b ij s x ta k"),
    "breaks": (U + "FORBIDDENWORD F; BREAK 3; BREAK -; BREAK ^ex+; BREAK !$",
               "do go e-go go-do/F", "do go e - ex+ ! 1"),
    "compounds": (CPD + "COMPOUNDPERMITFLAG P; ONLYINCOMPOUND O; FORBIDDENWORD F; SFX S Y 2; "
                  "SFX S 0 s/PO .; SFX S 0 en .; PFX U Y 1; PFX U 0 un .",
                  "do/CSU go/CO a/C dodo/F", "do go a s en un"),
    "places": (U + "COMPOUNDMIN 2; COMPOUNDBEGIN B; COMPOUNDMIDDLE M; COMPOUNDEND E; FORCEUCASE U; "
               "COMPOUNDWORDMAX 3", "do/B mi/M go/E la/EU", "do Do mi go la"),
    "checks": (CPD + "CHECKCOMPOUNDDUP; CHECKCOMPOUNDTRIPLE; SIMPLIFIEDTRIPLE; CHECKCOMPOUNDCASE; "
               "CHECKCOMPOUNDREP; REP 1; REP go gu; SFX S Y 1; SFX S 0 s .",
               "all/C lo/CS go/C Mi/C logu go_lo", "all o lo go Mi s"),
    "patterns": (CPD + "CHECKCOMPOUNDPATTERN 2; CHECKCOMPOUNDPATTERN o/X g; "
                 "CHECKCOMPOUNDPATTERN i d z", "do/CX go/C mi/C", "do go mi m z o"),
    "rules": (U + "COMPOUNDMIN 1; COMPOUNDRULE 2; COMPOUNDRULE A*B?C; COMPOUNDRULE BB; "
              "SFX S Y 1; SFX S 0 s .", "a/A b/B c/CS", "a b c s"),
}  # fmt: skip


@pytest.mark.parametrize("name", CASES)
def test_the_words_are_hunspells(tmp_path, name):
    aff, dic, pieces = CASES[name]
    base = written(tmp_path, aff, dic, aff.split()[1].rstrip(";"))
    words = {"".join(x) for x in product(["", *pieces.split()], repeat=4)} - {""}
    language, theirs = imported(base, tmp_path), hunspell_takes(str(base), words)
    assert 1 < len(theirs) < len(words)
    assert set(filter(language.is_correct, words)) == theirs
    assert all(language.analyse(word).stage == "standard" for word in sorted(theirs)[:300])


@pytest.mark.parametrize(
    "name", ["two suffixes", "numbers and aliases", "a code page", "breaks", "compounds", "rules"]
)
def test_a_dic_file_of_the_users_means_what_its_lines_would_in_the_dictionary(tmp_path, name):
    aff, dic, pieces = CASES[name]
    encoding, (*stems, own) = aff.split()[1].rstrip(";"), dic.split()
    stems.append("q" + own.partition("/")[0])  # so that its letters are known
    words = {"".join(x) for x in product(["", *pieces.split()], repeat=4)} - {""}
    theirs = hunspell_takes(str(written(tmp_path, aff, " ".join([*stems, own]), encoding)), words)
    base = written(tmp_path, aff, " ".join(stems), encoding)
    assert hunspell_takes(str(base), words) != theirs
    (tmp_path / "own.dic").write_text(f"1\n{own}\n", encoding)
    language = imported(base, tmp_path, personal=tmp_path / "own.dic")
    assert set(filter(language.is_correct, words)) == theirs
    assert not language.check(" ".join(filter(str.isalpha, theirs)), names="flag")


def test_personal_words_take_exactly_their_flags_or_their_models(tmp_path):
    words = tmp_path / "words"
    words.write_text("blorf/UD\nfimp/lock\nwug/fimp\nhousedog/S\ncot/!\nXurbelko\nжук/S\n")
    mine = imported(ZZ, tmp_path, personal=words)
    right = "blorf unblorfed unfimpables unwuged housedogs Xurbelko-cat cat-Xurbelko жук"
    assert [x.word for x in mine.check(f"{right} blorfs fimps cot", names="flag")] == [
        "blorfs", "fimps", "cot",
    ]  # fmt: skip
    assert mine.analyse("unfimped").readings[0].morphemes == "un[U]+fimp[verb]+ed[past]"
    assert mine.suggest("unblrofed")[0] == "unblorfed"
    words.write_text("blorf/S\n")
    changed = robust_morph.load(next(tmp_path.glob("*.pack")), personal=words)
    assert list(filter(changed.is_correct, ["blorfs", "blorfed"])) == ["blorfs"]


def test_a_paradigm_has_the_forms_with_a_prefix(zz):
    words = {form.word for form in zz.paradigm("lock")}
    assert words == {x + y for x in ("lock", "unlock") for y in ("", "ed", "able", "ables")}


def test_a_paradigm_that_is_too_long_stops_at_fewer_suffixes(call, monkeypatch):
    monkeypatch.setattr("robust_morph.hunspell.imported.paradigms._MOST_FORMS", 2)
    lines = call("paradigm", "-l", f"{ZZ}.dic", "lock").lines
    assert [x for x in lines if ":" in x] == [
        "lock: forms (at most one suffix)", "lock: forms with a prefix (no suffixes)",
    ]  # fmt: skip
    words = [x.split()[-1] for x in lines if x and ":" not in x]
    assert sorted(words) == ["lock", "lockable", "locked", "unlock"]


def test_the_scan_of_a_text_is_as_strict_as_the_verdict(tmp_path):
    language = imported(written(tmp_path, *CASES["case"][:2]), tmp_path)
    text = "km Km ijs Ijs IJS iPod IPod IPOD Bar BAR UN's Un's"
    wrong = [x.word for x in language.check(text, names="flag")]
    assert wrong == [x for x in text.split() if not language.is_correct(x)]
    assert {"Km", "Ijs", "IPod", "BAR", "Un's"} <= set(wrong)


def test_readings_have_the_stems_and_fields(zz):
    best = [
        zz.analyse(x).readings[0] for x in ("Cities", "drank", "unlocked", "doghouses", "Paris")
    ]
    assert [(x.lemma, x.upos, x.morphemes) for x in best] == [
        ("city", "NOUN", "city[noun]+ies[plural]"),
        ("drink", "VERB", "drink[verb]"),
        ("lock", "VERB", "un[U]+lock[verb]+ed[past]"),
        ("doghouse", "NOUN", "dog[part]+house[noun]+s[plural]"),
        ("Paris", "PROPN", "Paris[name]"),
    ]
    assert zz.generate("city[noun]+ies[plural]") == ["cities"]


@pytest.mark.parametrize(
    ("typed", "meant"),
    [("fotografs", "photographs"), ("cafes", "cafés"), ("wensdays", "Wednesdays"),
     ("citeis", "cities"), ("doghuose", "doghouse"), ("cat-ponnies", "cat-ponies")],
)  # fmt: skip
def test_hints_and_slips_work_in_every_form(zz, typed, meant):
    assert zz.suggest(typed)[0] == meant


def test_hints_make_variants_but_change_no_text(zz):
    found = [zz.analyse(x) for x in ("cafes", "fotografs")]
    assert [(x.stage, x.readings[0].rules) for x in found] == [
        ("variant", ("accent missing",)), ("variant", ("usual mistake",)),
    ]  # fmt: skip
    assert zz.normalise("cats fotografs") == "cats fotografs"


def test_some_words_are_never_offered(zz):
    assert zz.is_correct("damn")
    assert "damn" not in zz.suggest("damm")
    assert "housedog" not in zz.suggest("housedgo")
    assert "cat-fish" not in zz.suggest("catfish")


def test_unknown_and_personal_stems_inflect(zz, tmp_path, call):
    assert "blorfity" in [x.lemma for x in zz.analyse("blorfities").readings]
    assert zz.analyse("Xurbelko").readings[0].upos == "PROPN"
    (tmp_path / "words").write_text("blorfity/S\nzimpity/city\n")
    assert call("import", "hunspell", f"{ZZ}.dic", "-o", "zz.pack").status == 0
    mine = robust_morph.load(tmp_path / "zz.pack", personal=tmp_path / "words")
    assert list(map(mine.is_correct, ["blorfities", "zimpities", "blorfitys"])) == [1, 1, 0]
    lines = call("paradigm", "-l", "zz.pack", "drink").out.split()
    assert {"drink", "drank", "drinkable", "drinkables"} <= {x.strip(",") for x in lines}


@pytest.mark.parametrize("rows", ["{} 900\n{} 2\n", "count,word\r\n900,{}\r\n2,{}\r\n"])
def test_frequencies_rank_the_suggestions(tmp_path, rows):
    for order in (["cot", "cut"], ["cut", "cot"]):
        (tmp_path / "counts").write_text(rows.format(*order))
        assert imported(ZZ, tmp_path, str(tmp_path / "counts")).suggest("cxt")[0] == order[0]
    (tmp_path / "counts").write_text("cot 1\ncut\n")
    with pytest.raises(InputError, match="counts:2: expected a word and its count"):
        imported(ZZ, tmp_path, str(tmp_path / "counts"))


def test_what_is_not_honoured_is_named(tmp_path, call):
    written(tmp_path, "SET UTF-8; PHONE 1; PHONE A B", "do")
    result = call("import", "hunspell", "t.dic", "--output", "t.pack")
    assert (result.status, result.err) == (0, "robust-morph: t.aff:2: PHONE is not honoured\n")


@pytest.mark.parametrize(
    ("aff", "cause"),
    [("SET KLINGON", "1: the encoding"), ("#; FLAG short", "2: FLAG takes"),
     ("SFX S Y 2; SFX S 0 s .; TRY a", "3: line 1 promises 2 rows"), ("SFX S Y", "1: expected a"),
     ("SFX S Y 1; SFX T 0 s .", "2: the row has another"), ("REP 1; REP a", "2: a row of REP"),
     ("KEEPCASE", "1: KEEPCASE needs"), (f"SFX S Y 1; SFX S 0 {'s' * 201}", "2: .*limit of 200")],
)  # fmt: skip
def test_damage_has_its_line(tmp_path, aff, cause):
    with pytest.raises(InputError, match=rf"t\.aff:{cause}"):
        imported(written(tmp_path, aff, "do"), tmp_path)


@pytest.mark.parametrize(
    "limit", ["network.MOST_STATES", "limits.MOST_STATES", "matching.MOST_STEPS"]
)
def test_a_runaway_dictionary_is_refused(tmp_path, monkeypatch, limit):
    monkeypatch.setattr(f"robust_morph.hunspell.importer.{limit}", 0)
    with pytest.raises(InputError, match=r"zz_ZZ\.dic: .* limit of 0 "):
        imported(ZZ, tmp_path)


def test_the_output_never_replaces_the_dictionary(tmp_path, call):
    before = written(tmp_path, "", "do").with_suffix(".dic").read_bytes()
    assert call("import", "hunspell", "t.dic", "-o", "t.dic").status == 2
    assert (tmp_path / "t.dic").read_bytes() == before


def test_an_imported_language_is_not_exported(call):
    result = call("export", "hunspell", "-l", f"{ZZ}.dic", "-o", "out")
    assert result.status == 2
    assert "imported from Hunspell" in result.err


def test_damaged_files_import_or_are_refused(tmp_path):
    chance, refused = random.Random(0), 0
    for seed, (aff, dic, pieces) in enumerate(CASES.values()):
        word = "".join(chance.choices(pieces.split(), k=3))
        refused += fuzz_dictionary(f"{written(tmp_path, aff, dic)}.dic", 8, seed, word)
    assert 0 < refused < 8 * len(CASES)


def test_a_damaged_pack_is_refused_or_harmless(tmp_path):
    (tmp_path / "zz.pack").write_bytes(import_dictionary(f"{ZZ}.dic", None, pytest.fail))
    assert 0 < fuzz(tmp_path / "zz.pack", 40) < 40


def test_an_export_imports_as_the_same_words(little_pack, little, tmp_path, call):
    assert call("export", "hunspell", "-l", little_pack, "-o", "out").status == 0
    (dic,) = (tmp_path / "out").rglob("*.dic")
    shutil.copy(dic, tmp_path / "t.dic")
    shutil.copy(dic.with_suffix(".aff"), tmp_path / "t.aff")
    back = imported(tmp_path / "t", tmp_path, warn=print)
    stems = [x.partition("/")[0] for x in dic.read_text().splitlines()[1:]]
    rows = [x.split() for x in dic.with_suffix(".aff").read_text().splitlines()]
    endings = {x[3].partition("/")[0] for x in rows if x[:1] == ["SFX"] and len(x) > 4} | {""}
    words = {stem[:cut] + x for stem in stems for cut in (None, -1) for x in endings} - {""}
    words = set(filter(str.isalpha, words))
    taken = set(filter(back.is_correct, words))
    assert len(stems) < len(taken) < len(words)
    assert taken == hunspell_takes(str(tmp_path / "t"), words)
    assert taken == set(filter(little.is_correct, words))
