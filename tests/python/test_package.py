"""The installed package is whole, and the code in the docs runs."""

import inspect
import os
import re
import subprocess
from importlib.resources import files

import matplotlib
import pytest
from samples import ROOT

import equilasso


def test_it_is_typed_and_licensed_and_has_the_version_of_the_program():
    for name in ("py.typed", "_engine.pyi", "LICENSE"):
        assert (files("equilasso") / name).is_file()
    printed = subprocess.check_output([os.environ["EQUILASSO"], "--version"], text=True)
    assert printed.split()[-1] == equilasso.__version__


@pytest.mark.parametrize("page", ["README.md", "examples/python/README.md", "docs/python.md"])
def test_the_code_in_the_docs_prints_what_they_show(page, capsys, tmp_path, monkeypatch):
    matplotlib.use("Agg")
    monkeypatch.chdir(tmp_path)
    text = (ROOT / page).read_text(encoding="utf-8")
    code = "".join(re.findall(r"```python\n(.*?)```", text, re.DOTALL))
    exec(code, {})
    printed = capsys.readouterr().out
    shown = re.findall(r"#> (.*)", code)
    assert shown and [passage for passage in shown if passage not in printed] == []


def test_the_manual_has_every_public_name_and_parameter():
    names = set(equilasso.__all__)
    for name in names - {"AssumptionWarning"}:
        public = getattr(equilasso, name)
        for function in (public, getattr(public, "fit", public)):
            names |= set(inspect.signature(function).parameters)
    text = "".join(
        (ROOT / "docs" / page).read_text("utf-8") for page in ("python.md", "notices.md")
    )
    prose = re.sub(r"```.*?```", "", text, flags=re.DOTALL)
    listed = re.findall(r"\w+", " ".join(re.findall(r"`([^`]*)`", prose)))
    assert names - set(listed) == {"self"}
