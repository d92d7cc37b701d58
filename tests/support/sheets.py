"""Read a folder of labelled tables as a student would, answering whatever the reader asks.

The folder's ``cases.json`` lists each file with its ``reader``, the arguments ``given`` and the
``truth``. ``python -m tests.support.sheets FOLDER`` prints how a new batch fares.
"""

import json
import sys
from collections import Counter, deque
from pathlib import Path
from typing import NamedTuple

import numpy as np

from geolib import files
from geolib.units import day, minute, mm

OPTIONAL = ("e0", "Cc", "Cr", "OCR", "sigma_p", "cv", "ch", "mv", "cu", "c_alpha")


def _layers(layers):
    return {
        key: [getattr(x, key) for x in layers] for key in ("thickness", "unit_weight", *OPTIONAL)
    }


def _curve(curve):
    loaded = curve.stress > 0
    return {"stress": curve.stress[loaded], "void_ratio": curve.void_ratio[loaded]}


def _whole(test):
    steps = [step for step in test.steps if step.stress > 0]
    return {
        "stress": [step.stress for step in steps],
        "void_ratio": [step.void_ratio for step in steps],
        "last_time_min": [step.time.max(initial=0) / minute for step in steps],
    }


READERS = {
    "layers": _layers,
    "compression": _curve,
    "whole_test": _whole,
    "readings": lambda r: {"time_min": r.time / minute, "settlement_mm": r.settlement / mm},
    "plate": lambda r: {"time_days": r.time / day, "settlement_m": r.settlement},
    "fill": lambda r: {"time_days": r.time / day, "height_m": r.height},
    "piezometer": lambda r: {"time_days": r.time / day, "excess_kPa": r.excess},
}
#: Absolute tolerances, for what a sheet gives twice over and rounds each time.
SLACK = {"void_ratio": 0.002, "settlement_mm": 0.002, "settlement_m": 0.001, "excess_kPa": 0.15}


class Outcome(NamedTuple):
    verdict: str  #: "read", "asked" (and then right), "stuck" (no answer helps) or "misread"
    answers: dict
    detail: str


def differences(case, result):
    """What a result has wrong, in words."""
    found, truth = READERS[case["reader"]](result), case["truth"]
    wrong = []
    for key, values in found.items():
        got = np.array(values, float)
        unstated = [1 if key == "OCR" else None] * len(got)
        right = np.array(truth.get(key, unstated), float)
        same = got.shape == right.shape and np.allclose(
            got, right, rtol=0.003, atol=SLACK.get(key, 1e-7), equal_nan=True
        )
        if not same:
            wrong.append(f"{key} is {got.round(5).tolist()}, not {right.round(5).tolist()}")
    return "; ".join(wrong)


def read(folder, case, answers):
    reader = getattr(files, f"read_{case['reader']}")
    return reader(Path(folder, case["file"]), **case.get("given", {}) | answers)


def answered(answers, error, choice):
    if error.key is None:
        return answers | {error.option: choice}
    return answers | {error.option: answers.get(error.option, {}) | {error.key: choice}}


def outcome(folder, case, tries=600):
    """Try the choices that each question offers, the likeliest first, until the result is right."""
    waiting, first = deque([{}]), ""
    for _ in range(tries):
        if not waiting:
            break
        answers = waiting.popleft()
        try:
            wrong = differences(case, read(folder, case, answers))
        except files.FileError as error:
            first = first or error.problem
            further = (answered(answers, error, choice) for choice in error.choices.values())
            waiting.extend(each for each in further if each != answers)
            continue
        if not answers:
            return Outcome("misread" if wrong else "read", answers, wrong)
        if not wrong:
            return Outcome("asked", answers, first)
    return Outcome("stuck", {}, first)


def cases(folder):
    return json.loads(Path(folder, "cases.json").read_text(encoding="utf-8"))


if __name__ == "__main__":
    tally = Counter()
    for case in cases(sys.argv[1]):
        verdict, answers, detail = outcome(sys.argv[1], case)
        tally[case["kind"], verdict] += 1
        if verdict != "read":
            print(verdict, case["kind"], case["file"], answers or "", detail)
    print(
        *(f"{count:4} {kind}, {verdict}" for (kind, verdict), count in sorted(tally.items())),
        sep="\n",
    )
