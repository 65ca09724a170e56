"""The docs: their examples give the output that they show, and their links lead somewhere.

The examples of a page run in order, in one folder that has a copy of `examples/`.

- A block with `$ COMMAND` lines runs in a shell. A line of `...` stands for any lines.
- `$ cat FILE` makes the file that it shows, if there is none yet.
- What follows the ` > ` of a prompt is typed in.
- A block with `>>>` lines is a doctest.
- A block of commands with no `$` needs the reader's own files, so only its options are checked.
"""

import doctest
import os
import re
import shlex
import shutil
import subprocess
from contextlib import nullcontext
from itertools import takewhile
from textwrap import dedent

import pytest
from conftest import COMMAND, ROOT
from serving import web_server

from robust_morph.cli.main import _parse

FOLDERS = ("docs", "standard", "variants", "guesser", "context")
PAGES = [ROOT / "README.md", *(x for name in FOLDERS for x in sorted((ROOT / name).rglob("*.md")))]
BLOCK = re.compile(r"^```\w*\n((?s:.*?))^```$|(?<=\n\n)((?:    .*\n|\n(?=    ))+)", re.M)
PROMPT = re.compile(r"^(.*Enter to skip.* >) (.*)$", re.M)
ADDRESS = "127.0.0.1:8642"
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda x: str(x.relative_to(ROOT)))


def blocks(page):
    return [fenced or dedent(indented) for fenced, indented in BLOCK.findall(page.read_text())]


def pages_with(prompt):
    pages = [page for page in PAGES if any(x.startswith(prompt) for x in blocks(page))]
    assert pages
    return pytest.mark.parametrize("page", pages, ids=lambda page: page.name)


def tidy(output):
    return "".join(f"{line.rstrip()}\n" for line in output.rstrip().splitlines())


def shows(shown, output):
    lines = tidy(shown).splitlines(keepends=True)
    pattern = "".join(r"(?:.*\n)*" if x.strip() == "..." else re.escape(x) for x in lines)
    return bool(re.fullmatch(pattern, tidy(output)))


def test_only_dots_stand_for_other_lines():
    assert shows("a\n...\nd\n", "a\nb\nc\nd\n")
    assert not shows("a\n...\nd\n", "a\nd\ne\n")
    assert not shows("", "a\n")


@pages_with("$ ")
def test_the_commands_print_what_is_shown(page, tmp_path):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    session = "".join(x for x in blocks(page) if x.startswith("$ "))
    define = f'robust-morph() {{ {shlex.join(COMMAND)} "$@"; }}'
    environment = os.environ | {"no_proxy": "127.0.0.1"}
    with web_server(tmp_path) if ADDRESS in session else nullcontext() as port:
        for step in re.split(r"^\$ ", session, flags=re.M)[1:]:
            command, _, shown = step.partition("\n")
            file = re.fullmatch(r"cat (\S+)", command)
            if file and not (path := tmp_path / file[1]).exists():
                path.parent.mkdir(parents=True, exist_ok=True)
                path.write_text(shown)
                continue
            line = command.replace(ADDRESS, f"127.0.0.1:{port}")
            typed = "".join(f"{answer}\n" for _, answer in PROMPT.findall(shown))
            output = subprocess.run(
                ["bash", "-c", f"{define}; {line}"], input=typed, cwd=tmp_path, text=True,
                stdout=subprocess.PIPE, stderr=subprocess.STDOUT, env=environment,
            ).stdout  # fmt: skip
            assert shows(PROMPT.sub(r"\1", shown), output), f"$ {command}\n{output}"


@pages_with(">>> ")
def test_the_python_gives_what_is_shown(page):
    session = "\n".join(x for x in blocks(page) if x.startswith(">>> "))
    examples = doctest.DocTestParser().get_doctest(session, {}, page.name, str(page), 0)
    assert doctest.DocTestRunner().run(examples).failed == 0


@each_page
def test_the_other_commands_have_real_options(page):
    lines = "".join(x for x in blocks(page) if not x.startswith("$ "))
    for line in re.findall(r"^(?:\S*/)?robust-morph (\w.*)", lines, re.M):
        words = takewhile(lambda x: x not in ("|", ">", "&&"), shlex.split(line, comments=True))
        assert _parse(list(words)).command


def anchors(page):
    headings = re.findall(r"^#+ (.*)", BLOCK.sub("", page.read_text()), re.M)
    return {re.sub(r"[^\w -]", "", x.lower()).replace(" ", "-") for x in headings}


def links(page):
    prose = re.sub(r"`[^`]*`", "code", BLOCK.sub("", page.read_text()))
    return [x for x in re.findall(r"\]\(([^)]+)\)", prose) if "://" not in x]


@each_page
def test_the_links_lead_somewhere(page):
    for link in links(page):
        path, _, anchor = link.partition("#")
        target = page.parent / path if path else page
        assert target.exists(), link
        assert not anchor or anchor in anchors(target), link


def test_the_readme_lists_every_page():
    pages = {f"docs/{page.name}" for page in (ROOT / "docs").glob("*.md")}
    assert pages <= set(links(ROOT / "README.md"))


def test_the_pages_that_comments_cite_exist():
    samples = {"docs/guide.md", "docs/kept.md"}  # these stand for a user's files
    kinds = {".py", ".pyx", ".pxi", ".js", ".lexc", ".twolc", ".toml", ".tsv"}
    page = re.compile(rf"(?:(?:\.\./)+|\b(?:{'|'.join(FOLDERS)})/)[a-z/-]*(?:README)?\.md\b")
    cited = set()
    for folder in (*FOLDERS, "robust_morph", "tools", "benchmarks", "examples"):
        for file in (x for x in (ROOT / folder).rglob("*") if x.suffix in kinds):
            text = "\n".join(x for x in file.read_text().splitlines() if ".md" in x)
            for name in set(page.findall(text)) - samples:
                if not name.startswith("../"):
                    cited.add(ROOT / name)
                elif folder in FOLDERS:  # in a tool, such a path is for the table that it writes
                    cited.add(file.parent / name)
    assert ROOT / "docs/design.md" in cited
    assert [x for x in cited if not x.exists()] == []
