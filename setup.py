"""Builds what is not plain Python: the kernel, and a pack for each language."""

import sys
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup
from setuptools.command.build_py import build_py

ROOT = Path(__file__).resolve().parent
PACKS = Path("robust_morph", "packs")
OLDEST_PYTHON = (3, 11)


class BuildWithPacks(build_py):
    """Packs are compiled into the source tree, where they stay until their sources change.

    The languages compile side by side.
    """

    def run(self) -> None:
        sys.path.insert(0, str(ROOT))
        from robust_morph.compiler.build import build_pack
        from robust_morph.compiler.sources import Sources, languages

        super().run()
        packs = {code: PACKS / f"{code}.pack" for code in languages(ROOT)}
        with ProcessPoolExecutor(len(packs)) as pool:
            builds = [pool.submit(build_pack, Sources(ROOT, x), ROOT / packs[x]) for x in packs]
        for build, pack in zip(builds, packs.values(), strict=True):
            build.result()
            if not self.editable_mode:
                self.mkpath(str(self.build_lib / PACKS))
                self.copy_file(str(ROOT / pack), str(self.build_lib / pack))


kernel = Extension(
    "robust_morph.fst.kernel",
    ["robust_morph/fst/kernel.pyx"],
    define_macros=[("Py_LIMITED_API", "0x{:02X}{:02X}0000".format(*OLDEST_PYTHON))],
    py_limited_api=True,
)
setup(
    ext_modules=cythonize([kernel], build_dir="build/cython"),
    cmdclass={"build_py": BuildWithPacks},
    options={"bdist_wheel": {"py_limited_api": "cp{}{}".format(*OLDEST_PYTHON)}},
)
