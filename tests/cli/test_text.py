import re

import pytest
from cases import correlated, many_features, many_signatures, with_copy, write_rows
from program import run, run_json, run_text


def section(text, title):
    """The lines after a title, each as its cells."""
    [block] = [block for block in text.split("\n\n") if block.startswith(title)]
    return [re.split(r"\s{2,}", line.strip()) for line in block.splitlines()[1:]]


def test_the_text_says_what_the_json_does():
    find = ["find", *correlated().save(), "--lambda", 0.03]
    result, text = run_json(*find), run(*find).stdout
    rows = {row["name"]: row for row in result["features"]}
    named = {v: {n for n in rows if rows[n]["verdict"] == v} for v in ("replaceable", "droppable")}
    assert named["replaceable"] and named["droppable"]
    irreplaceable = section(text, "Irreplaceable")[1:]
    assert {cells[0] for cells in irreplaceable} == {n for n in rows if not rows[n]["replaceable"]}
    assert {cells[0] for cells in section(text, "Replaceable")[1:]} == named["replaceable"]
    assert set(section(text, "Can simply be dropped")[0][0].split(", ")) == named["droppable"]
    for name, _, price, *substitutes in irreplaceable + section(text, "Replaceable")[1:]:
        percent = 100 * rows[name]["replacement"]["price"]
        assert float(price.strip("~%")) == pytest.approx(percent, abs=0.05)
        assert "".join(substitutes) == ", ".join(rows[name]["substitutes"])
    for cells, signature in zip(section(text, "Signatures")[1:], result["signatures"], strict=True):
        dropped = [name for name in rows if name not in signature["coefficients"]]
        assert cells[-1] == (", ".join(dropped) or "nothing: it is the fit")

    prose = " ".join(text.split())
    assert f"Found {result['signature_count']} signatures" in prose
    shared = re.search(r"In all of them \(\d+\): (.*?)\.", prose)[1].split(", ")
    assert set(shared) == {n for n in rows if rows[n]["signatures"] == result["signature_count"]}
    assert "exceeded the tolerance" in prose and "not about causes" in prose
    assert "dispensable" not in prose and "indispensable" in run_text(*find, "--roles")


def test_the_positive_class_is_named():
    case = correlated("deviance")
    rows = [[["well", "ill"][int(y)], *x] for y, x in zip(case.y, case.x, strict=True)]
    write_rows("data.csv", [["y", *case.names], *rows])
    text = run_text("find", "data.csv", "--target", "y", "--lambda", 0.1, "--positive", "ill")
    assert "positive class 'ill', against 'well'" in text


def test_a_copy_stands_in_at_no_price():
    find = ["find", *with_copy().save(), "--lambda", 0.03]
    name, _, price, by = section(run(*find).stdout, "Replaceable")[1]
    assert (name, price) == ("x0", "0%") and by.startswith("its copy twin (+")
    text = run_text(*find, "--without", "x0")
    assert "do without x0? No" in text and "left out too: twin" in text and "no cost" in text


def test_limits_and_answers_are_put_in_words():
    case = correlated()
    find = ["find", *case.save(), "--lambda", 0.001, "--tolerance", 0.2]
    assert "--max-vertices 3 cut it short" in run_text(*find, "--max-vertices", 3)
    write_rows("costs.csv", [[name, 1] for name in case.names])
    options = ["--max-dimension", 1, "--costs", "costs.csv", "--bootstrap", 5, "--alternatives", 2]
    text = run_text(*find, *options, "--without", "x11")
    for words in ("--max-dimension 1 stopped it", "A bound proves", "(proven cheapest)"):
        assert words in text
    for words in ("Stability over 5 bootstrap", "Alternatives (2)", "do without x11? Yes"):
        assert words in text


@pytest.mark.parametrize(
    ("case", "options"),
    [(many_features(), ["--max-dimension", 3]), (many_signatures(16), ["--no-merge", "--strong"])],
    ids=["200 features", "65,537 signatures"],
)
def test_it_fits_two_screens(case, options):
    lines = run("find", *case.save(), "--lambda", 0.01, "--no-bound", *options).stdout.splitlines()
    assert len(lines) <= 100 and max(map(len, lines)) <= 100


def test_full_names_every_feature():
    find = ["find", *many_features().save(), "--lambda", 0.3, "--max-dimension", 0, "--no-bound"]
    selected = set(run_json(*find)["reference"]["coefficients"])
    verdicts = run_text(*find, "--full").split("Irreplaceable")[1]
    assert len(selected) > 100 and set(re.findall(r"x\d+", verdicts)) >= selected
