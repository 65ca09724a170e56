"""The command's contract: formats, exit statuses, errors, jobs and signals."""

import os
import signal
import subprocess
import sys
from pathlib import Path

import conllu
import pytest
from conftest import COMMAND, ROOT

import robust_morph

SAMPLE = (ROOT / "examples/sample.txt").read_text()
ODD_TEXT = (
    'Hala ere, "Xurbelko"-k zuaitz\u2028bat du (ikus www.argia.eus).\r\n\r\n'
    "Irun\u0303ean… eztakit %4,75 € | \\ a\x1bb dakidantxoa ume-liburuak Wałęsak!"
)


@pytest.fixture
def corpus(tmp_path):
    """Several passages' worth of text, each unlike the others."""
    path = tmp_path / "corpus.txt"
    path.write_text("".join(f"{number} {SAMPLE}" for number in range(5000)))
    return path


def test_help_and_version(run):
    assert run("--version").out == f"robust-morph {robust_morph.__version__}\n"
    verbs = "check analyse suggest normalise generate paradigm export compile test fix serve lsp"
    listed = run("--help").out
    for verb in verbs.split():
        assert verb in listed
        assert run(verb, "--help").out.startswith(f"usage: robust-morph {verb}")
    assert run("analyze", stdin="etxea").out == run("analyse", stdin="etxea").out != ""
    assert run("normalize", stdin="zuaitz").out == "zuhaitz"


def test_check_formats_and_statuses(run, tmp_path):
    (tmp_path / "a.txt").write_text("Bai.\nIruñeko zuaitz\n")
    text = run("check", "a.txt")
    assert text.status == 1
    assert text.out.startswith("a.txt:2:9: zuaitz -> zuhaitz")
    assert text.out.endswith("(h missing)\n")
    (record,) = run("check", "--format", "jsonl", "a.txt").records
    expected = {"path": "a.txt", "line": 2, "column": 9, "word": "zuaitz", "kind": "variant"}
    assert (expected.items() <= record.items(), record["suggestions"][0]) == (True, "zuhaitz")
    listed = run("check", "--format", "list", "--exit-zero", "a.txt")
    assert (listed.status, listed.out) == (0, "zuaitz\n")
    assert run("check", stdin="Dena ondo dago.").status == 0


@pytest.mark.parametrize(
    "arguments",
    [("analyse", "--format", "jsonl"), ("suggest", "--format", "jsonl"), ("normalise",)],
)
def test_words_gives_one_line_for_each_line(run, arguments):
    lines = ["etxea", "", "bi hitz", "a\x0cb\x85c", " zuaitz ", "'\"\\", "eztakit"]
    result = run(*arguments, "--words", stdin="\r\n".join(lines))
    assert (result.status, result.out.count("\n")) == (0, len(lines))
    if "jsonl" in arguments:
        assert [record["word"] for record in result.records] == [x.strip() for x in lines]


def test_jsonl_says_what_the_api_says(run, eu):
    words = [*ODD_TEXT.replace("\x1b", "").split(), *SAMPLE.split(), "badator", "edertasunez"]
    for record in run("analyse", "--format", "jsonl", "--words", stdin="\n".join(words)).records:
        analysis = eu.analyse(record["word"])
        assert (record["stage"], record["normal"]) == (analysis.stage, analysis.normal)
        for written, reading in zip(record["readings"], analysis.readings, strict=True):
            for name in ("lemma", "upos", "feats", "morphemes", "cost"):
                assert written[name] == getattr(reading, name)
            assert written.get("rules", []) == list(reading.rules)
            parts = [(x["lemma"], x["upos"], x["feats"]) for x in written.get("components", [])]
            assert parts == [(x.lemma, x.upos, x.feats) for x in reading.components]


def test_the_formats_agree_on_the_words_of_a_text(run):
    records = run("analyse", "--format", "jsonl", stdin=ODD_TEXT).records
    tokens = [
        token
        for sentence in conllu.parse(run("analyse", "--format", "conllu", stdin=ODD_TEXT).out)
        for token in sentence
        if "Morphemes" in (token["misc"] or {})
    ]
    assert [x["lemma"] for x in tokens] == [x["readings"][0]["lemma"] for x in records]
    assert records[0]["multiword"] == {"lemma": "hala ere", "upos": "CCONJ", "size": 2}
    assert tokens[0]["misc"]["Multiword"] == "hala_ere"


def test_the_ud_validator_accepts_conllu(run, tmp_path):
    written = run("analyse", "--format", "conllu", stdin=f"{SAMPLE}{ODD_TEXT}")
    (tmp_path / "out.conllu").write_bytes(written.data)
    validator = Path(sys.executable).with_name("udvalidate")
    command = [validator, "--lang", "eu", "--level", "1", tmp_path / "out.conllu"]
    done = subprocess.run(command, capture_output=True, text=True)
    assert (done.returncode, "PASSED" in done.stdout + done.stderr) == (0, True)
    assert len(conllu.parse(written.out)) == 5


def test_constraint_grammar_reads_and_disambiguates_the_stream(run, tmp_path):
    stream = run("analyse", "--format", "cg", stdin='Batez ere "ikusi" du.').out
    assert '"<Batez ere>"\n\t"batez ere" ADV' in stream
    assert '"ukan" VERB' in stream
    (tmp_path / "rules.cg3").write_text('DELIMITERS = "<.>" ;\nSELECT (AUX) IF (-2 (VERB)) ;\n')
    command = ["vislcg3", "--grammar", tmp_path / "rules.cg3"]
    chosen = subprocess.run(command, input=stream, capture_output=True, text=True).stdout
    assert ('"edun" AUX' in chosen, '"ukan" VERB' in chosen) == (True, False)


def test_the_xerox_format_has_the_standard_readings_only(run, tmp_path):
    expected = "Iruñean\tIruñea[IZE][LIB]+n[INE]\n\nzuaitz\t+?\n\n"
    assert run("analyse", "--format", "xerox", stdin="Irun\u0303ean, zuaitz").out == expected
    (tmp_path / "mine").write_text("Xurbelko/place")
    mine = run("analyse", "--format", "xerox", "-p", "mine", stdin="Iruñean zuaitz Xurbelkon")
    assert mine.out == f"{expected}Xurbelkon\tXurbelko[IZE][LIB]+n[INE]\n\n"


def test_explain_shows_stage_rules_and_costs(run):
    out = run("analyse", "--explain", stdin="zuaitzetik").out
    assert all(part in out for part in ("(variant)", "rule: h missing", "+tik[ABL]", "in all"))


def test_suggest_generate_and_paradigm(run):
    assert run("suggest", "etxea").out == "etxea is correct\n"
    assert run("suggest", "--format", "jsonl", "etxea").records == [
        {"word": "etxea", "correct": True, "suggestions": []}
    ]
    assert run("generate", stdin="etxe Case=Abl\n").out == "etxetik\n"
    row = next(x for x in run("paradigm", "etxe").lines if "inessive" in x)
    assert row.split() == ["inessive", "etxetan", "etxean", "etxeetan", "etxeotan"]


def test_normalise_reports_its_changes(run):
    text = "Bai.\nIkusi dot, emon deutsat.\n"
    auto = run("normalise", "--dialect", "auto", stdin=text)
    assert (auto.out, auto.err) == (
        "Bai.\nIkusi dut, eman diot.\n",
        "robust-morph: <stdin>: dialect: western\n",
    )
    first = run("normalise", "--dialect", "western", "--format", "jsonl", stdin=text).records[0]
    assert [first[x] for x in ("line", "column", "word", "normal")] == [2, 7, "dot", "dut"]
    assert {"rules", "confidence", "alternatives"} <= set(first)
    diff = run("normalise", "--dialect", "western", "--diff", stdin=text).lines
    assert diff[2:] == ["@@ -2 +2 @@", "-Ikusi dot, emon deutsat.", "+Ikusi dut, eman diot."]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["check", "-l", "xx"], "unknown language 'xx'"),
        (["check", "-l", "binary"], "binary: not a language pack"),
        (["check", "missing.txt"], "missing.txt: No such file"),
        (["analyse", "binary"], "binary: a binary file"),
        (["normalise", "--dialect", "martian"], "unknown dialect 'martian'"),
        (["check", "--format", "yaml"], "invalid choice"),
        (["analyse", "--jobs", "0"], "expected a number"),
        (["generate", "etxe[ADI]"], "no standard word has this reading"),
        (["paradigm", "blorf"], "blorf: no word"),
        (["frobnicate"], "is no command"),
        ([], "required"),
    ],
)
def test_an_error_is_one_line_and_status_2(run, tmp_path, arguments, message):
    (tmp_path / "binary").write_bytes(bytes(range(256)))
    result = run(*arguments, stdin="etxea")
    assert (result.status, result.err.count("\n")) == (2, 1)
    assert message in result.err


@pytest.mark.parametrize(
    "arguments",
    [
        ("analyse", "--format", "jsonl"),
        ("analyse", "--format", "conllu"),
        ("normalise", "--dialect", "western"),
        ("normalise", "--format", "jsonl"),
    ],
)
def test_jobs_change_nothing_in_the_output(run, corpus, tmp_path, arguments):
    (tmp_path / "small.txt").write_bytes("Zuaitz bat.\r\n".encode("utf-16"))
    (tmp_path / "page.md").write_text("# *Zuaitz* `zuaitz`\n")
    files = ["small.txt", corpus, "missing.txt", "page.md", "small.txt"]
    one, three = (run(*arguments, "--jobs", jobs, *files) for jobs in (1, 3))
    assert len(one.data) > 1_000_000
    assert (three.status, three.err, hash(three.data)) == (2, one.err, hash(one.data))


def start(*arguments, stdout=subprocess.PIPE):
    argv = [*COMMAND, *map(str, arguments)]
    return subprocess.Popen(argv, stdout=stdout, stderr=subprocess.PIPE, start_new_session=True)


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_closed_pipe_is_silent(corpus, jobs):
    with start("analyse", "--jobs", jobs, corpus) as process:
        process.stdout.readline()
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 141)


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_full_disk_is_one_line(corpus, jobs):
    with open("/dev/full", "wb") as full, start("normalise", "-j", jobs, corpus, stdout=full) as p:
        assert (p.stderr.read(), p.wait()) == (
            b"robust-morph: <stdout>: No space left on device\n",
            2,
        )


@pytest.mark.parametrize("jobs", [1, 2])
def test_ctrl_c_stops_the_work_and_the_workers(corpus, jobs):
    with start("analyse", "--jobs", jobs, *[corpus] * 500) as process:
        process.stdout.readline()
        os.killpg(process.pid, signal.SIGINT)
        out, err = process.communicate()
    assert (process.returncode, err) == (130, b"")
    assert len(out) < 100 * corpus.stat().st_size


def test_a_signal_is_seen_inside_the_kernels_scan():
    script = """if True:
        import signal
        from robust_morph.project.engine import Engine
        words, text, inside = Engine("eu").pack.words, "etxea " * 10_000_000, []
        signal.signal(signal.SIGALRM, lambda *_: inside.append(1))
        signal.setitimer(signal.ITIMER_REAL, 0.001, 0.001)
        words.doubtful(text)
        signal.setitimer(signal.ITIMER_REAL, 0)
        print(len(inside))
    """
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    # Signals that wait for a call to return are handled once, however many came.
    assert int(done.stdout) > 3


def test_a_killed_worker_is_an_error(corpus):
    with start("analyse", "--jobs", 2, *[corpus] * 500) as process:
        process.stdout.readline()
        workers = Path(f"/proc/{process.pid}/task/{process.pid}/children").read_text().split()
        os.kill(int(workers[0]), signal.SIGKILL)
        _, err = process.communicate()
    assert (process.returncode, err.count(b"\n"), b"worker" in err) == (2, 1, True)
