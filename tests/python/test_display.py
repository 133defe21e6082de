import io
import xml.etree.ElementTree as ET

import matplotlib
import pytest
from pytest import approx
from samples import sample

from equilasso import EquivalentLasso, SesRegressor

matplotlib.use("Agg")
AWKWARD = ["<script>a&b</script>", "$\\frac$", "\x1b[31mred\nline"]


def awkward_sample():
    X, y = sample()
    y += 2 * X[["g2", "g3", "g4"]].sum(axis=1)
    return X.rename(columns=dict(zip(["g2", "g3", "g4"], AWKWARD, strict=True))), y


def test_the_table_of_verdicts():
    fit = EquivalentLasso(0.02).fit(*sample())
    table = fit.features_.to_frame()
    assert table.loc["g3", "verdict"] == "irreplaceable"
    assert table.loc["g3", "price"] == fit.features_.named("g3").replacement.price > 0.01
    assert (table.loc["g2", "verdict"], table.loc["g2", "copies"]) == ("replaceable", ["g15"])
    for feature in fit.features_:
        row = table.loc[feature.name]
        cells = zip(row["stand_ins"], row["shares"], row["correlations"], strict=True)
        assert list(cells) == [(s.name, s.share, s.correlation) for s in feature.stand_ins]
    assert list(EquivalentLasso(100).fit(*sample()).features_.to_frame()) == list(table)


def test_the_summary_says_what_was_found_and_what_cut_it_short():
    fit = EquivalentLasso(0.01, max_dimension=1, without="g3", bootstrap=5).fit(*sample())
    text = " ".join(fit.summary().split())
    assert f"The search lists {len(fit.signatures_)} signatures" in text
    assert "the limit `max_dimension`" in text and "not about causes" in text
    assert f"Without g3, the loss changes by {fit.without_.price:+.2%}" in text
    feature = next(feature for feature in fit.features_ if feature.stand_ins)
    assert f"{feature.stand_ins[0].name} {feature.stand_ins[0].share:.0%} (r " in text
    order = ["Call a model equally good", "Irreplaceable", "Features that cover", "Alpha, the"]
    assert sorted(order, key=text.index) == order and "substitutes" not in text
    assert "selects 0 of 16 features" in EquivalentLasso(100).fit(*sample()).summary()


@pytest.mark.parametrize("estimator", [EquivalentLasso(0.02), SesRegressor(0.2, 1)])
def test_names_stay_text_in_a_notebook_and_a_terminal(estimator):
    assert "selects" not in estimator._repr_mimebundle_()["text/html"]
    fit = estimator.fit(*awkward_sample())
    html = fit._repr_mimebundle_()["text/html"]
    assert html == fit._repr_html_()
    cells = [cell.text for cell in ET.fromstring(html).iter("td")]
    assert {*AWKWARD[:2], "\\x1b[31mred\\nline"} <= set(cells)
    assert "\x1b" not in fit.summary()


def rows_of(ax):
    ax.figure.savefig(io.BytesIO(), format="png")
    return [label.get_text() for label in ax.get_yticklabels()]


def test_the_plot_of_prices_has_a_bar_for_each():
    fit = EquivalentLasso(0.02).fit(*awkward_sample())
    ax = fit.plot_prices()
    names = rows_of(ax)
    bars = {names[round(bar.get_center()[1])]: bar.get_width() for bar in ax.patches}
    assert len(bars) == len(fit.reference_.features)
    assert bars[AWKWARD[1]] == approx(100 * fit.features_.named(AWKWARD[1]).price)
    with pytest.raises(ValueError, match="replacements=True"):
        EquivalentLasso(0.02, replacements=False).fit(*sample()).plot_prices()


def test_the_plot_of_signatures_fills_what_each_has():
    fit = EquivalentLasso(0.01).fit(*sample())
    ax = fit.plot_signatures(top=20)
    names = rows_of(ax)
    filled = {(round(x), names[round(y)]) for x, y in (bar.get_center() for bar in ax.patches)}
    shown = list(enumerate(fit.signatures_[:20]))
    assert filled and filled == {(k, n) for k, s in shown for n in s.features if n in names}


def test_an_empty_model_can_be_plotted():
    fit = EquivalentLasso(100).fit(*sample())
    assert rows_of(fit.plot_prices()) == rows_of(fit.plot_signatures()) == []
