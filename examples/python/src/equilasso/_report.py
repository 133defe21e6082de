"""The program's HTML report, in the package's words."""

from typing import TYPE_CHECKING, Any

from . import _engine
from ._arrays import Fields
from ._findings import doubts
from ._labels import as_text

if TYPE_CHECKING:
    from ._search import EquivalentSearch

_OPTIONS = {
    "--tolerance": "tolerance",
    "--strong": "strong=True",
    "--no-replacements": "replacements=False",
    "--alternatives N": "alternatives=N",
    "--max-vertices": "max_vertices =",
    "--max-dimension": "max_dimension =",
    "--json": "the fitted estimator",
    "--signatures-csv": "The attribute signatures_",
}


def render(fit: "EquivalentSearch", data: Fields, options: Fields, result: Any) -> str:
    """It is made while fitting, since an estimator keeps none of the rows."""
    warnings = [notice.message for notice in fit.notices_ if notice.is_warning] + [*doubts(fit)]
    notes = {
        "source": "data in Python",
        "call": as_text(repr(fit)),
        "warnings": [as_text(f"{text}.") for text in warnings],
        "notices": [as_text(notice.message) for notice in fit.notices_ if not notice.is_warning],
        "options": _OPTIONS,
    }
    return _engine.report(data, options, result, data["names"] | notes)
