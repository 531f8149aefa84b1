"""Repairs: the words and edits of tests/cases/repairs.jsonl, and their part in grading."""
import json
import sys

from harness import PROGRAM, ROOT, SANITIZED, Case, rows_of

sys.path.insert(0, str(ROOT / "tests/repairs"))
import attempts  # noqa: E402
import mistakes  # noqa: E402

ROWS = rows_of("repairs.jsonl")
SQUARE = "repeat 4 [fd 100 rt 90]"
POLYGON = "to polygon :n :s\n  repeat :n [fd :s rt 360/:n]\nend\npolygon 4 100\n"


def call(*inputs, **keys):
    return {"call": {"procedure": "polygon", "inputs": list(inputs)}, **keys}


class Repairs(Case):
    def compare(self, solution, text, *options, file="p.logo", status=1):
        return json.loads(self.press("compare", self.write("solution", solution), self.write(file, text), "--json", *options, status=status).out)

    def grade(self, assignment, text, *options, solution=SQUARE, file="p.logo"):
        self.write("s.logo", solution)
        self.press("grade", self.write("a.json", {"solution": "s.logo", **assignment}), self.write(file, text), "--out-dir", "out", "--exit-zero", *options)
        return json.loads(self.read("out/results.json"))["submissions"][0]

    def test_the_words_and_the_edits(self):
        for row in ROWS:
            with self.subTest(row["text"]):
                options = [*row.get("options", ()), "--max-steps", 100000]
                verdict = self.compare(row["solution"], row["text"], *options, file=row["file"], status=None)
                hint, repair = verdict["hints"][0], verdict["repair"]
                self.assertEqual((hint["code"], hint["message"]), (row["code"], row["says"]))
                self.assertEqual(([edit["kind"] for edit in repair["edits"]], repair["program"]), (row["kinds"], row["mended"]))
                self.assertEqual(hint["line"], repair["edits"][0]["line"])
                for edit in repair["edits"]:
                    there = "\n".join(row["text"].split("\n")[edit["line"] - 1:])[edit["column"] - 1:]
                    self.assertTrue(there.startswith(edit["old"]), edit)
                self.compare(row["solution"], repair["program"], *options, file=row["file"], status=0)

    def test_the_other_languages_have_the_same_place_and_code(self):
        for row in {row["code"]: row for row in ROWS}.values():
            for language, letters in (("el", "[α-ω]{3}"), ("ko", "[가-힣]{2}")):
                with self.subTest(row["text"], language=language):
                    hint = self.compare(row["solution"], row["text"], *row.get("options", ()), "--lang", language, file=row["file"], status=None)["hints"][0]
                    self.assertRegex(hint["message"], letters)
                    self.assertNotRegex(hint["message"], r"\{\d\}|\?")
                    self.assertEqual(hint["code"], row["code"])

    def test_the_caret_is_under_the_token(self):
        run = self.press("compare", self.write("s.logo", SQUARE), self.write("p.logo", "επανάλαβε 4 [μ 100 δ 120]"), status=1)
        self.assertIn("p.logo:1:22: note: Στη γραμμή 1 η χελώνα στρίβει 120°· πρέπει να στρίψει 90°. [wrong-turn]\n"
                      "    1 | επανάλαβε 4 [μ 100 δ 120]\n      |                      ^~~\n", run.out)

    def test_repairs_is_the_most_edits(self):
        wrong = "repeat 3 [fd 90 rt 90]"
        self.assertEqual(len(self.compare(SQUARE, wrong, "--repairs", 2)["repair"]["edits"]), 2)
        for most in (0, 1):
            self.assertNotIn("repair", self.compare(SQUARE, wrong, "--repairs", most))
            self.assertNotIn("repair", self.grade({"repairs": most}, wrong))
            self.assertNotIn("repair", self.grade({"checks": [{"repairs": most}]}, wrong))
        self.assertIn("--repairs", self.press("compare", "solution", "p.logo", "--repairs", 9, status=2).err)

    def test_the_picture_is_described_after_the_repair(self):
        self.assertEqual([hint["code"] for hint in self.compare(SQUARE, "repeat 4 [fd 50 rt 90]")["hints"]], ["wrong-length", "scaled"])

    def test_no_program_is_written_for_the_pupil(self):
        for text in ("", "; later", "print 1", "penup"):
            self.assertNotIn("repair", self.compare(SQUARE, text), text)
        self.assertNotIn("repair", self.compare(SQUARE, SQUARE, status=0))

    def test_reveal_tells_less(self):
        for reveal, words in (("fix", "At line 1 the turtle turns 80°; it should turn 90°."), ("cause", "At line 1 the angle is wrong."),
                              ("line", "Look again at line 1.")):
            for result in (self.grade({"reveal": reveal}, "repeat 4 [fd 100 rt 80]"), self.grade({}, "repeat 4 [fd 100 rt 80]", "--reveal", reveal)):
                feedback = result["checks"][0]["feedback"]
                self.assertTrue(feedback.startswith(words), feedback)
                self.assertEqual("90" in feedback, reveal == "fix", feedback)
                self.assertEqual(result["repair"]["program"], SQUARE)

    def test_credit_falls_with_each_edit(self):
        for text, score in ((SQUARE, 10), ("repeat 4 [fd 100 rt 80]", 8), ("repeat 4 [forwrd 100 rt 90]", 8), ("repeat 4 [fd 100 rt 9]", 8),
                            ("repeat 4 [fd 50 rt 10]", 6), ("repeat 4 [fd 49 rt 10]", 0), ("repeat 3 [fd 90 rt 80]", 4), ("fd 100", 2),
                            ("repeat 36 [fd 5 rt 10]", 0), ("", 0), ("print 1", 0)):
            self.assertEqual(self.grade({"checks": [{"partial": "edits", "points": 10}]}, text)["score"], score, text)
        self.assertEqual(self.grade({"checks": [{"partial": "edits", "points": 8, "repairs": 7}]}, "repeat 3 [fd 100 rt 90]")["score"], 7)
        self.assertEqual(self.grade({"checks": [{"partial": True, "points": 4}]}, "repeat 3 [fd 100 rt 90]")["score"], 3)
        self.assertIn('true, false, "edits" or "fair"', self.press("grade", self.write("b.json", {"solution": "s.logo", "checks": [{"partial": "some"}]}),
                                                                   "p.logo", "--out-dir", "out", status=2).err)

    def test_every_visible_check_takes_part(self):
        result = self.grade({"checks": [call(4, 100), call(5, 40)]}, POLYGON.replace("360/:n", "90"), solution=POLYGON)
        self.assertEqual(result["repair"]["program"], POLYGON)
        self.assertEqual([check.get("line") for check in result["checks"]], [None, 2])
        both = SQUARE + "\nprint 4 * 100"
        result = self.grade({"checks": [{}, {"type": "output"}]}, "rt 90 repeat 4 [fd 100 lt 80]\nprint 4 + 100", solution=both)
        self.assertEqual(result["repair"]["program"], "rt 90 repeat 4 [fd 100 lt 90]\nprint 4 * 100")
        result = self.grade({"checks": [{"type": "output", "expect": "1 2 3 4"}]}, "repeat 3 [print repcount]", solution="repeat 4 [print repcount]")
        self.assertEqual(result["checks"][0]["code"], "wrong-output")
        self.assertIn("it should repeat 4 times", result["checks"][0]["feedback"])

    def test_a_drawing_gets_its_hint_although_the_printing_cannot_be_mended(self):
        checks = [{"type": "drawing", "partial": "edits"}, {"type": "output"}]
        result = self.grade({"checks": checks}, "repeat 4 [fd 100 rt 80]", "--repairs", 1, solution=SQUARE + " print 400")
        self.assertRegex(result["checks"][0]["feedback"], "^At line 1 the turtle turns 80°; it should turn 90°")
        self.assertEqual((result["score"], result.get("repair")), (0, None))

    def test_a_word_before_a_count_and_a_block_is_taken_for_the_loop(self):
        for file, text, mended in (("p.logo", "epanalabe 4 [fd 100 rt 90]", SQUARE),
                                   ("p.turtle", "loop 4 { forward 100 turnright 90 }", "repeat 4 { forward 100 turnright 90 }")):
            self.assertEqual(self.compare(SQUARE, text, file=file, status=None)["repair"]["program"], mended)

    def test_a_drawing_with_nothing_in_common_is_not_called_100_percent_missing(self):
        hints = self.compare("repeat 360 [fd 1 rt 1]", "bk 50", "--repairs", 0)["hints"]
        self.assertIn("The lines of the figure are not in the drawing.", [hint["message"] for hint in hints])

    def test_no_repair_just_keeps_a_syntax_error_from_running(self):
        verdict = self.compare(SQUARE, "repeat 4 {go 100 turnright 90}", "--ignore", "position,rotation,mirror", file="p.turtle", status=None)
        self.assertNotIn("go 100 turnright", verdict.get("repair", {}).get("program", ""))

    def test_a_guess_at_an_unknown_name_gives_way_to_the_repair(self):
        (check,) = self.grade({}, "repeat 4 [fd 100 steps rt 90]")["checks"]
        self.assertEqual(check["feedback"], "At line 1: I don't know “steps”. At line 1 something is mistyped: take out “steps”.")

    def test_a_rule_does_not_miss_what_an_error_hides(self):
        for rule, text, says in (("loop", "repeat 4 (fd 100 rt 90)", "is missing input 2"), ("loop", "4 repeat [fd 100 rt 90]", "is missing input 1"),
                                 ("recursion", "to t :l\nif :l < 5 [stop]\nfd :l t :l*0,7\nend\nt 50", "decimal comma"),
                                 ("loop", "fd 100 rt 90 fdd 100", "must use a loop")):
            with self.subTest(text):
                self.write("r.logo", "to t :l\nif :l < 5 [stop]\nrepeat 2 [fd :l] t :l*0.7\nend\nt 50")
                checks = self.grade({"solution": "r.logo", "checks": [{"type": "drawing"}, {"type": "code", "require": [rule]}]}, text)["checks"]
                self.assertIn(says, checks[1]["feedback"])

    def test_a_count_is_mended_with_whole_numbers(self):
        self.press("grade", self.write("a.json", {"checks": [{"type": "shape", "closed": True, "sides": 5}]}),
                   self.write("p.turtle", "$n = 5 repeat $n - 1 { forward 50 turnright 360 / $n }"), "--out-dir", "out", status=1)
        self.assertIn("repeat $n {", json.loads(self.read("out/results.json"))["submissions"][0]["repair"]["program"])

    def test_an_open_task_gets_only_plain_repairs(self):
        hexagon = {"checks": [{"type": "shape", "closed": True, "sides": 6, "equal_sides": True}]}
        for text, mended in (("repeat 5 [fd 50 rt 72]", "repeat 6 [fd 50 rt 60]"), ("fd 50 rt 60", "repeat 6 [ fd 50 rt 60 ]"),
                             ("repeat 6 [fd 50]", "repeat 6 [fd 50 rt 60]"), ("repeat 3 [fd 50]", None)):
            self.press("grade", self.write("a.json", hexagon), self.write("p.logo", text), "--out-dir", "out", status=1)
            self.assertEqual(json.loads(self.read("out/results.json"))["submissions"][0].get("repair", {}).get("program"), mended)

    def test_a_curve_is_mended_in_the_pupils_own_steps(self):
        for text in ("repeat 36 [fd 5 rt 10]", "repeat 30 [fd 10 rt 10]", "repeat 36 [fd 10 lt 10]"):
            self.assertEqual(self.compare("repeat 360 [fd 1 rt 1]", text)["repair"]["program"], "repeat 36 [fd 10 rt 10]")

    def test_a_repair_breaks_no_check_that_passed(self):
        wrong = "repeat 3 [fd 100 rt 90]\nprint 3"
        counted = 'make "n 3\nrepeat :n [fd 100 rt 90]\nprint :n'
        for hidden in (False, True):
            checks = [{}, {"type": "output", "hidden": hidden}]
            self.assertEqual(self.grade({"checks": checks}, counted, solution=SQUARE + " print 3")["repair"]["program"].split("\n")[0], 'make "n 3')
        checks = [{}, {"type": "code", "forbid": ["right"]}]
        self.assertIn("lt 270", self.grade({"checks": checks}, "repeat 4 [fd 100 lt 200]", solution="repeat 4 [fd 100 lt 270]")["repair"]["program"])
        self.assertIn("repair", self.grade({"checks": [{}, {"type": "code", "require": ["procedure"], "solution": self.write("q.logo", POLYGON)}]}, wrong))

    def test_a_hidden_check_shows_in_no_repair(self):
        wrong = POLYGON.replace("360/:n", "90")
        result = self.grade({"checks": [call(4, 100), call(7, 31, hidden=True)]}, wrong, solution=POLYGON)
        self.assertNotIn("repair", result)
        results = [self.grade({"checks": [call(4, 100), call(n, 31, hidden=True)]}, wrong.replace("90", "80"), solution=POLYGON) for n in (7, 9)]
        self.assertEqual(results[0], results[1])
        self.assertEqual([check["code"] for check in results[0]["checks"]], ["wrong-turn", "hidden"])

    def test_a_starter_is_never_changed(self):
        self.write("starter.logo", "\n\nto side :s\n  fd :s\n  rt 80\nend\n")
        result = self.grade({"starter": "starter.logo"}, "repeat 4 [\n  side 100\n]\n")
        self.assertEqual(result["repair"]["program"], "repeat 4 [\n  side 100\n  right 10\n]\n")
        self.assertEqual((result["checks"][0]["line"], result["checks"][0].get("part")), (2, None))

    def test_the_parts_of_a_saved_file(self):
        side = "to side :s\nfd :s\nrt 90\nend\n"
        for parts, part, program in (
            ({"editorCode": side, "sceneCode": "repeat 3 [side 100]"}, "scene", "repeat 4 [side 100]"),
            ({"editorCode": side.replace("90", "80"), "sceneCode": "side 100 side 100 side 100 side 100"}, "editor", side),
            ({"editorCode": "repeat 4 [fd 100 rt 80]", "sceneCode": ""}, "editor", SQUARE),
            ({"hiddenCode": side.replace("90", "80"), "sceneCode": "repeat 4 [side 100]"}, "scene", "repeat 4 [side 100 right 10]"),
        ):
            verdict = self.compare(SQUARE, parts, file="p.mlt")
            self.assertEqual((verdict["repair"]["part"], verdict["repair"]["program"]), (part, program))
            self.assertIn(f"in the {part}", verdict["hints"][0]["message"])

    def test_an_error_keeps_its_code_and_hides_no_mistake(self):
        result = self.grade({}, "repeat 4 [forwrd 100 rt 80]")
        self.assertEqual((result["checks"][0]["code"], result["repair"]["program"]), ("unknown-name", "repeat 4 [forward 100 rt 90]"))
        self.assertTrue(result["checks"][0]["feedback"].endswith("Did you mean “forward”? One more change is needed after that."))
        endless = "to side :n\nif :n = 0 [stop]\nfd 100 rt 90\nside :n + 1\nend\nside 4"
        result = self.grade({}, endless)
        self.assertEqual((result["status"], result["checks"][0]["line"], result["repair"]["program"]), ("limit", 4, endless.replace("+", "-")))

    def test_the_cure_for_a_typo_is_the_one_that_was_verified(self):
        typo = "repeat 4 [fd 100 lrt 90]"
        files = self.write("s.logo", SQUARE), self.write("p.logo", typo)
        self.assertIn("Did you mean “lt”?", self.press("compare", *files, "--repairs", 0, status=1).err)
        for options in ((), ("--json",)):
            run = self.press("compare", *files, *options, status=1)
            self.assertIn("I don't know “lrt”.", run.err)
            self.assertIn("“lrt” should be “rt”", run.out)
            self.assertNotIn("Did you mean", run.out + run.err)
        self.assertEqual(self.grade({}, typo)["checks"][0]["feedback"],
                         "At line 1: I don't know “lrt”. At line 1 something is mistyped: “lrt” should be “rt”.")
        mirrored = self.press("compare", self.write("s.logo", SQUARE.replace("rt", "lt")), "p.logo", status=1)
        self.assertIn("Did you mean “lt”?", mirrored.err)

    def test_a_wrong_guess_leaves_the_checks_that_get_no_hint_too(self):
        checks = [{}, {"type": "shape", "closed": True}, {"type": "code", "require": ["loop"]}, {"reveal": "line"}]
        result = self.grade({"checks": checks}, "repeat 4 [fd 70 lrt 90]")
        self.assertEqual(result["repair"]["program"], SQUARE)
        self.assertEqual(result["checks"][1]["feedback"], "At line 1: I don't know “lrt”.")
        self.assertNotIn("Did you mean", json.dumps(result))

    def test_an_error_that_tells_its_cure_is_not_told_it_twice(self):
        for text, ending in (("repeat 4 [fd100 rt 90]", "“fd 100”."), ("repeat 4 [fd 100,0 rt 90]", "“100.0”."),
                             ('make "side 100 repeat 4 [fd side rt 90]', "“:side”.")):
            result = self.grade({}, text)
            self.assertEqual(len(result["repair"]["edits"]), 1)
            self.assertTrue(result["checks"][0]["feedback"].endswith(ending), result)
            self.assertNotIn("mistyped", result["checks"][0]["feedback"])

    def test_the_report_has_the_diff_and_groups_the_class(self):
        self.write("s.logo", SQUARE)
        for name, text in (("a", "repeat 4 [\nfd 100 ; <b>\nrt 80\n]"), ("b", "repeat 4 [fd 100 rt 80]"), ("c", "repeat 4 [fd 100]"), ("d", SQUARE)):
            self.write(f"class/{name}.logo", text)
        self.press("grade", "s.logo", "class", "--out-dir", "whole", "--report", "html", status=1)
        page = self.read("whole/index.html").decode()
        self.assertIn('<div data-line="2">fd 100 ; &#60;b&#62;</div><del data-line="3">rt 80</del><ins data-line="">rt 90</ins>', page)
        self.assertIn("<b>2×</b><span><code>80 → 90</code>", page)
        self.assertIn("Repair: <code>+ rt 90</code>", page)
        for shard in (1, 2):
            self.press("grade", "s.logo", "class", "--out-dir", shard, "--shard", f"{shard}/2", "--jobs", shard, "--exit-zero")
        self.press("report", "1/results.json", "2/results.json", "--out-dir", "merged", "--report", "html", status=1)
        for name in ("index.html", "results.json"):
            self.assertEqual(self.read(f"merged/{name}"), self.read(f"whole/{name}"))
        self.press("grade", "s.logo", "class", "--out-dir", 2, "--shard", "2/2", "--reveal", "line", "--exit-zero")
        self.assertIn("[bad-shards]", self.press("report", "1/results.json", "2/results.json", "--out-dir", "merged", status=2).err)

    def test_single_mistakes_in_school_exercises(self):
        rows = (ROOT / "tests/repairs/exercises.jsonl").read_text(encoding="utf-8").splitlines()
        suite = self.folder / self.write("suite.jsonl", "\n".join(rows[:2] if SANITIZED else rows))
        for form, table in mistakes.measure(PROGRAM, suite).items():
            counts = table["ALL"]
            self.assertEqual(counts["false"], 0, form)
            self.assertGreaterEqual(counts["mended"], 0.95 * counts["wrong"], form)
            self.assertGreaterEqual(counts["placed"], 0.9 * counts["wrong"], form)

    def test_attempts_with_several_mistakes(self):
        outcomes = [again for *_, again in attempts.results(PROGRAM, each=1 if SANITIZED else 2)]
        self.assertTrue(all(again["match"] for again in outcomes if again))
        self.assertGreater(sum(map(bool, outcomes)), 0.85 * len(outcomes))
