"""Normalise a folder of text files on a Dask cluster, and tag it.

    pip install "dask[distributed]"
    python examples/normalise_with_dask.py CORPUS OUTPUT --dialect western --tag

With --tag, each NAME.txt also gets a NAME.tsv. It has a row for each token of the normalised text,
with the lemma, part of speech and features chosen in context, and an empty line after a sentence.

A loaded language pickles as a reference, so a task carries a few bytes and each worker maps the
pack once. For a cluster of many machines, install robust-morph on each and pass its address to
`Client`.
"""

import argparse
from pathlib import Path

from dask.distributed import Client, LocalCluster

import robust_morph


def work_on_file(
    language: robust_morph.Language, source: Path, target: Path, dialect: str | None, tag: bool
) -> None:
    normal = language.normalise(source.read_bytes().decode(), dialect)
    write(target, normal)
    if tag:
        sentences = ("".join(map(row, sentence)) for sentence in language.analyse_text(normal))
        write(target.with_suffix(".tsv"), "".join(f"{rows}\n" for rows in sentences))


def row(token: robust_morph.Token) -> str:
    if token.analysis is None:  # a sign, or something skipped such as an address
        return f"{token.text}\t_\t_\t_\n"
    best = token.analysis.readings[0]
    return f"{token.text}\t{best.lemma}\t{best.upos}\t{best.feats}\n"


def write(target: Path, text: str) -> None:
    """A task that is cut short leaves no file that looks whole."""
    target.parent.mkdir(parents=True, exist_ok=True)
    partial = target.with_name(f"{target.name}.partial")
    partial.write_bytes(text.encode())
    partial.replace(target)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("corpus", type=Path, help="a folder of UTF-8 .txt files")
    parser.add_argument("output", type=Path)
    parser.add_argument("-l", "--language", default="eu")
    parser.add_argument("--dialect")
    parser.add_argument("--tag", action="store_true", help="also write the tagged tokens")
    parser.add_argument("--workers", type=int, default=2)
    args = parser.parse_args()
    language = robust_morph.load(args.language)
    corpus, output = args.corpus.resolve(), args.output.resolve()
    cluster = LocalCluster(
        n_workers=args.workers, threads_per_worker=1, host="127.0.0.1", dashboard_address=None
    )
    with cluster, Client(cluster) as client:
        tasks = [
            client.submit(
                work_on_file, language, x, output / x.relative_to(corpus), args.dialect, args.tag
            )
            for x in sorted(corpus.rglob("*.txt"))
        ]
        client.gather(tasks)
    print(f"{len(tasks)} files normalised{' and tagged' * args.tag}")


if __name__ == "__main__":
    main()
