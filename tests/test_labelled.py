"""The stand-off labels of Basque become CoNLL-U."""

import gzip
from pathlib import Path

import pytest

from robust_morph.compiler.tables import read_table
from tools.basque import labelled

SENTENCE = "Umeak Bilbotik etorri dira, noski."
LABELS = "N.Abs.Plur/2 P.Abl.Sing/3 V.Part.Perf/0 X/4izan _"


def test_labels_are_joined_to_their_sentences(tmp_path: Path, capsys: pytest.CaptureFixture[str]):
    text, table = tmp_path / "text.gz", tmp_path / "labels.tsv"
    text.write_bytes(gzip.compress(f"Etiketarik ez.\n{SENTENCE}\nBi hitz.\n".encode()))
    rows = {SENTENCE: LABELS, "Ez dago.": "T/0 V/4egon", "Bi hitz.": "M/0"}
    table.write_text(
        "sentence\tlabels\n" + "".join(f"{labelled.digest(x)}\t{y}\n" for x, y in rows.items())
    )
    labelled.main([str(text), "--labels", str(table)])
    out, err = capsys.readouterr()
    _, header, *lines, blank = out.splitlines()
    assert (header, blank) == (f"# text = {SENTENCE}", "")
    assert [" ".join(x.split("\t")[i] for i in (0, 1, 2, 3, 5, 9)) for x in lines] == [
        "1 Umeak ume NOUN Case=Abs|Number=Plur _",
        "2 Bilbotik Bilbo PROPN Case=Abl|Number=Sing _",
        "3 etorri etorri VERB Aspect=Perf|VerbForm=Part _",
        "4 dira izan AUX _ SpaceAfter=No",
        "5 , , PUNCT _ _",
        "6 noski _ _ _ SpaceAfter=No",
        "7 . . PUNCT _ _",
    ]
    assert err == "1 sentences written, 1 not found, 1 now cut into other words\n"


def test_every_stored_label_can_be_read():
    rows = list(read_table(labelled.LABELS, ("sentence", "labels")))
    digests = [row["sentence"] for row in rows]
    assert digests == sorted(set(digests))
    labels = {label for row in rows for label in row["labels"].split()}
    classes = {labelled.read_label(label, "word").upos for label in labels}
    assert {"NOUN", "AUX"} < classes <= {*labelled.CLASSES.values(), "_"}


@pytest.mark.parametrize("label", ["Q/0", "N.abs", "N/x"])
def test_a_bad_label_is_refused(label: str):
    with pytest.raises(ValueError, match="cannot read the label"):
        labelled.read_label(label, "etxe")


def test_a_bare_stem_is_said_to_have_no_case():
    assert labelled.read_label("N/0", "Etxe") == ("etxe", "NOUN", "Case=None")
    assert labelled.read_label("V.Part", "egin") == ("_", "VERB", "Aspect=None|VerbForm=Part")
