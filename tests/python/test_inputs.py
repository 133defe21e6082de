import tracemalloc

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from samples import sample
from scipy import sparse
from sklearn.linear_model import Lasso

from equilasso import EquivalentCoxLasso, EquivalentLasso, EquivalentLogisticLasso


def read_only(x):
    x = np.asfortranarray(x).copy(order="F")
    x.flags.writeable = False
    return x


def unaligned(x):
    return np.frombuffer(b"\0" + x.tobytes("F"), offset=1).reshape(x.shape, order="F")


def untidy(x):
    """Every entry twice at half its value, with the rows falling."""
    rows, cols = x.shape
    indices = np.tile(np.arange(rows)[::-1], 2 * cols)
    values = np.vstack([x[::-1], x[::-1]]).ravel("F") / 2
    return sparse.csc_array((values, indices, 2 * rows * np.arange(cols + 1)), shape=x.shape)


LAYOUTS = {
    "by rows": np.ascontiguousarray,
    "read-only": read_only,
    "unaligned": unaligned,
    "some columns": lambda x: np.asfortranarray(np.repeat(x, 2, axis=1))[:, ::2],
    "some rows": lambda x: np.asfortranarray(np.repeat(x, 2, axis=0))[::2],
    "reversed": lambda x: np.asfortranarray(x[:, ::-1])[:, ::-1],
    "float32": lambda x: x.astype(np.float32),
    "big-endian": lambda x: x.astype(">f8", order="F"),
    "int8": lambda x: x.astype(np.int8),
    "objects": lambda x: x.astype(object),
    "lists": np.ndarray.tolist,
    "nullable": lambda x: pd.DataFrame(x).convert_dtypes(),
    "csc": sparse.csc_matrix,
    "csr": sparse.csr_array,
    "coo": lambda x: sparse.coo_array(x.astype(np.int8)),
    "untidy": untidy,
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_layout_gives_the_same(layout):
    X, y = sample()
    x = X.round().to_numpy()
    expected = EquivalentLasso(0.02).fit(np.asfortranarray(x), y)
    given = LAYOUTS[layout](x)
    fit = EquivalentLasso(0.02).fit(given, y)
    assert fit.coef_ == approx(expected.coef_, abs=1e-9)
    assert [s.features for s in fit.signatures_] == [s.features for s in expected.signatures_]
    assert fit.predict(given) == approx(expected.predict(x))
    if layout == "untidy":
        assert np.array_equal(given.indices, untidy(x).indices)


@pytest.mark.parametrize(
    ("convert", "copies"),
    [
        (np.asfortranarray, 0),
        (LAYOUTS["some columns"], 0),
        (lambda x: pd.DataFrame(np.asfortranarray(x)), 0),
        (sparse.csc_array, 0),
        (np.ascontiguousarray, 1),
        (LAYOUTS["int8"], 1),
    ],
)
def test_columns_of_doubles_are_read_in_place(convert, copies):
    X, y = sample(rows=2000, cols=200)
    x = X.to_numpy()
    given = convert(x)
    EquivalentLasso(2).fit(given, y)  # the first fit imports modules
    tracemalloc.start()
    EquivalentLasso(0.2).fit(given, y)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert peak / x.nbytes == approx(copies, abs=0.2)


def test_gaps_are_filled_from_the_training_rows():
    X, y = sample()
    x = np.ma.array(X.to_numpy(), mask=np.eye(*X.shape, dtype=bool))
    with pytest.raises(ValueError, match="NaN at row 0, column 0.*gaps='fill'"):
        EquivalentLasso().fit(x, y)
    filled = np.where(x.mask, x.mean(axis=0).data, x.data)
    fit = EquivalentLasso(0.05, gaps="fill").fit(x, y)
    assert fit.predict(x[:5]) == approx(EquivalentLasso(0.05).fit(filled, y).predict(filled[:5]))


def test_labels_need_not_be_strings():
    X, y = sample()
    X.columns = range(415, 399, -1)
    costs = pd.Series(range(16), index=sorted(X.columns))
    fit = EquivalentLasso(0.1, without=415, costs=costs).fit(X, y)
    assert fit.without_.banned == [415]
    assert fit.cheapest_.cost == costs[fit.cheapest_.features].sum()
    assert fit.reference_.features == list(415 - fit.reference_.columns)


def test_each_form_of_a_survival_outcome():
    X, y = sample("cox")
    expected = EquivalentCoxLasso(0.05).fit(X, y).reference_
    swapped = y[["event", "time"]]
    forms = [y.to_numpy(float), swapped.astype(float), swapped.set_axis(["dead", "days"], axis=1)]
    for form in [*forms, forms[2].to_records(index=False)]:
        assert EquivalentCoxLasso(0.05).fit(X, form).reference_ == expected
    with pytest.raises(ValueError, match="the event must be 0 or 1"):
        EquivalentCoxLasso().fit(X, swapped.to_numpy(float))
    with pytest.raises(ValueError, match="two columns"):
        EquivalentCoxLasso().fit(X, y["time"])


@pytest.mark.parametrize(
    ("parameters", "message"),
    [
        ({"alpha": -1}, r"lambda must be finite and positive, but is -1 \(lambda is alpha here\)"),
        ({"tolerance": "1%"}, "tolerance must be a number, but is '1%'"),
        ({"max_dimension": 2.5}, "max_dimension must be a whole number"),
        ({"strong": "no"}, "strong must be True or False"),
        ({"cv": 1}, "folds must be at least 2"),
        ({"gaps": "drop"}, "gaps must be 'reject' or 'fill'"),
        ({"solver": "lars"}, "solver must be"),
        ({"bootstrap": -1}, "bootstrap must not be negative"),
        ({"random_state": -1}, "random_state must be a whole number from 0"),
        ({"n_jobs": 0}, "n_jobs"),
        ({"without": ["G10"]}, "'G10', which is not a feature; did you mean 'g10'"),
        ({"without": [True, False]}, "must name features"),
        ({"without": "g3", "penalty_factors": {"g3": 0}}, r"left out \(column 3 is 'g3'\)"),
        ({"costs": {"g0": 1}}, "costs has no value for 'g1'"),
        ({"costs": [1, 2]}, "16 columns, but there are 2 costs"),
        ({"penalty_factors": pd.Series([1, 2], ["g1", "g1"])}, "names 'g1' twice"),
    ],
)
def test_a_bad_parameter_is_named(parameters, message):
    with pytest.raises(ValueError, match=message):
        EquivalentLasso(**parameters).fit(*sample())


def test_bad_data_are_named():
    X, y = sample()
    for table, outcome, message in [
        (X.assign(g5=np.where(X.index == 9, np.inf, 1)), y, r"row 9, column 5 \(column 5 is 'g5'"),
        (X.assign(note=[f"row {i}" for i in X.index]), y, "column 'note' is not numeric"),
        (X.assign(dose=["1.5", "n.d."] + ["2"] * (len(X) - 2)), y, "column 'dose' is not numeric"),
        (X.assign(day=pd.Timestamp("2020-01-01")), y, "column 'day' is not numeric"),
        (X, y[1:], "the features have 120 rows, but the outcome has 119"),
        (X, np.where(X.index == 4, np.nan, y), "the outcome is NaN at row 4"),
    ]:
        with pytest.raises(ValueError, match=message):
            EquivalentLasso().fit(table, outcome)
    with pytest.raises(ValueError, match="the class is None at row 1"):
        EquivalentLogisticLasso().fit(X, np.array(["a", None, "b"] * 40))


def test_a_damaged_sparse_matrix_is_refused():
    X, y = sample()
    x = sparse.csc_array(X.to_numpy())
    x.indices[119] = 120
    with pytest.raises(ValueError, match="indices of column 0 are out of range"):
        EquivalentLasso().fit(x, y)


def test_a_frame_may_repeat_a_label_where_scikit_learn_allows_it():
    X, y = sample()
    repeating = X.rename(columns={"g2": "g1"})
    try:
        Lasso().fit(repeating, y)
    except ValueError:
        pytest.skip("this scikit-learn refuses repeated labels itself")
    expected, fit = (EquivalentLasso(0.05, signals=False).fit(x, y) for x in (X, repeating))
    assert fit.predict(repeating) == approx(expected.predict(X))
    assert fit.reference_.features == list(repeating.columns[expected.get_support()])
    with pytest.raises(ValueError, match="'g1', and several columns have that name"):
        EquivalentLasso(0.05, without="g1").fit(repeating, y)
