"""What `measure` finds in a drawing."""
import json
import re

from harness import ROOT, Case


class Measure(Case):
    def test_drawings(self):
        """A list of two numbers is the range that a value must be in."""
        for row in map(json.loads, (ROOT / "tests/measures.jsonl").read_text(encoding="utf-8").splitlines()):
            with self.subTest(row["name"]):
                found = json.loads(self.press("measure", self.write("a." + row["program"][0], row["program"][1])).out)
                wrong = {key: found[key] for key, wanted in row["expect"].items()
                         if not (wanted[0] <= found[key] <= wanted[1] if isinstance(wanted, list) else found[key] == wanted)}
                self.assertEqual(wrong, {})

    def test_paint_with_a_ragged_edge_has_no_symmetry(self):
        measures = json.loads(self.press("measure", "-e", "repeat 1000 [setxy random 400 random 400]").out)
        self.assertEqual((measures["rotations"], measures["mirrors"]), (1, 0))

    def test_every_measure_is_in_the_manual(self):
        found = json.loads(self.press("measure", self.write("a.logo", "fd 9")).out)
        self.assertEqual(found.pop("format"), "turtlepress-measure/1")
        table = re.findall(r"^\| (`.*?) \|", (ROOT / "docs/shapes.md").read_text(encoding="utf-8"), re.M)
        self.assertLessEqual(set(found), set(re.findall(r"\w+", " ".join(table))))

    def test_what_was_drawn_before_an_error_is_measured(self):
        run = self.press("measure", self.write("a.logo", "fd 9 rt 90 fd 9 oops"), status=1)
        self.assertEqual(json.loads(run.out)["sides"], 2)
        self.assertIn("oops", run.err)

    def test_a_runaway_and_a_missing_file_are_not(self):
        self.assertEqual(self.press("measure", self.write("a.logo", "forever [fd 1]"), "--max-marks", 99, status=3).out, "")
        self.assertEqual(self.press("measure", "none.logo", status=2).out, "")
