"""What a lesson is made of: derivation steps, comparison tables, pictures, sliders, exercises."""

from . import garbage, work  # noqa: F401
from .algebra import WrongStep, log10
from .comparison import Row, compare
from .controls import Choice, Slider
from .derivation import both_sides, check_function, prove_equal, rewrite, state, substitute
from .desk import MyWork
from .exercises import Exercises, answer_key
from .explorer import Explorer
from .inputs import require, require_positive
from .markup import as_text, say, table
from .panel import Panel, axes_of
from .picture import Picture
from .progress import progress_bar
from .questions import MultipleChoice, Numeric, Symbolic
from .style import COLOURS, notice
from .words import verbatim
from .work import begin
from .worked import calculate, confirm, given, working

__all__ = [
    "COLOURS",
    "MultipleChoice",
    "MyWork",
    "Numeric",
    "Symbolic",
    "begin",
    "require",
    "require_positive",
    "work",
    "calculate",
    "confirm",
    "given",
    "say",
    "working",
    "Choice",
    "Exercises",
    "Explorer",
    "Panel",
    "Picture",
    "Row",
    "Slider",
    "WrongStep",
    "answer_key",
    "as_text",
    "axes_of",
    "both_sides",
    "check_function",
    "compare",
    "log10",
    "notice",
    "progress_bar",
    "prove_equal",
    "rewrite",
    "state",
    "substitute",
    "table",
    "verbatim",
]
