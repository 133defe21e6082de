import html
import re
import shlex
from pathlib import Path

import pytest
from cases import LOSSES, correlated, many_features, many_signatures, write_rows
from program import run, run_json


def report_of(*arguments):
    result = run_json(*arguments, "--report", "my report.html")
    page = Path("my report.html").read_text(encoding="utf-8")
    assert not re.search(r"<script|<link|<img|src=|href=|url\(|\bnan\b|\binf\b", page)
    assert not re.search(r'="-[",% ]', page)  # a coordinate that is not a number
    return result, page


@pytest.mark.parametrize("loss", LOSSES)
def test_it_has_every_part_for_every_loss(loss):
    arguments = ["find", *correlated(loss).save(), "--bootstrap", "5", "--folds", "3"]
    result, page = report_of(*arguments)
    smallest = result["smallest"]
    proof = "proven smallest" if smallest["proven"] else "best found, not proven"
    assert re.findall("<h2>(.*?)</h2>", page) == [
        "Signals",
        "What can replace what",
        "Features that cover for each other",
        f"Smallest equally good model: {len(smallest['coefficients'])} features ({proof})",
        "Stability over 5 bootstrap samples",
        "The fit",
        "Cross-validation",
        "Signatures: what they share, and what varies",
        "How far the search went",
        "Coefficient ranges",
        "How this was made",
    ]
    verdicts = dict(re.findall(r'<tr><td>(\w+)</td><td><span class="entry">.*?</i>(\w+)', page))
    assert verdicts == {row["name"]: row["verdict"] for row in result["features"]}
    assert "dispensable" not in page and "not a confidence interval" in page
    command = shlex.split(html.unescape(re.search("<pre>(.*)</pre>", page)[1]))
    assert command == ["equilasso", *arguments, "--report", "my report.html", "--json"]
    assert run("--version").stdout.strip() in page


def test_the_grid_has_a_gap_for_each_dropped_feature():
    result, page = report_of("find", *correlated().save(), "--lambda", 0.01, "--tolerance", 0.02)
    rows = re.findall(r'<title>(\w+)</title></text><path( d="[^"]*")', page)
    filled = {name: path.count("M") for name, path in rows}
    assert filled == {row["name"]: row["signatures"] for row in result["features"]}


def test_it_stays_small_and_says_what_it_leaves_out():
    options = ["--lambda", 0.01, "--no-merge", "--strong", "--max-vertices", 2**17]
    result, page = report_of("find", *many_signatures(17).save(), *options)
    assert result["signature_count"] == 2**17 + 1
    assert len(page.encode()) < 2e6 and "80 of the 131,073 signatures are drawn" in page

    case = many_features()
    case.names = [f"{j}{'&' * 200}" for j in range(220)]
    options = ["--lambda", 0.01, "--max-dimension", 3, "--no-bound", "--top", 1, "--effort", 0.1]
    result, page = report_of("find", *case.save(), *options)
    assert len(result["features"]) >= 200 and len(page.encode()) < 2e6


@pytest.mark.parametrize("lambdas", [[0], [0.1], [100, 200], [0.1, 0, 1e-9, 0.1, 3]])
def test_any_path_can_be_drawn(lambdas):
    write_rows("lambdas.txt", [[value] for value in lambdas])
    _, page = report_of("path", *correlated().save(), "--lambdas", "lambdas.txt")
    assert "<h2>Cross-validation" in page
    assert ("<h2>Coefficient paths" in page) == (len(lambdas) == 5)
