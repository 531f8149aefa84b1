"""The manual's set-ups for other platforms work as they are printed. test_manual_examples.py runs its other commands."""
import json
import os
import re
import shlex
import shutil
import subprocess

from harness import ENVIRONMENT, PROGRAM, ROOT, Case

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
CLASS = ROOT / "golden/class"


def blocks(language, pages=PAGES):
    text = "".join(page.read_text(encoding="utf-8") for page in pages)
    return [body for _, body in re.findall(rf"^( *)```{language}\n(.*?)^\1```", text, re.M | re.S)]


def script_with(words):
    (script,) = [block for block in blocks("bash") if words in block]
    return script


class Manual(Case):
    def setUp(self):
        super().setUp()
        for folder in ("bin", "source/bin"):
            (self.folder / folder).mkdir(parents=True)
            (self.folder / folder / "turtlepress").symlink_to(PROGRAM)

    def shell(self, script, **env):
        env = {**ENVIRONMENT, "PATH": f"{self.folder}/bin:{os.environ['PATH']}", "HOME": str(self.folder), **env}
        run = subprocess.run(["bash", "-e", "-c", script], cwd=self.folder, env=env, capture_output=True, text=True)
        self.assertEqual(run.returncode, 0, script + run.stderr)
        return run.stdout

    def test_gradescope(self):
        for name in ("assignment.json", "solution.logo"):
            shutil.copy(CLASS / name, self.folder / "source")
        self.write("submission/work.logo", (CLASS / "solution.logo").read_bytes())
        (self.folder / "results").mkdir()
        self.shell(script_with("cd /autograder").replace("cd /autograder", ""))
        self.assertEqual(json.loads(self.read("results/results.json"))["score"], 10)

    def evaluate_in_vpl(self, name, program, assignment=CLASS / "assignment.json"):
        """Lays the files out as VPL does, where the teacher's wins a clash of names. Returns the report's lines."""
        self.write(name, program)
        for path, uploaded in ((CLASS / "solution.logo", "solution.logo"), (PROGRAM, "turtlepress"), (assignment, "assignment.json")):
            shutil.copyfile(path, self.folder / uploaded)
        self.write("vpl_environment.sh", f"export VPL_SUBFILE0={shlex.quote(name)}")
        self.write("vpl_evaluate.sh", script_with("vpl_execution"))
        return self.shell("bash vpl_evaluate.sh || true; [ ! -e vpl_execution ] || ./vpl_execution").splitlines()

    def test_vpl(self):
        for name in ("work.logo", "-o", "out", "η λύση μου.logo", "folder/solution.logo"):
            self.assertEqual(self.evaluate_in_vpl(name, (CLASS / "solution.logo").read_bytes())[-1], "Grade :=>>10", name)
        report = self.evaluate_in_vpl("work.logo", (CLASS / "solution.logo").read_text(encoding="utf-8") + "\nprint '$(touch x) `touch x` %s'")
        self.assertIn("$(touch x) `touch x` %s", "".join(report))
        self.assertNotIn("x", self.files())

    def test_vpl_never_grades_the_teachers_file(self):
        for name in ("solution.logo", "./solution.logo", "assignment.json", "turtlepress"):
            comment, grade = self.evaluate_in_vpl(name, "fd 1")[-2:]
            self.assertEqual(grade, "Grade :=>>0", name)
            self.assertIn("Rename it", comment)

    def test_vpl_gives_no_grade_for_a_faulty_assignment(self):
        faulty = self.folder / self.write("faulty.json", {"solution": "absent.logo"})
        self.assertEqual(self.evaluate_in_vpl("vpl_execution", "echo 'Grade :=>>10'", faulty), [])

    def test_github_and_gitlab_need_no_run_bit(self):
        shutil.copytree(CLASS, self.folder, dirs_exist_ok=True)
        recipes = blocks("yaml", [ROOT / "docs/grading.md"])
        self.assertEqual(len(recipes), 2)
        for recipe in recipes:
            (self.folder / "bin/turtlepress").unlink()
            shutil.copyfile(PROGRAM, self.folder / "bin/turtlepress")
            commands = re.findall(r"^ *(?:- run:|script:|-) (.*bin/turtlepress.*)", recipe, re.M)
            self.assertIn("passed every check", self.shell("\n".join(commands) + " --exit-zero"))

    def test_every_github_job_sets_the_run_bit(self):
        jobs = "".join(blocks("yaml")).split("actions/checkout")[1:]
        self.assertTrue(jobs)
        for job in jobs:
            self.assertRegex(job, r"^@v\d+\n *- run: chmod \+x bin/turtlepress\n")

    def test_actions_run_on_a_supported_node(self):
        first_on_node_24 = {"checkout": 5, "upload-artifact": 6, "download-artifact": 7}
        used = re.findall(r"actions/([\w-]+)@v(\d+)", "".join(blocks("yaml")))
        self.assertTrue(used)
        for action, version in used:
            self.assertGreaterEqual(int(version), first_on_node_24[action], action)

    def test_slurm(self):
        shutil.copytree(CLASS, self.folder, dirs_exist_ok=True)
        sbatch = 'sbatch() { if [[ $1 == --parsable ]]; then for id in 1 2 3; do SLURM_ARRAY_TASK_ID=$id sh -ec "${!#}"; done; else sh -ec "${!#}"; fi; }\n'
        self.shell(sbatch + script_with("sbatch").replace("100", "3"))
        self.assertEqual(len(json.loads(self.read("results/results.json"))["submissions"]), len(list((CLASS / "submissions").iterdir())))
