import json
import re
import shutil
import subprocess
from pathlib import Path
from urllib.parse import unquote

import pytest
from cases import correlated, many_features
from program import run, run_json

CHROMIUM = shutil.which("chromium")
pytestmark = pytest.mark.skipif(CHROMIUM is None, reason="Chromium is not installed")

# Loads each report as it is into a frame, and leaves what it measures in the document.
INSPECTOR = """<body><script>
function inspect(frame) {
  const page = frame.contentDocument;
  const all = (selector, root = page) => [...root.querySelectorAll(selector)];
  const box = (element) => element.getBoundingClientRect();
  all("details").forEach((details) => details.open = true);
  const outside = (text) => {
    const inner = box(text), outer = box(text.closest("svg"));
    return inner.left < outer.left - 2 || inner.right > outer.right + 2;
  };
  return {
    text: page.body.innerText,
    foreign: all("script, img, iframe, [onerror]").length,
    loaded: frame.contentWindow.performance.getEntriesByType("resource").length,
    scrolls: page.documentElement.scrollWidth > page.documentElement.clientWidth,
    drawings: all(".drawing").filter((drawing) => box(drawing).height > 20).length,
    clipped: all(".drawing text").filter(outside).map((text) => text.textContent),
    above: all(".prices tbody tr").filter((row) => all("circle", row).some((dot) =>
      (box(dot).left + box(dot).right) / 2 > box(row.querySelector(".limit")).right
    )).map((row) => row.cells[0].textContent),
  };
}
onload = () => document.body.innerHTML = "<pre>" + encodeURIComponent(JSON.stringify(
  [...document.querySelectorAll("iframe")].map(inspect))) + "</pre>";
</script>"""


def chromium(page, action):
    offline = ["--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND"]
    options = ["--headless", "--no-sandbox", "--disable-gpu", "--allow-file-access-from-files"]
    command = [CHROMIUM, *offline, *options, f"--user-data-dir={Path.cwd() / 'profile'}", action]
    command.append(Path(page).resolve().as_uri())
    return subprocess.run(command, capture_output=True, text=True, check=True, timeout=300).stdout


def test_reports_render_whole_and_names_stay_text():
    case = correlated("cox")
    case.names[:3] = ["<img src=x onerror=alert(1)>", "</svg></table><script>", "W" * 300]
    result = run_json("find", *case.save(), "--bootstrap", 5, "--report", "small.html")
    run("path", *case.save(), "--report", "path.html")
    run("find", *case.save(), "--lambda", 9, "--report", "empty.html")
    options = ["--lambda", 0.01, "--max-dimension", 4, "--no-bound", "--report", "large.html"]
    run("find", *many_features().save(), *options)

    frames = [("small", 1000), ("path", 1000), ("empty", 1000), ("large", 1000), ("small", 380)]
    markup = "".join(f'<iframe src="{name}.html" width={width}></iframe>' for name, width in frames)
    Path("inspector.html").write_text(INSPECTOR + markup, encoding="utf-8")
    found = re.search("<pre>(.*)</pre>", chromium("inspector.html", "--dump-dom"))[1]
    pages = json.loads(unquote(found))

    assert [page["drawings"] for page in pages] == [4, 2, 1, 3, 4]
    for page in pages:
        assert (page["foreign"], page["loaded"], page["scrolls"]) == (0, 0, False)
        assert page["clipped"] == []
    assert all(name in pages[0]["text"] for name in case.names[:2])
    costly = [row for row in result["features"] if row["replacement"]["price"] > 0.01]
    assert {name[:9] for name in pages[0]["above"]} == {row["name"][:9] for row in costly} != set()
    assert "The fit selects no feature" in pages[2]["text"]


def test_a_report_prints_on_a_few_pages():
    run("find", *correlated().save(), "--report", "r.html")
    chromium("r.html", "--print-to-pdf=r.pdf")
    assert 2 <= len(re.findall(rb"/Type /Page\b", Path("r.pdf").read_bytes())) <= 6
