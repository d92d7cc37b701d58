"""Pictures made by a drawing function, still or with sliders."""

import base64
import html
import io
from collections.abc import Callable
from dataclasses import replace
from typing import Any

import ipywidgets as widgets
from IPython.display import display
from PIL import Image
from traitlets import Unicode

from . import lettering
from .canvas import WIDTH, Canvas
from .controls import Choice, Slider
from .markup import show_widget
from .panel import Panel

Drawing = Callable[..., str | None]

_UNSEEN = "position:absolute;width:1px;height:1px;overflow:hidden;clip-path:inset(50%)"


class _Screen(widgets.Image):
    """An image whose tooltip serves as its alternative text: the widget has no ``alt``."""

    description = Unicode("").tag(sync=True)  # the browser fails on a tooltip without this


class Picture:
    """A still figure. ``draw(*panels)`` puts marks on the panels and may return a headline.

    ``alt`` describes the picture to a reader who cannot see it. ``height`` is in pixels; the
    width is 1000.
    """

    def __init__(self, draw: Drawing, *panels: Panel, alt: str, height: int = 400) -> None:
        self._prepare(draw, panels, alt, height, None, {})

    def _prepare(
        self,
        draw: Drawing,
        panels: tuple[Panel, ...],
        alt: str,
        height: int,
        backdrop: Drawing | None,
        values: dict[str, Any],
    ) -> None:
        if not panels or not alt.strip():
            raise ValueError("a picture needs at least one Panel, and alt text that describes it")
        self.draw, self.panels, self.alt, self.height = draw, panels, alt, height
        self.backdrop = self._blank_panels()
        if backdrop:
            backdrop(*self.backdrop)
        first, self.answer = self.marks(**values)
        self._canvas = Canvas(self.backdrop, first, self.answer, height, moves=bool(values))
        self._image = self._canvas.frame(first, self.answer)

    def _blank_panels(self) -> list[Panel]:
        return [replace(panel) for panel in self.panels]

    def marks(self, **values: Any) -> tuple[list[Panel], str]:
        """Run the drawing function; return the panels it filled and its headline."""
        panels = self._blank_panels()
        return panels, (self.draw(*panels, **values) or "").strip()

    def png(self) -> bytes:
        """The picture as it now stands, as the contents of a PNG file."""
        return _encode(self._image, "png")

    def _bundle(self) -> dict[str, str]:
        words = lettering.plain(f"{self.alt} {self.answer}".strip())
        return {"image/png": base64.b64encode(self.png()).decode(), "text/plain": words}

    def _ipython_display_(self) -> None:
        bundle = self._bundle()
        display(bundle, metadata={"image/png": {"alt": bundle["text/plain"]}}, raw=True)


class Explorer(Picture):
    """A picture that follows its sliders.

    Each further keyword is a :class:`Slider` or :class:`Choice`, whose value reaches
    ``draw(*panels, **values)`` under the same name. ``draw`` returns the answer in a sentence or
    two, shown above the picture. ``backdrop(*panels)`` draws, once, the marks that never move.
    """

    def __init__(
        self,
        draw: Drawing,
        *panels: Panel,
        alt: str,
        height: int = 440,
        backdrop: Drawing | None = None,
        **controls: Slider | Choice,
    ) -> None:
        for name, control in controls.items():
            if not isinstance(control, Slider | Choice):
                raise TypeError(f"{name} must be a Slider or a Choice; got {control!r}")
        self.controls = controls
        self.error: Exception | None = None
        self.inputs = {name: control.widget() for name, control in controls.items()}
        self._prepare(draw, panels, alt, height, backdrop, self.values)
        self._screen = _Screen(format="url", tooltip=lettering.plain(alt))
        self._screen.layout = widgets.Layout(width="100%", max_width=f"{WIDTH}px", margin="0")
        self._spoken = widgets.HTML(layout=widgets.Layout(height="0", margin="0"))
        reset = widgets.Button(description="Reset", tooltip="Back to the starting values")
        reset.on_click(lambda _: self.reset())
        bar = widgets.Layout(flex_flow="row wrap", max_width=f"{WIDTH}px")
        self.widget = widgets.VBox(
            [self._screen, widgets.Box([*self.inputs.values(), reset], layout=bar), self._spoken]
        )
        self.widget.add_class("geolib-explorer")
        self._moving_several = False
        self._send()
        for widget in self.inputs.values():
            widget.observe(self._follow, "value")

    @property
    def values(self) -> dict[str, Any]:
        """Where each slider now stands."""
        return {name: widget.value for name, widget in self.inputs.items()}

    def set(self, **values: Any) -> None:
        """Move several sliders at once, for one new frame. An error in the drawing is raised."""
        self._move(values)
        if self.error:
            raise self.error

    def reset(self) -> None:
        """Put every slider back at its starting value."""
        self._move({name: control.start for name, control in self.controls.items()})

    def _move(self, values: dict[str, Any]) -> None:
        if unknown := values.keys() - self.inputs.keys():
            raise ValueError(f"no slider is called {min(unknown)!r}; use {', '.join(self.inputs)}")
        self._moving_several = True
        try:
            for name, value in values.items():
                self.inputs[name].value = value
        finally:
            self._moving_several = False
            self._follow()

    def _follow(self, _change: object = None) -> None:
        # The browser holds back a slider's next value until the kernel is idle again, and then
        # sends only the newest. Drawing right here is therefore what keeps frames from queueing.
        if self._moving_several:
            return
        try:
            panels, self.answer = self.marks(**self.values)
            self.error = None
        except Exception as error:  # Jupyter would hide it, and the picture would just freeze
            panels, self.error = self._blank_panels(), error
            self.answer = f"These values cannot be drawn: {lettering.verbatim(error)}"
        self._image = self._canvas.frame(panels, self.answer)
        self._send()

    def _send(self) -> None:
        # A data URL: the browser would fetch raw bytes back from its own store, which is slower.
        jpeg = _encode(self._image, "jpeg", quality=88, subsampling=0)
        self._screen.value = b"data:image/jpeg;base64," + base64.b64encode(jpeg)
        words = html.escape(lettering.plain(self.answer))
        self._spoken.value = f'<div role="status" style="{_UNSEEN}">{words}</div>'

    def _ipython_display_(self) -> None:
        bundle = self._bundle()
        show_widget(self.widget, bundle, alt=bundle["text/plain"])


def _encode(image: Image.Image, form: str, **options: Any) -> bytes:
    file = io.BytesIO()
    image.save(file, form, **options)
    return file.getvalue()
