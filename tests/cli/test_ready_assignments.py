"""The assignments under golden/assignments give the verdicts that a teacher would, and pass their audits."""
import json

from harness import ROOT, Case

FOLDERS = sorted((ROOT / "golden/assignments").iterdir())
# For each wrong submission, the checks that it fails, counted from 1. They are model-written, from the tasks' texts.
FAILED_CHECKS = {
    "01-square": {"loop-of-one-pass": [2], "mistyped": [1], "no-loop": [2], "three-sides": [1], "wrong-angle": [1]},
    "02-stairs": {"coordinates": [2], "four-steps": [1], "never-turns-back": [1], "step-by-step": [2]},
    "03-house": {"empty-procedure": [3], "no-roof": [1, 2], "roof-askew": [2], "roof-inside": [2]},
    "04-rectangle": {"fixed-width": [2, 3], "inputs-swapped": [2, 3], "never-used": [1], "no-command": [2, 3, 4]},
    "05-polygon": {"always-five": [2, 4], "exterior-angle": [3, 4], "one-side-short": [1, 2],
                   "turns-by-the-interior-angle": [1, 2]},
    "06-parallelogram": {"always-a-rectangle": [3], "always-a-rhombus": [3, 4], "fixed-supplement": [2, 3, 4],
                         "same-turn-twice": [1, 2, 3]},
    "07-flower": {"colour-set-too-early": [2], "five-petals": [1], "half-a-flower": [1], "only-rings": [1],
                  "only-spokes": [1]},
    "08-spiral": {"always-grows-by-ten": [2, 4], "one-line-short": [1, 2, 3, 4], "prints-the-last-length": [3, 4],
                  "turns-left": [1, 2]},
    "09-tree": {"does-not-come-back": [1, 2, 3], "never-stops": [1, 2, 3], "one-level-too-many": [1, 2, 3],
                "two-levels-only": [2, 3, 4]},
    "10-prism": {"always-a-box": [2, 3], "height-is-the-side": [2, 3], "no-top": [1, 2, 3], "stays-flat": [1, 2, 3]},
}


class ReadyAssignments(Case):
    def grade(self, folder, kind, status):
        run = self.press("grade", folder / "assignment.json", folder / kind, "--out-dir", f"{folder.name}-{kind}", status=status)
        self.assertNotIn("warning", run.err)
        return json.loads(self.read(f"{folder.name}-{kind}/results.json"))["submissions"]

    def test_right_submissions_earn_full_marks(self):
        for folder in FOLDERS:
            with self.subTest(folder.name):
                scores = [each["score"] for each in self.grade(folder, "right", 0)]
                self.assertEqual(scores, [10] * len(list((folder / "right").iterdir())))
                self.assertGreater(len(scores), 1)

    def test_wrong_submissions_fail_their_checks_and_are_told_why(self):
        for folder in FOLDERS:
            with self.subTest(folder.name):
                results = self.grade(folder, "wrong", None)
                failed = {each["id"]: [number for number, check in enumerate(each["checks"], 1) if not check["passed"]]
                          for each in results}
                self.assertEqual(failed, FAILED_CHECKS[folder.name])
                for each in results:
                    self.assertLess(each["score"], each["max_score"], each["id"])
                    for check in each["checks"]:
                        self.assertTrue(check["passed"] or check.get("hidden") or check["feedback"], each["id"])

    def test_the_hints_are_the_ones_that_a_teacher_would_give(self):
        for task, pupil, cure in (("03-house", "roof-askew", "«δεξιά 30»"), ("05-polygon", "exterior-angle", "«μήνυμα 180 - 360 / $ν»"),
                                  ("05-polygon", "one-side-short", "«επανάλαβε $ν»")):
            results = {each["id"]: each for each in self.grade(ROOT / "golden/assignments" / task, "wrong", 1)}
            self.assertIn(cure, " ".join(check["feedback"] for check in results[pupil]["checks"]))

    def test_hints_for_a_polygon_in_the_pupils_own_way(self):
        task = ROOT / "golden/assignments/05-polygon/assignment.json"
        for turn, printed, told, untold in (("στρίψεδεξιά 360/$ν", '"Γωνία " + 180 - 360/$ν', "(180 - 360", "$στροφή"),
                                            ("στρίψεδεξιά 360/$ν", "$ν - 2 * 180 / $ν", "($ν - 2) * 180", "$στροφή"),
                                            ("στρίψεαριστερά 180-360/$ν", "180-360/$ν", "γίνει «στρίψεαριστερά 360/$ν»", "360-360"),
                                            ("στρίψε δεξιά 360:$ν", "180-360/$ν", "«στρίψεδεξιά»", "επανάλαβε")):
            with self.subTest(turn + printed):
                pupil = self.write("p.turtle", f'$ν = ερώτηση "?"\nεπανάλαβε $ν {{ μπροστά 30 {turn} }}\nμήνυμα {printed}')
                self.press("grade", task, pupil, "--out-dir", "out", status=1)
                feedback = " ".join(check["feedback"] for check in json.loads(self.read("out/results.json"))["submissions"][0]["checks"])
                self.assertIn(told, feedback)
                self.assertNotIn(untold, feedback)

    def test_each_passes_its_audit(self):
        for folder in FOLDERS:
            with self.subTest(folder.name):
                found = json.loads(self.press("audit", folder / "assignment.json", "--json").out)
                self.assertEqual((found["survivors"], found["complete"]), ([], True))

    def test_the_manual_lists_each_with_its_task_and_picture(self):
        page = (ROOT / "docs/ready-assignments.md").read_text(encoding="utf-8")
        self.assertEqual([folder.name for folder in FOLDERS], list(FAILED_CHECKS))
        for folder in FOLDERS:
            for name in ("task.md", "picture.png"):
                self.assertIn(f"../golden/assignments/{folder.name}/{name}", page)
