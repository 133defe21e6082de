import re

from headers import INCLUDES, ROOT, TEXTS, reached

LAYERS = (
    "core data loss solver geometry equivalence equivalent_solutions.hpp ses evaluation".split()
)
LAYERS.append("equilasso.hpp")


def folder(header):
    return header.split("/")[0]


def test_a_folder_includes_only_from_those_before_it():
    pairs = [(name, other) for name, others in INCLUDES.items() for other in others]
    assert len(pairs) > 100
    assert [p for p in pairs if LAYERS.index(folder(p[0])) < LAYERS.index(folder(p[1]))] == []


def test_the_geometry_knows_nothing_of_the_lasso():
    used = {folder(h) for name in TEXTS if folder(name) == "geometry" for h in reached(name)}
    assert used == {"core", "geometry"}


def test_nothing_but_eigen_and_the_standard_library_is_included():
    included = {line for text in TEXTS.values() for line in re.findall(r"#include (\S+)", text)}
    allowed = r'"equilasso/.*"|<Eigen/\w+>|<[a-z_]+>|<immintrin\.h>'
    assert [line for line in included if not re.fullmatch(allowed, line)] == []


def test_one_include_gives_every_header():
    assert reached("equilasso.hpp") == set(TEXTS)


def public_names(text):
    detail = r"^namespace (equilasso::)?detail\S* \{.*?^\}  // namespace (equilasso::)?detail"
    text = re.sub(detail, "", text, flags=re.DOTALL | re.MULTILINE)
    types = re.findall(r"^(?:struct|class|enum class|concept|using) (\w+)", text, re.MULTILINE)
    return types + re.findall(r"^(?!concept)[a-zA-Z][^(\n]* (\w+)\(", text, re.MULTILINE)


def test_every_public_name_is_pinned():
    pins = "".join(path.read_text() for path in (ROOT / "tests/api").iterdir())
    names = {name for h, text in TEXTS.items() if h.endswith(".hpp") for name in public_names(text)}
    assert {"Model", "fit_path", "Loss", "Stop"} < names
    assert names - set(re.findall(r"\w+", pins)) == set()


def test_the_links_of_the_manual_lead_somewhere():
    for page in [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]:
        prose = re.sub(r"```.*?```", "", page.read_text(), flags=re.DOTALL)
        for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose):
            target = page.parent / path if path else page
            assert target.exists(), (page.name, path)
            if anchor:
                headings = re.findall(r"^#+ (.*)", target.read_text(), re.MULTILINE)
                slugs = [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings]
                assert anchor in slugs, (page.name, path, anchor)
