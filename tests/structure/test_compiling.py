"""What the compilers say of the headers. It needs g++, clang++ and .ci/requirements.txt."""

import os
import re
import subprocess
from concurrent.futures import ThreadPoolExecutor
from importlib.util import find_spec
from pathlib import Path

import pytest
from headers import EIGEN, FLAGS, ROOT, TEXTS, reached


def messages(compiler, *arguments, eigen=EIGEN):
    command = [compiler, *FLAGS, f"-isystem{eigen}", *map(str, arguments)]
    done = subprocess.run(command, capture_output=True, text=True, env=os.environ | {"LC_ALL": "C"})
    assert done.returncode == 0 or done.stderr
    return done.stderr


def test_each_header_compiles_alone_without_a_warning(tmp_path):
    """To save time, each starts from the largest precompiled header that it includes anyway."""
    common = ["core/types.hpp", "data/standardized.hpp", "geometry/simplex.hpp", "solver/setup.hpp"]
    common += ["solver/path.hpp", "equivalence/reference.hpp"]

    def unit(name):
        return tmp_path / name.replace("/", "-")

    def precompile(name):
        arguments = ["-fpch-instantiate-templates", "-x", "c++-header", unit(name)]
        return messages("clang++", *arguments, "-o", f"{unit(name)}.pch")

    def check(name):
        starts = sorted(reached(name).intersection(common), key=lambda h: len(reached(h)))
        start = ["-include-pch", f"{unit(starts[-1])}.pch"] if starts else []
        return messages("clang++", *start, "-fsyntax-only", "-x", "c++", unit(name))

    headers = [name for name in TEXTS if name.endswith(".hpp")]
    for name in headers:
        unit(name).write_text(f"#include <equilasso/{name}>\n")
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        for step, names in ((precompile, common), (check, headers)):
            if said := "".join(pool.map(step, names)):
                pytest.fail(said, pytrace=False)


@pytest.mark.parametrize("version", [3, 5])
def test_the_templates_give_no_warning_with_either_eigen(version):
    """The project's own programs turn off Clang's -Wsign-conversion, and users' may not."""
    eigen = EIGEN if version == 3 else Path(find_spec("eigency").origin).with_name("eigen")
    arguments = ["-Wno-error", "-fsyntax-only", f"-I{ROOT}/examples/cli"]
    said = messages("clang++", *arguments, ROOT / "examples/cli/engine/engine.cpp", eigen=eigen)
    assert not re.findall(r"^\S*include/equilasso/\S* warning: .*|.*error: .*", said, re.MULTILINE)


# The quoted source would hold the words anyway.
@pytest.mark.parametrize(
    ("compiler", "no_quotes"),
    [("g++", "-fno-diagnostics-show-caret"), ("clang++", "-fno-caret-diagnostics")],
)
def test_a_wrong_policy_gives_one_error_that_names_what_it_lacks(compiler, no_quotes):
    unit = Path(__file__).with_name("wrong_policies.cpp")
    expected = re.findall(r"// names (\w+), (\w+)", unit.read_text())
    said = messages(compiler, "-fsyntax-only", no_quotes, unit)
    errors = re.split(r"^\S*wrong_policies.cpp:\d+:\d+: error: ", said, flags=re.MULTILINE)[1:]
    assert len(errors) == said.count("error: ") == len(expected) > 0, said
    for error, words in zip(errors, expected, strict=True):
        assert all(word in error for word in words) and error.count("\n") < 60, error
