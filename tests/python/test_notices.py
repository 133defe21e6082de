"""The library's notices as warnings, and scikit-learn's fits as references."""

import json
import os
import re
import subprocess
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from sklearn import linear_model

from equilasso import (
    AssumptionWarning,
    EquivalentCoxLasso,
    EquivalentLasso,
    EquivalentLogisticLasso,
    SesRegressor,
)

pytestmark = pytest.mark.filterwarnings("error::equilasso.AssumptionWarning")

RANDOM = np.random.default_rng(1)
X = pd.DataFrame(RANDOM.normal(size=(120, 4)) * [1, 2, 4, 8], columns=list("abcd"))
Y = (X.a + X.b / 2 - X.c / 4 + RANDOM.normal(size=120)).rename("y")


def test_noise_is_a_warning_at_the_callers_line_and_heads_the_summary():
    with pytest.warns(AssumptionWarning, match="than the empty one") as caught:
        fit = EquivalentLogisticLasso().fit(X, np.arange(120) % 2)
    assert caught[0].filename == __file__
    assert fit.notices_[0].kind == "no_better_than_empty"
    assert not fit.cross_validation_.beats_empty_model and fit.summary().startswith("Warning: ")


def test_a_sound_fit_opens_with_the_facts():
    fit = EquivalentLogisticLasso(choose_by="loss").fit(X, np.where(Y > 0, "sick", "healthy"))
    assert fit.notices_ == [] and fit.cross_validation_.chosen_by == "loss"
    opening = " ".join(fit.summary().split("\n\n")[0].split())
    assert "positive class is sick" in opening and "120 rows and 4 features" in opening
    assert "against 0.69" in opening
    with pytest.raises(ValueError, match="choose_by must be"):
        EquivalentLasso(choose_by="auc").fit(X, Y)


def test_warnings_speak_of_labels_and_parameters():
    with pytest.warns(AssumptionWarning, match="best alpha is the smallest.*smaller alphas"):
        EquivalentLasso(alphas=[0.5, 0.4]).fit(X, Y)
    for estimator in EquivalentLasso(0.1), SesRegressor():
        with pytest.warns(AssumptionWarning, match="feature 'leak' all but equals"):
            estimator.fit(X.assign(leak=Y + X.d / 1000), Y)
        assert estimator.notices_[0].features == ["leak"]
    with pytest.warns(AssumptionWarning, match="scale_outcome=True"):
        EquivalentLasso(l1_ratio=0.5).fit(X, 1000 * Y)
    EquivalentLasso(l1_ratio=0.5, scale_outcome=True).fit(X, 1000 * Y)


def test_an_index_that_repeats_names_needs_groups():
    named = X.set_axis([f"P{i // 2}" for i in range(120)])
    with pytest.warns(AssumptionWarning, match="groups=X.index"):
        EquivalentLasso().fit(named, Y)
    EquivalentLasso(signals=False).fit(named, Y, groups=named.index)
    EquivalentLasso().fit(X.set_axis(np.arange(120) % 60), Y)  # as concatenating leaves it


def test_a_column_named_as_censoring_is_read_so():
    y = pd.DataFrame({"days": np.exp(-Y), "event": np.arange(120) % 4 > 0})
    expected = EquivalentCoxLasso(0.05).fit(X, y)
    censored = pd.DataFrame({"Is_Censored": 1 - y.event, "days": y.days})
    with pytest.warns(AssumptionWarning, match="90 of 120 rows"):
        fit = EquivalentCoxLasso(0.05).fit(X, censored)
    assert fit.reference_ == expected.reference_ and fit.score(X, censored) == expected.score(X, y)
    with pytest.warns(AssumptionWarning, match="90 of 120 rows.*turn it round"):
        fit = EquivalentCoxLasso(0.05).fit(X, y.rename(columns={"event": "cens"}))
    assert fit.reference_ == expected.reference_


def test_scikit_learns_fit_is_recognised():
    reference = linear_model.Lasso(alpha=0.2).fit(X, Y).coef_
    with pytest.warns() as caught:
        EquivalentLasso(reference=reference).fit(X, Y)
    assert "at alpha 0.2, " in str(caught[0].message) and "standardize=False" in str(
        caught[0].message
    )


@pytest.mark.filterwarnings("ignore::FutureWarning", "ignore::UserWarning")
@pytest.mark.parametrize("kind", ["lasso", "elastic net", "logistic"])
def test_the_manuals_recipe_for_the_program(kind, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    y, options = Y, ["--l1-ratio=0.5"] * (kind == "elastic net")
    if kind == "logistic":
        y = pd.Series(np.where(Y > 0, "case", "control"), name="y")
        model = linear_model.LogisticRegression(
            l1_ratio=1, solver="saga", C=1 / (120 * 0.05), tol=1e-7, max_iter=10**5
        )
        if getattr(model, "penalty", None) == "l2":  # older versions then ignore l1_ratio
            model.set_params(penalty="l1")
    else:
        model = linear_model.ElasticNet(alpha=0.05, l1_ratio=0.5 if options else 1)
    manual = (Path(__file__).parents[2] / "docs/program.md").read_text()
    (recipe,) = re.findall(r"```python\n(.*?to_csv.*?)```", manual, re.DOTALL)
    exec(recipe, {"pandas": pd, "model": model.fit(X, y), "X": X})
    X.assign(y=y).to_csv("data.csv", index=False)

    def find(*more):
        command = [os.environ["EQUILASSO"], "find", "data.csv", "--target=y", "--json", *options]
        command += ["--reference=fit.csv", *more]
        return json.loads(subprocess.run(command, capture_output=True, check=True).stdout)

    assert "Give --no-standardize" in " ".join(find()["warnings"])
    assert find("--no-standardize")["lambda"] == pytest.approx(0.05, rel=0.01)
