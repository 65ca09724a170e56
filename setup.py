"""Builds what is not plain Python: two extensions in C, and a pack for each language.

The extensions come first, since the compiler needs both. Then the packs are built side by side.
Only the build requirements are installed at this point, so the compiler may import no others.
"""

import shutil
import subprocess
import sys
import sysconfig
from contextlib import ExitStack
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

ROOT = Path(__file__).resolve().parent
PACKS = Path("robust_morph", "packs")
COMMON = PACKS / "common.data"
OLDEST_PYTHON = (3, 11)
# -O3 and debugging symbols slow the build. Each step of the acceptor counts bits, which every
# x86-64 processor since 2008 does in one instruction.
FLAGS = ["-O2", "-g0", *["-mpopcnt"] * sysconfig.get_platform().endswith("x86_64")]
COMPILE = """
import sys
from pathlib import Path
sys.path.insert(0, "")
from robust_morph.compiler.build import build_pack
from robust_morph.compiler.sources import Sources
from robust_morph.errors import Error
try:
    build_pack(Sources(Path(), sys.argv[1]), Path(sys.argv[2]))
except Error as error:
    sys.exit(f"error: {error}")
"""


def extension(name: str) -> Extension:
    return Extension(
        name,
        [f"{name.replace('.', '/')}.pyx"],
        define_macros=[("Py_LIMITED_API", "0x{:02X}{:02X}0000".format(*OLDEST_PYTHON))],
        py_limited_api=True,
        extra_compile_args=FLAGS,
    )


class BuildWithPacks(build_ext):
    """Packs are compiled into the source tree, where they stay until their sources change.

    `python setup.py build_ext --inplace` builds the extensions alone.
    """

    def build_extensions(self) -> None:
        sys.path.insert(0, str(ROOT))
        from robust_morph.compiler.sources import languages

        codes = [] if "build_ext" in self.distribution.commands else languages(ROOT)
        packs = {code: PACKS / f"{code}.pack" for code in codes}
        self.check_tools(needs_hfst=bool(packs))
        for built in self.extensions:
            self.build_extension(built)
            folder = ROOT.joinpath(*built.name.split(".")).parent
            self.copy_file(self.get_ext_fullpath(built.name), str(folder))
        with ExitStack() as stack:
            jobs = []
            for code, pack in packs.items():
                command = [sys.executable, "-c", COMPILE, code, str(pack)]
                jobs.append(stack.enter_context(subprocess.Popen(command, cwd=ROOT)))
                stack.callback(jobs[-1].terminate)
            if packs:
                from robust_morph.compiler.common import build_common

                build_common(ROOT / "context" / "common", ROOT / COMMON)
            if any(job.wait() for job in jobs):
                sys.exit("error: a language did not compile")
        if not self.editable_mode:
            for pack in [*packs.values(), COMMON] if packs else ():
                self.mkpath(str(self.build_lib / PACKS))
                self.copy_file(str(ROOT / pack), str(self.build_lib / pack))

    def check_tools(self, needs_hfst: bool) -> None:
        from robust_morph.compiler.backends import find_backend
        from robust_morph.errors import Error

        if self.compiler.compiler_type == "unix" and not shutil.which(self.compiler.compiler_so[0]):
            sys.exit("error: building needs a C compiler (Debian and Ubuntu: apt-get install gcc)")
        if not Path(sysconfig.get_path("include"), "Python.h").exists():
            sys.exit(
                "error: building needs Python's headers "
                "(Debian and Ubuntu: apt-get install python3-dev)"
            )
        try:
            if needs_hfst:
                find_backend()
        except Error as error:
            sys.exit(f"error: {error}")


setup(
    ext_modules=[extension("robust_morph.compiler.automata"), extension("robust_morph.fst.kernel")],
    cmdclass={"build_ext": BuildWithPacks},
    options={
        "build_ext": {"cython_c_in_temp": True},
        "bdist_wheel": {"py_limited_api": "cp{}{}".format(*OLDEST_PYTHON)},
    },
)
