"""compare, and the checks of an assignment."""
import json
import os

from harness import ROOT, Case

SQUARE = "to square :n\nrepeat 4 [fd :n rt 90]\nend\nsquare 100"


class Comparing(Case):
    def compare(self, actual, *options, status):
        run = self.press("compare", self.write("a.logo", SQUARE), self.write("b", actual), "--json", *options, status=status)
        return json.loads(run.out)

    def test_the_score_falls_with_missing_and_extra_ink(self):
        missing = self.compare("repeat 3 [fd 100 rt 90]", status=1)
        self.assertEqual((missing["match"], missing["score"], missing["extra"]), (False, 0.75, []))
        self.assertEqual([sorted([line["from"], line["to"]]) for line in missing["missing"]], [[[0, 0, 0], [100, 0, 0]]])
        self.assertEqual(self.compare(SQUARE + " bk 100", status=1)["score"], 0.8)
        self.assertEqual(self.compare("repeat 4 {fw 100 tr 90}", "--require", "color,width", status=0)["score"], 1)

    def test_the_tolerance_can_be_set(self):
        self.compare("repeat 4 [fd 103 rt 90]", status=1)
        self.compare("repeat 4 [fd 103 rt 90]", "--tolerance", 5, status=0)
        self.compare("repeat 4 [fd 100.5 rt 90]", "--tolerance", 0.1, status=1)

    def test_an_error_or_a_limit_is_no_match(self):
        self.assertFalse(self.compare(SQUARE + " fd 1/0", status=1)["match"])
        self.assertFalse(self.compare("forever [fd 100 rt 90]", "--max-steps", 999, status=3)["match"])


class Grading(Case):
    def grade(self, assignment, programs, status=None):
        """The checks of each pupil."""
        self.write("task/solution.logo", SQUARE)
        self.write("task/a.json", {"solution": "solution.logo", **assignment})
        for name, program in programs.items():
            self.write("class/" + name, program)
        self.press("grade", "task/a.json", "class", "--out-dir", "out", "--report", "html,junit,csv,gradescope,github,tap,vpl", status=status)
        return {row["id"]: row["checks"] for row in json.loads(self.read("out/results.json"))["submissions"]}

    def passing(self, check, programs, **assignment):
        return "".join(id for id, (result,) in self.grade({"checks": [check], **assignment}, programs).items() if result["passed"])

    def test_the_example_class(self):
        folder = ROOT / "golden/class"
        self.press("grade", folder / "assignment.json", folder / "submissions", "--out-dir", "out", status=1)
        rows = json.loads(self.read("out/results.json"))["submissions"]
        self.assertEqual([(row["score"], row["checks"][0].get("code")) for row in rows], [
            (10, None), (10, None), (10, None), (2, "wrong-turn"), (3, "wrong-loop"), (6, "wrong-number"), (1, "extra-command"),
            (2, "unknown-name"), (2, "step-limit"), (6, "extra-command"), (2, "wrong-turn"), (0, "nothing-drawn")])

    def test_a_call_is_made_in_the_pupils_dialect(self):
        self.assertEqual(self.passing({"call": {"procedure": "square", "inputs": [-7]}}, {
            "a": SQUARE, "b": "learn Square $n { repeat 4 { fw $n tr 90 } }", "c": "def square(n) { repeat 4 { fd n; rt 90; } }",
            "d": "to square :n repeat 4 [fd 100 rt 90] end", "e": "to square fd 1 end"}), "abc")

    def test_output_has_tolerance_for_spaces_and_numbers(self):
        self.write("task/third.xlogo", 'print "x = ", getn("") / 3;')
        self.assertEqual(self.passing({"type": "output", "solution": "third.xlogo", "input": [1]}, {
            "a": 'print "x=" + (ask "") / 3', "b": 'message "x  ="\nmessage 1/3', "c": "print 'x = 0.33'", "d": ""}), "ab")
        self.assertEqual(self.passing({"type": "output", "expect": "x = 0.333", "tolerance": 0.01, "solution": "third.xlogo", "input": 1}, {}), "abc")

    def test_a_large_whole_number_must_be_exact_unless_kturtle_cut_it(self):
        self.write("task/whole.logo", "print 39916800")
        self.assertEqual(self.passing({"type": "output", "solution": "whole.logo", "expect": "39916800"}, {
            "a": "print 39916800", "b": "message 39916800", "c": "print 39916801", "d": "message 39917000"}), "ab")

    def test_each_kind_of_rule(self):
        programs = {"a": "fd 1 ; repeat\nprint 'repeat'", "b": "to unused repeat 2 [fd 1] end fd 1",
                    "c": "def f(n) { if (n) g(n - 1); else pt; }\ndef g(n) { f(n); }\nf(2);", "d": "for $i = 1 to 2 { go 1, $i print $i }",
                    "e": "for (i = 8; i < 10; i++) fd i, red;", "f": "", "g": "repeat 2 [fd (]"}
        self.write("task/all.logo", "to f :n if :n > 0 [repeat 2 [fd 9] f :n - 1] end f 2")
        self.write("task/none.logo", "rt 1")
        for rule, passing in (({"require": ["loop"]}, "de"), ({"require": ["recursion", "parameter", "conditional"]}, "c"),
                              ({"require": ["procedure"]}, "c"), ({"require": ["μπροστά"]}, "abe"), ({"forbid": ["jump"]}, "abce"),
                              ({"forbid": ["repeat", "variable"]}, "abc"), ({"max_commands": 2}, "ae")):
            solution = "all.logo" if "require" in rule else "none.logo"
            self.assertEqual(self.passing({"type": "code", **rule}, programs, solution=solution), passing, rule)

    def test_several_solutions_seeds_starters_and_dialects(self):
        self.write("task/other.turtle", "fw random 10, 99")
        self.write("task/starter.xlogo", "def side() { fd 100; rt 90; }")
        programs = {"a": SQUARE, "b": "fd random(10, 99);", "c": "side() side() side() side()", "d": "fd 10;"}
        check = {"solution": ["solution.logo", "other.turtle"], "seed": 5}
        self.assertEqual(self.passing(check, programs, starter="starter.xlogo"), "abc")
        self.assertEqual(self.passing(check, {}, dialect="xlogo"), "b")

    def test_credit_is_partial_only_on_request(self):
        checks = self.grade({"checks": [{"points": 4}, {"points": 4, "partial": True}]}, {"a": "repeat 3 [fd 100 rt 90]"})["a"]
        self.assertEqual([(check["passed"], check["score"]) for check in checks], [(False, 0), (False, 3)])

    def test_a_hidden_check_reveals_nothing(self):
        call = {"procedure": "square", "inputs": [73519]}
        self.grade({"checks": [{"call": call, "hidden": True}]},
                   {"a": "to square :n fd :n end", "b": "to square :n setpos :n end", "c": "to square :n print :n fd 1 end"})
        for name in set(self.files("out")) - {"index.html"}:  # The teacher's own page explains it.
            self.assertNotRegex(self.read("out/" + name).decode(), '73519|base64|"actual"', name)

    def test_every_submission_gets_a_row(self):
        (self.folder / "class/empty-folder").mkdir(parents=True)
        os.symlink("../task/solution.logo", self.folder / "class/link.logo")
        os.mkfifo(self.folder / "class/pipe.logo")
        results = self.grade({}, {"binary": bytes(range(256)), "endless.logo": "forever [fd 1 rt 1]", "twin.logo": SQUARE, "twin.txt": "",
                                  "folder/notes.pdf": "%PDF-", "folder/deep/work.mlt": SQUARE, ".DS_Store": ""}, status=1)
        self.assertEqual({id: check.get("code") for id, (check,) in results.items()}, {
            "binary": "not-a-program", "empty-folder": "no-program", "endless": "step-limit", "folder": None, "link": "not-a-file",
            "pipe": "not-a-file", "twin.logo": None, "twin.txt": "nothing-drawn"})

    def test_exit_statuses(self):
        self.grade({}, {"a": SQUARE}, status=0)
        self.press("grade", "task/solution.logo", self.write("b", "fd 1"), "--out-dir", "out", status=1)
        self.press("grade", "task/solution.logo", "b", "--out-dir", "out", "--exit-zero")
        self.press("grade", "task/solution.logo", "absent", "--out-dir", "out", status=2)
        self.write("task/a.json", {"solution": "solution.logo", "checks": [{"type": "code", "forbid": ["loop"]}]})
        self.press("grade", "task/a.json", "b", "--out-dir", "never", status=2)
        self.assertFalse((self.folder / "never").exists())
