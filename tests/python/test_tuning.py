import numpy as np
import pytest
from pytest import approx
from samples import program, sample
from sklearn.linear_model import LogisticRegression, Ridge
from sklearn.metrics import r2_score, roc_auc_score
from sklearn.model_selection import KFold, cross_val_predict
from sklearn.neighbors import KNeighborsClassifier
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler
from sklearn.svm import SVC
from sklearn.tree import DecisionTreeClassifier

from equilasso import (
    EquivalentCoxLasso,
    EquivalentLasso,
    EquivalentLogisticLasso,
    SesRegressor,
    TunedPipeline,
    correct_bias,
    evaluate_halves,
)
from equilasso.tuning import paper_grid


@pytest.mark.parametrize(
    ("selector", "grid", "learners"),
    [
        (EquivalentLasso(), {"alpha": [0.2, 0.05], "l1_ratio": [1, 0.3]}, [Ridge(), Ridge(90)]),
        (EquivalentLasso(cv=3), {"one_standard_error": [True, False]}, [Ridge()]),
        (SesRegressor(), {"alpha": [1e-3, 0.3], "max_k": [1]}, [Ridge(), Ridge(90)]),
        (EquivalentLogisticLasso(), {"alpha": [0.1, 0.02]}, [SVC(), LogisticRegression()]),
    ],
)
def test_each_score_is_that_of_the_plain_pipeline(selector, grid, learners):
    classes = isinstance(selector, EquivalentLogisticLasso)
    X, y = sample("deviance" if classes else "rmse")
    named = {str(learner): learner for learner in learners}
    tuned = TunedPipeline(selector, grid=grid, learners=named, cv=KFold(3)).fit(X, y)
    method, measure = ("decision_function", roc_auc_score) if classes else ("predict", r2_score)

    def plain(configuration):
        chosen = selector.set_params(**configuration.parameters)
        return make_pipeline(chosen, StandardScaler(), named[configuration.learner])

    assert len(tuned.configurations_) == np.prod([*map(len, grid.values()), len(learners)])
    for configuration in tuned.configurations_:
        predictions = cross_val_predict(plain(configuration), X, y, cv=KFold(3), method=method)
        assert configuration.score == approx(measure(y, predictions))
    assert tuned.best_ == max(tuned.configurations_, key=lambda c: c.score)
    expected = plain(tuned.best_).fit(X, y)
    assert getattr(tuned, method)(X) == approx(getattr(expected, method)(X))
    assert not classes or np.array_equal(tuned.predict(X), expected.predict(X))


def test_selection_runs_once_a_fold_for_all_alphas_and_learners(monkeypatch):
    calls = []
    path = EquivalentLasso.path
    monkeypatch.setattr(EquivalentLasso, "path", lambda *a: calls.append(a[3]) or path(*a))
    learners = {"weak": Ridge(), "strong": Ridge(90)}
    TunedPipeline(EquivalentLasso(), learners=learners, cv=3).fit(*sample())
    assert len(calls) == 3
    assert 120 * np.array(calls[0]) == approx(10 ** np.arange(3, -3.05, -0.1))
    assert paper_grid(EquivalentLogisticLasso(), 120)["alpha"][-1] == approx(1e-3)


def test_on_pure_noise_the_best_score_is_optimistic_and_the_corrected_one_is_not():
    learners = {
        "ridge": LogisticRegression(),
        "SVM": SVC(),
        "tree": DecisionTreeClassifier(random_state=1),
        "neighbours": KNeighborsClassifier(3),
    }
    grid = {"alpha": np.geomspace(0.16, 0.01, 5)}
    plain, corrected = [], []
    for seed in range(30):
        x, y = np.random.default_rng(seed).normal(size=(40, 60)), np.arange(40) % 2
        tuned = TunedPipeline(
            EquivalentLogisticLasso(strong=True), grid=grid, learners=learners, cv=4, resamples=200
        ).fit(x, y)
        plain.append(tuned.best_.score)
        corrected.append(tuned.corrected_score_.corrected)
    # The true AUC is 0.5, and each mean has a standard error of about 0.02.
    assert np.mean(plain) > 0.58
    assert np.mean(corrected) == approx(0.5, abs=0.04)


@pytest.mark.parametrize("loss", ["rmse", "deviance"])
def test_the_halves_score_a_model_of_each_signature(loss, tmp_path):
    X, y = sample(loss)
    X.iloc[::9, 0] = np.nan
    kind = EquivalentLasso if loss == "rmse" else EquivalentLogisticLasso
    pipeline = TunedPipeline(
        kind(tolerance=0.1, gaps="fill"), grid={"alpha": [9, 0.02]}, cv=2, max_signatures=3
    )
    splits = evaluate_halves(pipeline, X, y, random_state=4)
    lines = program("evaluate", tmp_path, X, y, "--seed", 4)["training_lines"]
    assert [list(split.training_rows + 2) for split in splits] == lines
    for split in splits:
        tuned, rows = split.pipeline, split.test_rows
        assert sorted([*split.training_rows, *rows]) == list(range(120))
        assert len({c.learner.split(",")[0] for c in tuned.configurations_}) == 6
        assert len(split.performances) == 3 < len(tuned.selector_.signatures_)
        assert split.performances.min() > 0.5
        model, test = tuned.models_[1], X.iloc[rows][tuned.signatures_[1].features].to_numpy()
        if loss == "rmse":
            assert split.performances[1] == approx(model.score(test, y[rows]))
        else:
            assert split.performances[1] == approx(
                roc_auc_score(y[rows], model.decision_function(test))
            )


def test_groups_keep_repeated_rows_from_inflating_the_score():
    x = np.repeat(np.random.default_rng(1).normal(size=(40, 20)), 4, axis=0)
    groups = np.arange(160) // 4
    learners = {"nearest": KNeighborsClassifier(1)}
    tuned = TunedPipeline(EquivalentLogisticLasso(), grid={"alpha": [0.02]}, learners=learners)
    assert tuned.fit(x, groups % 2).corrected_score_.corrected > 0.95
    assert tuned.fit(x, groups % 2, groups=groups).corrected_score_.corrected < 0.75


def test_mistakes_are_named():
    X, y = sample()
    for pipeline, message in [
        (TunedPipeline(EquivalentCoxLasso()), "selector must be"),
        (TunedPipeline(SesRegressor(), learners={"s": SVC()}), "'s' must be a regressor"),
        (TunedPipeline(SesRegressor(), max_signatures=0), "max_signatures"),
        (TunedPipeline(SesRegressor(), grid={"max_k": [0]}), "max_k must be at least 1"),
    ]:
        with pytest.raises(ValueError, match=message):
            pipeline.fit(X, y)
    X.iloc[100, 2] = np.nan
    with pytest.raises(ValueError, match="NaN at row 100, column 2"):
        TunedPipeline(EquivalentLasso()).fit(X, y)


@pytest.mark.parametrize("measure", ["r2", "r_squared"])
def test_the_best_of_equal_configurations_is_corrected_downwards(measure):
    random = np.random.default_rng(1)
    y = random.normal(size=80)
    predictions = y[:, None] + random.normal(size=(80, 50))
    score = correct_bias(predictions, y, measure)
    assert score.scores == approx([r2_score(y, column) for column in predictions.T])
    assert score.corrected < score.scores[score.best] - 0.1
