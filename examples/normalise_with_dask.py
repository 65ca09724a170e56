"""Normalise a folder of text files on a Dask cluster.

    pip install "dask[distributed]"
    python examples/normalise_with_dask.py CORPUS OUTPUT --dialect western

A loaded language pickles as a reference, so a task carries a few bytes and each worker maps the
pack once. For a cluster of many machines, install robust-morph on each and pass its address to
`Client`.
"""

import argparse
from pathlib import Path

from dask.distributed import Client, LocalCluster

import robust_morph


def normalise_file(
    language: robust_morph.Language, source: Path, target: Path, dialect: str | None
) -> None:
    normal = language.normalise(source.read_bytes().decode(), dialect)
    target.parent.mkdir(parents=True, exist_ok=True)
    partial = target.with_name(f"{target.name}.partial")
    partial.write_bytes(normal.encode())
    partial.replace(target)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("corpus", type=Path, help="a folder of UTF-8 .txt files")
    parser.add_argument("output", type=Path)
    parser.add_argument("--dialect")
    parser.add_argument("--workers", type=int, default=2)
    args = parser.parse_args()
    language, corpus, output = robust_morph.load("eu"), args.corpus.resolve(), args.output.resolve()
    cluster = LocalCluster(
        n_workers=args.workers, threads_per_worker=1, host="127.0.0.1", dashboard_address=None
    )
    with cluster, Client(cluster) as client:
        tasks = [
            client.submit(
                normalise_file, language, path, output / path.relative_to(corpus), args.dialect
            )
            for path in sorted(corpus.rglob("*.txt"))
        ]
        client.gather(tasks)
    print(f"{len(tasks)} files normalised")


if __name__ == "__main__":
    main()
