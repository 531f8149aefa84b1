"""Fair marks: each account, the teacher's costs, review, and what the reports show of them."""
import json
import re

from fair_marks import DIVISORS, DIVISORS_CHECKS, DRAWING, FAIR_CODES, HOUSE, LOOP, SQUARE, STAIRS, STAIRS_CHECKS, FairCase
from harness import ROOT

CUBE = "repeat 4 [repeat 4 [fd 80 rt 90] fd 80 dn 90]"
RED_SQUARE = "setpencolor [255 0 0] " + SQUARE
BLOCK = "repeat 100 [fd 100 bk 100 rt 90 fd 1 lt 90]"
PARITY = '$n = ask "n"\nif (mod $n, 2) == 0 { print "even" } else { print "odd" }\n'
NAMED_STAIRS = [{"call": {"procedure": "stairs", "inputs": [5, 30]}, "points": 10}]

# A solution, its extension and checks, and rows of a program, its score, the codes of its deductions, and that of its review.
ACCOUNTS = [
    (HOUSE, "logo", [{**DRAWING, "ignore": ["position"]}], [
        (HOUSE, 10, "", None),
        ("Maria B2\nMy first house\n" + HOUSE, 9.5, "unknown-name", None),
        (HOUSE.replace("repeat", "repaet"), 8, "unknown-name", None),
        (HOUSE.replace("repeat", "repaet").replace("home", "hme"), 7.33, "unknown-name unknown-name", None),
        (HOUSE + "cs", 9, "clearing", None),
        (f"to house\n{HOUSE}end", 8.5, "uncalled", None),
        (f"to house\n{HOUSE}house", 8, "missing-end", None),
        (f"Maria B2\nto house\n{HOUSE}cs\nend", 7, "unknown-name uncalled clearing", None),
        (HOUSE + "pu setxy 300 300 pd repeat 36 [fd 3 rt 10]", 10, "", None),
        (HOUSE + "pu setxy 300 300 pd repeat 30 [fd 90 bk 90 rt 12]", 10, "", "much-more"),
        (HOUSE.replace("pu setxy 140", "setxy 140"), (8, 9), "stray", None),
        (HOUSE.replace("20 120", "23 118").replace("140 120", "138 123"), (9, 9.5), "by-eye", None),
        (HOUSE.replace("fd 80 rt 90 fd 40 rt 90 fd 80 rt 180", ""), (7.5, 8), "missing", None),
        (HOUSE.replace("fd 200 rt 30", "fd 200 rt 130"), (7.5, 8.5), "wrong-turn spoiled", None),
        ("repeat 4 [fd 200 rt 90] repeat 5 [fd 170 rt 144]", (0, 3), "missing by-eye stray", "no-explanation"),
        ("", 0, "nothing-drawn", None)]),
    ("fd 100 rt 90 fd 60 rt 90 fd 30", "logo", [DRAWING], [
        ("fd 50 rt 90 fd 30 rt 90 fd 15", 8, "scaled", None),
        ("pu fd 20 pd fd 100 rt 90 fd 60 rt 90 fd 30", 9, "moved", None),
        ("fd 100 lt 90 fd 60 lt 90 fd 30", 8, "mirrored", None),
        ("rt 40 fd 100 rt 90 fd 60 rt 90 fd 30", 7.5, "rotated", None)]),
    (SQUARE, "logo", [{"points": 8}, LOOP], [
        ("repeat 4 [fd 100]", (3, 5), "missing-command spoiled unwritten", None),
        ("to square :x\nrepeat 4 [fd :x rt 90]\nend", 8.5, "uncalled", None),
        ("repeat 2 [print 1]", 0, "nothing-drawn unearned", None),
        (BLOCK, 0, None, "no-explanation")]),
    ("pt 0, 0, 25, red; pt 0, 60, 25, green;", "xlogo", [{**DRAWING, "repairs": 0}], [
        ("pt 25, red; fd 60; pt 25, green;", (8, 9.5), "stray", None)]),
    (SQUARE, "logo", [{**DRAWING, "repairs": 0}], [("repeat 2 [repeat 4 [fd 100 rt 90] rt 200]", (2, 5), "clutter stray", "much-more")]),
    (RED_SQUARE, "logo", [{**DRAWING, "require": ["color", "width"]}], [
        (RED_SQUARE.replace("255 0 0", "255 160 0"), 7.5, "wrong-color", None),
        (RED_SQUARE.replace("255 0 0", "210 20 30"), 9.5, "wrong-color", None),
        ("setpensize 7 " + RED_SQUARE, 9, "wrong-width", None)]),
    (BLOCK, "logo", [{**DRAWING, "repairs": 0}], [(SQUARE, (6, 7), "unfilled", None)]),
    (CUBE, "logo", [DRAWING], [("repeat 4 [fd 80 rt 90]", (1, 3), "missing flat", None)]),
    (STAIRS, "logo", STAIRS_CHECKS, [
        (STAIRS.replace("end", ""), 8, "missing-end", None),
        (STAIRS.replace(" :x rt", " x rt").replace(" :x lt", " x lt").replace("t :n", "t n"), 8, "unknown-name", None),
        (STAIRS.replace("fd :x", "fd :χ"), 8, "unset-variable", None),
        (STAIRS.replace("stairs", "my fine stairs"), 8, "unknown-name", None),
        (STAIRS.replace(":n :x", ":x :n"), 9, "input-order", None),
        (STAIRS.replace(":n :x", ":n :x :y").replace(":x lt", ":y lt"), 9, "one-input-more", None),
        (STAIRS.replace(":n :x", ":x").replace(":n", "5"), 7, "ignored-input", "other-procedure"),
        ("repeat 5 [fd 30 rt 90 fd 30 lt 90]", 4.5, "no-procedure", "other-procedure"),
        (STAIRS.replace("fd :x", "fd 20").replace("t :n", "t 7").replace("rt 90", "rt 80"), (1, 5), None, "many-changes")]),
    (STAIRS, "logo", NAMED_STAIRS, [(STAIRS.replace("stairs", "steps"), 9, "other-name", None)]),
    (DIVISORS, "xlogo", DIVISORS_CHECKS, [
        (DIVISORS.replace("for", 'print "Class 2. The divisors of ", n, ": ";\nfor'), 10, "", None),
        ("name = gets();\n" + DIVISORS, 10, "", None),
        (DIVISORS.replace(', " "', ""), 8, "spacing", None),
        (DIVISORS.replace("i = 1; i <= n; i++", "i = n; i > 0; i--"), 9, "order", None),
        (DIVISORS.replace("getn()", "12"), (6, 7.5), "wrong-input spoiled", None),
        ('n = getn(); for (i = 1; i <= 100; i++) print i, " ";', (0, 4), None, None)]),
    ('s = 0; for (i = 1; i <= 100; i++) s += i; print "Sum: ", s;', "xlogo", [{"type": "output", "points": 10}], [
        ('print "Total ", 100 * 101 / 2;', 9.5, "wording", None),
        ('print "Sum: 5050";', 0, "typed-out", "typed-out")]),
    ('print "Hello 2026";', "xlogo", [{"type": "output", "points": 10}], [('print "Hello ", 2026;', 10, "", None)]),
    (PARITY, "turtle", [{"type": "output", "match": "contains", "input": [n], "points": 5} for n in (4, 7)], [
        (PARITY.replace("even", "zygos").replace("odd", "monos"), 8.5, "wording", "own-words"),
        (PARITY.replace("== 0", "== 1"), 6, "wrong-number spoiled", None),
        ('$n = ask "n"\nprint $n + " even odd"', 0, "ignored-input", "no-explanation")]),
    (SQUARE, "logo", [{"type": "shape", "closed": True, "sides": 4, "points": 10, "repairs": 0}], [
        ("repeat 3 [fd 100 rt 120]", 5, "wrong-shape", "open-task")]),
]


def saved_file(editor, scene):
    return json.dumps({"editorCode": editor, "hiddenCode": "", "sceneCode": scene})


def codes_of(result):
    return " ".join(one["code"] for one in result["deductions"])


class Fair(FairCase):
    def test_each_account(self):
        for solution, extension, checks, rows in ACCOUNTS:
            for (program, score, codes, review), result in zip(rows, self.mark(solution, checks, [row[0] for row in rows], extension=extension)):
                with self.subTest(program, result=(result["score"], codes_of(result), result.get("review"))):
                    least, most = score if isinstance(score, tuple) else (score, score)
                    self.assertTrue(least <= result["score"] <= most)
                    if codes is not None:
                        self.assertEqual(codes_of(result), codes)
                    if codes is not None or review:
                        self.assertEqual(result.get("review", {}).get("code"), review)

    def test_every_code_is_tested(self):
        source = (ROOT / "tests/cli/test_fair.py").read_text(encoding="utf-8")
        self.assertEqual({code for code in FAIR_CODES if not re.search(f'["\\[ ]{code}["\\] ]', source)}, set())

    def test_a_slip_costs_once_and_fails_as_before(self):
        (result,) = self.mark(STAIRS, STAIRS_CHECKS, [STAIRS.replace("fd", "frward")])
        self.assertEqual(result["deductions"], [{"points": 2, "code": "unknown-name", "cost": "typo", "line": 2,
                                                 "reason": "At line 2 something is mistyped: “frward” should be “forward”."}])
        self.assertEqual([check["passed"] for check in result["checks"][:3]], [False] * 3)
        self.press("grade", "a.json", "class", "--out-dir", "out", status=1)

    def test_lines_keep_their_numbers_after_a_fix(self):
        program = "to side\n  fd 100\n  rt 80\nrepeat 4 [side]\ncs\n"
        (result,) = self.mark(SQUARE, [DRAWING], [program])
        self.assertEqual({one["cost"]: one.get("line") for one in result["deductions"]}, {"typo": 3, "clearing": 5, "mistake": 3, "spoiled": None})

    def test_a_deduction_tells_no_more_than_reveal_allows(self):
        results = self.mark(HOUSE, [DRAWING], [HOUSE.replace("rt 30", "rt 130"), HOUSE.replace("home", "hme")], reveal="line")
        self.assertEqual([result["deductions"][0]["reason"] for result in results], ["Look again at line 2.", "Look again at line 3."])

    def test_the_teacher_sets_the_costs(self):
        programs = [SQUARE.replace("fd", "frward"), SQUARE.replace("100", "50"), "Maria\n" + SQUARE, SQUARE + "pu fd 200 pd repeat 3 [fd 9 rt 120]"]
        results = self.mark(SQUARE, [{"points": 8}, LOOP], programs, deductions={"typo": 0, "size": 0.5, "prose": 0.9, "decoration": 0.1})
        self.assertEqual([(result["score"], codes_of(result)) for result in results], [(10, ""), (5, "scaled"), (2, "unknown-name"), (9, "decoration")])
        (result,) = self.mark(DIVISORS, DIVISORS_CHECKS, ["name = gets();\n" + DIVISORS], extension="xlogo", deductions={"question": 0.1})
        self.assertEqual((result["score"], codes_of(result)), (9, "extra-question"))

    def test_the_manual_and_the_schema_have_every_cost(self):
        costs = re.findall(r'ROW\(\w+, "([a-z-]+)", ([\d.]+)\)', (ROOT / "src/grade/assignment/costs.c").read_text())
        self.assertGreater(len(costs), 20)
        self.assertEqual(re.findall(r"^\| `([a-z-]+)` \| ([\d.]+) \|", (ROOT / "docs/marks.md").read_text(encoding="utf-8"), re.M), costs)
        schema = json.loads((ROOT / "docs/schemas/assignment.schema.json").read_text())
        self.assertEqual(schema["properties"]["deductions"]["propertyNames"]["enum"], [name for name, _ in costs])

    def test_wrong_keys_are_refused(self):
        self.write("s.logo", SQUARE)
        for keys, said in (({"deductions": {"tpyo": 0}}, "typo"), ({"deductions": {"size": 2}}, "deductions.size"), ({"partial": "true"}, '"fair"'),
                           ({"given": "absent.logo"}, "absent.logo")):
            self.assertIn(said, self.press("grade", self.write("a.json", {"solution": "s.logo", **keys}), "s.logo", "--out-dir", "out", status=2).err)
        self.mark(SQUARE, [DRAWING], [SQUARE], partial=None, deductions={"typo": 0})
        self.assertIn("[unused-deductions]", self.run_of_grade.err)

    def test_the_option_is_a_default(self):
        half = [SQUARE.replace("100", "50")]
        for partial, check, score in ((None, DRAWING, 8), (False, DRAWING, 0), (None, {**DRAWING, "partial": False}, 0)):
            self.assertEqual(self.mark(SQUARE, [check], half, "--partial", "fair", partial=partial)[0]["score"], score)

    def test_shards_with_and_without_the_option_are_not_merged(self):
        for number, options in enumerate((["--partial", "fair"], []), 1):
            self.mark(SQUARE, [DRAWING], [SQUARE] * 4, "--shard", f"{number}/2", *options, partial=None)
            (self.folder / "out").rename(self.folder / str(number))
        self.assertIn("[bad-shards]", self.press("report", "1", "2", "--out-dir", "all", status=2).err)

    def test_the_given_file_earns_nothing_under_any_partial(self):
        given = HOUSE.replace("rt 30", "rt 130").replace("20 120", "60 150")
        self.write("given.logo", given)
        for partial in ("fair", "edits", True, False):
            (result,) = self.mark(HOUSE, [{"points": 8}, LOOP], ["; mine\n" + given.upper()], partial=partial, given="given.logo")
            self.assertEqual((result["score"], codes_of(result)), (0, "given"))
        (result,) = self.mark(HOUSE, [{"points": 8}, LOOP], [given.replace("rt 130", "rt 30")], given="given.logo")
        self.assertTrue(2 < result["score"] < 8 and codes_of(result).endswith("given"), result)

    def test_a_stale_scene_is_told_and_the_better_part_counts(self):
        wrong = "fd 100"
        programs = [saved_file(SQUARE, wrong), saved_file(wrong, SQUARE), saved_file(SQUARE, SQUARE), saved_file("to a\nfd 1\nend", SQUARE)]
        for partial, first_score, first_note in (("fair", 10, "the points are those of the code"), (None, 0, "The saved picture was graded")):
            results = self.mark(SQUARE, [DRAWING], programs, partial=partial)
            self.assertEqual([(one["score"], one["checks"][0]["passed"]) for one in results], [(first_score, False), (10, True), (10, True), (10, True)])
            self.assertIn(first_note, results[0]["note"])
            self.assertIn("The saved picture was graded", results[1]["note"])
            self.assertFalse("note" in results[2] or "note" in results[3])

    def test_what_cannot_be_marked_is_sent_for_review(self):
        (result,) = self.mark(SQUARE, [DRAWING, LOOP], [b"\x89PNG\r\n\x1a\n\0\0\0"])
        self.assertEqual((result["score"], len(result["deductions"]), result["review"]["code"]), (0, 1, "not-marked"))

    def test_an_endless_program_is_told_so(self):
        (result,) = self.mark(SQUARE, [{**DRAWING, "repairs": 0}], [SQUARE + "while 1 = 1 [rt 90]"])
        self.assertEqual(codes_of(result), "stops")

    def test_the_pages_show_deductions_and_only_the_teachers_shows_review(self):
        programs = ["επανάλαβε 4 [μπροστά 50 δεξιά 90]", "repeat 4 [fd 100 rt 90 <b>x</b>]", "repeat 36 [fd 5 rt 10]"]
        words = {"en": ("Where points were lost", "For review"), "el": ("Πού χάθηκαν μονάδες", "Για επανέλεγχο"), "ko": ("감점된 곳", "검토 필요")}
        for language, (lost, review) in words.items():
            results = self.mark(SQUARE, [DRAWING], programs, "--report", "html,feedback,csv,vpl,gradescope", lang=language)
            page = self.read("out/index.html").decode()
            self.assertEqual((page.count(lost), page.count('<span class="badge">' + review)), (3, sum("review" in one for one in results)))
            self.assertIn(results[2]["review"]["reason"], page)
            self.assertIn(review, self.run_of_grade.out)
            self.assertNotIn("<b>x", page)
            reason = results[0]["deductions"][0]["reason"]
            handout = " ".join(self.tool("pdftotext", "out/feedback/0000.pdf", "-").decode().split())
            others = [min(self.folder.glob(f"out/{name}")).read_text(encoding="utf-8") for name in ("grades.csv", "vpl/*", "gradescope/*")]
            for text in (page, handout, *others):
                self.assertIn(reason, text)
                self.assertIn("−2", text)
            self.assertIn(lost, handout)
            self.assertNotIn(review, self.tool("pdftotext", "out/feedback/0002.pdf", "-").decode() + self.read("out/grades.csv").decode())

    def test_each_reader_gets_the_reasons_in_their_own_language(self):
        self.mark(SQUARE, [DRAWING], ["επανάλαβε 4 [μπροστά 50 δεξιά 90]"], "--report", "html,feedback", lang=None)
        self.assertIn("The drawing is smaller", self.read("out/index.html").decode())
        self.assertIn("Το σχέδιο είναι μικρότερο", self.tool("pdftotext", "out/feedback/0000.pdf", "-").decode())

    def test_reports_from_shards_are_the_same(self):
        programs = [SQUARE.replace("100", str(size)) for size in (30, 50, 100)] + ["repeat 36 [fd 5 rt 10]", "μπροστά 100"]
        self.mark(SQUARE, [DRAWING], programs, "--report", "html", lang=None)
        for number in (1, 2):
            self.press("grade", "a.json", "class", "--out-dir", number, "--shard", f"{number}/2", "--exit-zero")
        self.press("report", "1", "2", "--out-dir", "all", "--report", "html", "--exit-zero")
        for name in ("results.json", "index.html"):
            self.assertEqual(self.read(f"all/{name}"), self.read(f"out/{name}"))
