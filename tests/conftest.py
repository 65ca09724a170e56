import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import settings

import robust_morph
from robust_morph.cli.main import main
from robust_morph.compiler.build import build_pack
from robust_morph.compiler.sources import Sources

ROOT = Path(__file__).resolve().parent.parent
TOY = ROOT / "examples" / "toy"
COMMAND = [sys.executable, "-m", "robust_morph"]

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(autouse=True, scope="session")
def no_settings_of_the_developer(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("XDG_CONFIG_HOME", str(tmp_path_factory.mktemp("config")))
        patch.setenv("XDG_CACHE_HOME", str(tmp_path_factory.mktemp("cache")))
        patch.setenv("LC_ALL", "C.UTF-8")
        for name in ("DICTIONARY", "DICPATH", "WORDLIST"):
            patch.delenv(name, raising=False)
        yield


@pytest.fixture(scope="session")
def eu():
    return robust_morph.load("eu")


@pytest.fixture(scope="session")
def ca():
    return robust_morph.load("ca")


@pytest.fixture(scope="session")
def ro():
    return robust_morph.load("ro")


@pytest.fixture(scope="session")
def toy_pack(tmp_path_factory):
    pack = tmp_path_factory.mktemp("toy") / "toy.pack"
    build_pack(Sources(TOY, "toy"), pack)
    return pack


@pytest.fixture(scope="session")
def little_pack(tmp_path_factory):
    """A made-up language with clitics, joins, accepted dialect forms and code pages."""
    pack = tmp_path_factory.mktemp("little") / "xx.pack"
    build_pack(Sources(ROOT / "tests" / "languages" / "little", "xx"), pack)
    return pack


@pytest.fixture(scope="session")
def little(little_pack):
    return robust_morph.load(little_pack)


@pytest.fixture
def toy_sources(tmp_path):
    """A copy of the worked language, free to change."""
    return shutil.copytree(TOY, tmp_path / "toy", ignore=shutil.ignore_patterns("build"))


class Result:
    def __init__(self, done):
        self.status, self.data, self.err = done.returncode, done.stdout, done.stderr.decode()

    @property
    def out(self):
        return self.data.decode()

    @property
    def lines(self):
        return self.out.splitlines()

    @property
    def records(self):
        return [json.loads(line) for line in self.lines]


@pytest.fixture
def run(tmp_path):
    """Runs the command in a temporary folder, as a user would."""

    def run(*arguments, stdin=""):
        data = stdin.encode() if isinstance(stdin, str) else stdin
        argv = [*COMMAND, *map(str, arguments)]
        return Result(subprocess.run(argv, input=data, capture_output=True, cwd=tmp_path))

    return run


@pytest.fixture
def call(tmp_path, monkeypatch, capsysbinary):
    """The same in this process, which is quicker. It has no standard input."""
    monkeypatch.chdir(tmp_path)

    def call(*arguments):
        status = main(list(map(str, arguments)))
        return Result(subprocess.CompletedProcess(arguments, status, *capsysbinary.readouterr()))

    return call
