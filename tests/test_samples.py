"""Whole documents through `check` and `fix --write`, with the default options."""

import re
import tomllib
from pathlib import Path

import pytest

SAMPLES = tomllib.loads(Path(__file__).with_name("samples.toml").read_text("utf-8"))["sample"]
MARK = re.compile(r"⟦(.*?)→(.*?)(\??)⟧")


def after_fixing(text):
    """A pattern for the texts that are right."""
    pattern, at = "", 0
    for mark in MARK.finditer(text):
        wrong, right, may_stay = mark.groups()
        choices = "|".join(map(re.escape, [right, wrong] if may_stay else [right]))
        pattern += f"{re.escape(text[at : mark.start()])}(?:{choices})"
        at = mark.end()
    return pattern + re.escape(text[at:])


@pytest.mark.parametrize("sample", SAMPLES, ids=lambda sample: sample["file"])
def test_only_the_mistakes_are_flagged_and_changed(call, tmp_path, sample):
    encoding = sample.get("encoding", "utf-8")
    files = {sample["file"]: sample["text"], **sample.get("beside", {})}
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_bytes(MARK.sub(r"\1", text).encode(encoding))
    options = [*sample.get("options", "").split(), "." if sample.get("folder") else sample["file"]]

    checked = call("check", "--format", "jsonl", *options)
    wrong = [mark[1] for mark in MARK.finditer(sample["text"])]
    assert ([x["word"] for x in checked.records], checked.status) == (wrong, int(bool(wrong)))

    assert call("fix", "--write", *options).status == 0
    for name, text in files.items():
        assert re.fullmatch(after_fixing(text), (tmp_path / name).read_bytes().decode(encoding))
