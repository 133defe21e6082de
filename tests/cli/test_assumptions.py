"""What the program says that it assumed, and the options that it names to settle each."""

import numpy as np
import pytest
from cases import Array, write_rows
from program import refusal, run, run_json, run_text

ROWS = 80
X = np.random.default_rng(1).normal(size=(ROWS, 3))
NOISE = np.random.default_rng(2).normal(size=ROWS)
TIME = np.exp(-X[:, 0] + NOISE / 2)
EVENT = (np.arange(ROWS) % 4 > 0).astype(int)


def table(y: Array, **more: object) -> list[str]:
    columns = {**more, "y": y, "a": X[:, 0], "b": X[:, 1], "c": X[:, 2]}
    write_rows("data.csv", [columns, *zip(*columns.values(), strict=True)])
    return ["data.csv", "--target", "y"]


def warnings(*arguments: object) -> str:
    return " ".join(run_json(*arguments)["warnings"])


@pytest.mark.parametrize("command", ["find", "path"])
def test_noise_leads_with_a_warning_and_signal_with_the_facts(command: str) -> None:
    noise = table(np.arange(ROWS) % 2)
    assert run_text(command, *noise).startswith("Warning: ")
    assert not run_json(command, *noise)["cross_validation"]["beats_empty_model"]

    signal = table(np.where(X[:, 0] + NOISE > 0, "case", "control"))
    opening = run_text(command, *signal)[:600]
    for fact in "80 rows", "3 features", "positive class 'case'", "against 0.5 with no feature":
        assert fact in opening
    result = run_json(command, *signal, "--choose-by", "loss", "--loss", "binomial")
    assert result["warnings"] == [] and result["loss"] == "deviance"
    assert result["cross_validation"]["chosen_by"] == "loss"
    assert result["cross_validation"]["beats_empty_model"]


@pytest.mark.parametrize("command", ["find", "path", "ses", "evaluate", "signals"])
def test_every_command_doubts_coded_classes_until_the_loss_is_named(command: str) -> None:
    data = table(np.digitize(X[:, 0] + NOISE / 2, [-0.5, 0.5]))
    assert "--positive CLASS" in warnings(command, *data)
    assert warnings(command, *data, "--loss", "gaussian") == ""


def test_a_warning_names_the_feature_and_an_option_that_ends_it() -> None:
    y = X[:, 0] + NOISE
    data = table(y, **{"y copy": 2 * y + X[:, 1] / 100})
    said = warnings("find", *data)
    assert "feature 'y copy' all but equals" in said and "--ignore 'y copy'" in said
    assert warnings("find", *data, "--ignore", "y copy") == ""

    data = [*table(1000 * y), "--l1-ratio", "0.5"]
    assert "--scale-outcome" in warnings("find", *data)
    assert warnings("find", *data, "--scale-outcome") == ""

    data = [*table(TIME, event=EVENT)]
    assert "--event event" in warnings("find", *data)
    assert warnings("find", *data, "--event", "event") == ""

    data = [*table(y), "--lambdas", write_rows("lambdas.txt", [[0.7], [0.5]])]
    assert "smallest that was tried" in warnings("find", *data)


@pytest.mark.parametrize("prefix", ["P", ""])
def test_repeated_subjects_need_a_fold_column(prefix: str) -> None:
    data = table(X[:, 0] + NOISE, patient=[f"{prefix}{i // 2}" for i in range(ROWS)])
    said = warnings("find", *data)
    assert "40 names" in said and "line 2 and" in said and "--fold-column patient" in said
    assert warnings("find", *data, "--ignore", "patient") == said
    grouped = ["find", *data, "--fold-column", "patient"]
    assert warnings(*grouped, "--no-signals") == ""
    # Folds do not help the signals, which take every row as independent evidence.
    for command in (grouped, ["signals", *data]):
        assert "assume independent rows" in warnings(*command)


@pytest.mark.parametrize("command", ["find", "signals", "ses"])
@pytest.mark.parametrize(("labels", "is_said"), [(40, True), (5, False)])
def test_many_fold_labels_are_subjects(command, labels, is_said):
    data = table(X[:, 0] + NOISE, f=np.arange(ROWS) % labels)
    assert ("assume independent rows" in warnings(command, *data, "--fold-column", "f")) == is_said


@pytest.mark.parametrize(
    ("name", "values", "events", "is_said"),
    [
        ("CNSR", (1, 0), 60, True),
        ("Is_Censored", ("yes", "no"), 60, True),
        ("was censored", ("TRUE", "FALSE"), 60, True),
        ("censored", ("alive", "dead"), 60, False),
        ("cens", (1, 2), 60, True),
        ("cens", (0, 1), 60, True),
        ("cens", (1, 0), 20, True),
        ("uncensored", (0, 1), 60, False),
    ],
)
def test_a_column_named_as_censoring_is_never_read_backwards_in_silence(
    name: str, values: tuple[object, object], events: int, is_said: bool
) -> None:
    data = [*table(TIME, **{name: [values[e] for e in EVENT]}), "--event", name]
    result = run_json("path", *data, "--folds", 0)
    assert result["data"]["events"] == events
    said = " ".join(result["warnings"])
    assert (f"{events} of 80 rows" in said and "turns it round" in said) == is_said
    settled = run_json("path", *data, "--folds", 0, "--event-value", values[1])
    assert settled["data"]["events"] == 60 and settled["warnings"] == []


def test_an_infinite_penalty_factor_leaves_a_feature_out() -> None:
    data = [*table(X[:, 0] + X[:, 1] + NOISE), "--lambda", 0.3]
    factors = write_rows("factors.csv", [["a", "Inf"], ["b", 0.5]])
    result = run_json("find", *data, "--penalty-factors", factors)
    assert {"a", "b"} & set(result["reference"]["coefficients"]) == {"b"}
    assert "not a finite number" in refusal("find", *data, "--costs", factors)
    negative = write_rows("factors.csv", [["a", "-Inf"], ["b", 0.5]])
    assert "-Inf" in refusal("find", *data, "--penalty-factors", negative)


def test_a_supplied_fit_of_another_convention_names_its_option() -> None:
    data = table(np.where(X[:, 0] - X[:, 1] + NOISE > 0, "case", "control"), d=9 * NOISE)

    def fit(*options: object) -> list[str]:
        model = run_json("find", *data, "--lambda", 0.05, *options)["reference"]
        # R heads the column of a Cox fit "1".
        return ["--reference", write_rows("fit.csv", [["", "1"], *model["coefficients"].items()])]

    result = run_json("find", *data, *fit("--positive", "control"))
    assert result["lambda"] == pytest.approx(0.05)
    assert "--positive control" in result["warnings"][0]
    said = warnings("find", *data, *fit("--no-standardize"))
    assert "Give --no-standardize" in said and "--polish" not in said


def test_the_help_starts_with_the_outcome_and_offers_only_what_works() -> None:
    for command in "find", "path", "ses", "evaluate", "signals":
        lines = run(command, "--help").stdout.splitlines()
        assert next(line for line in lines if line.startswith("  -")).startswith("  --target ")
    ses = run("ses", "--help").stdout
    assert "--event" in ses and "--fold-column" not in ses
