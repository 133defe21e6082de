"""`find --save` and `predict`, against numpy on the coefficients that `find` reports."""

import csv
import json
import re
from pathlib import Path

import numpy as np
import pytest
from cases import LOSSES, Case, correlated, write_rows
from program import refusal, run, run_json

FIXTURES = Path(__file__).with_name("format_1")
SAVED = str(FIXTURES / "model.json")
HEADINGS = {
    "rmse": "prediction",
    "deviance": "probability_1",
    "poisson": "expected_count",
    "cox": "relative_hazard",
}


def predict(*arguments):
    """The table by column, and standard error."""
    done = run("predict", *arguments)
    headings, *rows = csv.reader(done.stdout.splitlines())
    return dict(zip(headings, map(list, zip(*rows, strict=True)), strict=True)), done.stderr


def values(*arguments, heading="prediction"):
    return np.array(predict(*arguments)[0][heading], dtype=float)


def reported_loss(errors):
    return float(re.search(r"^score: .* has \D*([\d.e-]+),", errors, re.MULTILINE)[1])


def write(name, text):
    Path(name).write_text(text, encoding="utf-8")
    return name


@pytest.mark.parametrize("loss", LOSSES)
def test_new_rows_get_the_prediction_and_the_score_of_each_signature(loss):
    old, new = correlated(loss), correlated(loss, rows=40, seed=2)
    new.x = old.x[:40] + 0.1 * new.x
    for case in (old, new):
        case.roles["offset"] = np.sin(np.arange(len(case.y))) / 5
    found = run_json("find", *old.save(), "--lambda", 0.02, "--no-signals", "--save", "m.json")
    new.save("new.csv")
    models = {"fit": found["reference"], "smallest": found["smallest"], 1: found["signatures"][0]}
    for word, model in models.items():
        eta = model["intercept"] + new.x @ new.coefficients(model) + new.roles["offset"]
        expected = {"rmse": eta, "deviance": 1 / (1 + np.exp(-eta))}.get(loss, np.exp(eta))
        table, errors = predict("m.json", "new.csv", "--signature", word)
        assert np.array(table[HEADINGS[loss]], dtype=float) == pytest.approx(expected, rel=1e-10)
        assert reported_loss(errors) == pytest.approx(new.loss_of(model), rel=1e-5)
    write_rows("no_offset.csv", [new.names, *new.x.tolist()])
    assert "no column 'offset'" in refusal("predict", "m.json", "no_offset.csv")


def test_a_model_gives_its_training_loss_back_with_gaps_levels_and_weights():
    random = np.random.default_rng(1)
    rows = [["dose", "site", "sex", "w", "y"]]
    for i in range(80):
        dose = random.normal()
        y = dose + 2 * (i % 3) + (i % 2) + random.normal() / 5
        site = "" if i % 11 == 0 else "ABC"[i % 3]
        rows.append([-999 if i % 7 == 0 else dose, site, "FM"[i % 2], i % 4, y])
    write_rows("old.csv", rows)
    options = ["--target", "y", "--weights", "w", "--missing", "-999", "--lambda", 0.01]
    found = run_json("find", "old.csv", *options, "--save", "m.json")
    errors = predict("m.json", "old.csv")[1]
    assert reported_loss(errors) == pytest.approx(found["reference"]["loss"], rel=1e-5)
    assert "on 60 weighted rows" in errors


@pytest.mark.parametrize(
    "options",
    [
        "--target time --event dead --start start --strata ward --ties efron --ignore share,trials",
        "--target share --weights trials --loss deviance --ignore time,dead,start,ward",
    ],
)
def test_the_score_is_the_training_loss_for_every_kind_of_outcome(options):
    random = np.random.default_rng(2)
    x = random.normal(size=80)
    time = np.ceil(2 * random.exponential(np.exp(-x)))
    columns = {
        "x": x,
        "time": time,
        "start": np.floor(time * random.random(80) / 2),
        "dead": random.choice(["alive", "dead"], 80, p=[0.3, 0.7]),
        "ward": random.choice(["north", "south"], 80),
        "share": random.binomial(8, 1 / (1 + np.exp(-x))) / 8,
        "trials": random.choice([8, 16], 80),
    }
    write_rows("old.csv", [list(columns), *zip(*columns.values(), strict=True)])
    found = run_json("find", "old.csv", *options.split(), "--lambda", 0.01, "--save", "m.json")
    table, errors = predict("m.json", "old.csv")
    assert reported_loss(errors) == pytest.approx(found["reference"]["loss"], rel=1e-5)
    alone = predict("m.json", write_rows("x.csv", [["x"], *x[:, None].tolist()]))[0]
    assert alone == table
    write_rows("one.csv", [list(columns), [1, 2, 0, "dead", "east", 0.5, 8]])
    assert "there is no score" in predict("m.json", "one.csv")[1]


def test_several_classes_get_their_probabilities_from_a_cohort_that_lacks_one():
    random = np.random.default_rng(3)
    names = np.array(["basal", "her2", "luminal"])
    x, site = random.normal(size=90), random.choice(["A", "B", "C"], 90)
    y = np.argmax(np.c_[x, 2 * (site == "A"), -x] + random.gumbel(size=(90, 3)), axis=1)
    rows = list(zip(x, site, names[y], strict=True))
    write_rows("old.csv", [["x", "site", "type"], *rows])
    found = run_json("find", "old.csv", "--target", "type", "--lambda", 0.02, "--save", "m.json")
    assert found["factors"][0]["verdict"] == "irreplaceable"
    terms = {"x": x} | {f"site={level}": 1.0 * (site == level) for level in "ABC"}
    odds = np.ones((90, 3))
    for k, model in enumerate(found["reference"]["classes"].values()):
        parts = [value * terms[name] for name, value in model["coefficients"].items()]
        odds[:, k] = np.exp(model["intercept"] + sum(parts))
    kept = np.flatnonzero(y != 2)
    expected = (odds / odds.sum(axis=1, keepdims=True))[kept]
    write_rows("new.csv", [["x", "site", "type"], *(rows[i] for i in kept)])
    table, errors = predict("m.json", "new.csv")
    given = np.array([table[f"probability_{name}"] for name in names], dtype=float).T
    assert given == pytest.approx(expected)
    assert table["prediction"] == names[expected.argmax(axis=1)].tolist()
    loss = -np.log(expected[np.arange(len(kept)), y[kept]]).mean()
    assert reported_loss(errors) == pytest.approx(loss, rel=1e-5)
    assert f"accuracy {(expected.argmax(axis=1) == y[kept]).mean():.6g}," in errors


def by_hand(dose=None, site=None, sex=None, marker=None):
    """The fixture's fit, with None for a missing value."""
    saved = json.loads(Path(SAVED).read_text())
    given = {"dose": dose, "site": site, "sex": sex, "marker": marker}
    eta = saved["fit"]["intercept"]
    for column in saved["columns"]:
        value = given[column["name"]]
        for term in column.get("indicators", [column]):
            x = (
                term["fill"]
                if value is None
                else value == term["level"]
                if "level" in term
                else value
            )
            eta += x * saved["fit"]["coefficients"].get(term["name"], 0)
    return 1 / (1 + np.exp(-eta))


def test_a_model_of_format_1_still_predicts():
    table, errors = predict(SAVED, FIXTURES / "cohort.csv")
    with open(FIXTURES / "predictions.csv") as file:
        stored = list(csv.DictReader(file))
    for heading in ("patient", "prediction"):
        assert table[heading] == [row[heading] for row in stored]
    for heading in ("probability_sick", "probability_healthy"):
        assert list(map(float, table[heading])) == pytest.approx(
            [float(r[heading]) for r in stored]
        )
    assert "AUC" in errors


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("dose,site,sex,marker\n1.5,B,F,2\n", [(1.5, "B", "F", 2)]),
        (
            "marker,notes,SEX,site,dose\n2,?,m,C,0\n1,?,m,C,1\n",
            [(0, "C", "M", 2), (1, "C", "M", 1)],
        ),
        ("dose,site,sex,marker\n,,M,2\n100,A,,n/a\n", [(None, None, "M", 2), (100, "A")]),
        ("dose;site;sex;marker\n1,5;B;F;2\n", [(1.5, "B", "F", 2)]),
    ],
    ids=["one row", "one level, any order", "gaps take the training means", "decimal comma"],
)
def test_nothing_is_learnt_from_the_new_rows(text, expected):
    table, errors = predict(SAVED, write("new.csv", text))
    assert list(map(float, table["probability_sick"])) == pytest.approx(
        [by_hand(*r) for r in expected]
    )
    assert "score" not in errors


def test_sample_names_are_kept_as_they_are_spelled_and_stay_text():
    names = ["007", "12345678901234567890", "1.10", "=cmd", "a, b"]
    rows = [[1, name, "A", "F", 0] for name in names]
    write_rows("new.csv", [["dose", "patient", "site", "sex", "marker"], *rows])
    assert predict(SAVED, "new.csv")[0]["patient"] == [*names[:3], "'=cmd", "a, b"]


def test_rows_without_an_outcome_are_predicted_and_not_scored():
    write("new.csv", "patient,dose,site,sex,marker\nP1,1,A,F,0\nP2,2,B,F,0\nP3,3,C,F,0\n")
    write("truth.csv", "patient,state\nP3,sick\nP1,sick\n")
    table, errors = predict(SAVED, "new.csv", "--target-file", "truth.csv")
    assert table["patient"] == ["P1", "P2", "P3"]
    expected = -np.log([by_hand(1, "A", "F", 0), by_hand(3, "C", "F", 0)]).mean()
    assert reported_loss(errors) == pytest.approx(expected, rel=1e-5)
    assert "on 2 rows" in errors and "AUC" not in errors


def test_an_outcome_in_other_words_needs_its_positive_class():
    write("new.csv", "dose,site,sex,marker,state\n1,A,F,0,ill\n2,B,F,0,well\n")
    table, errors = predict(SAVED, "new.csv")
    assert len(table["row"]) == 2
    assert "no score: new.csv, line 2, column 5 ('state'): 'ill'" in errors
    expected = -np.log([by_hand(1, "A", "F", 0), 1 - by_hand(2, "B", "F", 0)]).mean()
    errors = predict(SAVED, "new.csv", "--positive", "ill")[1]
    assert reported_loss(errors) == pytest.approx(expected, rel=1e-5)


def test_a_missing_column_is_named_with_the_signatures_that_do_without_it():
    case = correlated()
    found = run_json("find", *case.save(), "--lambda", 0.02, "--top", "all", "--save", "m.json")
    signatures = [signature["coefficients"] for signature in found["signatures"]]
    lost = next(name for name in found["reference"]["coefficients"] if name not in signatures[0])
    kept = [j for j, name in enumerate(case.names) if name != lost]
    write_rows("new.csv", [[case.names[j] for j in kept], *case.x[:, kept].tolist()])
    message = refusal("predict", "m.json", "new.csv")
    assert f"lacks the column '{lost}', which the fit needs" in message
    offered = [int(number) for number in re.findall(r"'(\d+)'", message)]
    assert offered == [k + 1 for k, names in enumerate(signatures) if lost not in names]
    assert len(values("m.json", "new.csv", "--signature", 1)) == len(case.y)
    assert "No saved signature does without them" in refusal(
        "predict", "m.json", write("other.csv", "a,b\n1,2\n")
    )


@pytest.mark.parametrize(
    ("row", "words"),
    [
        ("1,E,F,0", "line 3, column 2 ('site'): 'E' is not among the levels"),
        ("1,A,X,0", "'X' is not among the levels that the model was fitted to ('F' and 'M')"),
        ("high,A,F,0", "line 3, column 1 ('dose'): 'high' is not a number"),
        ("1,A", "line 3 has 2 fields"),
    ],
)
def test_a_row_that_the_model_cannot_take_is_named(row, words):
    write("new.csv", f"dose,site,sex,marker\n1,A,F,0\n{row}")
    assert words in refusal("predict", SAVED, "new.csv")


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda text: text[: len(text) // 2], "m.json is cut off"),
        (lambda text: text.replace('"format": 1', '"format": 2'), "needs a later version"),
        (lambda text: text.replace('"fill"', '"full"'), "damaged: key 'fill' not found"),
        (lambda text: text.replace('"dose"', '"does"', 1), "'dose' is not among its columns"),
        (lambda text: text.replace('"classes":', '"classes"'), "line 8 is not valid JSON"),
        (lambda text: (FIXTURES / "find.json").read_text(), "not a model that find --save wrote"),
        (lambda text: "a,b\n1,2\n", "the model comes first"),
    ],
)
def test_a_file_that_is_no_whole_model_is_refused(change, words):
    write("m.json", change(Path(SAVED).read_text()))
    assert words in refusal("predict", "m.json", FIXTURES / "cohort.csv")


def test_options_that_the_model_cannot_obey_are_refused():
    arguments = ["predict", SAVED, FIXTURES / "cohort.csv"]
    assert "but no '99'" in refusal(*arguments, "--signature", 99, status=2)
    assert "fitted without one" in refusal(*arguments, "--offset", "dose", status=2)


def saved_linear_case(*arguments):
    """Its fit's predictions for its own rows."""
    case = correlated()
    found = run_json("find", *arguments, "--lambda", 0.05, "--no-signals", "--save", "m.json")
    fit = run_json("find", *case.save("plain.csv"), "--lambda", 0.05)["reference"]
    assert found["reference"]["loss"] == pytest.approx(fit["loss"])
    return fit["intercept"] + case.x @ case.coefficients(fit)


def test_features_in_rows_are_recognised_without_an_outcome():
    case: Case = correlated()
    expected = saved_linear_case(*case.save())
    rows = [[name, *case.x[:2, j]] for j, name in enumerate(case.names)]
    table, _ = predict("m.json", write_rows("new.csv", [["gene", "S1", "S2"], *rows]))
    assert next(iter(table.values())) == ["S1", "S2"]
    assert list(map(float, table["prediction"])) == pytest.approx(expected[:2])


def test_columns_without_names_must_stay_in_their_places():
    case = correlated()
    write_rows("old.csv", np.c_[case.y, case.x].tolist())
    expected = saved_linear_case("old.csv", "--target", 1)
    assert values("m.json", "old.csv") == pytest.approx(expected)
    assert "go by position" in refusal("predict", "m.json", write_rows("new.csv", case.x.tolist()))


def test_a_feature_that_libsvm_text_does_not_mention_is_zero():
    case = correlated()
    lines = [
        " ".join([str(y), *(f"{j + 1}:{value}" for j, value in enumerate(x))])
        for y, x in zip(case.y.tolist(), case.x.tolist(), strict=True)
    ]
    saved_linear_case(write("old.svm", "\n".join(lines) + "\n"))
    fit = json.loads(Path("m.json").read_text())["fit"]
    weights = fit["coefficients"]
    expected = fit["intercept"] + 2 * weights["V1"] + 3 * weights["V2"]
    assert values("m.json", write("new.svm", "0 1:2 2:3\n")) == pytest.approx([expected])


def write_plink(prefix, counts, y):
    """`counts` are those of the allele A in one variant."""
    write(f"{prefix}.bim", "1 rs1 0 100 A G\n")
    write(f"{prefix}.fam", "".join(f"F{i} S{i} 0 0 1 {value}\n" for i, value in enumerate(y)))
    codes = np.resize([{2: 0, 1: 2, 0: 3}[count] for count in counts], (-(-len(y) // 4), 4))
    Path(f"{prefix}.bed").write_bytes(bytes([0x6C, 0x1B, 1, *(codes @ [1, 4, 16, 64])]))
    return f"{prefix}.bed"


def test_a_variant_is_matched_whichever_allele_is_the_rarer():
    counts = np.resize([0, 0, 0, 1, 2], 40)
    old = write_plink("old", counts, 10 + counts + np.sin(np.arange(40)) / 10)
    fit = run_json("find", old, "--lambda", 0.01, "--save", "m.json")["reference"]
    new = np.array([2, 2, 1, 2])
    expected = fit["intercept"] + fit["coefficients"]["rs1_A"] * new
    assert values("m.json", write_plink("new", new, [-9] * 4)) == pytest.approx(expected)


def test_a_row_of_units_is_no_sample():
    rows = [[i % 7, i % 5, "case" if i % 7 + i % 3 > 4 else "control"] for i in range(40)]
    write_rows("plain.csv", [["a", "b", "y"], *rows])
    write_rows("units.csv", [["a", "b", "y"], ["[mg]", "[cm]", "-"], *rows])
    fit = ["--target", "y", "--positive", "case", "--lambda", 0.01, "--save", "m.json"]
    found = run_json("find", "units.csv", *fit)
    assert found["reference"] == run_json("find", "plain.csv", *fit)["reference"]
    table, errors = predict("m.json", "units.csv")
    assert table["probability_case"] == predict("m.json", "plain.csv")[0]["probability_case"]
    assert "line 2: skipped" in errors
    assert "change nothing" in predict("m.json", "plain.csv", "--ignore", "a")[1]
