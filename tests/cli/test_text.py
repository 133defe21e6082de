import re

import numpy as np
import pytest
from cases import Case, correlated, many_features, many_signatures, with_copy, write_rows
from program import run, run_json, run_text


def section(text, title):
    """The rows of the table under a title, each as its cells, headings first."""
    [block] = [block for block in text.split("\n\n") if block.startswith(title)]
    rows = [re.split(r"\s{2,}", line.strip()) for line in block.splitlines()[1:]]
    return [cells for cells in rows if len(cells) > 1]


def test_the_text_says_what_the_json_does():
    find = ["find", *correlated().save(), "--lambda", 0.03]
    result, text = run_json(*find), run(*find, "--full").stdout
    rows = {row["name"]: row for row in result["features"]}
    for verdict in ("irreplaceable", "replaceable", "droppable"):
        table = section(text, verdict.capitalize())[1:]
        assert table and {c[0] for c in table} == {n for n in rows if rows[n]["verdict"] == verdict}
        for name, _, price, signal, by in table:
            group = rows[name]["signal"]
            assert signal == ("no" if group is None else f"#{group + 1}")
            percent = 100 * rows[name]["replacement"]["price"]
            assert float(price.strip("~%")) == pytest.approx(percent, abs=0.05)
            shown = [
                f"{s['name']} {s['share']:.0%} (r {s['correlation']:.2f})"
                for s in rows[name]["stand_ins"]
            ]
            assert by == ", ".join(shown) if shown else by.startswith("none")
    groups = section(text, "Features that cover")[1:]
    assert groups
    for (price, _, names), group in zip(groups, result["cover_groups"], strict=True):
        assert float(price.strip("%")) == pytest.approx(100 * group["price"], abs=0.05)
        assert names == ", ".join(group["features"])
    for cells, signature in zip(section(text, "Signatures")[1:], result["signatures"], strict=True):
        dropped = [name for name in rows if name not in signature["coefficients"]]
        assert cells[-1] == (", ".join(dropped) or "nothing: it is the fit")

    prose = " ".join(text.split())
    assert f"The search lists {result['signature_count']} signatures" in prose
    shared = re.search(r"In all that are listed \(\d+\): (.*?)\.", prose)[1].split(", ")
    assert set(shared) == {n for n in rows if rows[n]["signatures"] == result["signature_count"]}
    smallest = re.search(r"Smallest equally good model: .*?\) (.*?) Its loss", prose)[1]
    assert set(smallest.split(", ")) == set(result["smallest"]["coefficients"])
    assert f"at once: that has a price of {result['without_droppable']['price']:+.2%}" in prose
    assert "exceeded the tolerance" in prose and "not about causes" in prose
    assert "dispensable" not in prose and "indispensable" in run_text(*find, "--roles")


def test_the_answer_comes_first_and_the_method_last():
    find = ["find", *correlated("deviance", rows=400).save()]
    result, prose = run_json(*find), run_text(*find)
    order = [
        "400 rows and 12 features",
        "That is optimistic",
        "A signal is a group",
        "Call a model equally good if",
        f"Just {len(result['smallest']['coefficients'])} features are enough",
        "as features cover for each other",
        "total penalty",
        "Signals",
        "A feature's price is",
        "Irreplaceable",
        "Features that cover for each other",
        "Smallest equally good model",
        "Lambda, the weight of the penalty",
        "log loss is half the mean deviance",
        "A signature is a subset of the fit's own features",
        "many more equally good models: --alternatives",
    ]
    places = [prose.index(words) for words in order]
    assert places == sorted(places)
    assert "of this size" not in prose and "substitute" not in prose


def test_what_may_be_chance_is_said_in_the_opening():
    rng = np.random.default_rng(4)
    noise = Case(rng.normal(size=(60, 8)), rng.normal(size=60))
    text = run_text("find", *noise.save(), "--lambda", 0.01, "--tolerance", 0.001)
    opening = text.split("Signals")[0]
    assert "No signal" in opening and "But they are in no signal, and may be chance" in opening


def test_a_tolerance_near_all_that_the_features_gain_is_pointed_out():
    find = ["find", *correlated().save(), "--lambda", 0.03]
    result = run_json(*find)
    gain = result["empty_loss"] / result["reference"]["loss"] - 1
    assert "wide margin" in run_text(*find, "--tolerance", gain / 2)
    assert "wide margin" not in run_text(*find)


def test_the_positive_class_is_named():
    case = correlated("deviance")
    rows = [[["well", "ill"][int(y)], *x] for y, x in zip(case.y, case.x, strict=True)]
    write_rows("data.csv", [["y", *case.names], *rows])
    text = run_text("find", "data.csv", "--target", "y", "--lambda", 0.1, "--positive", "ill")
    assert "positive class 'ill', against 'well'" in text


def test_a_copy_stands_in_at_no_price():
    find = ["find", *with_copy().save(), "--lambda", 0.03]
    name, _, price, _, by = section(run(*find).stdout, "Replaceable")[1]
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
    [
        (many_features(), ["--max-dimension", 3, "--effort", 0.1]),
        (many_signatures(16), ["--no-merge", "--strong"]),
    ],
    ids=["200 features", "65,537 signatures"],
)
def test_it_fits_two_screens(case, options):
    lines = run("find", *case.save(), "--lambda", 0.01, "--no-bound", *options).stdout.splitlines()
    assert len(lines) <= 100 and max(map(len, lines)) <= 100


def test_full_names_every_feature():
    find = ["find", *many_features().save(), "--lambda", 0.3, "--max-dimension", 0, "--no-bound"]
    find.append("--no-signals")
    selected = set(run_json(*find)["reference"]["coefficients"])
    verdicts = run_text(*find, "--full").split("Irreplaceable")[1]
    assert len(selected) > 100 and set(re.findall(r"x\d+", verdicts)) >= selected


def test_a_sure_effect_within_the_tolerance_is_not_dismissed():
    rng = np.random.default_rng(1)
    x = rng.normal(size=(3000, 3))
    case = Case(x, x[:, 0] + 0.1 * x[:, 1] + rng.normal(size=3000))
    find = ["find", *case.save(), "--lambda", 0.01]
    assert "within the tolerance too, as is the signal of x1." in run_text(*find)
    assert "within the tolerance too" not in run_text(*find, "--tolerance", 0.001)
