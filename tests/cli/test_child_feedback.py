"""Feedback is for a child: it names no option, stops at what helps, and teaches what the solution does."""
import json
import random
import re
import shutil

from harness import ROOT, Case

SQUARE = "repeat 4 [fd 100 rt 90]"
ENVELOPE = "lt 90\nfd 200\nrt 90\nfd 150\nrt 135\nfd 141\nlt 90\nfd 141\nlt 135\nfd 200\nbk 200\nlt 90\nfd 150"


class ChildFeedback(Case):
    def results(self, solution, programs, extension=".logo", **keys):
        shutil.rmtree(self.folder / "class", ignore_errors=True)
        for number, program in enumerate(programs):
            self.write(f"class/{number:03}{extension}", program)
        self.press("grade", self.write("a.json", {"solution": self.write("s.logo", solution), "lang": "en", **keys}), "class", "--out-dir", "out",
                   "--exit-zero")
        return json.loads(self.read("out/results.json"))["submissions"]

    def feedback(self, *arguments, **keys):
        return [result["checks"][0]["feedback"] for result in self.results(*arguments, **keys)]

    def test_it_names_no_option_but_the_command_line_does(self):
        programs = {"max-steps": "while true { }", "max-depth": "learn f { f fw 1 } f", "max-marks": "repeat 999 { fw 1 tr 1 }", "input": 'fw ask "?"',
                    "max-output": 'repeat 999 { message "many words" }', "max-memory": '$a = "x" while true { $a = $a + $a }',
                    "max-nesting": "fw " + "(" * 30 + "1" + ")" * 30, "max-source": "fw 1 " * 999, "keep-going": "My first house\nfw 9"}
        limits = {"max_steps": 50000, "max_depth": 50, "max_marks": 50, "max_output": 99, "max_memory": 999999, "max_nesting": 20, "max_source": 999}
        options = [f"--{key.replace('_', '-')}={value}" for key, value in limits.items()]
        for language in ("en", "el", "ko"):
            results = self.results(SQUARE, programs.values(), ".turtle", lang=language, partial="fair", **limits)
            self.assertNotRegex(self.read("out/results.json").decode(), r"--[a-z]|[⟦⟧]")
            for number, (option, result) in enumerate(zip(programs, results)):
                self.assertRegex(result["checks"][0]["feedback"], r"^(\S+ )+\S*[.?;]$")
                errors = self.press("trace", f"class/{number:03}.turtle", "--lang", language, *options, status=None)
                self.assertIn(f"--{option}", errors.out + errors.err)
                self.assertNotRegex(errors.out + errors.err, "[⟦⟧]")

    def test_each_message_of_a_run_brackets_its_options(self):
        for table in ("running", "grading", "rules", "shapes", "marks"):
            texts = re.findall(r'"((?:[^"\\\n]|\\.)*)"', (ROOT / f"src/base/messages/{table}.def").read_text(encoding="utf-8"))
            self.assertTrue(texts)
            self.assertEqual([text for text in texts if re.search(r"--[a-z]|[⟦⟧]", re.sub("⟦[^⟦⟧]*⟧", "", text))], [])

    def test_a_repair_is_not_followed_by_word_of_stray_ink(self):
        self.assertEqual(self.feedback(SQUARE, [SQUARE + "\nbk 30"]), ["At line 2 there is a command too many: take out “bk 30”."])
        hints = json.loads(self.press("compare", "s.logo", "class/000.logo", "--json", status=1).out)["hints"]
        self.assertEqual([hint["code"] for hint in hints], ["extra-command"])
        self.assertIn("first leaves the figure", self.feedback(SQUARE, [SQUARE + "\nbk 30"], repairs=0)[0])

    def test_a_solid_is_measured_in_edges(self):
        cube = "repeat 4 [repeat 4 [fd 50 rt 90] fd 50 dn 90]"
        self.assertEqual(self.feedback(cube, [cube + " up 45 fd 9", SQUARE], checks=[{"type": "shape", "sides": 12}], repairs=0),
                         ["The number of edges should be 12, but is 13.", "The number of straight sides should be 12, but is 4."])
        self.assertEqual(self.feedback(cube, [SQUARE.replace("100", "50")], repairs=0), ["8 edges are missing."])

    def test_a_letter_of_the_other_alphabet_is_named(self):
        for latin, greek in zip("vxakABN", "νχακΑΒΝ"):
            programs = [f"to p :{one}\nrepeat 4 [fd :{other} rt 90]\nend\np 100" for one, other in ((latin, greek), (greek, latin))]
            for_latin, for_greek = self.feedback(SQUARE, programs)
            self.assertTrue(for_latin.endswith(f"Did you mean “:{latin}”? The “{greek}” here is a Greek letter, which only looks like the Latin “{latin}”."),
                            for_latin)
            self.assertIn(f"The “{latin}” here is a Latin letter, which only looks like the Greek “{greek}”.", for_greek)
        procedure, keyword, unlike = self.feedback(SQUARE, [f"to v {SQUARE} end ν", "επανάλαβε 4 [μ 100 a 270]", f"to p :v {SQUARE} fd :λ end p 0"])
        self.assertIn("Greek letter", procedure)
        self.assertIn("Latin letter", keyword)
        self.assertNotIn("letter", unlike)

    def test_a_repair_teaches_the_solutions_formula_and_not_its_value(self):
        dice, programs = random.Random(1), []
        for _ in range(60):
            commands = ["fd :a", "rt :b", "fd 40", "rt 180-:b", "fd :a", "rt :b", "fd 40"]
            for place in sorted(dice.sample(range(7), dice.randint(1, 2)), reverse=True):
                commands[place:place + 1] = dice.choice(([], [commands[place][:3] + dice.choice(("50", "100"))]))
            programs.append("to q :a :b\n" + "\n".join(commands) + "\nend\nq 130 70")
        results = self.results("to p :x :y\nrepeat 2 [fd :x rt :y fd 40 rt 180-:y]\nend\np 130 70", programs)
        written = [edit["new"] for result in results for edit in result["repair"]["edits"]]
        self.assertIn("180-:b", [text.replace(" ", "") for text in written])
        self.assertEqual([text for text in written if re.search(r"\b(70|110|130)\b", text)], [])

    def test_every_edit_of_a_repair_changes_something(self):
        solution = "repeat 2 [fd 150 rt 90 fd 200 rt 90] fd 150 rt 135 fd 141 lt 90 fd 141"
        numbers = list(re.finditer(r"\d+", ENVELOPE))
        programs = [ENVELOPE[:number.start()] + wrong + ENVELOPE[number.end():] for number in numbers for wrong in ("50", "170", "")]
        edits = [edit for result in self.results(solution, programs, ignore="position") for edit in result.get("repair", {}).get("edits", [])]
        self.assertGreater(len(edits), 30)
        self.assertEqual([edit for edit in edits if edit["old"] == edit["new"]], [])
