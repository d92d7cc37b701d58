"""Run All for each lesson, beside a kernel that runs only the lesson's imports."""

import json
import statistics
import time
from collections.abc import Iterator
from pathlib import Path

import nbformat
import psutil
from nbclient import NotebookClient

from geolib.course import lessons

ROOT = Path(__file__).resolve().parents[1]
HEADER = [
    "Lesson",
    "Run All [s]",
    "Imports only [s]",
    "Memory [MB]",
    "Imports only [MB]",
    "Slowest explorer's frame [ms]",
    "Growth in 1,000 moves [MB]",
    "In 1,000 more [MB]",
]


def in_kernel(call: str) -> str:
    """A cell that calls a function of ``in_kernel.py``."""
    return (
        f"import sys; sys.path.insert(0, {str(ROOT)!r})\n"
        f"from benchmarks import in_kernel; in_kernel.{call}"
    )


def _run(sources: list[str], then: str = "None") -> tuple[float, float, str]:
    """Seconds for the cells in a new kernel, its largest size in MB, and what ``then`` prints."""
    cells = [nbformat.v4.new_code_cell(source) for source in [*sources, then]]
    client = NotebookClient(
        nbformat.v4.new_notebook(cells=cells),
        store_widget_state=False,
        extra_arguments=["--log-level=ERROR"],  # keeps start-up warnings out of the table
        resources={"metadata": {"path": str(lessons.folder())}},
    )
    with client.setup_kernel():
        kernel = psutil.Process(client.km.provisioner.pid)  # type: ignore[union-attr]
        start, size = time.perf_counter(), 0
        for index, cell in enumerate(cells[:-1]):
            client.execute_cell(cell, index)
            size = max(size, kernel.memory_info().rss)
        seconds = time.perf_counter() - start
        outputs = client.execute_cell(cells[-1], len(sources)).outputs
    return seconds, size / 1e6, "".join(output.get("text", "") for output in outputs)


def rows(paths: list[Path]) -> Iterator[list[str]]:
    for path in paths:
        cells = nbformat.read(path, as_version=4).cells
        sources = [cell.source for cell in cells if cell.cell_type == "code"]
        imports = [next(source for source in sources if "import " in source)]
        whole = [_run(sources), _run(sources), _run(sources, in_kernel("move_sliders()"))]
        empty = [_run(imports) for _ in whole]
        moved = json.loads(whole[-1][2])
        yield [
            path.stem[:2],
            *(f"{statistics.median(run[0] for run in runs):.1f}" for runs in (whole, empty)),
            *(f"{max(run[1] for run in runs):.0f}" for runs in (whole, empty)),
            f"{1000 * moved['frame']:.0f}",
            *(f"{moved[batch] / 1e6:.1f}" for batch in ("first", "second")),
        ]
