"""The folders of src/ depend one way only: each on those above it in the table of docs/architecture.md."""

import re
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PUBLIC = ROOT / "include/glyphspline"

# How the headers of each library begin.
LIBRARIES = {
    "Cairo": "cairo", "CLI11": "CLI/", "Clipper": "(polyclipping|clipper)", "cpp-httplib": "httplib",
    "Fontconfig": "fontconfig/", "FreeType": "(ft2build|freetype/)", "FriBidi": "fribidi", "HarfBuzz": "hb[-.]",
    "Highway": "hwy/", "libdeflate": "libdeflate", "libunibreak": "(line|grapheme|word)break", "libmd": "sha2",
    "nlohmann-json": "nlohmann/", "oneTBB": "tbb/", "pugixml": "pugixml", "pybind11": "pybind11/", "stb": "stb",
    "iconv": "iconv", "utfcpp": "utf8", "woff2": "woff2/",
}


def rows(page):
    """The cells of each table row that starts with a folder of src/."""
    table = [line.split("|")[1:-1] for line in (ROOT / "docs" / page).read_text().splitlines() if line[:3] == "| `"]
    return {name: cells for first, *cells in table if (ROOT / "src" / (name := first.strip(" `"))).is_dir()}


FOLDERS = rows("architecture.md")
HEADERS = {f"{name}.hpp": module for module, cells in rows("cpp.md").items()
           for name in re.findall(r"`(\w+)`", cells[0])}
HEADERS |= {"glyphspline.h": "capi", "glyphspline-cairo.h": "capi-cairo"}


def files_of(folder):
    sources = [path for path in (ROOT / "src" / folder).rglob("*") if path.suffix in (".cpp", ".hpp")]
    return sources + [PUBLIC / header for header, module in HEADERS.items() if module == folder]


def folders_included_by(path):
    for folder, name in re.findall(r'#include "([^/"]+)/([^"]+)"', path.read_text()):
        yield HEADERS[name] if folder == "glyphspline" else folder


def folders_linked_by(folder):
    """Those that its CMakeLists.txt names, and theirs."""
    text = (ROOT / "src" / folder / "CMakeLists.txt").read_text()
    words = " ".join(re.findall(r"USES([a-z_\s]+)", text) + re.findall(r"glyphspline::(\w+)", text)).split()
    named = (set(words) & set(FOLDERS)) - {folder}
    assert named <= above(folder), folder
    return named.union(*map(folders_linked_by, named))


def above(folder):
    return set(list(FOLDERS)[: list(FOLDERS).index(folder)])


def test_the_tables_are_complete():
    assert set(FOLDERS) == {path.name for path in (ROOT / "src").iterdir() if path.is_dir()}
    assert set(HEADERS) == {path.name for path in PUBLIC.iterdir()}


def test_a_folder_includes_only_those_above_it():
    wrong = [(path, used) for folder in FOLDERS for path in files_of(folder) for used in folders_included_by(path)
             if used not in above(folder) | {folder}]
    assert wrong == []


def test_a_module_links_all_that_it_includes():
    for module in set(HEADERS.values()) - {"capi", "capi-cairo"}:
        used = {used for path in files_of(module) for used in folders_included_by(path)}
        assert used - {module} <= folders_linked_by(module), module


def test_a_folder_calls_only_the_libraries_of_its_row():
    for folder, (_, listed) in FOLDERS.items():
        text = "".join(path.read_text() for path in files_of(folder))
        used = {name for name, start in LIBRARIES.items() if re.search(f"#include <{start}", text)}
        assert used <= set(listed.strip().split(", ")), folder


def test_public_headers_include_no_private_one():
    for header in PUBLIC.iterdir():
        assert set(re.findall('#include "(?:glyphspline/)?(.*)"', header.read_text())) <= set(HEADERS), header
