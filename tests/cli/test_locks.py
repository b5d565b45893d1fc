"""Runs that update one file at once lose no work."""

import json
import os
import subprocess
from pathlib import Path

import pytest
import ufoLib2
from PIL import Image, ImageDraw
from written_fonts import box_glyph, save_document

LETTERS = "abcdefgh"


def all_at_once(run, commands):
    processes = [subprocess.Popen([run.path, *command], stdout=subprocess.DEVNULL) for command in commands]
    assert [process.wait(120) for process in processes] == [0] * len(processes)


def test_runs_that_add_to_one_ufo(run):
    all_at_once(run, [["convert", "DejaVu Sans", "--text", letter, "-o", "c.ufo" + "/" * (i % 2)]
                      for i, letter in enumerate(LETTERS)])
    assert sorted(ufoLib2.Font.open("c.ufo").keys()) == list(LETTERS)
    assert os.listdir() == ["c.ufo"]


def test_runs_that_change_one_document_under_several_names(run):
    save_document([box_glyph(letter) for letter in LETTERS], "c.json", units_per_em=1000)
    Path("link.json").symlink_to("c.json")
    names = ["c.json", "link.json", str(Path("c.json").absolute())]
    all_at_once(run, [["refine", names[i % 3], "--glyphs", letter, "--transform", "1,0,0,1,5,0", "-o", names[i % 3]]
                      for i, letter in enumerate(LETTERS)])
    glyphs = json.loads(Path("c.json").read_text())["glyphs"]
    assert [glyph["contours"][0]["splines"][0]["points"][0] for glyph in glyphs] == [[75, 0]] * len(LETTERS)


def test_a_writer_waits_for_that_file_alone_and_not_for_the_dead(run, samples):
    os.mkfifo("slow")
    with subprocess.Popen([run.path, "convert", "slow", "-o", "c.json"]) as holder, open("slow", "w"):
        waiter = subprocess.Popen([run.path, "convert", samples / "whale.txt", "-o", "c.json"], stderr=subprocess.PIPE)
        try:
            assert b"waiting for another program that is writing c.json" in waiter.stderr.readline()
            run("convert", samples / "whale.txt", "-o", "other.json")
            assert not Path("c.json").exists()
        finally:
            holder.kill()
    assert waiter.wait(30) == 0 and sorted(os.listdir()) == ["c.json", "other.json", "slow"]


def trace(run, character, width, *options):
    picture = Image.new("L", (100, 100), 255)
    ImageDraw.Draw(picture).rectangle((10, 10, 10 + width - 1, 79), 0)
    picture.save("cell.png")
    return run("trace", "cell.png", "--text", character, "--units-per-pixel", 10, "-o", "t.ufo", *options).stderr


def widths():
    boxes = {(glyph.name, *glyph.unicodes): glyph.getBounds() for glyph in ufoLib2.Font.open("t.ufo")}
    return {key: pytest.approx(box.xMax - box.xMin, abs=2) for key, box in boxes.items()}


def test_a_trace_does_not_take_the_place_of_another_character(run):
    trace(run, "a", 20)
    assert "stands for U+0061, so the new one is named b" in trace(run, "b", 30)
    trace(run, "é", 40)
    trace(run, "b", 50)
    trace(run, "a", 60)
    assert widths() == {("cell", 0x61): 600, ("b", 0x62): 500, ("uni00E9", 0xE9): 400}


def test_a_name_that_was_asked_for_replaces_with_a_warning(run):
    trace(run, "a", 20)
    assert "stood for U+0061, and is replaced" in trace(run, "b", 30, "--name", "cell")
    assert widths() == {("cell", 0x62): 300}
