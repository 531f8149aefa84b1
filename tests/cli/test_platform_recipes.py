"""The steps and scripts that the manual gives for each platform work as they are printed."""
import json
import os
import re
import shutil
import sys

from downloads import RIGHT, WRONG, ClassCase, zipped
from harness import PROGRAM, ROOT
from test_manual import blocks

PAGES = [ROOT / "docs/grading.md", ROOT / "docs/platforms.md"]


def block_with(language, words):
    (block,) = [block for block in blocks(language, PAGES) if words in block]
    return block


class Recipes(ClassCase):
    def install(self, folder):
        """As an upload would leave them: the program has no run bit."""
        self.assign(file="work.logo", checks=[{"name": "<Square>", "points": 10, "partial": True}])
        self.write(f"{folder}/assignment.json", self.read("task.json"))
        self.write(f"{folder}/square.logo", RIGHT)
        shutil.copyfile(PROGRAM, self.folder / folder / "turtlepress")

    def test_from_download_to_upload(self):
        self.install(".")
        self.write("Grades.csv", "Identifier,Full name,Grade,Maximum Grade\nParticipant 7,Anna,,20")
        for download, name, report, line in (
                ("moodle.zip", "Anna_7_assignsubmission_file/a.logo", "moodle.csv", b'"Participant 7","Anna","20.00"'),
                ("eclass.zip", "work_1/Anna (anna).logo", "eclass.csv", b'"anna",20,'),
                ("canvas.zip", "anna_7_8_a.logo", "canvas.csv", b'"anna","7",,20'),
                ("teams.zip", "Submitted files/Anna/Square/a.logo", "grades.xlsx", b"sheet1.xml")):
            self.write(download, zipped({name: RIGHT}))
            self.assertIn("10/10", self.press(*block_with("bash", download).split()[1:]).out)
            self.assertIn(line, self.read("results/" + report))

    def test_classroom_50(self):
        self.install("bundle")
        self.write("bundle/autograder.py", block_with("python", "classroom50/result/v1"))
        self.unpacked("checkout", {"work.logo": WRONG, "a.logo": RIGHT, "b.logo": RIGHT, ".github/workflows/a.yaml": ""})
        os.symlink("../bundle/square.logo", self.folder / "checkout/result.json")
        env = dict.fromkeys("CLASSROOM ASSIGNMENT ASSIGNMENT_TYPE OWNER SUBMISSION_TAG COMMIT_URL RELEASE_URL".split(), "x")
        log = self.press("-c", 'cd checkout; "$0" ../bundle/autograder.py', sys.executable, program="sh", env=env).out
        result = json.loads(self.read("checkout/result.json"))
        self.assertEqual(set(result), {"schema", "classroom", "assignment", "assignment_type", "owner", "submission", "commit", "release",
                                       "review", "datetime", "score", "max-score", "tests"})
        (test,) = result["tests"]
        self.assertEqual(json.dumps([result["score"], result["max-score"], test["score"], test["max-score"], test["passed"]]), "[7, 10, 7, 10, false]")
        self.assertRegex(result["datetime"], r"^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ$")
        self.assertIn(test["message"], log)
        self.assertEqual(self.read("bundle/square.logo").decode(), RIGHT)

    def coderunner(self, answer, status=0):
        escaped = answer.replace("\\", "\\\\").replace('"', '\\"')  # What CodeRunner's filter e('py') does.
        template = block_with("python", "STUDENT_ANSWER")
        self.assertEqual(re.findall(r"\{[{%#].*?\}\}", template), ["{{ STUDENT_ANSWER | e('py') }}"])
        script = self.write("prog.py", template.replace("{{ STUDENT_ANSWER | e('py') }}", escaped))
        return self.press(script, program=sys.executable, status=status)

    def test_coderunner(self):
        self.install(".")
        for answer, fraction in ((RIGHT + ' ; """ \\ σχόλιο "', 1), (WRONG, 0.75), ("", 0), ("fd '<script>'", 0)):
            run = self.coderunner(answer)
            outcome = json.loads(run.out)
            self.assertEqual((outcome["fraction"], run.err), (fraction, ""))
            self.assertIn("&lt;Square&gt;", outcome["epiloguehtml"])
            self.assertNotIn("<", outcome["epiloguehtml"])

    def test_coderunner_gives_no_grade_for_a_faulty_assignment(self):
        self.install(".")
        self.write("assignment.json", {"solution": "absent.logo"})
        self.assertEqual(self.coderunner(RIGHT, status=1).out, "")
