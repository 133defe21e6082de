import numpy as np
import pytest
from cases import correlated, write_rows
from program import refusal, run, run_json


@pytest.mark.parametrize(
    "options",
    [
        "--tolerance -0.1",
        "--tolerance nan",
        "--tolerance 1%",
        "--lambda 0",
        "--lambda -1",
        "--lambda inf",
        "--lambda 1 --lambdas file",
        "--one-se --lambda 1",
        "--folds 0",
        "--folds 1",
        "--folds 5 --fold-column x1",
        "--top some",
        "--seed -1",
        "--threads 99999999999999999999",
        "--max-vertices 0",
        "--l1-ratio 0",
        "--loss huber",
        "--loss cox",
        "--loss rmse --event x1",
        "--solver newton",
        "--polish",
        "--subsample",
        "--stability-threshold 0.5 --bootstrap 9",
        "--report -",
        "--report --json",
        "--no-such-option",
    ],
)
def test_bad_usage_is_status_2_and_names_the_option(options):
    message = refusal("find", "unread.csv", "--target", "y", *options.split(), status=2)
    assert options.split()[0] in message


def test_a_command_and_a_target_are_needed():
    assert "command" in refusal(status=2)
    assert "fnid" in refusal("fnid", status=2)
    assert "--target" in refusal("find", correlated().save()[0], status=2)


def test_help_and_version():
    assert run("--version").stdout.startswith("equilasso 0.")
    assert "--tolerance" in run("find", "--help").stdout


def test_a_missing_file_is_status_1():
    assert "absent.csv" in refusal("path", "absent.csv", "--target", "y")


@pytest.mark.parametrize(
    ("option", "rows", "words"),
    [
        ("--costs", [["x0", 1], ["x1", 2]], "no cost for 'x2', 'x3'"),
        ("--costs", [["x0", 1], ["x99", 2]], "line 2: nothing is named 'x99'"),
        ("--costs", [["x0", 1], ["x1", -2]], "line 2: a cost cannot be negative"),
        ("--penalty-factors", [["x0", 1], ["X0", 2]], "line 2: 'X0' names a feature that already"),
        ("--reference", [["intercept", 1], ["(Intercept)", 2]], "line 2: there is an intercept"),
        ("--lambdas", [[0.1], [0]], "line 2: lambda must be above 0"),
    ],
)
def test_a_bad_list_names_its_line(option, rows, words):
    assert words in refusal("find", *correlated().save(), option, write_rows("list.csv", rows))


def test_unknown_and_forced_features_cannot_be_left_out():
    find = ["find", *correlated().save()]
    assert "--without: nothing is named 'z'" in refusal(*find, "--without", "x1,z")
    assert "'x4' has a penalty factor of 0" in refusal(*find, "--without", "x4", "--force", "x4")


def test_the_librarys_indices_become_lines_names_and_labels():
    case = correlated()
    case.x[4, 2] = 1e200
    assert "at data.csv, line 6, feature 'x2'" in refusal("find", *case.save())
    case = correlated("deviance")
    case.roles["fold-column"] = np.where(case.y == 1, 7, np.arange(90) % 2)
    assert "without the rows of fold '7'" in refusal("find", *case.save())


def test_an_outcome_that_cannot_be_fitted_says_why():
    case = correlated()
    case.y = np.full(90, 2.5)
    assert "constant" in refusal("find", *case.save())
    case.y = 1.0 * (np.arange(90) == 0)
    assert "give --lambda" in refusal("find", *case.save())


def test_vertices_is_a_command():
    with open("square.ine", "w", encoding="utf-8") as file:
        file.write("H-representation\nbegin\n4 3 integer\n0 1 0\n0 0 1\n2 -1 0\n1 0 -1\nend\n")
    corners = run_json("vertices", "square.ine")["vertices"]
    assert sorted(corners) == [[0, 0], [0, 1], [2, 0], [2, 1]]
    assert not run_json("vertices", "square.ine", "--max-vertices", 2)["complete"]
