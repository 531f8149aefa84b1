"""Grades by hand: the table, manual checks, and results that must not be lost. tests/browser types them into the page."""
import csv
import io
import json
import random
import zipfile

from classrooms import HEXAGON, Classroom

CLASS = {"Ann": HEXAGON, "Bea Costa": HEXAGON.replace("rt 60", "rt 50"), "007": "fd 60\nnonsense", "Ελένη": "επανάλαβε 6 [μπροστά 30 δεξιά 60]"}
CHECKS = [{"name": "Shape", "points": 6}, {"name": "Neatness", "type": "manual", "points": 2},
          {"name": "Loop", "type": "code", "points": 2, "require": ["loop"]}]
HEADINGS = "id,check,points,comment,version\n"
ALL_REPORTS = "html,feedback,csv,xlsx,junit,tap,github,gradescope,vpl"


class ByHand(Classroom):
    def setUp(self):
        super().setUp()
        self.assign(checks=CHECKS, partial="fair")
        self.hand_in(CLASS)

    def results(self, out="out"):
        return {row["id"]: row for row in json.loads(self.read(f"{out}/results.json"))["submissions"]}

    def mark(self, table, reports="csv", out="out", encoding="utf-8"):
        return self.grade(reports, "--manual-grades", self.write("m.csv", table, encoding), out=out)

    def test_a_manual_check_waits_for_the_teacher_and_fails_no_run(self):
        run = self.press("grade", "a.json", "class/Ann.logo", "--out-dir", "out", "--report", "csv,vpl", "--out-of", 20)
        ann = self.results()["Ann"]
        self.assertEqual((ann["score"], ann["max_score"], ann["pending"]), (8, 10, True))
        self.assertEqual([check["name"] for check in ann["checks"]], ["Shape", "Neatness", "Loop"])
        self.assertIn("To mark by hand: 1.", run.out)
        self.assertNotIn("Grade :=>>", self.read("out/vpl.txt").decode())
        (row,) = csv.DictReader(io.StringIO(self.read("out/grades.csv").decode("utf-8-sig")))
        self.assertEqual((row["Neatness"], row["out_of_20"]), ("", ""))
        self.grade("csv", "--out-of", 20, "--manual-grades", self.write("m.csv", HEADINGS + "Ann,Neatness,1.5,,\n"))
        ann = self.results()["Ann"]
        self.assertEqual((ann["score"], ann["automatic_score"], "pending" in ann), (9.5, 8, False))
        rows = {row["id"]: row for row in csv.DictReader(io.StringIO(self.read("out/grades.csv").decode("utf-8-sig")))}
        self.assertEqual((rows["Ann"]["Neatness"], rows["Ann"]["out_of_20"]), ("1.5", "19"))

    def test_an_assignment_of_manual_checks_alone_shows_the_drawings(self):
        self.write("a.json", {"checks": [{"type": "manual", "points": 5}]})
        self.grade("html")
        self.assertEqual([card.count('alt="Actual"') for card in self.cards()], [2] * 4)
        self.assertEqual({name: row["status"] for name, row in self.results().items()}, {**dict.fromkeys(CLASS, "ok"), "007": "error"})

    def test_a_mark_and_a_comment_reach_every_report(self):
        self.mark(HEADINGS + 'Bea Costa,,8.75,"Upheld, <b>&",\nBea Costa,Shape,,Nearly there,\n', ALL_REPORTS)
        texts = {name: self.read(f"out/{name}").decode() for name in
                 ("index.html", "grades.csv", "junit.xml", "results.tap", "summary.md", "gradescope/3-Bea_Costa.json", "vpl/3-Bea_Costa.txt")}
        texts["pdf"] = self.tool("pdftotext", "out/feedback/Bea Costa.pdf", "-").decode()
        texts["xlsx"] = zipfile.ZipFile(self.folder / "out/grades.xlsx").read("xl/worksheets/sheet1.xml").decode()
        for name, text in texts.items():
            with self.subTest(name):
                self.assertEqual([wanted for wanted in ("8.75", "Upheld, ", "Nearly there") if wanted not in text], [])
        self.assertEqual([name for name in ("index.html", "junit.xml", "summary.md", "xlsx") if "<b>&" in texts[name]], [])

    def test_a_table_gives_the_same_as_spreadsheets_save_it(self):
        self.mark(HEADINGS + 'Bea Costa,,8.5,"a, b, c, d, e, f, g",\n007,Neatness,1,,\nΕλένη,Loop,0,Όχι,\n', out="clean")
        saved = 'Marks, first term\n\nComment;ID;Points;Check\n;;;\na, b, c, d, e, f, g; costa  BEA ;8,5;\n;7;1;neatness\nΌχι;ΕΛΕΝΗ;0;Loop\n;Ann;;\n'
        for text, encoding in ((saved, "cp1253"), ("\ufeffsep=;\n" + saved.replace("\n", "\r\n"), "utf-8"), (saved.replace(";", "\t"), "utf-16")):
            with self.subTest(encoding):
                self.assertEqual(self.mark(text, encoding=encoding).err, "")
                self.assertEqual(self.results(), self.results("clean"))

    def test_a_row_that_cannot_be_used_is_named_and_nothing_is_written(self):
        for row, said in (("Zoe,,5,,", "no pupil “Zoe”"), ("Ann,Colour,1,,", "Shape, Neatness, Loop"), ("Ann,,10.5,,", "from 0 to 10"),
                          ("Ann,Neatness,3,,", "from 0 to 2"), ("Ann,,-1,,", "from 0 to 10"), ("Ann,,good,,", "“good”"), (",,5,,", "names no pupil"),
                          ("Ann,,8,5,", "A comma"), ("Ann,,8,Good, but, late", "A comma"), ("7,,2,,", "Row 2 has decided")):
            with self.subTest(row):
                table = self.write("m.csv", HEADINGS + f'007,,1,"two\nlines",\r\n\r\n{row}\n')
                run = self.press("grade", "a.json", "class", "--out-dir", "out", "--manual-grades", table, status=2)
                self.assertRegex(run.err, f"^m.csv:4: error: .*{said}")
                self.assertFalse((self.folder / "out/results.json").exists())
        self.assertIn("headings", self.press("grade", "a.json", "class", "--out-dir", "out", "--manual-grades", self.write("m.csv", "Ann,5"), status=2).err)
        self.assertIn("“coment” is not read", self.mark("id,points,coment\nAnn,5,Good\n").err)

    def test_checks_of_one_name_are_told_by_their_numbers(self):
        self.assign(checks=[{}, {}])
        self.mark(HEADINGS + "Ann,Drawing (2),0.5,,\n")
        self.assertEqual([check["score"] for check in self.results()["Ann"]["checks"]], [1, 0.5])

    def test_another_version_keeps_the_mark_and_asks_for_review(self):
        self.grade("csv")
        table = HEADINGS + f"Ann,,7,,{self.results()['Ann']['version']}\n"
        self.hand_in({"Ann": HEXAGON.replace("\n", "\r\n")})
        self.assertEqual((self.mark(table).err, "review" in self.results()["Ann"]), ("", False))
        self.hand_in({"Ann": HEXAGON + " ht"})
        self.assertRegex(self.mark(table).err, "m.csv:2: warning: “Ann” has handed in another version")
        self.assertEqual((self.results()["Ann"]["score"], self.results()["Ann"]["review"]["code"]), (7, "other-version"))

    def test_any_tables_one_after_another_give_what_the_last_gives_alone(self):
        """The score is also worked out here, from the automatic results and the table."""
        dice = random.Random(26)
        self.hand_in({"Odd": "repeat 7 [fd 33 rt 100 fd 12 lt 31]"})
        self.grade("html,feedback")
        automatic = self.results()
        self.assertIn("review", automatic["Odd"])
        for _ in range(6):
            rows = {(pupil, check["name"]): dice.choice(["", dice.randrange(4 * check["points"] + 1) / 4])
                    for pupil in automatic for check in [{"name": "", "points": 10}, *CHECKS] if dice.random() < 0.4}
            table = HEADINGS + "".join(f"{pupil},{check},{points},Seen,\n" for (pupil, check), points in rows.items())
            self.mark(table, "html,feedback", out="anew")
            self.press("report", "out", "--out-dir", "out", "--report", "html,feedback", "--manual-grades", "m.csv", "--exit-zero")
            for name in ("results.json", "index.html", "feedback/Bea Costa.pdf"):
                self.assertEqual(self.read(f"out/{name}"), self.read(f"anew/{name}"), name)
            for pupil, result in self.results().items():
                given = {check: points for (name, check), points in rows.items() if name == pupil and points != ""}
                wanted = given.get("", sum(given.get(check["name"], check["score"]) for check in automatic[pupil]["checks"]))
                self.assertAlmostEqual(result["score"], wanted)
                self.assertAlmostEqual(result.get("automatic_score", result["score"]), automatic[pupil]["score"])
                self.assertAlmostEqual(sum(deduction["points"] for deduction in result["deductions"]), 10 - wanted)
                self.assertEqual("pending" in result, not {"", "Neatness"} & set(given))
                self.assertEqual("review" in result, "review" in automatic[pupil] and not set(given) - {"Neatness"})
        self.press("report", "out", "--out-dir", "later", "--exit-zero")
        self.assertEqual(self.results("later"), self.results())

    def test_pictures_of_another_run_are_not_used(self):
        self.grade("html")
        self.hand_in({"Ann": HEXAGON + " ht"})
        self.grade("csv")
        self.assertIn("no-details", self.press("report", "out", "--out-dir", "later", "--report", "feedback", "--exit-zero").err)

    def test_a_run_with_fewer_pupils_or_without_the_table_keeps_the_earlier_one(self):
        self.mark(HEADINGS + "Ann,,7,,\n", "html")
        marked = self.read("out/results.json")
        self.assertIn("Give --manual-grades again", self.grade("html").err)
        self.assertEqual(self.read("out/results.earlier-1.json"), marked)
        whole, page = self.read("out/results.json"), self.read("out/index.html")
        self.assertEqual(self.grade("html").err, "")
        roster = self.write("list.csv", "\n".join(["id", *CLASS]))
        run = self.press("grade", "a.json", "class/Ann.logo", "--out-dir", "out", "--report", "html", "--roster", roster, "--exit-zero")
        self.assertIn("1, where those had 4. They are kept as results.earlier-2.json", run.err)
        self.assertEqual((self.read("out/results.earlier-2.json"), self.read("out/index.earlier-2.html")), (whole, page))
