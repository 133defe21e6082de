"""What the compilers say of the headers. It needs g++, clang++ and .ci/requirements.txt."""

import os
import re
import subprocess
from concurrent.futures import ThreadPoolExecutor
from importlib.util import find_spec
from pathlib import Path

import pytest
from headers import DECLARING, EIGEN, FLAGS, ROOT, TEXTS, reached

SEPARATE = "-DEQUILASSO_SEPARATE_COMPILATION"
EVERY_STAGE = [f"-I{ROOT}/examples/library", ROOT / "tests/packaging/consumer/every_stage.cpp"]


def messages(compiler, *arguments, eigen=EIGEN):
    command = [compiler, *FLAGS, f"-isystem{eigen}", *map(str, arguments)]
    done = subprocess.run(command, capture_output=True, text=True, env=os.environ | {"LC_ALL": "C"})
    assert done.returncode == 0 or done.stderr
    return done.stderr


def test_each_header_compiles_alone_without_a_warning(tmp_path):
    """To save time, each starts from the largest precompiled header that it includes anyway."""
    common = ["core/types.hpp", "solver/problem.hpp", "detail/linalg/vectors.hpp"]
    common += ["detail/data/standardized.hpp", "detail/solver/working_set/working_set.hpp"]
    common += ["detail/solver/derived_problems.hpp", "detail/geometry/lp/simplex.hpp"]
    # Internal headers are reached through public ones, which turn this warning off.
    flags = [SEPARATE, "-Wno-sign-conversion"]
    parts = {name: reached(name, DECLARING) for name in TEXTS}

    def unit(name):
        return tmp_path / name.replace("/", "-")

    def precompile(name):
        arguments = ["-fpch-instantiate-templates", "-x", "c++-header", unit(name)]
        return messages("clang++", *flags, *arguments, "-o", f"{unit(name)}.pch")

    def check(name):
        starts = sorted(parts[name].intersection(common), key=lambda h: len(parts[h]))
        start = ["-include-pch", f"{unit(starts[-1])}.pch"] if starts else []
        return messages("clang++", *start, *flags, "-fsyntax-only", "-x", "c++", unit(name))

    fragments = r".*(_options|implementation)\.hpp|detail/simd/kernels/.*"
    headers = [name for name in TEXTS if not re.fullmatch(fragments, name) or name[:6] != "detail"]
    headers.remove("implementation.hpp")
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
    said = messages("clang++", "-Wno-error", "-fsyntax-only", *EVERY_STAGE, eigen=eigen)
    assert not re.findall(r"^\S*include/equilasso/\S* warning: .*|.*error: .*", said, re.MULTILINE)


@pytest.mark.parametrize(
    ("compiler", "flags"),
    [
        ("g++", "-Ofast"),
        ("g++", "-funsafe-math-optimizations"),
        ("g++", "-ffinite-math-only"),
        ("clang++", "-ffast-math -fno-finite-math-only"),
        ("clang++", "-funsafe-math-optimizations"),
        ("clang++", "-ffp-model=fast"),
    ],
)
def test_the_bodies_refuse_fast_math(compiler, flags):
    arguments = ["-fsyntax-only", "-Wfatal-errors", *flags.split(), *EVERY_STAGE]
    assert "Equilasso needs IEEE arithmetic" in messages(compiler, *arguments)


def test_a_flag_that_no_macro_shows_is_refused_when_the_program_runs(tmp_path):
    source = tmp_path / "main.cpp"
    source.write_text(
        "#include <equilasso/core/execution.hpp>\n"
        "#include <equilasso/detail/runtime/monitor.hpp>\n"
        'int main() { equilasso::detail::Monitor({}, "any stage"); }\n'
    )
    assert messages("clang++", "-O1", "-fno-honor-nans", source, "-o", tmp_path / "main") == ""
    done = subprocess.run(tmp_path / "main", capture_output=True, text=True)
    assert "Equilasso needs IEEE arithmetic" in done.stderr


# The quoted source would hold the words anyway.
@pytest.mark.parametrize(
    ("compiler", "no_quotes"),
    [("g++", "-fno-diagnostics-show-caret"), ("clang++", "-fno-caret-diagnostics")],
)
def test_a_wrong_policy_gives_one_error_that_names_what_it_lacks(compiler, no_quotes):
    unit = Path(__file__).with_name("wrong_policies.cpp")
    expected = re.findall(r"// names (\w+), (\w+)", unit.read_text())
    said = messages(compiler, "-fsyntax-only", SEPARATE, no_quotes, unit)
    errors = re.split(r"^\S*wrong_policies.cpp:\d+:\d+: error: ", said, flags=re.MULTILINE)[1:]
    assert len(errors) == said.count("error: ") == len(expected) > 0, said
    for error, words in zip(errors, expected, strict=True):
        assert all(word in error for word in words) and error.count("\n") < 60, error
