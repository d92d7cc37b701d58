from datetime import UTC, datetime

import pytest

from geolib import files
from geolib.classroom.upload import Upload
from geolib.units import day


@pytest.fixture
def example(tmp_path):
    path = tmp_path / "example.csv"
    path.write_text("time [days],settlement [m]\n0,0\n30,0.5\n")
    return path


def send(box, name, text):
    content = memoryview(text.encode())
    sent = {"name": name, "type": "", "size": len(content), "last_modified": datetime.now(UTC)}
    box.picker.value = [sent | {"content": content}]


def test_menus_settle_a_file_with_no_header_and_can_be_changed(example):
    box = Upload(files.read_plate, example)
    send(box, "plate.txt", "24\t0.5\n134\t1.25\n")
    with pytest.raises(files.FileError, match="no header"):
        _ = box.data  # never the example in its place
    for answer in (1, 2, "days", "m"):
        box.menus.children[-1].value = answer
    assert box.data.time / day == pytest.approx([24, 134])
    box.menus.children[-1].value = "mm"
    assert box.data.settlement == pytest.approx([0.0005, 0.00125])
    assert "plate" in box.report.value and "1.25" in box.report.value


def test_a_choice_outlives_the_cell_until_it_is_taken_back(example):
    send(Upload(files.read_plate, example), "mine.csv", "days,s [m]\n0,0\n7,0.1\n")
    again = Upload(files.read_plate, example)
    assert again.data.settlement[-1] == 0.1
    again.back.click()
    assert again.data.settlement[-1] == 0.5


def test_naming_a_file(example):
    box, mine = Upload(files.read_plate, example), example.with_name("mine.csv")
    box.name_box.value = f'"{mine}"'
    assert "There is no file" in box.report.value
    mine.write_text("days,s [m]\n0,0\n7,0.1\n")
    assert Upload(files.read_plate, example).data.settlement[-1] == 0.1


def test_a_number_is_asked_for_and_a_wrong_one_can_be_corrected(example):
    box = Upload(files.read_compression, example)
    send(box, "strains.csv", "p [kPa],settlement [mm]\n10,0\n20,2\n")
    for answer in (1.0, 20.0):
        box.menus.children[-1].value = answer
    assert "in metres" in box.report.value
    box.menus.children[-1].value = 0.02
    assert box.data.void_ratio == pytest.approx([1.0, 0.8])


@pytest.mark.parametrize("thickness", ["2", "<img src=x>"])
def test_names_stay_text(example, thickness):
    box = Upload(files.read_layers, example)
    send(box, "<img>.csv", f"name,H [m],gamma [kN/m3],<img>\n<img src=x> $a$,{thickness},18,1\n")
    assert "img" in box.report.value
    assert "<img" not in box.report.value and "$" not in box.report.value
