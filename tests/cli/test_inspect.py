from pathlib import Path

from program import refusal, run, run_json, run_text

TABLE = """Trial 7
patient_id;seen;[Ca];Ca;site;dose;months;status
11;2021-03-04;1,5;2;north;1;5;dead
12;2021-03-05;NA;3;south;x;7;alive
13;2021-03-06;2,5;5;north;3;2;dead
14;2021-03-07;3,5;4;south;4;9;alive
15;2021-03-08;1,0;1;north;2;4;dead
"""


def saved(text=TABLE):
    Path("data.csv").write_text(text, encoding="utf-8")
    return "data.csv"


def test_it_tells_the_layout_the_roles_and_the_likely_outcomes():
    result = run_json("inspect", saved())
    layout = result["layout"]
    assert (layout["separator"], layout["decimal"]) == ("semicolon", "comma")
    assert (layout["header_line"], layout["samples"], layout["columns"]) == (2, 5, 8)
    roles = "identifier date feature feature indicators unreadable feature indicators"
    assert [column["role"] for column in result["columns"]] == roles.split()
    assert [column["missing"] for column in result["columns"]] == [0, 0, 1, 0, 0, 0, 0, 0]
    assert result["columns"][4]["levels"] == ["north", "south"]
    best = result["likely_outcomes"][0]
    assert (best["name"], best["event"]) == ("months", "status")
    assert "line 4, column 6" in result["faults"][0]
    text = run_text("inspect", "data.csv")
    assert "--target months --event status" in text and "line 4, column 6" in text


def test_it_reads_as_a_fit_does():
    options = [saved(), "--target", "months", "--ignore", "dose,status"]
    result = run_json("inspect", *options)
    fit = run_json("path", *options, "--folds", 0)
    assert result["notices"] == fit["notices"] and result["faults"] == []
    assert (result["outcome"], result["rows"]) == (fit["data"]["outcome"], fit["data"]["rows"])


def test_a_wide_table_is_shortened_unless_it_is_asked_for_in_full():
    saved(",".join(f"x{j}" for j in range(100)) + "\n" + ("1," * 99 + "2\n") * 2)
    assert "89 more columns" in run_text("inspect", "data.csv")
    assert "x50" in run_text("inspect", "data.csv", "--full")


def test_names_stay_text():
    output = run("inspect", saved("\x1b[2J class,b\nu,2\nv,3\nu,5\n")).stdout
    assert "\x1b" not in output and "--target '\\x1b[2J class'" in output


def test_a_file_that_cannot_be_read_is_an_error():
    assert "SOFT" in refusal("inspect", saved("^SERIES = GSE1\n"))


def test_brackets_in_a_value_are_part_of_the_name():
    options = [saved(), "--target", "months", "--ignore", "dose"]
    columns = run_json("inspect", *options, "--ignore", "[Ca]")["columns"]
    assert [c["name"] for c in columns if c["role"] == "ignored"] == ["[Ca]", "dose"]
    fit = run_json("path", *options, "--lambda", 100, "--folds", 0, "--force", "[Ca]")
    assert list(fit["models"][0]["coefficients"]) == ["[Ca]"]


def test_the_readers_warnings_reach_the_result():
    saved("y,x\n1,4.5\n2,-999\n4,5.5\n3,5.1\n")
    fit = run_json("path", "data.csv", "--target", "y", "--folds", 0)
    assert any("--missing -999" in warning for warning in fit["warnings"])
