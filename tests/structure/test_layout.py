import re
from graphlib import TopologicalSorter

from headers import BODIES, DECLARING, INCLUDES, PUBLIC, ROOT, TEXTS, public_names, reached

LAYERS = "core data loss solver geometry equivalence signals facade ses evaluation all".split()
LAYER_OF_PART = {
    **dict.fromkeys("runtime simd linalg stats push_options pop_options version".split(), "core"),
    "equivalent_solutions": "facade",
    "equilasso": "all",
    "implementation": "all",
}


def layer(header):
    if re.search(r"equivalence/search\.[hi]pp", header):  # the facade's options and result
        return "facade"
    part = re.split(r"[/.]", header.removeprefix("detail/"))[0]
    return LAYER_OF_PART.get(part, part)


def code_of(text):
    return re.sub(r'//.*|"[^"\n]*"', "", text)


def test_a_layer_includes_only_from_those_before_it():
    # The lists of bodies only divide the work of compiling.
    headers = [name for name in TEXTS if not name.endswith("implementation.hpp")]
    pairs = [(name, other) for name in headers for other in INCLUDES[name]]
    assert len(pairs) > 100
    assert [p for p in pairs if LAYERS.index(layer(p[0])) < LAYERS.index(layer(p[1]))] == []


def test_the_geometry_knows_nothing_of_the_lasso():
    used = {layer(h) for name in TEXTS if layer(name) == "geometry" for h in reached(name)}
    assert used == {"core", "geometry"}


def test_nothing_but_eigen_and_the_standard_library_is_included():
    included = {line for text in TEXTS.values() for line in re.findall(r"#include (\S+)", text)}
    allowed = r'"equilasso/.*"|<Eigen/\w+>|<[a-z_]+>|<immintrin\.h>'
    assert [line for line in included if not re.fullmatch(allowed, line)] == []


def test_one_include_gives_every_header():
    listings = {name for name in TEXTS if name.endswith("implementation.hpp")}
    assert reached("equilasso.hpp") == set(TEXTS) - listings


def test_the_compiled_library_has_each_body_once():
    parts = [name for name in INCLUDES["implementation.hpp"] if "implementation" in name]
    compiled = [h for part in parts for h in reached(part, DECLARING) if h.endswith(".ipp")]
    bodies = set().union(*BODIES.values())
    assert len(bodies) > 20
    assert all(compiled.count(name) == 1 for name in bodies)


def test_only_a_header_and_its_bodies_include_each_other():
    """So a header that compiles alone when compiled separately does so when header-only too."""
    graph = {name: [h for h in INCLUDES[name] if name not in BODIES[h]] for name in TEXTS}
    TopologicalSorter(graph).prepare()  # raises CycleError


def test_a_caller_of_the_compiled_library_sees_no_algorithm():
    seen = reached("equilasso.hpp", DECLARING) - PUBLIC
    plumbing = r"detail/((push|pop)_options|runtime/(config|link_check|messages)|\w+/any_\w+)\.hpp"
    assert [name for name in seen if not re.fullmatch(plumbing, name)] == []


def test_a_public_header_shields_the_library_from_macros():
    for name in PUBLIC - {"version.hpp"}:
        includes = re.findall(r"#include (\S+)", TEXTS[name])
        assert includes[0] == '"equilasso/detail/push_options.hpp"', name
        assert TEXTS[name].endswith('#include "equilasso/detail/pop_options.hpp"\n'), name


def test_no_public_name_is_declared_under_detail():
    hidden = [name for name in TEXTS if name not in PUBLIC and name.endswith(".hpp")]
    assert {name: found for name in hidden if (found := public_names(TEXTS[name]))} == {}


def test_every_public_name_is_pinned():
    pins = "".join(path.read_text() for path in (ROOT / "tests/api").glob("*pp"))
    names = {name for header in PUBLIC for name in public_names(TEXTS[header])}
    assert {"Model", "fit_path", "Loss", "Stop"} < names
    assert names - set(re.findall(r"\w+", pins)) == set()


def test_a_released_header_still_gives_what_it_did():
    lines = (ROOT / "tests/api/released_headers.txt").read_text().splitlines()
    rows = [[cell.split() for cell in line.split("|")] for line in lines if line[0] != "#"]
    assert len(rows) > 50
    for (header,), names, others in rows:
        assert set(others) <= reached(header), header
        declaring = reached(header, DECLARING) & PUBLIC
        assert set(names) <= {name for h in declaring for name in public_names(TEXTS[h])}, header


def test_only_the_makers_of_problems_see_all_their_parts():
    knowing = {name for name, text in TEXTS.items() if re.search(r"\bSetup\b", code_of(text))}
    makers = {"setup.hpp", "problem.ipp", "derived_problems.ipp"}
    assert knowing == {"solver/problem.hpp"} | {f"detail/solver/{name}" for name in makers}


def test_every_tolerance_has_a_name():
    statements = [(n, s) for n, text in TEXTS.items() for s in re.split(";", code_of(text))]
    small = [(name, text.strip()) for name, text in statements if re.search(r"\de-\d", text)]
    assert len(small) > 50
    named = r"constexpr |double \w+ = [\d.e-]+$"
    assert [pair for pair in small if not re.search(named, pair[1])] == []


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


def test_the_r_package_has_the_version_of_the_library():
    """R reads a version from DESCRIPTION alone, so that file has to repeat it."""
    version = ".".join(re.findall(r"#define EQUILASSO_VERSION_\w+ (\d+)", TEXTS["version.hpp"]))
    assert f"\nVersion: {version}\n" in (ROOT / "examples/r/DESCRIPTION").read_text()
