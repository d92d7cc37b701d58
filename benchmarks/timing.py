"""What the solver cases share. Peers run this too, so it needs only NumPy."""

import json
import sys
import time
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path

import numpy as np

YEAR = 365 * 24 * 3600  # groundhog takes seconds and m²/yr, with this many seconds in a year

Run = Callable[[], np.ndarray]
Cases = Iterator[tuple[str, Run, np.ndarray | None]]  # name, work, and the right answer if any


def main(programs: Mapping[str, Callable[[], Cases]], scale: float = 1.0) -> None:
    """Run the cases of the program named on the command line, repeating the quick ones.

    Seconds are the best processor time. Errors are divided by ``scale``.
    """
    if len(sys.argv) != 2 or sys.argv[1] not in programs:
        sys.exit(f"usage: python {Path(sys.argv[0]).name} {'|'.join(programs)}")
    who = sys.argv[1]
    for case, run, exact in programs[who]():
        seconds: list[float] = []
        while sum(seconds) < (0.5 if len(seconds) > 1 else 2):
            start = time.process_time()
            U = run()
            seconds.append(time.process_time() - start)
        error = None if exact is None else float(np.abs(U - exact).max() / scale)
        print(json.dumps({"who": who, "case": case, "seconds": min(seconds), "error": error}))
