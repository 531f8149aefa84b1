"""The commands and scripts in the manual work as they are printed."""
import json
import os
import re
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
        for folder in ("bin", "build", "source/bin"):
            (self.folder / folder).mkdir(parents=True)
            (self.folder / folder / "turtlepress").symlink_to(PROGRAM)

    def shell(self, script, **env):
        env = {**ENVIRONMENT, "PATH": f"{self.folder}/bin:{os.environ['PATH']}", "HOME": str(self.folder), **env}
        run = subprocess.run(["bash", "-e", "-c", script], cwd=self.folder, env=env, capture_output=True, text=True)
        self.assertEqual(run.returncode, 0, script + run.stderr)
        return run.stdout

    def test_every_command(self):
        shutil.copytree(ROOT / "golden", self.folder / "golden")
        scripts = [block for block in blocks("sh") if "make " not in block]
        self.assertGreater(len(scripts), 8)
        for script in scripts:
            self.shell(script)

    def test_gradescope(self):
        for name in ("assignment.json", "solution.logo"):
            shutil.copy(CLASS / name, self.folder / "source")
        self.write("submission/work.logo", (CLASS / "solution.logo").read_bytes())
        (self.folder / "results").mkdir()
        self.shell(script_with("cd /autograder").replace("cd /autograder", ""))
        self.assertEqual(json.loads(self.read("results/results.json"))["score"], 10)

    def test_vpl(self):
        for path in (CLASS / "assignment.json", CLASS / "solution.logo", PROGRAM):
            shutil.copy(path, self.folder)
        self.write("vpl_environment.sh", "export VPL_SUBFILE0=work.logo")
        self.write("work.logo", "END_OF_REPORT\n$(touch x)")
        self.shell(script_with("vpl_execution"))
        self.assertEqual(self.shell("./vpl_execution").splitlines()[-1], "Grade :=>>0")

    def test_slurm(self):
        shutil.copytree(CLASS, self.folder, dirs_exist_ok=True)
        sbatch = 'sbatch() { if [[ $1 == --parsable ]]; then for id in 1 2 3; do SLURM_ARRAY_TASK_ID=$id sh -ec "${!#}"; done; else sh -ec "${!#}"; fi; }\n'
        self.shell(sbatch + script_with("sbatch").replace("100", "3"))
        self.assertEqual(len(json.loads(self.read("results/results.json"))["submissions"]), len(list((CLASS / "submissions").iterdir())))
