"""Results equal the program's."""

import numpy as np
import pytest
from pytest import approx
from samples import ESTIMATORS, program, sample

from equilasso import EquivalentLasso, SesClassifier, SesRegressor


def close(expected):
    return approx(expected, rel=1e-9, abs=1e-12)


def assert_model(model, expected):
    assert dict(zip(model.features, model.coefficients, strict=True)) == close(
        expected["coefficients"]
    )
    assert [model.intercept, model.loss] == close([expected["intercept"], expected["loss"]])


def assert_search(fit, expected):
    assert fit.alpha_ == close(expected["lambda"])
    assert_model(fit.reference_, expected["reference"])
    assert fit.copies_ == expected["copies"]
    for key in ("stop", "certified_dimension", "nullity", "reliable"):
        assert getattr(fit.search_, key) == expected["search"][key]
    for level, listed in zip(fit.search_.levels, expected["search"]["levels"], strict=True):
        assert vars(level) == {k: v if v is None else close(v) for k, v in listed.items()}
    assert fit.signatures_.count_with_copies() == expected["signature_count_with_copies"]
    for signature, listed in zip(fit.signatures_, expected["signatures"], strict=True):
        assert_model(signature, listed)
        assert signature.dimension == listed["dimension"]
    for feature, listed in zip(fit.features_, expected["features"], strict=True):
        for key in ("name", "role", "verdict", "replaceable", "copies"):
            assert getattr(feature, key) == listed[key]
        assert [feature.lower, feature.upper] == close([listed["lower"], listed["upper"]])
        assert feature.substitutes == listed.get("substitutes", [])
        assert (feature.replacement is not None) == ("replacement" in listed)
        if feature.replacement:
            assert_model(feature.replacement, listed["replacement"])
            assert feature.price == close(listed["replacement"]["price"])
        for stand_in, entry in zip(feature.stand_ins, listed["stand_ins"], strict=True):
            assert stand_in.name == entry["name"]
            assert [stand_in.share, stand_in.correlation] == approx(
                [entry["share"], entry["correlation"]]
            )
    for group, listed in zip(fit.cover_groups_, expected["cover_groups"], strict=True):
        assert (group.features, group.price) == (listed["features"], close(listed["price"]))
    for key in ("smallest", "without_droppable"):
        model = getattr(fit, f"{key}_")
        assert (model is None) == (expected[key] is None)
        if model:
            assert_model(model, expected[key])
    assert fit.empty_loss_ == close(expected["empty_loss"])


@pytest.mark.parametrize("loss", ESTIMATORS)
def test_the_defaults(loss, tmp_path):
    X, y = sample(loss)
    expected = program("find", tmp_path, X, y, "--loss", loss, "--top", "all")
    fit = ESTIMATORS[loss]().fit(X, y)
    assert len(fit.features_) > 4
    assert_search(fit, expected)
    assert fit.cross_validation_.loss == close(expected["cross_validation"]["loss"]["mean"])


@pytest.mark.parametrize(
    ("parameters", "flags"),
    [
        ({"cv": 4, "random_state": 7, "one_standard_error": True}, "--folds 4 --seed 7 --one-se"),
        ({"alpha": 0.02, "tolerance": 0.2}, "--lambda 0.02 --tolerance 0.2"),
        ({"l1_ratio": 0.5, "fit_intercept": False}, "--l1-ratio 0.5 --no-intercept"),
        ({"standardize": False, "solver": "fista"}, "--no-standardize --solver fista"),
        ({"penalty_factors": {"g9": 0}, "n_jobs": 2}, "--force g9"),
        ({"smallest": False}, "--no-smallest"),
        ({"strong": True, "merge_copies": False}, "--strong --no-merge"),
        ({"max_dimension": 1, "certify_by_bound": False}, "--max-dimension 1 --no-bound"),
        ({"max_vertices": 3, "replacements": False}, "--max-vertices 3 --no-replacements"),
        (
            {"bootstrap_reference": 5, "max_dimension": 3},
            "--bootstrap-reference 5 --max-dimension 3",
        ),
    ],
)
def test_each_parameter_is_its_flag(parameters, flags, tmp_path):
    X, y = sample()
    expected = program("find", tmp_path, X, y, "--top", "all", *flags.split())
    assert_search(EquivalentLasso(**parameters).fit(X, y), expected)


def test_gaps_weights_and_offsets(tmp_path):
    X, y = sample("poisson")
    X.iloc[::7, 3] = np.nan
    weights, offset = 1 + np.arange(len(y)) % 3, np.linspace(-1, 1, len(y))
    flags = "--loss poisson --weights w --offset o --top all".split()
    expected = program("find", tmp_path, X.assign(w=weights, o=offset), y, *flags)
    assert_search(ESTIMATORS["poisson"](gaps="fill").fit(X, y, weights, offset=offset), expected)


def test_further_questions(tmp_path):
    X, y = sample()
    costs = {name: 16 - j for j, name in reversed(list(enumerate(X)))}
    (tmp_path / "costs.csv").write_text("".join(f"{k},{v}\n" for k, v in costs.items()))
    flags = "--alternatives 3 --without g0,g2 --costs costs.csv --bootstrap 20 --subsample".split()
    expected = program("find", tmp_path, X, y, *flags)
    fit = EquivalentLasso(
        alternatives=3, without=["g0", "g2"], costs=costs, bootstrap=20, subsample=True
    ).fit(X, y)
    assert len(fit.alternatives_) == 3
    for model, listed in zip(fit.alternatives_, expected["alternatives"], strict=True):
        assert_model(model, listed)
    assert_model(fit.without_, expected["without"])
    assert fit.without_.banned == ["g0", "g2", "g15"]
    assert_model(fit.cheapest_, expected["cheapest"])
    assert fit.cheapest_.cost == sum(costs[name] for name in fit.cheapest_.features)
    stability = expected["stability"]
    assert fit.stability_.stable == stability["stable"]
    assert fit.stability_.false_selection_bound == close(stability["false_selection_bound"])
    table = fit.stability_.features.to_frame().drop(columns="column").reset_index()
    assert table.to_dict("records") == stability["features"]


@pytest.mark.parametrize(("kind", "loss"), [(SesRegressor, "rmse"), (SesClassifier, "deviance")])
def test_ses(kind, loss, tmp_path):
    X, y = sample(loss)
    expected = program("ses", tmp_path, X, y, "--max-k", 2, "--alpha", 0.01, "--top", "all")
    fit = kind(alpha=0.01, max_k=2).fit(X, y)
    assert fit.queues_ == expected["queues"]
    assert [signature.features for signature in fit.signatures_] == expected["signatures"]
    assert len(fit.signatures_) == expected["signature_count"] > 1
