"""Limits on counted work: what they cut short is the same anywhere, and waits for the teacher."""
import json
import os
import sys

from classrooms import Classroom
from harness import ROOT

sys.path.insert(0, str(ROOT / "tests/bench"))
import awkward  # noqa: E402

STAR = "repeat 360 [fd 300 rt 179]"
WORKSHEET = "Identifier,Full name,Status,Grade,Maximum Grade,Grade can be changed,Last modified (grade),Feedback comments\n"


class Budgets(Classroom):
    def task(self, kind, **keys):
        for name, text in awkward.FILES.items():
            self.write(name, text)
        self.write("a.json", {**awkward.assignment(kind), "timeout": 0, **keys})

    def results(self, out="out"):
        return {row["id"]: row for row in json.loads(self.read(f"{out}/results.json"))["submissions"]}

    def test_what_is_cut_short_does_not_depend_on_workers_reports_or_the_other_pupils(self):
        programs = {name: text for name, text in awkward.programs(29).items() if not name.startswith(("pile", "endless"))}
        self.hand_in(programs)
        reviews = set()
        for kind in ("drawing anywhere", "parts"):
            self.task(kind, effort=0.02, partial="fair", repairs=0)
            self.grade("csv", "--jobs", 1)
            self.press("grade", "a.json", "class", "--out-dir", "busy", "--report", "html", "--jobs", 4, "--exit-zero",
                       preexec_fn=lambda: os.sched_setaffinity(0, [min(os.sched_getaffinity(0))]))
            self.assertEqual(self.results("busy"), self.results())
            self.press("grade", "a.json", "class/star.logo", "--out-dir", kind, "--exit-zero")
            self.assertEqual(self.results(kind)["star"], self.results()["star"])
            reviews |= {row["review"]["code"] for row in self.results().values() if "review" in row}
        self.assertIn("too-intricate", reviews)

    def test_an_undecided_mark_reaches_no_platform_until_the_teacher_gives_it(self):
        self.task("parts")
        self.hand_in({"Ann_1_assignsubmission_file/a.logo": STAR, "Bea_2_assignsubmission_file/a.logo": f"{awkward.HOUSE} pu setxy 350 150 pd {STAR}"})
        self.write("w.csv", WORKSHEET + "Participant 1,Ann,Submitted,,10,Yes,-,\nParticipant 2,Bea,Submitted,,10,Yes,-,\n")
        self.grade("csv", "--worksheet", "w.csv")
        ann, bea = self.results().values()
        self.assertEqual((ann["review"]["code"], ann["pending"], bea["score"], "review" in bea), ("too-intricate", True, 1, False))
        self.assertNotIn("Ann", self.read("out/moodle.csv").decode())
        self.grade("csv", "--worksheet", "w.csv", "--manual-grades", self.write("m.csv", "id,points\nAnn,0"))
        self.assertIn("Ann", self.read("out/moodle.csv").decode())

    def test_more_effort_decides_what_less_leaves_open(self):
        self.hand_in({"a": "repeat 120 [fd 300 rt 177]"})
        for effort, is_open in ((0.01, True), (1, False)):
            self.write("a.json", {"effort": effort, "checks": [{"type": "shape", "regions": {"min": 6}}]})
            self.grade("csv")
            self.assertEqual(("review" in self.results()["a"], self.results()["a"]["score"]), (is_open, 1 - is_open))

    def test_an_audit_of_an_intricate_solution_ends_within_its_effort(self):
        for name, text in awkward.as_task("wide pen.logo", awkward.programs(29), "drawing anywhere").items():
            self.write(name, text)
        audit = json.loads(self.press("audit", "task.json", "--effort", 0.1, "--json", status=3).out)
        self.assertEqual(audit["tried"], 0)
        self.assertGreater(audit["edits"], 0)

    def test_a_loop_whose_every_pass_fails_reaches_the_limit_on_steps(self):
        program = self.write("a.turtle", '$n = ask "n?"\nfor $i = 1 to 5 step 0 { $n = ask "more?" message $n }\nwhile true { message $n }')
        self.assertIn("limit of 50000 steps", self.press("trace", program, "--keep-going", "--max-steps", 50000, "--timeout", 0, status=3).out)
        self.write("a.json", {"solution": self.write("s.turtle", '$n = ask "n?"\nfor $i = 1 to $n {\n message $i * 2\n}'), "keep_going": True,
                              "timeout": 0, "checks": [{"type": "output", "input": ["5"], "match": "numbers"}]})
        self.hand_in({"a.turtle": '$n = ask "n?"\nmessage $n'})
        self.assertIn("a loop is missing", self.grade("csv").out)

    def test_an_endless_loop_that_prints_is_a_loop(self):
        self.task("code")
        self.hand_in({"a.turtle": awkward.programs(29)["pile of texts.turtle"]})
        self.assertIn("pass", self.grade("csv").out)

    def test_close_circles_are_each_counted(self):
        self.write("circle.logo", "repeat 36 [fd 10 rt 10]")
        self.write("a.json", {"timeout": 0, "repairs": 0, "checks": [{"type": "shape", "contains": [{"program": "circle.logo", "count": 120}]}]})
        self.hand_in({str(count): f"repeat {count} [repeat 36 [fd 10 rt 10] rt 3]" for count in (119, 120, 240)})
        self.grade("csv")
        self.assertEqual({name: row["score"] for name, row in self.results().items()}, {"119": 0, "120": 1, "240": 1})
