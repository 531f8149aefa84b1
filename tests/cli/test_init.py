"""`init` writes an assignment that its solution passes, that wrong programs fail, and that an audit finds no gap in."""
import json
import random

from harness import ROOT, Case

BOX = "to box :a :b\nrepeat 2 [fd :a rt 90 fd :b rt 90]\nend\n"
MARK = '$n = ask "Mark?"\nif $n >= 50 { message "pass" } else { message "fail" }\n'


class Init(Case):
    def passes(self, *programs):
        self.press("grade", "a.json", *programs, "--out-dir", "out", "--repairs", 0, status=None)
        return [all(check["passed"] for check in one["checks"]) for one in json.loads(self.read("out/results.json"))["submissions"]]

    def init(self, solution, *options):
        """Holds the assignment to its promises."""
        self.assertEqual(self.press("init", solution, "-o", "a.json", *options).err, "")
        assignment = json.loads(self.read("a.json"))
        self.assertEqual(assignment["partial"], "fair")
        self.assertEqual(self.passes(solution), [True])
        self.press("audit", "a.json")
        return assignment["checks"]

    def test_the_solutions_of_the_ready_assignments(self):
        solutions = sorted(ROOT.glob("golden/assignments/*/solution.*"))
        self.assertGreaterEqual(len(solutions), 10)
        for solution in solutions:
            with self.subTest(solution.parent.name):
                self.init(solution)

    def test_no_input_of_a_generated_procedure_can_be_typed_in(self):
        dice = random.Random(1)
        for _ in range(12):
            uses = dice.sample([(":a", "fd {} rt 40", 70), (":b", "fd 30 rt {} fd 20", 50), (":n", "repeat {} [fd 25 lt 20]", 4)], dice.randint(1, 3))

            def program(typed_in=None):
                body = "\n".join(command.format(value if name == typed_in else name) for name, command, value in uses)
                return f"to figure {' '.join(use[0] for use in uses)}\n{body}\nend\n{call}"

            call = dice.choice(("", "figure " + " ".join(str(use[2]) for use in uses)))
            checks = self.init(self.write("s.logo", program()))
            self.assertGreater(len({str(check["call"]) for check in checks if "call" in check}), 1, program())
            self.assertEqual(self.passes(self.write("renamed.logo", program().replace("figure", "mine"))), [True])
            for name, _, _ in uses:
                self.assertEqual(self.passes(self.write("typed.logo", program(name))), [False], program(name))

    def test_the_rules_are_those_that_the_solution_meets(self):
        tree = "learn tree $l, $d { if $d > 0 { fw $l tl 30 tree $l*0.7, $d-1 tr 60 tree $l*0.7, $d-1 tl 30 bw $l } }"
        for name, solution, rules in (("s.logo", "fd 100 rt 90 fd 50", None), ("s.logo", "repeat 4 [] fd 9", None),
                                      ("s.logo", BOX, ["loop", "procedure", "parameter"]),
                                      ("s.turtle", MARK, ["conditional", "variable"]),
                                      ("s.turtle", tree, ["procedure", "parameter", "recursion", "conditional"])):
            self.assertEqual(self.init(self.write(name, solution))[-1].get("require"), rules, solution)

    def test_questions_get_answers_on_both_sides_of_a_bound(self):
        checks = self.init(self.write("s.turtle", MARK), "--input", 70)
        self.assertEqual(checks[0]["input"], [70])
        self.assertEqual(self.passes(self.write("p.turtle", MARK.replace(">=", ">"))), [False])
        self.assertTrue(all(check["hidden"] for check in checks[1:-1]))
        self.assertNotEqual(self.init("s.turtle")[0]["input"], [70])

    def test_a_function_is_printed_in_each_dialect(self):
        for name, solution in (("s.logo", "to f :n output :n * :n end"), ("s.turtle", "learn f $n { return $n * $n }"),
                               ("s.xlogo", "def f(n) { return n * n; }")):
            self.assertEqual(self.init(self.write(name, solution))[0]["type"], "output")
            self.assertEqual(self.passes(self.write("p" + name, solution.replace("*", "+"))), [False])

    def test_the_solution_is_named_from_the_assignments_folder(self):
        self.write("work/s.logo", BOX)
        self.write("tasks/week/.keep", "")
        self.assertEqual(json.loads(self.press("init", "work/s.logo").out)["solution"], "work/s.logo")
        for output, named in (("work/a.json", "s.logo"), ("tasks/week/a.json", "../../work/s.logo")):
            self.press("init", "work/s.logo", "-o", output)
            self.assertEqual(json.loads(self.read(output))["solution"], named)
            self.press("audit", output)

    def test_checks_are_named_in_the_solutions_language(self):
        self.assertEqual([check["name"] for check in self.init(self.write("s.logo", "επανάλαβε 4 [μπροστά 50 δεξιά 90]"))], ["Σχέδιο", "Κώδικας"])
        self.assertEqual(self.init("s.logo", "--lang", "ko")[0]["name"], "그림")

    def test_what_cannot_be_checked_is_told(self):
        for solution, code in (("fdd 100", "[unknown-name]"), ("rt 90", "[bad-solution]"), ("", "[bad-solution]")):
            self.assertIn(code, self.press("init", self.write("s.logo", solution), "-o", "a.json", status=2).err)
        self.assertRegex(self.press("init", self.write("s.logo", "to idle :x rt :x end fd 9")).err, r"No check calls “idle”.*\[unfinished-assignment\]")
        self.assertIn("[random-solution]", self.press("init", self.write("s.logo", "fd 9 + random 99")).err)
        for arguments in (["-"], ["nowhere.logo"], ["s.logo", "-o", "s.logo"]):
            self.press("init", *arguments, status=2)
        self.assertEqual((self.files(), self.read("s.logo")), (["s.logo"], b"fd 9 + random 99"))
