"""The installed package is whole, and the code in the docs runs."""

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
def test_the_code_in_the_docs(page, capsys):
    matplotlib.use("Agg")
    scope = {}
    for block in re.findall(r"```python\n(.*?)```", (ROOT / page).read_text(), re.DOTALL):
        exec(block, scope)
    assert "irreplaceable" in capsys.readouterr().out.lower()
