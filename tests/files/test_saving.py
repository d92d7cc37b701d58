import csv
import os

import numpy as np
import pytest

from geolib.files.saving import write_csv, write_text


def test_text_replaces_the_file_and_leaves_nothing_else(tmp_path):
    path = tmp_path / "sheet.html"
    path.write_text("old")
    assert write_text(path, "σ′\n") == path
    assert path.read_bytes() == "σ′\n".encode()
    assert list(tmp_path.iterdir()) == [path]


@pytest.mark.parametrize("step", ["fsync", "replace"])
def test_a_failure_keeps_the_earlier_file(tmp_path, monkeypatch, step):
    def full(*_):
        raise OSError(28, "No space left on device")

    path = tmp_path / "design.toml"
    path.write_text("earlier")
    monkeypatch.setattr(os, step, full)
    with pytest.raises(OSError, match="design.toml: No space left"):
        write_text(path, "later")
    assert path.read_text() == "earlier"
    assert list(tmp_path.iterdir()) == [path]


def test_rows_that_fail_half_way_keep_the_earlier_file(tmp_path):
    path = tmp_path / "curve.csv"
    path.write_text("earlier")
    with pytest.raises(ZeroDivisionError):
        write_csv(path, ["x"], ([1 / x] for x in (1, 0)))
    assert path.read_text() == "earlier"


def test_a_missing_folder_is_named(tmp_path):
    with pytest.raises(FileNotFoundError, match="nowhere"):
        write_text(tmp_path / "nowhere" / "a.txt", "text")


def test_names_stay_text_and_numbers_stay_numbers(tmp_path):
    rows = [["=1+1", -1.5], [" @A1", np.float64(0.1)], ['a,"b"\nc', None], ["-clay", np.nan]]
    path = write_csv(tmp_path / "a.csv", ["+name", "σ′ [kPa]"], rows)
    with open(path, encoding="utf-8-sig", newline="") as file:
        assert list(csv.reader(file)) == [
            ["'+name", "σ′ [kPa]"],
            ["'=1+1", "-1.5"],
            ["' @A1", "0.1"],
            ['a,"b"\nc', ""],
            ["'-clay", ""],
        ]
