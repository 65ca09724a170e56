"""`robust-morph export hunspell`."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from pathlib import Path
from tempfile import TemporaryDirectory

from robust_morph.cli.inputs import add_language_arguments, open_engine
from robust_morph.cli.output import write_lines
from robust_morph.documents.decoding import TextFile
from robust_morph.errors import InputError
from robust_morph.files import write_atomically
from robust_morph.hunspell.export.dictionary import DEPTH, MAX_DEPTH, export
from robust_morph.hunspell.export.packages import FORMATS, About
from robust_morph.hunspell.export.verify import library, verify
from robust_morph.output.encoding import printable


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("target", choices=["hunspell"])
    add_language_arguments(parser)
    parser.add_argument("-o", "--output", required=True, metavar="DIR", help="made if missing")
    parser.add_argument(
        "--format", choices=FORMATS, default="plain",
        help="LANG.aff and LANG.dic (default), or a package for LibreOffice (oxt) or Firefox (xpi)",
    )  # fmt: skip
    parser.add_argument(
        "--depth", type=int, choices=range(1, MAX_DEPTH + 1), default=DEPTH, metavar="N",
        help=f"the most suffixes in one word, from 1 to {MAX_DEPTH} (default: {DEPTH})",
    )  # fmt: skip
    parser.add_argument(
        "--verify", nargs="?", const="", metavar="TEXT",
        help="compare the result, in Hunspell, with the standard stage; also on a UTF-8 text",
    )  # fmt: skip


def run(args: Namespace) -> int:
    engine, folder = open_engine(args), Path(args.output)
    if engine.pack.is_imported:
        raise InputError(f"{engine.language}: this was imported from Hunspell; use its own files")
    about = About.of(engine.pack)
    # Whatever can be found wrong before the work starts is found here.
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder}: not a folder")
    if args.verify is not None:
        library()
    lines = TextFile(args.verify, advice="save the text as UTF-8").lines() if args.verify else ()
    text = [word.text for line in lines for word in engine.tokeniser.words(line)]
    files = export(engine.analyser, args.depth)
    outputs = FORMATS[args.format](about, files)
    _write_together(folder, outputs)
    write_lines(printable(f"{folder / name}: {len(data)} bytes") for name, data in outputs.items())
    if args.verify is not None:
        write_lines(map(printable, verify(engine.analyser, files, args.depth, text)))
    return 0


def _write_together(folder: Path, outputs: dict[str, bytes]) -> None:
    """An .aff fits only its own .dic, so no file takes its place until all are written."""
    folder.mkdir(parents=True, exist_ok=True)
    for name in outputs:
        if (folder / name).is_dir():
            raise InputError(f"{folder / name}: is a folder")
    try:
        with TemporaryDirectory(prefix=".export-", dir=folder) as staging:
            for name, data in outputs.items():
                write_atomically(Path(staging, name), data)
            for name in outputs:
                Path(staging, name).replace(folder / name)
    except OSError as error:
        raise InputError(f"{folder}: {error.strerror}") from None
