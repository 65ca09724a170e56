"""A pack that is missing, foreign or damaged gives a clear error or a harmless answer."""

import random
import struct

import pytest
from conftest import ROOT
from damage import fuzz

import robust_morph
from robust_morph.fst.container import MAGIC, VERSION, join_sections, map_sections


def load_bytes(tmp_path, data):
    path = tmp_path / "changed.pack"
    path.write_bytes(data)
    return robust_morph.load(path)


def test_sections_come_back_as_they_went_in(tmp_path):
    sections = {"one": b"abc", "empty": b"", "two": bytes(range(17))}
    (tmp_path / "x.pack").write_bytes(join_sections(sections))
    assert map_sections(str(tmp_path / "x.pack")) == (VERSION, sections)


def test_a_stored_pack_of_format_1_opens_whole(run, tmp_path):
    """The file was compiled from examples/toy before packs had their optional sections."""
    pack = ROOT / "tests" / "stored" / "toy-format-1.pack"
    (tmp_path / "words").write_text("zorp/noun")
    toy = robust_morph.load(pack, personal=tmp_path / "words")
    assert [(x.word, x.suggestions[0]) for x in toy.check("zorps citys")] == [("citys", "cities")]
    assert [toy.analyse(x).stage for x in ("Boxes", "colors", "blips")] == [
        "standard", "variant", "guess",
    ]  # fmt: skip
    assert toy.normalise("walkin", "casual") == "walking"
    assert [form.word for form in toy.paradigm("city")] == ["city", "cities"]
    assert run("export", "hunspell", "-l", pack, "-o", "out").status == 0
    assert run("analyse", "--unknown", "-l", pack, stdin="blips").lines[-1] == "blip\tnoun\tcat"


def test_an_unknown_language_names_the_known_ones():
    with pytest.raises(robust_morph.PackError, match=r"unknown language 'xx'.*eu"):
        robust_morph.load("xx")


@pytest.mark.parametrize("data", [b"", b"just some text that is no pack at all"])
def test_another_kind_of_file_is_refused(tmp_path, data):
    with pytest.raises(robust_morph.PackError, match="not a language pack"):
        load_bytes(tmp_path, data)


def test_a_later_format_is_refused(tmp_path, toy_pack):
    data = MAGIC + struct.pack("<I", VERSION + 1) + toy_pack.read_bytes()[12:]
    with pytest.raises(robust_morph.PackError, match=f"pack format {VERSION + 1}"):
        load_bytes(tmp_path, data)


def test_any_cut_or_flipped_bit_shows_on_loading(tmp_path, toy_pack):
    data, rng = toy_pack.read_bytes(), random.Random(0)
    for at in [*range(40), *rng.sample(range(len(data)), 200)]:
        flipped = data[:at] + bytes([data[at] ^ 1 << rng.randrange(8)]) + data[at + 1 :]
        for changed in (data[:at], flipped):
            with pytest.raises(robust_morph.PackError):
                load_bytes(tmp_path, changed)


def test_damage_behind_a_right_checksum_is_refused_or_harmless(toy_pack):
    assert 0 < fuzz(toy_pack, 300) < 300


def test_the_same_holds_with_clitics_and_joins(little_pack):
    assert 0 < fuzz(little_pack, 150) < 150
