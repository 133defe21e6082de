import csv
import os
import pty
import resource
import signal
import subprocess
from pathlib import Path

import pytest
from cases import correlated, many_signatures, with_copy
from program import PROGRAM, refusal, run, run_json

AWKWARD = ["=1+1", "+a", "-b", "@c", "<b>&amp;", 'say "a, b"', "\x1b[31mred", "é\u202e漢\x9b"]


def read_table(path):
    with open(path, newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def test_the_tables_hold_what_the_json_does():
    find = ["find", *with_copy().save(), "--lambda", 0.01, "--bootstrap", 5]
    result = run_json(*find, "--top", "all")
    run(*find, "--top", 1, "--features-csv", "f.csv", "--signatures-csv", "s.csv")
    selected = {row["name"]: row["selected"] for row in result["stability"]["features"]}
    for row, feature in zip(read_table("f.csv"), result["features"], strict=True):
        assert all(row[key] == feature[key] for key in ("name", "verdict", "role"))
        for key in ("coefficient", "lower", "upper", "signatures"):
            assert float(row[key]) == feature[key]
        assert float(row["price"]) == feature["replacement"]["price"]
        assert float(row["selected"]) == selected[row["name"].replace("twin", "x0")]
        stand_ins = feature["stand_ins"]
        assert row["stand_ins"] == " | ".join(stand_in["name"] for stand_in in stand_ins)
        for key in ("share", "correlation"):
            values = [float(value) for value in row[f"{key}s"].lstrip("'").split(" | ") if value]
            assert values == [stand_in[key] for stand_in in stand_ins]
        groups = [group for group in result["cover_groups"] if row["name"] in group["features"]]
        assert row["group"] == "".join(" | ".join(group["features"]) for group in groups)
        assert not groups or float(row["group_price"]) == groups[0]["price"]
        in_smallest = row["name"].replace("twin", "x0") in result["smallest"]["coefficients"]
        assert row["in_smallest"] == ("yes" if in_smallest else "no")
        assert float(row["with_stand_ins"]) >= float(row["selected"])
    for row, signature in zip(read_table("s.csv"), result["signatures"], strict=True):
        values = {name: float(value) for name, value in row.items() if name.startswith("x")}
        assert {name: value for name, value in values.items() if value} == signature["coefficients"]
        assert float(row["(intercept)"]) == signature["intercept"]


def test_names_stay_text():
    case = correlated()
    case.names[:8] = AWKWARD
    find = ["find", *case.save(), "--lambda", 0.01]
    find += [f"--force={name}" for name in AWKWARD[2:]]
    assert list(run_json(*find)["reference"]["coefficients"])[:8] == AWKWARD
    files = ["--features-csv", "f.csv", "--signatures-csv", "s.csv", "--report", "r.html"]
    outputs = [run(*find, "--roles", *files).stdout, run(*find, "--json").stdout]
    outputs += [refusal(*find, "--without", "\x1b[31mre"), refusal(*find, "--\x1b", status=2)]
    outputs += [Path(name).read_text(encoding="utf-8") for name in files[1::2]]
    assert not set("\x1b\x9b\u202e") & set("".join(outputs))
    wanted = ["'=1+1", "'+a", "'-b", "'@c", *AWKWARD[4:6]]
    assert [row["name"] for row in read_table("f.csv")][:6] == wanted
    assert list(read_table("s.csv")[0])[5:11] == wanted


@pytest.mark.parametrize("path", ["absent/r.html", ".", "plain/r.html", "loop"])
def test_an_unwritable_path_is_told_before_the_data_is_read(path):
    Path("plain").touch()
    os.symlink("loop", "loop")
    message = refusal("find", "absent.csv", "--target", "y", "--report", path)
    assert "--report: cannot write" in message


def test_no_output_replaces_an_input_or_another_output():
    find = ["find", *correlated().save()]
    before = Path("data.csv").read_bytes()
    os.symlink("data.csv", "link.csv")
    Path("costs.csv").write_text("x0,1")
    for options in (
        ["--features-csv", "./data.csv"],
        ["--report", "link.csv"],
        ["--costs", "costs.csv", "--features-csv", "costs.csv"],
        ["--report", "same", "--signatures-csv", "./same"],
    ):
        assert "would overwrite" in refusal(*find, *options)
    with open("data.csv", encoding="utf-8") as data:
        run("find", "-", "--target", "y", "--report", "data.csv", stdin=data, status=1)
    assert Path("data.csv").read_bytes() == before


def test_a_failed_run_leaves_old_files_as_they_were():
    find = ["find", *many_signatures(8).save(), "--lambda", 0.01, "--no-merge", "--strong"]
    find += ["--features-csv", "f.csv", "--signatures-csv", "s.csv"]
    Path("f.csv").write_text("old")
    refusal(*find, "--without", "absent")

    def cap_files():  # above the first table's size, and below the second's
        resource.setrlimit(resource.RLIMIT_FSIZE, (10_000, 10_000))

    assert "cannot write 's.csv'" in run(*find, status=1, preexec_fn=cap_files).stderr
    assert Path("f.csv").read_text() == "old"
    assert sorted(os.listdir()) == ["data.csv", "f.csv"]


def test_a_replaced_file_keeps_its_links_and_permissions():
    Path("kept.csv").touch(mode=0o640)
    os.symlink("kept.csv", "link.csv")
    run("find", *correlated().save(), "--lambda", 0.1, "--features-csv", "link.csv")
    assert Path("link.csv").is_symlink() and read_table("kept.csv")[0]["name"] == "x0"
    assert Path("kept.csv").stat().st_mode & 0o777 == 0o640


def test_a_write_error_on_standard_output_is_status_1():
    find = ["find", *correlated().save(), "--lambda", 0.1]
    with open("data.csv", encoding="utf-8") as read_only:
        assert "standard output" in run(*find, stdout=read_only, status=1).stderr
    reader, writer = os.pipe()
    os.close(reader)
    assert run(*find, "--json", stdout=writer, status=1).stderr == ""
    os.close(writer)


def test_long_work_shows_a_bar_on_a_terminal_and_ctrl_c_ends_it():
    Path("r.html").write_text("old")
    data = correlated("deviance", rows=2000).save()
    screen, terminal = pty.openpty()
    with subprocess.Popen(
        [PROGRAM, "find", *data, "--lambda=0.001", "--bootstrap=1000000", "--report=r.html"],
        stderr=terminal,
        env={**os.environ, "TERM": "xterm"},
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        os.close(terminal)
        try:
            shown = b""
            while b"] resampling" not in shown:
                shown += os.read(screen, 1000)
            process.send_signal(signal.SIGINT)
            assert process.wait(timeout=60) == -signal.SIGINT
        finally:
            process.kill()
            os.close(screen)
    assert Path("r.html").read_text() == "old" and sorted(os.listdir()) == ["data.csv", "r.html"]


def test_a_pipe_gets_no_bar():
    data = correlated("deviance", rows=2000).save()
    assert run("find", *data, "--lambda", 0.001, "--bootstrap", 150).stderr == ""
