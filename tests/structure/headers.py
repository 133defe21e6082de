"""The library's headers, and what each includes."""

import re
from pathlib import Path

ROOT = Path(__file__).parents[2]
LIBRARY = ROOT / "include/equilasso"
TEXTS = {p.relative_to(LIBRARY).as_posix(): p.read_text() for p in LIBRARY.rglob("*.[hi]pp")}
PUBLIC = {name for name in TEXTS if not name.startswith("detail/")}
FLAGS = [
    *"-std=c++20 -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Werror".split(),
    f"-I{LIBRARY.parent}",
]
EIGEN = "/usr/include/eigen3"

HEADER_ONLY_PART = re.compile(r"^#ifndef EQUILASSO_SEPARATE_COMPILATION\n.*?^#endif", re.S | re.M)


def included_by(text):
    return re.findall(r'#include ["<]equilasso/(.*)[">]', text)


INCLUDES = {name: included_by(text) for name, text in TEXTS.items()}
# The same, with EQUILASSO_SEPARATE_COMPILATION.
DECLARING = {name: included_by(HEADER_ONLY_PART.sub("", text)) for name, text in TEXTS.items()}
BODIES = {name: set(INCLUDES[name]) - set(DECLARING[name]) for name in TEXTS}


def reached(name, includes=INCLUDES):
    """A header, and all that it includes."""
    found, waiting = set(), [name]
    while waiting:
        if (header := waiting.pop()) not in found:
            found.add(header)
            waiting += includes[header]
    return found


def public_names(text):
    detail = r"^namespace (equilasso::)?detail\S* \{.*?^\}  // namespace (equilasso::)?detail"
    text = re.sub(r"^namespace detail \{\n.*\n\}$", "", text, flags=re.MULTILINE)
    text = re.sub(detail, "", text, flags=re.DOTALL | re.MULTILINE)
    types = re.findall(r"^(?:struct|class|enum class|concept|using) (\w+)\b(?!;)", text, re.M)
    return types + re.findall(r"^(?!concept)[a-zA-Z][^(\n]* (\w+)\(", text, re.MULTILINE)
