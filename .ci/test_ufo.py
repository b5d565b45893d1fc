"""MutatorSans goes from UFO to UFO with nothing lost."""

import subprocess
from pathlib import Path

import pytest
import ufoLib2
from support import PROGRAM, SHARED

MASTERS = sorted((SHARED / "data/public/mutator-sans").glob("*.ufo"))


def files(folder: Path) -> dict[Path, bytes]:
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def call(*words: object) -> None:
    subprocess.run([PROGRAM, *map(str, words)], check=True)


@pytest.mark.parametrize("master", range(4))
def test_every_byte_stays_even_through_a_document(master: int, tmp_path: Path) -> None:
    call("convert", MASTERS[master], "-o", tmp_path / "a.ufo")
    call("convert", MASTERS[master], "-o", tmp_path / "b.json")
    call("convert", tmp_path / "b.json", "-o", tmp_path / "b.ufo")
    assert files(tmp_path / "a.ufo") == files(tmp_path / "b.ufo") == files(MASTERS[master])


def test_a_fit_changes_only_outlines(tmp_path: Path) -> None:
    call("fit", MASTERS[2], "--fast", "-o", tmp_path / "a.ufo")
    before, after = files(MASTERS[2]), files(tmp_path / "a.ufo")
    assert before.keys() == after.keys()
    assert {(name.parent.name, name.suffix) for name in before if before[name] != after[name]} == {("glyphs", ".glif")}
    fitted = ufoLib2.Font.open(tmp_path / "a.ufo", lazy=False, validate=True)
    for old in ufoLib2.Font.open(MASTERS[2]):
        new = fitted[str(old.name)]
        for field in ("components", "anchors", "guidelines", "image", "note", "width", "unicodes"):
            assert getattr(new, field) == getattr(old, field), (old.name, field)
        assert old.lib.items() <= new.lib.items()
