"""Installs the working tree as its users would, offline, and builds programs against it with the build folder gone.

Every clone builds in build/NAME with the flags of the `dev` preset, so ccache compiles no file of the product again.
"""

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

sys.path.append(str(Path(__file__).parent.parent / "docs"))
from pages import BUILDING, ROOT, examples, run_page, stand_ins  # noqa: E402

FONT = "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"
JOBS = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL", str(os.cpu_count()))
NO_TEST_LIBRARIES = "-DCMAKE_DISABLE_FIND_PACKAGE_Boost=ON", "-DCMAKE_DISABLE_FIND_PACKAGE_GSL=ON"
AS_IN_DEV = "-DCMAKE_COMPILE_WARNING_AS_ERROR=ON"
RELEASED_SAMPLES = Path(__file__).parent / "samples-0.1.0"


def run(*command, cwd=None, **environment):
    environment = {**os.environ, "PYTHONPATH": "", "CMAKE_BUILD_PARALLEL_LEVEL": JOBS, **environment}
    done = subprocess.run(command, cwd=cwd, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout[-3000:] + done.stderr[-3000:]
    return done.stdout


@pytest.fixture(scope="module")
def url(tmp_path_factory):
    """A repository of the working tree, changes and all."""
    folder = tmp_path_factory.mktemp("origin")
    for name in run("git", "ls-files", "--cached", "--others", "--exclude-standard", cwd=ROOT).splitlines():
        if (ROOT / name).is_file():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, folder / name)
    run("git", "init", "--initial-branch=main", cwd=folder)
    run("git", "add", ".", cwd=folder)
    run("git", "-c", "user.name=test", "-c", "user.email=test@invalid", "commit", "-m", "Test", cwd=folder)
    return folder.as_uri()


@pytest.fixture(scope="module")
def products(url, tmp_path_factory):
    """What the manual's commands make of a clone: the installed tree, moved elsewhere, the .deb and a venv.

    The clone is gone. Nothing here changes the system: `sudo` installs below a folder, and `apt` only simulates.
    """
    folder = tmp_path_factory.mktemp("products")
    clone, prefix = folder / "clone", folder / "stage/usr/local"
    run("git", "clone", url, clone)
    run("cmake", "--preset", "release", AS_IN_DEV, *NO_TEST_LIBRARIES, cwd=clone)
    for code in examples("docs/c.md", "c"):
        (clone / re.match(r"/\* (\S+) \*/", code)[1]).write_text(code)
    path = stand_ins(folder / "bin", sudo=f'DESTDIR="{folder}/stage" exec "$@"', ldconfig="true",
                     apt='exec apt-get --simulate "$@"')
    cache = run("ccache", "--get-config", "cache_dir").strip()
    for page in BUILDING:
        run_page(page, clone, PATH=f"{prefix}/bin:{path}", PKG_CONFIG_PATH=prefix / "lib/pkgconfig", HOME=folder,
                 CCACHE_DIR=cache, CMAKE_BUILD_PARALLEL_LEVEL=JOBS, PYTHONPATH="", PIP_NO_INDEX=1, CMAKE_ARGS=AS_IN_DEV)
    shutil.move(*clone.glob("build/*.deb"), folder)
    shutil.rmtree(clone)
    prefix.rename(folder / "installed")
    run("dpkg-deb", "--extract", *folder.glob("*.deb"), folder / "deb")
    return folder


@pytest.fixture(params=["installed", "deb/usr"])
def prefix(products, request):
    return products / request.param


def libraries(prefix):
    return next(prefix.rglob("libglyphspline.so")).parent


def flags(prefix, *packages):
    return run("pkg-config", "--cflags", "--libs", *packages, PKG_CONFIG_PATH=libraries(prefix) / "pkgconfig").split()


def test_the_program(prefix, tmp_path):
    report = run(prefix / "bin/glyphspline", "compare", FONT, "--text", "g", "--json", cwd=tmp_path)
    assert [row["degree"] for row in json.loads(report)["rows"]] == [2, 3, 4, 5, 6, 7]
    for name in ["man/man1/glyphspline.1", "bash-completion/completions/glyphspline",
                 "zsh/vendor-completions/_glyphspline"]:
        assert "compare" in (prefix / "share" / name).read_text()


def test_find_package(prefix, tmp_path):
    samples = prefix / "share/doc/glyphspline/samples/programs"
    run("cmake", "-S", samples, "-B", tmp_path, "-G", "Ninja", f"-DCMAKE_PREFIX_PATH={prefix}")
    run("cmake", "--build", tmp_path)
    assert "degree 7" in run(tmp_path / "fit", FONT, tmp_path / "g.json")
    assert "#" in run(tmp_path / "mask", FONT)
    run(tmp_path / "typeset", FONT, tmp_path / "page.pdf")
    assert "shipwright" in run("pdftotext", tmp_path / "page.pdf", "-")


def test_the_samples_of_the_first_release_still_build_and_run(products, tmp_path):
    prefix = products / "installed"
    run("cmake", "-S", RELEASED_SAMPLES, "-B", tmp_path, "-G", "Ninja", f"-DCMAKE_PREFIX_PATH={prefix}")
    run("cmake", "--build", tmp_path)
    assert "degree 7" in run(tmp_path / "fit", FONT, tmp_path / "g.json")
    assert "#" in run(tmp_path / "mask", FONT)
    run(tmp_path / "typeset", FONT, tmp_path / "page.pdf")
    assert "shipwright" in run("pdftotext", tmp_path / "page.pdf", "-")
    assert " c" in run("luajit", RELEASED_SAMPLES / "outline.lua", FONT, "o", LD_LIBRARY_PATH=libraries(prefix))
    assert "became" in run(products / "venv/bin/python", RELEASED_SAMPLES / "pen.py", FONT, tmp_path / "out.svg")


def test_the_program_links_its_dependencies_dynamically(products):
    program = products / "installed/bin/glyphspline"
    needed = run("readelf", "--dynamic", program)
    assert all(f"[lib{name}." in needed for name in ["cairo", "fontconfig", "hwy", "pugixml", "cpp-httplib"])
    assert "dlopen" not in run("nm", "--dynamic", program) and not (products / "installed/lib/glyphspline").exists()


def test_pkg_config(prefix, tmp_path):
    samples = prefix / "share/doc/glyphspline/samples/programs"
    for compiler, source, packages in [(["cc", "-std=c99", "-pedantic-errors"], "mask.c", ["glyphspline"]),
                                       (["cc"], "typeset.c", ["glyphspline-cairo", "harfbuzz"]),
                                       (["c++", "-std=c++20"], "fit.cpp", ["glyphspline-fit", "glyphspline-formats"])]:
        run(*compiler, samples / source, "-o", tmp_path / "program", *flags(prefix, *packages))
        run(tmp_path / "program", FONT, tmp_path / "out.json", LD_LIBRARY_PATH=libraries(prefix))


def test_all_but_drawing_links_without_cairo(products, tmp_path):
    """Every object of every other module goes in, so no use of Cairo or of an undeclared library can hide."""
    prefix = products / "installed"
    modules = {archive.stem.removeprefix("lib") for archive in libraries(prefix).glob("*.a")}
    drawing = {module for module in modules if "-lcairo" in flags(prefix, module)}
    assert drawing == {"glyphspline-draw", "glyphspline-compare"}
    (tmp_path / "main.cpp").write_text("int main() {}\n")
    for module in modules - drawing:
        whole = "-Wl,--whole-archive", libraries(prefix) / f"lib{module}.a", "-Wl,--no-whole-archive"
        run("c++", tmp_path / "main.cpp", "-o", tmp_path / "main", *whole, *flags(prefix, module))
        assert "cairo" not in run("ldd", tmp_path / "main")


def test_public_headers_need_no_others(products, tmp_path):
    include = products / "installed/include"
    (tmp_path / "all.cpp").write_text("".join(f'#include "{header}"\n' for header in include.glob("glyphspline/*")))
    run("c++", "-std=c++20", "-fsyntax-only", "-I", include, tmp_path / "all.cpp")
    for header in include.glob("glyphspline/*"):
        assert not re.findall(r"#include <(?!std)\w*[./].*", header.read_text())


def test_the_deb_depends_on_what_it_loads(products):
    [deb] = products.glob("*.deb")
    depends = {entry.split()[0] for entry in run("dpkg-deb", "--field", deb, "Depends").split(",")}
    prefix = products / "deb/usr"
    needed = set()
    for binary in prefix / "bin/glyphspline", *prefix.rglob("*.so"):
        needed.update(re.findall(r"\(NEEDED\).*\[(.*)\]", run("readelf", "--dynamic", binary)))
    provided = {Path(path).name for path in run("dpkg-query", "--listfiles", *depends).splitlines()}
    assert "libfreetype.so.6" in needed and needed <= provided | {"libglyphspline.so.0"}
    assert not any(package.endswith("-dev") or "boost" in package for package in depends)
    assert "libfmt-dev" in run("dpkg-deb", "--field", deb, "Recommends")


def test_fetch_content(url, tmp_path):
    """It links only `spline`, and finds no library but fmt, utfcpp and Highway."""
    hidden = [f"-DCMAKE_DISABLE_FIND_PACKAGE_{name}=ON" for name in ["CLI11", "TBB", "nlohmann_json"]]
    log = run("cmake", "-S", Path(__file__).parent / "fetch", "-B", tmp_path, "-G", "Ninja", f"-DURL={url}", *hidden,
              "-DGLYPHSPLINE_QUICK_START=ON", *NO_TEST_LIBRARIES, PKG_CONFIG_LIBDIR=tmp_path)
    assert "Leaving out glyphspline::font_writer" in log
    run("cmake", "--build", tmp_path)
    assert run(tmp_path / "fetcher") == "0.25\n"
    built = {archive.stem.removeprefix("libglyphspline-") for archive in tmp_path.rglob("*.a")}
    assert built == {"error", "geometry", "spline"}
    assert "cairo_FOUND" not in (tmp_path / "CMakeCache.txt").read_text()


def test_pip(products, tmp_path):
    python = products / "venv/bin/python"
    assert "became" in run(python, ROOT / "samples/programs/pen.py", FONT, tmp_path / "out.svg", cwd=tmp_path)
    [package] = products.glob("venv/lib/*/site-packages/glyphspline")
    assert (package / "py.typed").exists() and (package / "_core.pyi").exists()
