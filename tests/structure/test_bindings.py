"""The part of the program that the Python and R packages compile."""

import re

from headers import ROOT

PROGRAM = ROOT / "examples/cli"


def reached(name):
    """A file, and all that it includes, but for the library."""
    found, waiting = set(), [name]
    while waiting:
        if (file := waiting.pop()) not in found:
            found.add(file)
            if (PROGRAM / file).is_file():
                waiting += re.findall(r'#include ["<](?!equilasso/)(.*)[">]', text_of(file))
    return found


def text_of(file):
    return (PROGRAM / file).read_text()


SHARED = reached("bindings/sources.cpp")
OWN = {file for file in SHARED if (PROGRAM / file).is_file()}


def test_it_needs_only_the_library():
    optional = {"fast_float/fast_float.h"}
    assert [f for f in SHARED - OWN - optional if not re.fullmatch(r"Eigen/\w+|[a-z_]+", f)] == []
    assert [file for file in OWN if file.startswith(("platform/", "system/", "engine/"))] == []


def test_it_neither_prints_nor_opens_files():
    assert SHARED & {"iostream", "fstream", "filesystem"} == set()


def test_each_part_of_the_report_is_listed():
    """A file that sees neither the session nor JSON is one that the report may call."""
    sources = [
        p for folder in ("find", "html", "signals") for p in (PROGRAM / folder).glob("*.cpp")
    ]
    names = {path.relative_to(PROGRAM).as_posix() for path in sources}
    for_program = {"commands/session.hpp", "format/json.hpp"}
    assert {name for name in names if not reached(name) & for_program} - SHARED == set()


def test_the_report_lets_the_caller_spell_each_option():
    documented = set(re.findall(r'"(--[^"]*)"', text_of("bindings/bindings.hpp")))
    for file in OWN - {"html/style.hpp"}:
        if not file.startswith("input/"):
            code = re.sub(r"//.*", "", text_of(file))
            assert set(re.findall(r'spelled\("([^"]*)"\)', code)) <= documented, file
            assert re.findall(r'(?<!spelled\(")(?<!var\()--[a-z]{2,}[^"\n;(]*"', code) == [], file
