import io

import numpy as np
import pytest
from PIL import Image

from geolib.classroom import Choice, Explorer, Panel, Picture, Slider, as_text, lettering, verbatim

RED = (0xD5, 0x5E, 0x00)


def pixels(picture):
    return np.asarray(Image.open(io.BytesIO(picture.png())))


def red_spot(picture):
    return np.argwhere((pixels(picture) == RED).all(axis=2)).mean(axis=0)


def dot(plot, x, y):
    plot.points(x, 1 / y, "red")
    return f"x is {x}"


@pytest.fixture
def explorer():
    panel = Panel("x", "y", x=(1, 100), y=(2, 0), logx=True)
    return Explorer(dot, panel, x=Slider("x", 10, 1, 100), y=Choice("y", [1, 2, 0]), alt="A dot.")


def test_marks_follow_the_axes_and_the_axes_hold_still(explorer):
    before, spots = pixels(explorer), []
    for x in (2, 10, 50):
        explorer.inputs["x"].value = x
        spots.append(red_spot(explorer))
    left, middle, right = (spot[1] for spot in spots)
    assert right - middle == pytest.approx(middle - left, abs=1) and right - middle > 200
    explorer.set(y=2)
    assert red_spot(explorer)[0] < spots[0][0] - 50  # 0.5 is above 1 when depth runs down
    assert (pixels(explorer)[-60:] == before[-60:]).all()
    assert explorer.answer == "x is 50.0"


def test_reset_returns_to_the_first_picture_in_one_frame(explorer):
    first, frames = explorer.png(), []
    explorer.set(x=70, y=2)
    explorer.widget.children[0].observe(frames.append, "value")
    explorer.widget.children[1].children[-1].click()
    assert explorer.png() == first and len(frames) == 1


def test_an_error_is_shown_and_the_explorer_recovers(explorer):
    explorer.inputs["y"].value = 0
    assert "division by zero" in explorer.answer
    with pytest.raises(ZeroDivisionError):
        explorer.set(x=3)
    explorer.set(y=1)
    assert explorer.answer == "x is 3.0"


def test_nan_is_never_drawn_silently():
    with pytest.raises(ValueError, match="y of a mark"):
        Picture(lambda plot: plot.line([0, 1], [0, np.nan]), Panel("x", "y"), alt="A line.")


def test_a_huge_value_keeps_the_slope_of_its_line():
    def drawn(end):
        return pixels(
            Picture(lambda p: p.line([0, end], [0, end / 2], "red"), Panel(), alt="Line.")
        )

    assert np.abs(drawn(1e12).astype(int) - drawn(2)).max() < 40


@pytest.mark.parametrize(
    "slider, readout, step",
    [
        (Slider("c", 0.022, 0, 0.04), ".4f", 1e-4),
        (Slider("H", 6.0, 1, 20, step=0.25), ".2f", 0.25),
        (Slider("q", 132.6, 0, 300, step=5), ".1f", 5),
        (Slider("n", 3, 1, 9, step=1), "d", 1),
    ],
)
def test_the_readout_shows_every_step(slider, readout, step):
    assert (slider.widget().readout_format, slider.widget().step) == (readout, pytest.approx(step))


def test_bad_declarations_say_what_is_wrong(explorer):
    with pytest.raises(ValueError, match="start of slider 'Load'"):
        Slider("Load", 500, 0, 100)
    with pytest.raises(TypeError, match="x must be a Slider"):
        Explorer(dot, Panel(), x=(0, 1), alt="A dot.")
    with pytest.raises(ValueError, match="no slider is called 'z'"):
        explorer.set(z=1)


def test_a_users_text_stays_text():
    name = r"<b>$\frac$ | a_{1} *x*"
    assert lettering.plain(verbatim(name)) == name
    assert lettering.width(verbatim("a_{1}"), 15) > lettering.width("a_{1}", 15) + 15
    assert not set("<>|*$\\_") & set(as_text(name).replace("<span>", "").replace("</span>", ""))
