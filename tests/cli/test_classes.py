import csv
from pathlib import Path

import numpy as np
import pytest
from program import refusal, run, run_json, run_text
from pytest import approx

CLASSES = ["basal", "her2", "luminal"]
DATA = ("data.csv", "--target", "y")


def write(labels=CLASSES, rows=150):
    """x0, x1 and x2 each mark a class, and x3 is close to x0."""
    rng = np.random.default_rng(1)
    x = rng.normal(size=(rows, 6))
    x[:, 3] = x[:, 0] + 0.01 * x[:, 3]
    y = np.argmax(2 * x[:, :3] + rng.gumbel(size=(rows, 3)), axis=1)
    with open("data.csv", "w", newline="", encoding="utf-8") as file:
        table = csv.writer(file)
        table.writerow(["y", *(f"x{j}" for j in range(6))])
        table.writerows([labels[k], *row] for k, row in zip(y, x.tolist(), strict=True))
    return x, y


def append(label, rows):
    with open("data.csv", "a", encoding="utf-8") as file:
        file.writelines(f"{label},{k},0,0,1,0,{k}\n" for k in range(rows))


def coefficients(model):
    parts = model["classes"].values()
    return np.array([[part["coefficients"].get(f"x{j}", 0) for part in parts] for j in range(6)])


def probabilities(model, x):
    odds = np.exp(x @ coefficients(model) + [c["intercept"] for c in model["classes"].values()])
    return odds / odds.sum(axis=1, keepdims=True)


def test_worded_classes_are_fitted_together_and_optimally():
    x, y = write()
    result = run_json("find", *DATA, "--top", "all")
    assert (result["loss"], result["data"]["classes"]) == ("multinomial", CLASSES)
    assert result["cross_validation"]["chosen_by"] == "loss"
    reference = result["reference"]
    assert list(reference) == ["classes", "loss"] and list(reference["classes"]) == CLASSES

    gradient = (x / x.std(axis=0)).T @ (probabilities(reference, x) - np.eye(3)[y]) / len(y)
    signs = np.sign(coefficients(reference))
    assert gradient[signs != 0] == approx(-result["lambda"] * signs[signs != 0], abs=1e-9)
    assert np.abs(gradient).max() <= result["lambda"] + 1e-9

    replacements = [feature["replacement"] for feature in result["features"]]
    for model in [*result["signatures"], *replacements, result["smallest"]]:
        assert model["loss"] == approx(-np.log(probabilities(model, x)[range(len(y)), y]).mean())
    for feature in result["features"]:
        row = coefficients(reference)[int(feature["name"][1:])]
        assert [part["coefficient"] for part in feature["classes"].values()] == list(row)
        assert feature["coefficient"] == np.ptp(row)
        assert not coefficients(feature["replacement"])[int(feature["name"][1:])].any()
    groups = sorted(sorted(group["features"]) for group in result["signals"]["groups"])
    assert groups == [["x0", "x3"], ["x1"], ["x2"]]


def test_numbered_classes_get_a_warning_that_names_the_loss():
    write([0, 1, 2])
    assert "--loss multinomial" in run_json("path", *DATA)["warnings"][0]
    result = run_json("path", *DATA, "--loss", "multinomial")
    assert (result["data"]["classes"], result["warnings"]) == (["0", "1", "2"], [])


def test_the_tables_have_every_class():
    write()
    files = ("--features-csv", "features.csv", "--signatures-csv", "signatures.csv")
    result = run_json("find", *DATA, "--lambda", 0.02, "--no-signals", *files)
    for row in csv.DictReader(Path("features.csv").read_text().splitlines()):
        expected = coefficients(result["reference"])[int(row["name"][1:])]
        assert [float(row[f"coefficient: {name}"]) for name in CLASSES] == list(expected)
    rows = list(csv.DictReader(Path("signatures.csv").read_text().splitlines()))
    assert [row["(class)"] for row in rows] == CLASSES * result["signature_count"]
    for row in rows:
        part = result["signatures"][int(row["(signature)"]) - 1]["classes"][row["(class)"]]
        assert float(row["(intercept)"]) == part["intercept"]
        assert float(row["x1"]) == part["coefficients"].get("x1", 0)


@pytest.mark.parametrize("command", ["find", "path"])
def test_the_text_and_the_report_say_which_class_a_feature_marks(command):
    write(["a", "<b>", "row 3"])
    text = run_text(command, *DATA, "--lambda", 0.1, "--report", "report.html")
    assert "Multinomial Lasso of 'y' (3 classes: <b>, a, row 3)" in text
    assert "strength is the largest" in text and "<b>: +" in text
    page = Path("report.html").read_text(encoding="utf-8")
    assert "&lt;b&gt;: +" in page and "<b>: +" not in page


def test_a_class_with_too_few_rows_is_named():
    write()
    append("row 3", 1)
    assert "line 152" in refusal("path", *DATA) and "'row 3'" in refusal("path", *DATA)
    assert "class 'row 3' has only 1" in refusal("path", *DATA, "--loss", "multinomial")
    append("row 3", 2)
    assert "3 rows of the class 'row 3'" in run("path", *DATA).stderr


def test_what_cannot_apply_says_why():
    write()
    several = (*DATA, "--loss", "multinomial")
    assert "give one of the two" in refusal("find", *several, "--positive", "her2", status=2)
    assert "no offset" in refusal("find", *several, "--offset", "x5")
    assert "each of the 3 classes" in refusal("find", *several, "--bootstrap-reference", 5)
    assert "too many" in refusal("find", "data.csv", "--target", "x5", "--loss", "multinomial")


def test_ses_tests_all_the_classes_together():
    write()
    result = run_json("ses", *DATA)
    assert result["test"] == "multinomial" and result["queues"]
    assert run_json("evaluate", *DATA)["ses_left_out"] is None


def test_evaluate_scores_accuracy():
    write()
    result = run_json("evaluate", *DATA)
    assert result["measure"] == "accuracy"
    assert all(0.6 < split["mean_performance"] < 0.95 for split in result["splits"])
