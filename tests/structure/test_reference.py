"""docs/reference.md has every public name, and every option in order with its default."""

import re

from headers import PUBLIC, ROOT, TEXTS, public_names

PAGE = (ROOT / "docs/reference.md").read_text()
HEADERS = "\n".join(TEXTS[name] for name in PUBLIC)
STRUCTS = dict(re.findall(r"^struct (\w+) \{\n(.*?)^\};", HEADERS, re.DOTALL | re.MULTILINE))
OTHER_OPTIONS = {"CoordinateDescent", "Execution", "Fista", "SuppliedFit"}


def code_in(markdown):
    return re.findall(r"`([^`]+)`", markdown)


def words_in(markdown):
    return set(re.findall(r"\b[A-Za-z]\w+", " ".join(code_in(markdown))))


def section(title):
    return PAGE.split(f"\n## {title}\n")[1].split("\n## ")[0]


def defaults(struct):
    """By field, in order. An empty pair of braces gives None."""
    fields = re.findall(r"^  [\w:]+(?:<.*>)? (\w+)(?: = (.*)|(\{.*\}))?;", STRUCTS[struct], re.M)
    found = {}
    for name, assigned, braced in fields:
        borrowed = re.fullmatch(r"(\w+)\{\}\.(\w+)", assigned)
        value = defaults(borrowed[1])[borrowed[2]] if borrowed else assigned or braced
        found[name] = None if value in ("", "{}") else value
    return found


def test_every_option_is_listed_in_order_with_its_default():
    listed, structs = {}, []
    for first, second in re.findall(r"^\|(.*?)\|(.*?)\|", section("Options"), re.MULTILINE):
        structs = code_in(first) or structs
        for struct in structs:
            listed.setdefault(struct, []).extend(code_in(second))
    declared = {
        struct: [f"{name} = {value}" if value else name for name, value in defaults(struct).items()]
        for struct in STRUCTS
        if struct.endswith("Options") or struct in OTHER_OPTIONS
    }
    assert listed == declared


def test_every_field_of_the_search_result_is_listed():
    assert {"reference", "signatures"} < defaults("SearchResult").keys()
    assert defaults("SearchResult").keys() - words_in(section("Results")) == set()


def test_every_public_name_is_listed():
    names = {name for header in PUBLIC for name in public_names(TEXTS[header])}
    assert names - words_in(PAGE) == set()


def test_the_page_names_nothing_that_the_headers_lack():
    assert words_in(PAGE) - set(re.findall(r"\w+", HEADERS)) == set()
