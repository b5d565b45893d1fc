"""What `info` says, against answers from the literature."""


def only_spline(run, point_count, *options):
    points = "".join(f"{i} {i % 2}\n" for i in range(point_count))
    return run.report("info", "-", *options, input=points)["details"][0]["contours"][0]["splines"][0]


def test_greville_abscissae(run):
    assert only_spline(run, 6, "--knots", "0 0 0 3 6 12 12 12")["greville"] == [0, 1, 3, 7, 10, 12]


def test_multiplicities_and_continuity(run):
    spline = only_spline(run, 9, "--order", 4, "--knots", "0 0 0 1 2 3 3 4 5 5 5")
    assert (spline["degree"], spline["order"], spline["segments"], spline["domain"]) == (3, 4, 5, [0, 5])
    assert spline["distinct_knots"] == [0, 1, 2, 3, 4, 5]
    assert spline["multiplicities"] == [4, 1, 1, 2, 1, 4]
    assert spline["continuity"] == [None, 2, 2, 1, 2, None]


def test_a_periodic_spline_is_smooth_at_its_seam(run):
    assert only_spline(run, 4, "--closed")["continuity"] == [2] * 5


def test_the_samples(run, samples):
    for path in samples / "letter-g.txt", samples / "squirrel.txt":
        contours = run.report("info", path)["details"][0]["contours"]
        counts = [contour["splines"][0]["control_points"] for contour in contours]
        assert counts == [typed.count("(") for typed in path.read_text().split("{")[1:]]
        assert [contour["closed"] for contour in contours] == [True, True, False]


def test_a_font_and_a_document(run):
    assert run.report("info", "DejaVu Sans")["units_per_em"] == 2048
    run("convert", "DejaVu Sans", "--text", "lo", "-o", "lo.json")
    assert run.report("info", "lo.json")["contours"] == 3
    text = run("info", "lo.json", "--text", "l").stdout
    assert "Glyph l: id 79, U+006C" in text and "degree 1 (order 2), 5 control points, 4 segments" in text


def test_names_cannot_steer_the_terminal(run):
    document = '{"format": "glyphspline", "version": 1, "glyphs": [{"name": "a\\u001b[2J", "contours": []}]}'
    assert "Glyph a\\x1b[2J" in run("info", "-", input=document).stdout


def test_a_large_drawing_is_summed_up(run):
    points = "".join(f"{i} {i % 7}\n" for i in range(3000))
    text = run("info", "-", input=points).stdout
    assert len(text.splitlines()) < 10 and "3000 control points" in text and "1 contour of 1 spline" in text
    assert len(run.report("info", "-", input=points)["details"][0]["contours"][0]["splines"][0]["greville"]) == 3000
