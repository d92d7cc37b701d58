"""Synthetic, model-labelled tables that were written without sight of the readers."""

from pathlib import Path

import pytest
from support.sheets import cases, differences, read

from geolib import files

FOLDER = Path(__file__).parent / "data" / "sheets"


def with_rows_as_numbers(answers):
    """JSON has only text for keys."""
    return {
        option: {int(k) if k.isdecimal() else k: v for k, v in answer.items()}
        if isinstance(answer, dict)
        else answer
        for option, answer in answers.items()
    }


@pytest.mark.parametrize("case", cases(FOLDER), ids=lambda case: case["file"])
def test_a_table_is_read_rightly_or_is_asked_about(case):
    if case["verdict"] in ("asked", "stuck"):
        with pytest.raises(files.FileError):
            read(FOLDER, case, {})
    if case["verdict"] != "stuck":
        answers = with_rows_as_numbers(case.get("answers", {}))
        assert not differences(case, read(FOLDER, case, answers))
