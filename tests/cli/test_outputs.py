"""Every kind of output, when the writing goes wrong or would destroy an input: nothing is lost, and nothing is left."""

import os
import resource
import shlex
import shutil
import signal
import subprocess
import tempfile
from pathlib import Path

import pytest
from fontTools.ttLib import TTCollection, TTFont

# Each writes out/NAME. The old output is made from the text "l", and the new one from "lo".
KINDS = {
    **{f"a.{kind}": "convert FONT --text TEXT" for kind in ("json", "svg", "dxf", "ufo")},
    **{f"a.{kind}": "convert FONT --text TEXT --no-source" for kind in ("ttf", "otf", "woff2")},
    "a.nurbs": "conic --radius SIZE",
    "a.bspline": "fit POINTS --interpolate --degree SIZE",
    **{f"picture.{kind}": "render FONT --text TEXT" for kind in ("png", "svg", "pdf")},
    "a.csv": "basis --degree SIZE",
    "atlas.png": "render FONT --text TEXT --atlas",
    "each": "render FONT --text TEXT --each",
}
STREAMS = [name for name in KINDS if name not in ("a.ufo", "each")]
POINTS = "0 0\n100 200\n300 200\n400 0\n"


def words(name, text="lo"):
    values = {"FONT": "DejaVu Sans", "TEXT": text, "SIZE": str(len(text)), "POINTS": "points.txt"}
    Path("points.txt").write_text(POINTS)
    return [values.get(word, word) for word in KINDS[name].split()]


def contents(folder="out"):
    """All that the folder holds, hidden or not."""
    return {str(path.relative_to(folder)): path.is_file() and path.read_bytes()
            for path in Path(folder).rglob("*")}


@pytest.fixture(params=KINDS)
def name(request):
    return request.param


@pytest.fixture
def command(run, name):
    """The command that replaces an old output, which it has made."""
    Path("out").mkdir()
    run(*words(name, "l"), "-o", f"out/{name}")
    return [*words(name), "-o", f"out/{name}"]


@pytest.fixture(params=["usual", "plain"])
def faults(request, run, tmp_path):
    """The environment of a run with faults.cpp, on the usual file system or on a plain one."""
    plain = {"FAULT_PLAIN": "1"} if request.param == "plain" else {}
    return {**os.environ, **plain, "LD_PRELOAD": str(run.path.with_name("libfaults.so")),
            "FAULT_FOLDER": str(tmp_path.resolve() / "out"),
            "ASAN_OPTIONS": os.environ.get("ASAN_OPTIONS", "") + ":verify_asan_link_order=0"}


def limit_files(size):
    return lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))


def test_a_file_past_its_quota(run, command, faults):
    old = contents()
    assert "cannot write: File too large" in run.error(*command, env=faults, preexec_fn=limit_files(20))
    assert contents() == old
    shutil.rmtree("out")
    Path("out").mkdir()
    run.error(*command, env=faults, preexec_fn=limit_files(20))
    assert contents() == {}


def test_an_atlas_and_its_metrics_change_together(run, faults):
    atlas = ["render", "DejaVu Sans", "--atlas", "-o", "out/atlas.png", "--text"]
    Path("out").mkdir()
    run(*atlas, "l")
    old = contents()
    for size, failing in (4, "atlas.json"), (400, "atlas.png"):
        error = run.error(*atlas, "abcdefghijklmnop", "--font-size", size, env=faults,
                          preexec_fn=limit_files(1000 if size == 4 else 4000))
        assert failing in error and contents() == old


def test_a_full_disk(run, command):
    Path("disk").mkdir()
    in_private = ["unshare", "--map-root-user", "--mount", "sh", "-c"]
    mount = "mount -t tmpfs -o size=256k tmpfs disk"
    if subprocess.run([*in_private, mount], capture_output=True).returncode != 0:
        pytest.skip("this machine allows no private mount")
    script = f"""{mount} && cp -r out points.txt disk && cd disk || exit 9
                 cat /dev/zero >ballast 2>/dev/null
                 "$@"; status=$?
                 cp -r out ../after; exit $status"""
    process = subprocess.run([*in_private, script, "sh", run.path, *command], capture_output=True, text=True)
    assert process.returncode == 2 and "No space left" in process.stderr
    assert contents("after") == contents()


@pytest.fixture(scope="module")
def public_folder():
    with tempfile.TemporaryDirectory() as folder:
        os.chmod(folder, 0o755)
        yield Path(folder)


def test_a_read_only_folder(run, command, name, public_folder, monkeypatch):
    """Root may write anywhere, so it runs the program as another user, in a place that they can reach."""
    user = {"user": 65534, "group": 65534, "extra_groups": []} if os.geteuid() == 0 else {}
    program = public_folder / "glyphspline"
    if not program.exists():
        shutil.copy(run.path, program)
    # The sanitizers' own files may be out of reach too.
    leaks = shutil.copy(Path(__file__).parent.parent / "leaks.supp", public_folder)
    for variable, option in ("ASAN_OPTIONS", "log_path=stderr"), ("LSAN_OPTIONS", f"suppressions='{leaks}'"):
        monkeypatch.setenv(variable, f"{os.environ.get(variable, '')}:{option}")
    home = shutil.copytree(".", public_folder / name)
    home.chmod(0o755)
    for folder_mode, file_mode, status in (0o555, 0o666, 2), (0o555, 0o444, 2), (0o777, 0o666, 0):
        for path in [home / "out", *home.glob("out/**/*")]:
            if user:
                os.chown(path, user["user"], user["group"])
            path.chmod(folder_mode if path.is_dir() else file_mode)
        process = run(*command, status=status, executable=program, cwd=home, **user)
        assert ("Permission denied" in process.stderr) == (contents(home / "out") == contents()) == (status == 2)


@pytest.mark.parametrize("interrupt", [signal.SIGINT, signal.SIGTERM, signal.SIGHUP, signal.SIGKILL])
def test_an_interrupt_in_mid_write(run, command, name, faults, interrupt):
    def as_in_a_terminal():
        for number in signal.SIGINT, signal.SIGHUP:
            signal.signal(number, signal.SIG_DFL)

    old = contents()
    run(*command, env={**faults, "FAULT_SIGNAL": str(int(interrupt))}, status=-interrupt, preexec_fn=as_in_a_terminal)
    left = contents()
    if interrupt == signal.SIGKILL and (name == "a.ufo" or "FAULT_PLAIN" in faults):
        # Nothing can tidy up after this signal, and here the unfinished copy needs a name.
        left = {path: held for path, held in left.items() if ".glyphspline-" not in path}
    run(*command)
    assert left in (old, contents())


@pytest.mark.parametrize("faults", ["plain"], indirect=True)
def test_a_plain_file_system_gets_the_same_bytes(run, command, faults):
    shutil.copytree("out", "plain/out")
    shutil.copy("points.txt", "plain")
    run(*command)
    run(*command, cwd="plain", env=faults)
    assert contents("plain/out") == contents()


@pytest.mark.parametrize("name", STREAMS)
def test_a_full_device_and_a_closed_pipe(run, name):
    command = [*words(name), "--json", "--format", name.split(".")[1], "-o"]
    assert "/dev/full: cannot write: No space left" in run.error(*command, "/dev/full")
    reader, writer = os.pipe()
    os.close(reader)
    assert "standard output: cannot write: Broken pipe" in run.error(*command, "-", stdout=writer)
    os.close(writer)
    assert os.listdir() == ["points.txt"]


def test_an_inherited_descriptor_is_written_where_it_stands(run):
    Path("log").write_text("keep\n")
    with open("log", "a") as log:
        run("convert", "-", "--format", "json", "-o", f"/dev/fd/{log.fileno()}", input=POINTS, pass_fds=[log.fileno()])
    assert Path("log").read_text().startswith("keep\n{")


@pytest.mark.parametrize("command", ["info -", "eval - --samples 99999", "basis -", "fit -", "compare -", "--help"])
def test_a_report_that_cannot_be_written(run, command):
    with open("/dev/full", "w") as full:
        assert "standard output" in run.error(*command.split(), input=POINTS, stdout=full)


def test_a_closed_stream_is_not_taken_for_the_output(run):
    """The encoder of WOFF2 is silenced by way of standard error, while the output is open."""
    command = [*words("a.woff2"), "--json", "-o"]
    run(*command, "open.woff2")
    run(*command, "closed.woff2", preexec_fn=lambda: os.close(2))
    assert Path("closed.woff2").read_bytes() == Path("open.woff2").read_bytes()
    assert "standard output" in run.error(*command, "unreported.woff2", preexec_fn=lambda: os.close(1))


@pytest.fixture
def inputs(run, font):
    shutil.copy(font("lobster.otf"), "font.otf")
    Path("list.csv").write_text(POINTS)
    Path("list.json").write_text("[[0, 0], [1, 2], [3, 0], [4, 1]]")
    Path("words.svg").write_text("words")
    Path("link.json").symlink_to("doc.json")
    run("convert", "font.otf", "--text", "lo", "-o", "doc.json")


@pytest.mark.parametrize("first, command", [
    ("", "convert doc.json --text l -o doc.json"),
    ("", "fit doc.json --text l -o link.json"),
    ("", "convert - --text l -o doc.json"),
    ("", "refine doc.json --text lo --shape --reverse -o doc.json"),
    ("", "convert doc.json --format svg -o doc.json"),
    ("", "render doc.json --format png -o doc.json"),
    ("", "morph doc.json font.otf -o doc.json"),
    ("", "morph font.otf doc.json --text l -o doc.json"),
    ("", "morph doc.json doc.json -o font.otf"),
    ("", "fit list.json -o list.json"),
    ("", "edit list.json --no-open -o list.json"),
    ("", "basis list.csv -o list.csv"),
    ("", "render font.otf --text-file words.svg -o words.svg"),
    ("", "convert font.otf --format json -o font.otf"),
    ("", "compare doc.json --format pdf -o font.otf"),
    ("", "convert font.otf --text l --no-source -o font.otf"),
    ("", "convert doc.json --no-source -o font.otf"),
    ("", "convert doc.json --font 'DejaVu Sans' -o font.otf"),
    ("convert doc.json -o a.svg", "fit a.svg -o a.svg"),
    ("convert doc.json -o a.svg", "render doc.json --over a.svg -o a.svg"),
    ("convert doc.json -o a.dxf", "convert a.dxf -o a.dxf"),
    ("convert doc.json --glyphs l -o l.svg", "render doc.json --over l.svg --each --format svg -o ."),
    ("render doc.json -o a.png", "trace a.png --format json -o a.png"),
])
def test_an_input_is_not_destroyed(run, inputs, first, command):
    if first:
        run(*shlex.split(first))
    before = contents(".")
    with open("doc.json") as document:
        assert "would be lost" in run.error(*shlex.split(command), stdin=document)
    assert contents(".") == before


def test_a_font_of_several_faces_or_instances_is_not_cut_down_to_one(run, font):
    collection = TTCollection()
    collection.fonts = [TTFont(font("lobster.otf")), TTFont(font("lobster.otf"))]
    collection.save("two.otf")
    shutil.copy(font("Inter-roman.var.ttf"), "variable.ttf")
    assert "other faces" in run.error("fit", "two.otf", "--text", "l", "-o", "two.otf")
    assert "other instances" in run.error("fit", "variable.ttf", "--variations", "wght=700", "-o", "variable.ttf")


@pytest.mark.parametrize("path", ["a.json", "a.ufo", "a.otf", "a.nurbs"])
def test_an_input_is_updated_in_place(run, inputs, path):
    """A shift by 10 units moves one outline, and the rest stay."""
    run("convert", "list.csv" if path == "a.nurbs" else "doc.json", "-o", path)
    choice = [] if path == "a.nurbs" else ["--text", "l"]

    def left_edges():
        glyphs = run.report("info", path, *(choice and ["--text", "lo"]))["details"]
        return [glyph["box"][0][0] for glyph in glyphs]

    first, *others = left_edges()
    run("refine", path, *choice, "--transform", "1,0,0,1,10,0", "-o", path)
    assert left_edges() == pytest.approx([first + 10, *others], abs=1)
