"""`robust-morph import`"""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from pathlib import Path

from robust_morph.cli.output import report, write_lines
from robust_morph.errors import InputError
from robust_morph.files import write_atomically
from robust_morph.hunspell.system import find_dictionary
from robust_morph.output.encoding import printable
from robust_morph.project.names import dictionary_of, resolved


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("kind", choices=["hunspell"], help="what to read")
    add("dictionary", metavar="NAME|FILE.dic", help="an installed dictionary, or a file")
    add("-o", "--output", metavar="PACK", required=True, help="the pack to write")
    add("--frequencies", metavar="FILE", help="words with their counts, to rank suggestions by")


def run(args: Namespace) -> int:
    from robust_morph.hunspell.importer.build import import_dictionary
    from robust_morph.hunspell.importer.progress import progress_bar

    name, target = args.dictionary, Path(args.output)
    path = find_dictionary(name) or dictionary_of(resolved(name))
    path = path or (name if name.endswith(".dic") else None)
    if not path:
        raise InputError(f"no Hunspell dictionary is named {name!r}; see 'robust-morph languages'")
    if target.suffix in (".dic", ".aff"):
        raise InputError(f"{target}: that is a dictionary's name; give --output one such as x.pack")
    if not target.parent.is_dir():
        raise InputError(f"{target.parent}: no such folder")
    with progress_bar(path, report) as (warn, reach):
        data = import_dictionary(path, args.frequencies, warn, reach)
    try:
        write_atomically(target, data)
    except OSError as error:
        raise InputError(f"{target}: {error.strerror}") from None
    write_lines([printable(f"{target}: imported")])
    return 0
