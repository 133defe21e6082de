"""Tells the build the library's version, which is the package's too."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any


def dynamic_metadata(_settings: Mapping[str, Any], _project: Mapping[str, Any]) -> dict[str, str]:
    # A source distribution carries the library; in a checkout it is two folders up.
    library = Path("library") if Path("library").is_dir() else Path("../..")
    header = (library / "include/equilasso/version.hpp").read_text(encoding="utf-8")
    return {"version": ".".join(re.findall(r"#define EQUILASSO_VERSION_\w+ (\d+)", header))}
