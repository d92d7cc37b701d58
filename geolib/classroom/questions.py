"""The three kinds of exercise, and how each judges an answer.

Questions and solutions are Markdown. Hints and options are plain text. ``mistakes`` maps a hint
to the wrong answer that earns it.
"""

import math
import random
from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import ipywidgets as widgets

from .markup import as_text, say, show_widget
from .typed import Unreadable, evaluate

# Hints for the mistakes that every class makes.
THICKNESS = (
    "Check the drainage path: half the thickness if both faces drain, all of it if one does."
)
AVERAGE = (
    "That uses the average degree of consolidation, where the local (mid-plane) one is needed."
)
MID_PLANE = "That uses the local (mid-plane) degree of consolidation, where the average is needed."
LN = "That uses ln. The indices are per log cycle, so use log₁₀."
MONTHS = "Check the unit of time: months and years are mixed up."
PERCENT = "That is a percentage. Give a fraction between 0 and 1."


class Feedback(NamedTuple):
    """Whether an answer is right, and what the student is told."""

    right: bool
    message: str

    def __bool__(self) -> bool:
        return self.right

    def __repr__(self) -> str:
        return f"{'✓' if self.right else '✗'} {self.message}"


@dataclass(kw_only=True)
class Question(ABC):
    """What the kinds share. Shown in a notebook, it is the question, a box, and the solution."""

    question: str
    solution: str
    answer: Any
    mistakes: Mapping[str, Any] = field(default_factory=dict)
    title: str = "Exercise"

    @abstractmethod
    def _matches(self, typed: str, expected: Any) -> bool: ...

    def _box(self) -> widgets.ValueWidget:
        return widgets.Text(description="Answer", continuous_update=False)

    def _instruction(self) -> str:
        return ""

    def model_answer(self) -> str:
        """The answer as a student would type it."""
        return str(self.answer)

    def check(self, answer: object) -> Feedback:
        """Judge an answer, given as text or as a number."""
        typed = "" if answer is None else str(answer).strip()
        if not typed:
            return Feedback(False, "Give an answer first.")
        try:
            if self._matches(typed, self.answer):
                return Feedback(True, "Right.")
            hints = [hint for hint, wrong in self.mistakes.items() if self._matches(typed, wrong)]
        except Unreadable as problem:
            return Feedback(False, str(problem))
        return Feedback(
            False, "Not yet. " + (" Or: ".join(hints) or "Check each step and its units.")
        )

    def widget(self) -> widgets.Widget:
        """The box to answer in. It answers back on Enter, or on the Check button."""
        box, button, verdict = self._box(), widgets.Button(description="Check"), widgets.HTML()

        def respond(_event: object) -> None:
            feedback = self.check(box.value)
            edge = "#009E73" if feedback else "#D55E00"
            look = f"border-left:4px solid {edge};padding-left:8px;line-height:1.5"
            verdict.value = f'<div role="status" style="{look}">{as_text(repr(feedback))}</div>'

        box.layout.width = "min(640px, 80%)"
        box.observe(respond, "value")
        button.on_click(respond)
        return widgets.VBox([widgets.HBox([box, button]), verdict]).add_class("geolib-exercise")

    def _ipython_display_(self) -> None:
        say(f"**{self.title}.** {self.question} {self._instruction()}".strip())
        stand_in = "In a running notebook, a box here checks your answer."
        show_widget(self.widget(), {"text/markdown": f"*{stand_in}*", "text/plain": stand_in})
        worked = f"{self.solution}\n\n**Answer:** `{self.model_answer()}`"
        say(f"<details>\n<summary>Worked solution</summary>\n\n{worked}\n\n</details>")


@dataclass(kw_only=True)
class Numeric(Question):
    """A number in ``unit``, right to within the fraction ``tolerance``."""

    answer: float
    unit: str = ""
    tolerance: float = 0.02

    def _matches(self, typed: str, expected: float) -> bool:
        if self.unit and typed.casefold().endswith(self.unit.casefold()):
            typed = typed[: -len(self.unit)]
        elif not self.unit and typed.endswith("%"):
            typed = f"({typed[:-1]}) / 100"
        return abs(evaluate(typed) - expected) <= self.tolerance * abs(expected)

    def _instruction(self) -> str:
        return f"*Answer in {self.unit}.*" if self.unit else ""

    def model_answer(self) -> str:
        return f"{float(f'{self.answer:.4g}'):g} {self.unit}".strip()


@dataclass(kw_only=True)
class Symbolic(Question):
    """A formula, written as a student types it. ``symbols`` gives each name a range of values.

    Two formulas count as the same if they agree at 12 random points within those ranges.
    """

    answer: str
    symbols: Mapping[str, tuple[float, float]]

    def _matches(self, typed: str, expected: str) -> bool:
        pick, formula = random.Random(0), typed.rpartition("=")[2]
        points = [{s: pick.uniform(*ends) for s, ends in self.symbols.items()} for _ in range(12)]
        return all(
            math.isclose(evaluate(formula, at), evaluate(expected, at), rel_tol=1e-7, abs_tol=1e-14)
            for at in points
        )

    def _instruction(self) -> str:
        names = ", ".join(f"`{name}`" for name in self.symbols)
        functions = "`^`, `sqrt`, `exp`, `ln`, `log10` and `pi`"
        return f"\n\nType a formula in {names}. You may use {functions}."


@dataclass(kw_only=True)
class MultipleChoice(Question):
    """Choose between the answer and the mistakes, which are listed in alphabetical order."""

    answer: str

    def _options(self) -> list[str]:
        return sorted([self.answer, *self.mistakes.values()], key=str.casefold)

    def _matches(self, typed: str, expected: str) -> bool:
        return typed.casefold() == expected.casefold()

    def _box(self) -> widgets.ValueWidget:
        return widgets.Dropdown(description="Answer", options=self._options(), value=None)

    def _instruction(self) -> str:
        return "\n\n" + "\n".join(f"- {option}" for option in self._options())
