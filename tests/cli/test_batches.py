"""Many programs at once, shards, and the same bytes every time."""
import json
import os
import pty
import shutil
import signal
import subprocess
import time
from pathlib import Path

from harness import ENVIRONMENT, PROGRAM, ROOT, Case
from workers import busy_worker

GOLDEN = ROOT / "golden"
ALL_REPORTS = "html,junit,csv,gradescope,github,tap,moodle,vpl"


class Folders(Case):
    def contents(self, folder):
        return {name: self.read(f"{folder}/{name}") for name in self.files(folder)}


class Batches(Folders):
    def start(self, *arguments):
        """Returns the process, once it has a worker, and that worker."""
        process = subprocess.Popen([PROGRAM, *arguments, "--max-steps", "1e15"], cwd=self.folder, env=ENVIRONMENT, text=True,
                                   stdout=subprocess.PIPE, stderr=subprocess.PIPE,
                                   preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
        self.addCleanup(process.kill)
        return process, busy_worker(process, ticks=1)

    def endless_class(self):
        self.write("class/a.logo", "forever []")
        for number in range(60):
            self.write(f"class/b{number}.logo", "fd 1")

    def test_a_crash_or_a_hang_spares_the_other_submissions(self):
        self.endless_class()
        for sent, timeout, code in ((signal.SIGKILL, "0", "crashed"), (signal.SIGSTOP, "1", "timeout")):
            process, worker = self.start("grade", "class/b0.logo", "class", "--out-dir", "out", "--jobs", "1", "--timeout", timeout)
            os.kill(worker, sent)
            process.communicate()
            codes = [row["checks"][0].get("code") for row in json.loads(self.read("out/results.json"))["submissions"]]
            self.assertEqual((process.returncode, codes), (1, [code] + [None] * 59))

    def test_a_crash_is_reported(self):
        self.endless_class()
        process, worker = self.start("class", "--out-dir", "out", "--jobs", "1", "--size", "9")
        os.kill(worker, signal.SIGKILL)
        self.assertEqual(process.communicate()[1], "class/a.logo: error: turtlepress crashed on this file. Please report it, with the file. [crashed]\n")
        self.assertEqual(len(self.files("out")), 60)

    def test_ctrl_c_leaves_no_worker_and_no_file(self):
        self.endless_class()
        process, worker = self.start("grade", "class/b0.logo", "class", "--out-dir", "out", "--report", "html")
        process.send_signal(signal.SIGINT)
        process.communicate()
        self.assertEqual((process.returncode, self.files("out"), Path(f"/proc/{worker}").exists()), (-signal.SIGINT, [], False))

    def test_progress_shows_only_on_a_terminal(self):
        self.endless_class()
        command = ["class", "--size", 9, "--max-steps", "1e15", "--timeout", 0.2]
        self.assertNotIn("\r", self.press(*command, status=3).err)
        for env, has_bar in (({}, True), ({"CI": "true"}, False)):
            reader, writer = pty.openpty()
            self.press(*command, status=3, stderr=writer, env=env)
            self.assertEqual(b"/61" in os.read(reader, 4096), has_bar)
            os.close(reader)
            os.close(writer)

    def test_no_picture_overwrites_another_or_a_program(self):
        names = ["one/a.logo", "two/a.logo", "A.turtle", "b.logo", "c.png"]
        for length, name in enumerate(names, 1):
            self.write(name, f"setpensize {length} fd 1")
        self.press(*names, "--size", 50)
        self.assertEqual(sorted(set(self.files()) - set(names)), ["A.turtle.png", "a.logo-2.png", "a.logo.png", "b.png", "c.png.png"])
        self.assertEqual(self.read("c.png"), b"setpensize 5 fd 1")

    def test_nothing_depends_on_the_number_of_jobs(self):
        for command in (["render", "--size", 60], ["grade", GOLDEN / "class/assignment.json", "--report", ALL_REPORTS]):
            runs = [self.press(*command, GOLDEN / "class/submissions", "--max-steps", 9999, "--out-dir", jobs, "--jobs", jobs, status=None) for jobs in (1, 5)]
            self.assertEqual((runs[0].out, runs[0].err, self.contents("1")), (runs[1].out, runs[1].err, self.contents("5")))

    def test_shards_under_gnu_parallel_merge_into_one_run(self):
        shutil.copytree(GOLDEN / "class", self.folder / "task")
        grade = ["grade", "task/assignment.json", "task/submissions", "--exit-zero"]
        whole = self.press(*grade, "--out-dir", "whole", "--report", ALL_REPORTS)
        self.tool("env", f"HOME={self.folder}", "parallel", PROGRAM, *grade, "--shard", "{}/3", "--out-dir", "shard{}", ":::", "1", "2", "3")
        shards = [f"shard{number}/results.json" for number in (3, 1, 2)]
        merged = self.press("report", *shards, "--out-dir", "merged", "--report", ALL_REPORTS, status=1)
        self.assertEqual((merged.out, self.contents("merged")), (whole.out, self.contents("whole")))
        self.assertIn("2 of 3 is missing", self.press("report", *shards[:2], "--out-dir", "never", status=2).err)
        self.assertIn("given twice", self.press("report", *shards, shards[0], "--out-dir", "never", status=2).err)
        self.press(*grade, "--shard", "2/3", "--out-dir", "shard2", "--seed", 1)
        self.assertIn("not of the same", self.press("report", *shards, "--out-dir", "never", status=2).err)

    def test_shards_of_pictures_make_up_the_whole(self):
        self.press(GOLDEN / "camera", "--size", 40, "--out-dir", "whole")
        for number in (1, 2):
            self.press(GOLDEN / "camera", "--size", 40, "--out-dir", number, "--shard", f"{number}/2")
        self.assertEqual(sorted(self.files("1") + self.files("2")), self.files("whole"))


class Determinism(Folders):
    PROGRAMS = ["kturtle/nifada.turtle", "malt/torus-knot.logo", "xlogo/blossom.xlogo"]

    def everything(self, folder, **options):
        self.write("maths.logo", "repeat 300 [make \"x repcount / 7 (print sin :x arctan :x exp :x ln :x pow :x :x / 9 radcos :x) fd :x up :x rt 1]")
        self.press(*(GOLDEN / name for name in self.PROGRAMS), "--size", 200, "--format", "png,svg,pdf", "--out-dir", folder, **options)
        self.press("trace", "maths.logo", "-o", f"{folder}/trace.json", **options)
        self.press("sheet", GOLDEN / "sheets/greek.json", "-o", f"{folder}/sheet.pdf", **options)
        return self.contents(folder)

    def test_the_same_bytes_anywhere(self):
        first = self.everything("first")
        time.sleep(1.01)  # A PDF could hold the clock's seconds.
        self.write("fonts.conf", "<fontconfig/>")
        self.tool("localedef", "-i", "el_GR", "-f", "ISO-8859-7", self.folder / "el_GR")  # It has a decimal comma.
        for number, env in enumerate(({"TZ": "Asia/Seoul", "LOCPATH": str(self.folder), "LC_ALL": "el_GR"},
                                      {"FONTCONFIG_FILE": str(self.folder / "fonts.conf"), "HOME": "/nowhere"},
                                      {"GLIBC_TUNABLES": "glibc.cpu.hwcaps=-AVX2,-FMA", "PIXMAN_DISABLE": "sse2 ssse3"})):
            self.assertTrue(self.everything(str(number), env=env) == first, env)

    def test_alone_as_in_a_batch(self):
        self.press(*(GOLDEN / name for name in self.PROGRAMS), "--size", 200, "--format", "png,svg,pdf", "--out-dir", "batch", "--jobs", 1)
        for name in self.PROGRAMS:
            self.press(GOLDEN / name, "--size", 200, "--format", "png,svg,pdf", "--out-dir", "alone")
        self.assertTrue(self.contents("alone") == self.contents("batch"))
