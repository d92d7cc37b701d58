"""Measure the course and its peers in one run, and print the figures as Markdown tables."""

import argparse
import os
import platform
from collections.abc import Iterable

from geolib.course import lessons

from . import peers, run_all, sliders

_BY_LESSON = {"sliders": sliders, "run-all": run_all}


def _table(title: str, header: list[str], rows: Iterable[list[str]]) -> None:
    print(f"\n## {title}\n\n| {' | '.join(header)} |\n{'|---' * len(header)}|", flush=True)
    for row in rows:
        print(f"| {' | '.join(row)} |", flush=True)


def main() -> None:
    parts = [*_BY_LESSON, *peers.CASES]
    parser = argparse.ArgumentParser(prog="python start.py benchmark", description=__doc__)
    parser.add_argument("--only", nargs="+", choices=parts, default=parts, help="parts to run")
    parser.add_argument("--lesson", default="", help="only this lesson, such as 02")
    arguments = parser.parse_args()
    paths = [p for p in lessons.find(lessons.folder()) if p.name.startswith(arguments.lesson)]
    if not paths:
        parser.error(f"no lesson starts with {arguments.lesson!r}")
    os.environ["OPENBLAS_NUM_THREADS"] = "1"  # for us and the peers alike, as on Binder
    print(f"{platform.platform()}, {os.cpu_count()} cores, Python {platform.python_version()}")
    for part in arguments.only:
        if part in _BY_LESSON:
            _table(part, _BY_LESSON[part].HEADER, _BY_LESSON[part].rows(paths))
        else:
            _table(part, peers.HEADER, peers.rows(part))


if __name__ == "__main__":
    main()
