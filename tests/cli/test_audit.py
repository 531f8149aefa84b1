"""`audit` lists the wrong programs that an assignment would pass, and no right ones."""
import json
import re

from harness import ROOT, Case

BOX = "to box :a :b\nrepeat 2 [fd :a rt 90 fd :b rt 90]\nend\n"
POLYGON = "to polygon :n :s repeat :n [fd :s rt 360/:n] end\n"
MARK = '$n = ask "Mark?"\nif $n >= 50 { message "pass" } else { message "fail" }\n'


def call(procedure, *inputs, **keys):
    return {"call": {"procedure": procedure, "inputs": list(inputs)}, **keys}


def answers(*inputs, **keys):
    return {"type": "output", "input": list(inputs), **keys}


def changes(found):
    return {(survivor["old"], survivor["new"]) for survivor in found["survivors"]}


class Audit(Case):
    def assignment(self, solution, checks, name="s.logo", **keys):
        return self.write("a.json", {"solution": self.write(name, solution), "checks": checks, **keys})

    def audit(self, *arguments, status):
        return json.loads(self.press("audit", *arguments, "--json", status=status).out)

    def full_marks(self, assignment, programs):
        self.press("grade", assignment, *programs, "--out-dir", "out", "--repairs", 0, status=None)
        return [each["score"] == each["max_score"] for each in json.loads(self.read("out/results.json"))["submissions"]]

    def survivors(self, solution, checks, name="s.logo", **keys):
        """Holds each to its word: it earns full marks, and with its check added it does not."""
        found = self.audit(self.assignment(solution, checks, name, **keys), status=1)
        for survivor in found["survivors"]:
            program = self.write("mutant-" + name, survivor["program"])
            self.assertEqual(self.full_marks("a.json", [program]), [True], survivor)
            stricter = self.write("b.json", {"solution": name, "checks": [*checks, survivor["check"]], **keys})
            self.assertEqual(self.full_marks(stricter, [program]), [False], survivor)
        return found

    def assert_clean(self, solution, checks, name="s.logo", **keys):
        found = self.audit(self.assignment(solution, checks, name, **keys), status=0)
        self.assertEqual((found["survivors"], found["complete"]), ([], True))
        self.assertGreater(found["tried"], 10)
        return found

    def test_equal_inputs_hide_which_is_which(self):
        found = self.survivors(BOX, [call("box", 50, 50)])
        self.assertEqual(found["format"], "turtlepress-audit/1")
        self.assertEqual(changes(found), {(":b", ":a"), (":a", ":b"), (":a :b", ":b :a"), (":a", "50"), (":b", "50")})
        self.assertIn({"solution": "s.logo", "kind": "variable", "line": 2, "column": 26, "old": ":b", "new": ":a",
                       "message": "“:a” in place of “:b”", **call("box", 30, 70), "check": call("box", 30, 70),
                       "program": BOX.replace("fd :b", "fd :a")}, found["survivors"])

    def test_the_advised_check_is_enough_and_equivalent_edits_are_not_listed(self):
        self.assertGreater(self.assert_clean(BOX, [call("box", 50, 50), call("box", 30, 70)])["full_marks"], 0)

    def test_a_call_that_is_code(self):
        found = self.survivors(BOX, [{"call": "rt 45 box 50 50"}])
        self.assertEqual({survivor["call"] for survivor in found["survivors"]}, {"rt 45 box 30 70"})

    def test_the_solutions_own_calls_in_each_dialect(self):
        for name, solution in (
                ("s.logo", BOX + 'make "x 25 box 2*:x 50'),
                ("s.turtle", "learn box $a, $b { repeat 2 { fw $a tr 90 fw $b tr 90 } }\n$x = 25\nbox 2*$x, 50\n"),
                ("s.xlogo", "def box(a, b) { repeat 2 { fd a; rt 90; fd b; rt 90; } }\nx = 25; box(2*x, 50);\n")):
            with self.subTest(name):
                found = self.survivors(solution, [{}], name)
                self.assertEqual([survivor["check"] for survivor in found["survivors"]], [call("box", 30, 70)] * 5)

    def test_a_function_is_printed(self):
        found = self.survivors("to area :a :b output :a*:b end print area 2 2", [{"type": "output"}])
        self.assertIn(("*", "+"), changes(found))
        self.assertEqual(found["survivors"][0]["call"], "print area 4 3")

    def test_both_sides_of_a_comparison(self):
        found = self.survivors(MARK, [answers(30), answers("70", expect="pass")], "s.turtle")
        self.assertEqual({(each["new"], *each["input"]) for each in found["survivors"]}, {(">", 50), ("51", 50), ("49", 49)})
        self.assert_clean(MARK, [answers(n) for n in (30, 49, 50, 70)], "s.turtle")

    def test_negative_answers_where_the_solution_asks_for_them(self):
        solution = '$x = ask "x"\nif $x < 0 { $x = 0 - $x }\nmessage $x\n'
        found = self.survivors(solution, [answers(5), answers(8)], "s.turtle")
        self.assertIn([-1], [survivor["input"] for survivor in found["survivors"]])

    def test_compared_inputs_are_swapped(self):
        solution = "a = getn; b = getn;\nif (a > b) print a; else print b;\n"
        found = self.survivors(solution, [answers(90, 3), answers(80, 2)], "s.xlogo")
        self.assertIn([3, 90], [survivor["input"] for survivor in found["survivors"]])

    def test_compared_texts_are_tried(self):
        solution = '$s = ask "?"\nif $s == "big" { forward 100 } else { forward 20 }\n'
        found = self.survivors(solution, [{"input": ["small"]}], "s.turtle")
        self.assertEqual({tuple(survivor["input"]) for survivor in found["survivors"]}, {("big",)})

    def test_the_drawing_is_checked_twice_and_the_output_once(self):
        solution = '$n = ask "?"\nforward 10 * $n\nmessage 360 / $n\n'
        found = self.survivors(solution, [{"input": [5]}, {"input": [8]}, answers(5)], "s.turtle")
        self.assertEqual([(each["line"], each["new"], each["check"]) for each in found["survivors"]], [(3, "5", answers(7))])

    def test_what_no_check_looks_at(self):
        solution = "repeat 3 [fd 50 rt 120] print 150"
        for judged, missing in (("drawing", "output"), ("output", "drawing")):
            found = self.survivors(solution.replace("repeat 3 [fd 50 rt 120]", "fd 50"), [{"type": judged}])
            self.assertEqual({json.dumps(each["check"]) for each in found["survivors"]}, {json.dumps({"type": missing})})

    def test_what_is_ignored_is_free(self):
        checks = [call("box", 50, 50)]
        self.assertNotIn((":a :b", ":b :a"), changes(self.survivors(BOX, checks, ignore=["position", "rotation"])))
        found = self.survivors(BOX, [call("box", 50, 50, ignore=["scale"], name="Box", points=3, hidden=True)])
        self.assertEqual(found["survivors"][0]["check"], call("box", 30, 70, ignore=["scale"]))

    def test_absurd_inputs_are_not_tried(self):
        """`= 0` for `<= 0` differs only below zero, and `repeat :s` for `repeat :n` only for tiny sides."""
        koch = "to k :s :n if :n <= 0 [fd :s stop] k :s/3 :n-1 lt 60 k :s/3 :n-1 rt 120 k :s/3 :n-1 lt 60 k :s/3 :n-1 end"
        self.assert_clean(koch, [call("k", 90, 1), call("k", 150, 2)])
        self.assert_clean(POLYGON, [call("polygon", 5, 40), call("polygon", 8, 30)])

    def test_rounding_is_no_survivor(self):
        """361 for 360 passes both checks, and would fail with longer sides."""
        checks = [call("polygon", 4, 20), call("polygon", 3, 25)]
        self.assert_clean(POLYGON, checks)
        self.assertEqual(self.full_marks("a.json", [self.write("p.logo", POLYGON.replace("360", "361"))]), [True])

    def test_a_helper_may_do_its_work_in_another_way(self):
        """With `lt` in `square` the rosette is the same."""
        found = self.survivors("to square :s repeat 4 [fd :s rt 90] end repeat 8 [square 50 rt 45]", [{}])
        self.assertEqual(changes(found), {(":s", "50")})

    def test_a_call_without_a_name(self):
        found = self.survivors(BOX, [{"call": {"inputs": [50, 70]}}])
        self.assertEqual(changes(found), {(":a", "50"), (":b", "70")})
        self.assertEqual(found["survivors"][0]["check"], {"call": {"inputs": [30, 40]}})

    def test_a_rule_about_code_takes_marks_too(self):
        checks = [call("box", 50, 50), {"type": "code", "require": ["parameter"]}]
        self.assertIn((":a", "50"), changes(self.survivors(BOX, checks)))
        self.assert_clean("to box :a repeat 4 [fd :a rt 90] end box 50", [{}, checks[1]])

    def test_an_open_task_lists_only_what_no_longer_meets_it(self):
        """A rhombus is a parallelogram too, so `:a` for `:b` is harmless."""
        solution = "to p :a :b :t repeat 2 [fd :a rt :t fd :b rt 180-:t] end"
        shape = {"type": "shape", "closed": True, "sides": 4, "parallel_pairs": 2}
        found = self.survivors(solution, [call("p", 60, 100, 50, **shape)])
        self.assertEqual({survivor["new"] for survivor in found["survivors"]}, {"50"})
        for program, checks in ((solution, [call("p", 60, 100, 50, **shape), call("p", 90, 40, 115, **shape)]), (solution + " p 60 100 50", [shape])):
            found = self.audit(self.assignment(program, checks), status=1)
            self.assertEqual((found["survivors"], found["unchecked_inputs"]), ([], [{"solution": "s.logo", **call("p", 60, 100, 50)}]))
            self.assertEqual(self.full_marks("a.json", [self.write("fixed.logo", "to p :a :b :t repeat 2 [fd 60 rt 50 fd 100 rt 130] end p 1 2 3")]), [True])
            self.assertIn('give the shape check "call": {"any_inputs": true}', self.press("audit", "a.json", status=1).out)
            self.assertNotIn("unchecked_inputs", self.audit(self.assignment(program, [*checks, {**shape, "call": {"any_inputs": True}}]), status=0))

    def test_inputs_are_unchecked_only_if_no_check_depends_on_any(self):
        square, greeting = "to square :s repeat 4 [fd :s rt 90] end", '$n = ask "?"\nmessage "Hello"\nmessage $n * 2'
        for solution, checks, name, is_unchecked in (
                (square, [call("square", 50, ignore="scale"), call("square", 80, ignore="scale")], "s.logo", True),
                (square, [call("square", 50, ignore="scale"), call("square", 80)], "s.logo", False),
                (POLYGON, [call("polygon", 5, 40, ignore="scale"), call("polygon", 7, 40, ignore="scale")], "s.logo", False),
                (square + " square 50 square 90", [{"type": "shape", "closed": True}], "s.logo", False),
                (greeting, [answers(4, match="contains", expect="Hello")], "s.turtle", True),
                (greeting, [answers(4), answers(9)], "s.turtle", False)):
            found = self.audit(self.assignment(solution, checks, name), status=None)
            self.assertEqual("unchecked_inputs" in found, is_unchecked, (solution, checks))

    def test_a_measure_follows_the_inputs(self):
        found = self.survivors(POLYGON, [call("polygon", 5, 40, type="shape", closed=True, sides=5)])
        self.assertIn((":n", "5"), changes(found))
        self.assertEqual(found["survivors"][0]["check"], call("polygon", 7, 25, type="shape", closed=True, sides=7))

    def test_words_around_the_numbers_are_free(self):
        solution = '$n = ask "?"\nmessage "The angle"\nmessage 360 / $n\n'
        self.assert_clean(solution, [answers(n, match="numbers") for n in (5, 8)], "s.turtle")

    def test_a_contained_text_is_kept_where_it_still_holds(self):
        solution = '$n = ask "?"\nif mod($n, 2) == 0 { message $n + " is even" } else { message "odd" }\n'
        found = self.survivors(solution, [answers(4, match="contains", expect="even")], "s.turtle")
        checks = [survivor["check"] for survivor in found["survivors"]]
        self.assertIn(answers(6, match="contains", expect="even"), checks)
        self.assertIn(answers(5, match="contains"), checks)
        self.assertFalse([each for each in found["survivors"] if 'message 4 + " is even"' in each["program"]])
        self.assertIn("the words that matter", self.press("audit", "a.json", status=1).out)

    def test_a_check_without_points_takes_no_marks(self):
        self.assertIn((":a", ":b"), changes(self.survivors(BOX, [call("box", 50, 50), call("box", 30, 70, points=0)])))

    def test_every_solution_is_audited(self):
        self.write("one.logo", BOX + "box 50 50")
        self.write("two.turtle", "learn square $s { repeat 4 { fw $s tr 90 } }\nsquare 50\n")
        found = self.audit(self.write("a.json", {"solution": ["one.logo", "two.turtle"]}), status=1)
        self.assertEqual({(each["solution"], each["check"]["solution"]) for each in found["survivors"]},
                         {("one.logo", "one.logo"), ("two.turtle", "two.turtle")})

    def test_a_saved_file(self):
        saved = self.write("s.mlt", {"editorCode": BOX, "hiddenCode": "", "sceneCode": "box 50 50"})
        self.assertEqual({each["part"] for each in self.audit(saved, status=1)["survivors"]}, {"editor"})
        self.assertIn("s.mlt:2:26: (line 2, in the editor) “:a” in place of “:b”", self.press("audit", saved, status=1).out)

    def test_a_starter_is_not_changed(self):
        self.write("starter.logo", BOX)
        found = self.survivors("to tile :w box :w :w end", [call("tile", 50)], starter="starter.logo")
        self.assertEqual(changes(found), {(":w", "50")})

    def test_nothing_takes_inputs(self):
        run = self.press("audit", self.write("s.logo", "repeat 4 [fd 100 rt 90]"))
        self.assertIn("nothing to audit", run.out)

    def test_the_manual_shows_what_is_printed(self):
        script, printed = re.findall(r"^```(?:sh)?\n(.*?)^```", (ROOT / "docs/audit.md").read_text(encoding="utf-8"), re.M | re.S)[:2]
        for content, name in re.findall(r"^echo '(.*)' > (.*)", script, re.M):
            self.write(name, content)
        after_the_count = " small changes"
        self.assertEqual(self.press("audit", "box.json", status=1).out.split(after_the_count)[1], printed.split(after_the_count)[1])

    def test_languages(self):
        greek = "για κουτί :α :β επανάλαβε 2 [μ :α δ 90 μ :β δ 90] τέλος"
        assignment = self.assignment(greek, [call("κουτί", 50, 50)])
        self.assertIn("«:α» στη θέση του «:β»", self.press("audit", assignment, status=1).out)
        self.assertIn("‘:β’ 대신 ‘:α’", self.press("audit", assignment, "--lang", "ko", status=1).out)

    def test_the_budget_is_counted_and_its_end_is_told(self):
        assignment = self.assignment(POLYGON, [call("polygon", 5, 40), call("polygon", 8, 30)])
        found = self.audit(assignment, "--effort", 0.002, status=3)
        self.assertFalse(found["complete"])
        self.assertTrue(0 < found["tried"] < found["edits"])
        self.assertEqual(self.audit(assignment, "--effort", 0.002, status=3), found)
        self.assertIn(f"cut short after {found['tried']} of {found['edits']}",
                      self.press("audit", assignment, "--effort", 0.002, status=3).out)

    def test_faults_of_the_assignment(self):
        self.assertIn("absent.json", self.press("audit", "absent.json", status=2).err)
        self.assertIn("[missing-key]", self.press("audit", self.write("a.json", {"checks": [answers(1, expect="1")]}), status=2).err)
        self.assertEqual(self.press("audit", self.assignment(BOX, [call("square", 1)]), "--json", status=2).out, "")
