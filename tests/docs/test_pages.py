"""The manual's commands work, and its links lead somewhere."""

import json
import os
import re
import shlex
import subprocess
from pathlib import Path

import pytest
from pages import BUILDING, PAGES, ROOT, commands, prose, run_page, stand_ins

BUILD = Path(os.environ["GLYPHSPLINE_BUILD"])
COLLECTIONS = "docs/collections.md"


@pytest.mark.parametrize("page", [page for page in PAGES if commands(page) and page not in [*BUILDING, COLLECTIONS]])
def test_the_commands_work(page, tmp_path):
    (tmp_path / "samples").symlink_to(ROOT / "samples")
    run_page(page, tmp_path, PATH=f"{BUILD}:{os.environ['PATH']}")


def test_the_readmes_jobs_work(tmp_path):
    """The editor's command, and the one for C, run with their own pages."""
    (tmp_path / "icons").mkdir()
    (tmp_path / "icons/home.svg").write_text('<svg viewBox="0 0 24 24"><path d="M4 21V10l8-7 8 7v11z"/></svg>')
    jobs = re.findall(r"\| `glyphspline ((?!edit).*)` \|", prose("README.md"))
    assert jobs
    for job in map(shlex.split, jobs):
        subprocess.run([BUILD / "glyphspline", *job], cwd=tmp_path, check=True)
        assert (tmp_path / job[-1]).stat().st_size > 0


def test_a_collection_is_spread_over_machines(tmp_path):
    """Each machine is a folder here, and `ssh` a shell in it: no connection is made.

    As at a real login, the shell gets a HOME and a SHELL of its own; parallel starts each job with the latter.
    """
    ssh = f'''while [ "${{1#-}}" != "$1" ]; do shift; done
        home="{tmp_path}/$1"; mkdir -p "$home"; cd "$home"; shift; [ "$1" != -- ] || shift
        exec env -i HOME="$home" SHELL=/bin/sh PATH="$PATH" sh -c "$*"'''
    (home := tmp_path / "home").mkdir()
    run_page(COLLECTIONS, home, HOME=home, PATH=f"{BUILD}:{stand_ins(tmp_path / 'bin', ssh=ssh)}")

    fonts = list(home.glob("fonts/*.otf"))
    jobs = [line.split("\t") for line in (home / "jobs.log").read_text().splitlines()[1:]]
    assert len(jobs) == len(fonts) > 2 and len({job[1] for job in jobs}) == 2
    for font in fonts:
        fitted = json.loads(font.with_suffix(".json").read_text())
        assert fitted["source"]["file"] == font.name
        assert max(glyph["error_bound"] for glyph in fitted["glyphs"]) <= fitted["units_per_em"] / 1000
    assert not list(tmp_path.glob("*.example/**/*.otf"))


def test_no_command_escapes():
    for page in PAGES:
        indented = re.findall(r"^ {4}\S", prose(page), re.MULTILINE)
        assert len(indented) == len(commands(page)), page
        assert not re.search(r"^```(sh|bash|shell|console)", (ROOT / page).read_text(), re.MULTILINE), page


def anchors(page):
    headings = re.findall(r"^#+ (.*)", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


def links(page):
    for target in re.findall(r"\]\((?!https?:)([^)]+)\)", prose(page)):
        file, _, anchor = target.partition("#")
        yield os.path.normpath(Path(page).parent / file) if file else page, anchor


@pytest.mark.parametrize("page", PAGES)
def test_links_lead_somewhere(page):
    for file, anchor in links(page):
        assert (ROOT / file).exists(), file
        assert not anchor or anchor in anchors(file), (file, anchor)


def test_the_readme_lists_every_page_and_every_picture_is_shown():
    assert set(PAGES) - {"README.md"} <= {file for file, _ in links("README.md")}
    pictures = {str(path.relative_to(ROOT)) for path in ROOT.glob("docs/images/*")}
    assert pictures <= {file for page in PAGES for file, _ in links(page)}
