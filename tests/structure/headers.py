"""The library's headers, and what each includes."""

import re
from pathlib import Path

ROOT = Path(__file__).parents[2]
LIBRARY = ROOT / "include/equilasso"
TEXTS = {p.relative_to(LIBRARY).as_posix(): p.read_text() for p in LIBRARY.rglob("*.[hi]pp")}
INCLUDES = {name: re.findall(r'#include ["<]equilasso/(.*)[">]', t) for name, t in TEXTS.items()}
FLAGS = [
    *"-std=c++20 -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Werror".split(),
    f"-I{LIBRARY.parent}",
]
EIGEN = "/usr/include/eigen3"


def reached(name):
    """A header, and all that it includes."""
    found, waiting = set(), [name]
    while waiting:
        if (header := waiting.pop()) not in found:
            found.add(header)
            waiting += INCLUDES[header]
    return found
