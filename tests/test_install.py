"""What building needs, and what is said when it is missing."""

import os
import shutil
import subprocess
import sys

import pytest
from conftest import ROOT, TOY
from serving import program

from robust_morph.compiler import backends
from robust_morph.compiler.build import build_pack
from robust_morph.compiler.sources import Sources

LITTLE = ROOT / "tests" / "languages" / "little"
NO_HFST = "import sys; sys.modules['hfst'] = None; "


def python(folder, script, *arguments, **environment):
    return subprocess.run(
        [sys.executable, "-c", script, *map(str, arguments)],
        cwd=folder, env=os.environ | environment, capture_output=True, text=True,
    )  # fmt: skip


@pytest.mark.parametrize(("root", "code"), [(TOY, "toy"), (LITTLE, "xx")])
def test_both_forms_of_hfst_give_the_same_pack(tmp_path, monkeypatch, root, code):
    pytest.importorskip("hfst", reason="it has no wheel for this Python")
    for name in ("PACKAGE", "TOOLS"):
        monkeypatch.setattr(backends, "find_backend", lambda name=name: getattr(backends, name))
        build_pack(Sources(root, code), tmp_path / name)
    assert (tmp_path / "PACKAGE").read_bytes() == (tmp_path / "TOOLS").read_bytes()


@pytest.mark.parametrize("has_tools", [True, False])
def test_compile_takes_the_tools_or_says_how_to_get_them(tmp_path, toy_pack, has_tools):
    script = NO_HFST + "from robust_morph.__main__ import run; run()"
    path = os.path.dirname(program("hfst-twolc")) if has_tools else str(tmp_path)
    done = python(tmp_path, script, "compile", TOY, "-o", "toy.pack", PATH=path)
    if has_tools:
        assert (tmp_path / "toy.pack").read_bytes() == toy_pack.read_bytes()
    else:
        assert (done.returncode, done.stderr.count("\n")) == (2, 1)
        assert "apt-get install hfst" in done.stderr


@pytest.mark.parametrize(
    ("compiler", "remedy"),
    [("no-such-cc", "apt-get install gcc"), (sys.executable, "apt-get install hfst")],
)
def test_the_build_says_what_is_missing_before_it_starts(tmp_path, compiler, remedy):
    script = NO_HFST + "import runpy; runpy.run_path('setup.py')"
    done = python(ROOT, script, "-q", "build", "-b", tmp_path, CC=compiler, PATH=str(tmp_path))
    assert done.returncode == 1 and "Traceback" not in done.stderr
    assert remedy in done.stderr.splitlines()[-1]
    assert not list(tmp_path.rglob("*.so"))


def test_the_compiler_needs_neither_a_pack_nor_a_library(tmp_path, little_pack):
    """Neither is there when an install compiles the packs."""
    unwanted = shutil.ignore_patterns("packs")
    shutil.copytree(ROOT / "robust_morph", tmp_path / "robust_morph", ignore=unwanted)
    script = f"""if True:
        from pathlib import Path
        from robust_morph.compiler.build import build_pack
        from robust_morph.compiler.sources import Sources
        build_pack(Sources(Path({str(LITTLE)!r}), "xx"), Path("xx.pack"))
    """
    subprocess.run([sys.executable, "-S", "-E", "-c", script], cwd=tmp_path, check=True)
    assert (tmp_path / "xx.pack").read_bytes() == little_pack.read_bytes()
