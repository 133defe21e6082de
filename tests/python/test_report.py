"""The HTML report is the program's."""

import pickle
import re
from pathlib import Path

import pytest
from samples import ESTIMATORS, program, sample
from scipy import sparse

from equilasso import AssumptionWarning, EquivalentLasso


def body(page):
    """Without the name of the data, the options' names, and how the page was made."""
    page = page[page.index("<h1>") : page.index("<h2>How this was made")]
    return re.sub(r"(--)?alternatives[ =]N", "", page)


@pytest.mark.parametrize("loss", ESTIMATORS)
def test_it_is_the_page_that_the_program_writes(loss, tmp_path):
    X, y = sample(loss)
    program("find", tmp_path, X, y, "--loss", loss, "--report", "page.html")
    given = y.rename(columns={"time": "y"}) if loss == "cox" else y
    fit = ESTIMATORS[loss]().fit(X, y == "sick" if loss == "deviance" else given)
    assert fit.report(tmp_path / "own.html") is None
    expected, page = ((tmp_path / name).read_text("utf-8") for name in ("page.html", "own.html"))
    assert body(page) == body(expected)
    assert pickle.loads(pickle.dumps(fit)).report() == page


@pytest.mark.parametrize(
    ("parameters", "words"),
    [
        ({"strong": True}, "because of strong=True"),
        ({"max_dimension": 1, "tolerance": 0.9}, "max_dimension = 1"),
        ({"replacements": False}, "because of replacements=False"),
    ],
)
def test_it_names_parameters_and_no_flag(parameters, words):
    X, y = sample()
    page = EquivalentLasso(0.05, **parameters).fit(sparse.csc_array(X), y).report()
    assert words in page and ">x3<" in page and "EquivalentLasso(alpha=0.05" in page
    assert not re.search(r"[ >]--[a-z]", page[page.index("<body>") :])


def test_names_stay_text_and_warnings_come_first():
    X, y = sample()
    X = X.rename(columns={"g0": "<script>é--json", "g2": "\x1b\0"})
    X.loc[5, "g9"] = -999
    with pytest.warns(AssumptionWarning, match="-999 lies far from the other values of 'g9'"):
        page = EquivalentLasso(0.05).fit(X, y).report()
    assert "&lt;script&gt;é--json" in page and not re.search("<script|[\x1b\0]", page)
    assert page.index("-999 lies far") < page.index("Linear Lasso")


def test_a_fit_of_the_first_release_says_why_it_has_none():
    saved = pickle.loads((Path(__file__).parent / "format_1.pickle").read_bytes())
    with pytest.raises(ValueError, match="fit it again"):
        saved[1][0][0].report()
