"""Pairs of drawings, with the verdict that a teacher would give, and what `compare` says of their difference."""
import json

from harness import ROOT, Case

FILLED = "repeat {} {{ forward 100 backward 100 penup turnright 90 forward 1 turnleft 90 pendown }}"
SQUARE = "repeat 4 { forward 100 turnright 90 }\n"
WHITE = "pencolor 255,255,255\n"


class Verdicts(Case):
    def difference(self, expected, actual):
        return json.loads(self.press("compare", self.write("e.turtle", expected), self.write("a.turtle", actual), "--json", "--repairs", 0, status=1).out)

    def test_pairs(self):
        """A row whose name starts with that of a threshold lies on one side of it. No hint may say a row's `untrue`."""
        for path in sorted((ROOT / "tests/verdicts").glob("*.jsonl")):
            for row in map(json.loads, path.read_text(encoding="utf-8").splitlines()):
                with self.subTest(row["name"]):
                    files = [self.write(f"{side}.{row[side][0]}", row[side][1]) for side in ("expected", "actual")]
                    options = [*row.get("args", []), "--lang", "en", *([] if "untrue" in row else ["--repairs", 0])]
                    run = self.press("compare", *files, *options, status=0 if row["match"] else 1)
                    self.assertNotIn(row.get("untrue", "error"), run.out + run.err)

    def test_the_pictures_in_the_manual_have_their_verdicts(self):
        others = sorted((ROOT / "golden/comparing").glob("*-other.[lt]*"))
        self.assertEqual(len(others), 4)
        for other in others:
            solution, same = (other.with_name(other.name.replace("-other", ending)) for ending in ("", "-same"))
            self.press("compare", solution, same)
            self.press("compare", solution, other, "--repairs", 0, status=1)

    def test_missing_paint_is_listed_and_scored_by_area(self):
        result = self.difference(FILLED.format(100), FILLED.format(50))
        (patch,) = result["missing"]
        self.assertEqual((patch["type"], result["extra"]), ("area", []))
        self.assertAlmostEqual(patch["area"], 5000, delta=250)
        self.assertAlmostEqual(patch["at"][0], 76, delta=2)
        self.assertAlmostEqual(result["score"], 0.5, delta=0.04)

    def test_an_erased_stretch_is_missing(self):
        result = self.difference(SQUARE, SQUARE + f"go 230,200 turnright 90 {WHITE} penwidth 4 forward 40")
        self.assertEqual([sorted(piece[end][0] for end in ("from", "to")) for piece in result["missing"]], [[28, 72]])
        self.assertEqual((result["extra"], result["score"]), ([], 0.89))

    def test_a_curve_in_other_steps_is_scored_as_the_same_curve(self):
        result = self.difference("repeat 360 { forward 1 turnright 1 }", "repeat 27 { forward 10 turnright 10 }")
        self.assertEqual(result["extra"], [])
        self.assertAlmostEqual(result["score"], 0.75, delta=0.03)

    def test_one_circle_of_three_is_scored_from_any_heading(self):
        snowman = "repeat 36 [fd 10 rt 10] pu fd 95 pd repeat 36 [fd 6 rt 10] pu fd 55 pd repeat 36 [fd 4 rt 10]"
        files = self.write("e.logo", snowman), self.write("a.logo", "rt 77 repeat 360 [fd 1 rt 1]")
        result = json.loads(self.press("compare", *files, "--ignore", "position,rotation", "--json", "--repairs", 0, status=1).out)
        self.assertAlmostEqual(result["score"], 360 / 720, delta=0.02)

    def test_a_slip_in_a_curve_is_mended_in_the_steps_that_the_pupil_chose(self):
        solution = self.write("e.logo", "repeat 36 [fd 10 rt 10] fd 50")
        for steps in (18, 72, 120, 360):
            size = f"{360 / steps:g}"
            right = f"repeat {steps} [fd {size} rt {size}] fd 50"
            for wrong in (right.replace("repeat", "repaet"), right.replace("rt", "lt"), right.replace("fd 50", "fd 70"),
                          right.replace(f"repeat {steps}", f"repeat {steps // 2}"), right.replace(f"[fd {size}", f"[fd {324 / steps:g}")):
                with self.subTest(wrong):
                    result = json.loads(self.press("compare", solution, self.write("a.logo", wrong), "--json", status=1).out)
                    self.assertEqual(result["repair"]["program"].strip(), right)

    def test_ink_that_erases_is_not_called_invisible(self):
        for program, is_warned in ((SQUARE + WHITE + "forward 50", False), ("penwidth 99 forward 0 penwidth 9" + " " + WHITE + 'print "Hi"', False),
                                   (SQUARE + WHITE + "backward 50", True), (WHITE + SQUARE + "pencolor 0,0,0 forward 9", True),
                                   ("pencolor 250,250,250 " + SQUARE, True)):
            with self.subTest(program):
                self.assertEqual("invisible-color" in self.press(self.write("a.turtle", program), "-o", "a.svg").err, is_warned)

    def test_a_dot_that_counts_is_painted(self):
        dot = self.press(self.write("a.logo", "setpensize 30 fd 0"), "-o", "-", "--format", "svg")
        self.assertEqual(dot.err, "")
        self.assertIn("<path", dot.out)

    def test_after_a_repair_no_other_line_is_named(self):
        self.write("s.logo", "repeat 4 [fd 100 rt 90]")
        self.write("class/a.logo", "repeat 4 [\nfd 100\nrt 80]")
        hints = json.loads(self.press("compare", "s.logo", "class/a.logo", "--json", status=1).out)["hints"]
        self.assertEqual([(hint["code"], hint["line"]) for hint in hints], [("wrong-turn", 3), ("missing-lines", None)])
        self.press("grade", "s.logo", "class", "--out-dir", "out", status=1)
        (check,) = json.loads(self.read("out/results.json"))["submissions"][0]["checks"]
        self.assertEqual(check["feedback"], " ".join(hint["message"] for hint in hints))

    def test_no_hint_names_a_line_of_the_starter(self):
        self.write("starter.logo", "to spike\nfd 150 bk 150\nend")
        self.write("s.logo", "repeat 4 [fd 100 rt 90]")
        self.write("class/a.logo", "repeat 4 [fd 100 rt 90] spike")
        self.press("grade", self.write("task.json", {"solution": "s.logo", "starter": "starter.logo", "repairs": 0}), "class", "--out-dir", "out", status=1)
        (check,) = json.loads(self.read("out/results.json"))["submissions"][0]["checks"]
        self.assertEqual((check["feedback"], check.get("line")), ("The drawing has something that is not in the figure.", None))
