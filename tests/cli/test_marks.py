"""A mark is never lost, borrowed, leaked or mixed with those of another run."""
import json
import os
import random
import shutil
import signal
import subprocess

from harness import ENVIRONMENT, PROGRAM, Case
from workers import busy_worker

SQUARE = "repeat 4 [fd 100 rt 90]"


class Marks(Case):
    def setUp(self):
        super().setUp()
        self.write("s.logo", SQUARE)

    def rows(self):
        return {row["id"]: row for row in json.loads(self.read("out/results.json"))["submissions"]}

    def grade(self, *arguments, **options):
        self.press("grade", *arguments, "--out-dir", "out", "--exit-zero", **options)
        return self.rows()

    def assignment(self, *checks, **keys):
        return self.write("a.json", {"solution": "s.logo", "checks": list(checks), **keys})


class Faults(Marks):
    def grade_and_strike(self, sent, *arguments):
        with subprocess.Popen([PROGRAM, "grade", *arguments, "--out-dir", "out"], cwd=self.folder, env=ENVIRONMENT,
                              stdin=subprocess.PIPE, stdout=subprocess.DEVNULL) as process:
            process.stdin.write(self.read("p.logo"))
            process.stdin.close()
            os.kill(busy_worker(process, ticks=30), sent)  # No step but the endless one takes that long.
        (row,) = self.rows().values()
        return row

    def test_a_crash_or_a_hang_costs_only_its_own_check(self):
        self.write("s.logo", f"to f {SQUARE} end f")
        self.write("p.logo", f"to f forever [] end {SQUARE}")
        for sent, timeout, submission, code in ((signal.SIGKILL, 0, "p.logo", "crashed"), (signal.SIGKILL, 0, "-", "crashed"),
                                                (signal.SIGSTOP, 4, "p.logo", "timeout")):
            self.assignment({"points": 4}, {"call": "f", "max_steps": 1e15, "timeout": timeout}, {"points": 2})
            row = self.grade_and_strike(sent, "a.json", submission)
            self.assertEqual((row["score"], row["dialect"], [check.get("code") for check in row["checks"]]), (6, "malt", [None, code, None]))
            self.assertEqual(row["review"]["code"], "not-marked")

    def test_a_hidden_crash_does_not_show(self):
        self.write("s.logo", f"to f {SQUARE} end f")
        self.write("p.logo", f"to f forever [] end {SQUARE}")
        row = self.grade_and_strike(signal.SIGKILL, self.assignment({}, {"call": "f", "max_steps": 1e15, "hidden": True}), "p.logo")
        self.assertEqual((row["status"], row["score"], row["checks"][1]["code"]), ("ok", 1, "hidden"))
        self.assertIn("crashed", row["review"]["reason"])

    def test_a_hidden_check_that_runs_out_of_time_asks_for_review(self):
        self.write("s.logo", f"to f {SQUARE} end f")
        self.write("p.logo", f"to f forever [] end {SQUARE}")
        for limit, has_review in (({"max_steps": 1e15, "timeout": 0.2}, True), ({}, False)):
            row = self.grade(self.assignment({}, {"call": "f", "hidden": True, **limit}), "p.logo")["p"]
            self.assertEqual((row["score"], row["checks"][1]["code"], "review" in row), (1, "hidden", has_review))

    def test_a_timeout_outside_the_run_costs_only_its_own_check(self):
        self.write("p.logo", SQUARE + " rt 0" * 20000)
        row = self.grade(self.assignment({"points": 9}, {"timeout": 1e-6}, {}), "p.logo")["p"]
        self.assertEqual((row["score"], row["status"], row["checks"][1]["code"]), (10, "limit", "timeout"))

    def test_a_long_chain_of_procedures_is_no_recursion(self):
        chain = "".join(f"to p{number} p{number + 1} end\n" for number in range(30000))
        self.write("class/chain.logo", f"{chain}to p30000 {SQUARE} end\np0")
        self.write("class/ring.logo", f"{chain}to p30000 {SQUARE} if :again [make \"again false p7] end\nmake \"again true p0")
        rows = self.grade(self.assignment({"points": 9}, {"type": "code", "forbid": ["recursion"]}), "class")
        self.assertEqual((rows["chain"]["score"], rows["ring"]["score"], rows["ring"]["checks"][1]["line"]), (10, 9, 8))

    def test_recursion_is_found_in_any_graph(self):
        generator = random.Random(1)
        wanted = {}
        for pupil in range(200):
            calls = [[callee for callee in range(7) if generator.random() < (0.3 if callee > name else 0.06)] for name in range(7)]
            reached = [set(callees) for callees in calls]
            for between in range(7):
                reached = [known | reached[between] if between in known else known for known in reached]
            wanted[str(pupil)] = not any(name in reached[name] for name in range(7))
            self.write(f"class/{pupil}.logo", "".join(f"to p{name} fd 1 {' '.join(f'p{callee}' for callee in callees)} end\n"
                                                      for name, callees in enumerate(calls)))
        rows = self.grade(self.assignment({"type": "code", "forbid": ["recursion"]}, max_depth=20), "class")
        self.assertEqual({name: row["checks"][0]["passed"] for name, row in rows.items()}, wanted)


class Hidden(Marks):
    def test_the_status_is_that_of_the_visible_checks(self):
        self.write("s.logo", f"to f :n fd :n end {SQUARE}")
        for name, body in (("error", "fd 1/0"), ("limit", "forever []"), ("wrong", "fd 1")):
            self.write(f"class/{name}.logo", f"to f :n {body} end {SQUARE}")
        for is_hidden, statuses in ((True, ["ok", "ok", "ok"]), (False, ["error", "limit", "ok"])):
            rows = self.grade(self.assignment({}, {"call": "f 7", "hidden": is_hidden}), "class")
            self.assertEqual([row["status"] for row in rows.values()], statuses)

    def test_partial_credit_is_warned_of_without_quoting_the_inputs(self):
        for keys in ({"hidden": True, "partial": True}, {"hidden": True}, {"partial": True}):
            run = self.press("grade", self.assignment({"input": [73519], **keys}), "s.logo", "--out-dir", "out")
            self.assertEqual(("[hidden-partial]" in run.err, "73519" in run.err), (len(keys) == 2, False))


class Links(Marks):
    def passing(self, *patterns):
        paths = [path.relative_to(self.folder) for pattern in patterns for path in sorted(self.folder.glob(pattern))]
        return [row["file"] for row in self.grade("s.logo", *paths).values() if row["score"]]

    def test_a_star_follows_no_more_than_its_folder(self):
        self.write("class/ann.logo", SQUARE)
        self.write("elsewhere.logo", SQUARE)
        for name, target in (("bob", "ann.logo"), ("cat", "../elsewhere.logo"), ("dan", "../s.logo"), ("eve", "absent")):
            os.symlink(target, self.folder / f"class/{name}.logo")
        os.mkfifo(self.folder / "class/fay.logo")
        self.assertEqual(self.passing("class/[a-d]*"), ["class/ann.logo"])
        self.assertEqual(self.grade("s.logo", *(f"class/{name}" for name in os.listdir(self.folder / "class"))), self.grade("s.logo", "class"))

    def test_a_link_to_a_classmates_folder(self):
        self.write("class/ann/work.logo", SQUARE)
        os.symlink("ann", self.folder / "class/bob")
        os.symlink("ann", self.folder / "class/Cat_7_assignsubmission_file")
        self.assertEqual(self.passing("class/*"), ["class/ann/work.logo"])
        rows = self.grade("s.logo", "class/ann/work.logo", "class/bob/work.logo")
        self.assertEqual([row["checks"][0].get("code") for row in rows.values()], [None, "not-a-file"])

    def test_the_teachers_own_links_are_followed(self):
        self.write("kept/a/ann.logo", SQUARE)
        self.write("kept/a/bob.logo", SQUARE)
        os.symlink("kept/a", self.folder / "now")
        self.assertEqual(self.passing("now"), ["now/ann.logo", "now/bob.logo"])
        self.assertEqual(self.passing("now/*"), ["now/ann.logo", "now/bob.logo"])
        rows = self.grade("s.logo", "now/ann.logo", "/dev/stdin", input=SQUARE.encode())
        self.assertEqual([row["score"] for row in rows.values()], [1, 1])


class Shards(Marks):
    def setUp(self):
        super().setUp()
        for name in "abcdef":
            self.write(f"class/{name}.logo", SQUARE)
        self.write("answers", "1")
        self.write("a.json", {"solution": "s.logo"})
        self.write("asking.json", {"solution": "s.logo", "checks": [{"input_file": "answers"}]})

    def shard(self, number, *options, assignment="a.json", folder="class"):
        self.press("grade", assignment, folder, "--shard", f"{number}/2", "--out-dir", number, "--exit-zero", *options)

    def merge(self, status):
        return self.press("report", 1, 2, "--out-dir", "merged", status=status).err

    def test_other_options_are_refused(self):
        self.shard(1)
        for options in ("--dialect malt", "--encoding cp737", "--part editor", "--lang el", "--input 1", "--input-file answers", "--call fd(9)",
                        "--keep-going", "--moves 2", "--max-steps 999", "--max-depth 9", "--max-marks 9", "--max-memory 1M", "--max-output 1M",
                        "--max-source 1M", "--max-nesting 9", "--timeout 99"):
            with self.subTest(options):
                self.shard(2, *options.split())
                self.assertIn("same options", self.merge(status=2))

    def test_another_input_file_is_refused(self):
        self.shard(1, assignment="asking.json")
        self.write("answers", "2")
        self.shard(2, assignment="asking.json")
        self.assertIn("input files", self.merge(status=2))

    def test_other_programs_under_the_same_names_are_refused(self):
        self.shard(1)
        self.write("class/a.logo", "fd 1")
        self.shard(2)
        self.assertIn("pupils' files", self.merge(status=2))

    def test_what_changes_no_mark_may_differ(self):
        shutil.copytree(self.folder / "class", self.folder / "copy")
        self.shard(1, "--jobs", 1, "--report", "csv")
        self.shard(2, "--seed", 0, folder="copy")
        self.assertEqual(self.merge(status=0), "")
