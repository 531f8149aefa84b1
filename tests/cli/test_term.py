"""The class list, and the totals of a term."""
import csv
import io
import json
import random
import re
import zipfile

from classrooms import HEXAGON, Classroom


class Roster(Classroom):
    def setUp(self):
        super().setUp()
        self.assign()
        self.hand_in({"Παπά Άννα": HEXAGON, "Bea": HEXAGON, "07": HEXAGON})

    def statuses(self, roster):
        run = self.grade("html,feedback,csv,junit", "--roster", self.write("list.csv", roster))
        return {row["id"]: row["status"] for row in json.loads(self.read("out/results.json"))["submissions"]}, run.err

    def test_lists_as_schools_keep_them(self):
        for roster in ("ΑΝΝΑ ΠΑΠΑ\nBea Costa\n7\nDan Lee\n",
                       "Class B, first term\n\nΑ/Α;Επώνυμο;Όνομα;Τηλέφωνο\n1;Παπά;Άννα;1\n2;Costa;Bea;2\n3;7;;3\n4;Dan;Lee;4\n",
                       "name,id\nAnna,Παπά Άννα\nBea,b1\nCem,7\nDan,Dan Lee\n"):
            with self.subTest(roster):
                self.assertEqual(self.statuses(roster), ({"07": "ok", "Bea": "ok", "Παπά Άννα": "ok", "Dan Lee": "missing"}, ""))
                self.assertIn("Nothing was handed in.", self.tool("pdftotext", "out/feedback/Dan Lee.pdf", "-").decode())

    def test_a_name_that_could_be_two_pupils_is_given_to_neither(self):
        statuses, said = self.statuses("Άννα Παπά\nBea Costa\nBea Lee\n7\n")
        self.assertEqual([name for name in statuses if statuses[name] == "missing"], ["Bea Costa", "Bea Lee"])
        self.assertIn("“Bea” could not be matched", said)

    def test_one_who_handed_in_nothing_can_be_marked_by_hand(self):
        self.grade("csv", "--roster", self.write("list.csv", "Dan"), "--manual-grades", self.write("m.csv", "id,points\nDan,0.5"))
        self.assertIn('"Dan","",missing,0.5,1,0,"Nothing was handed in."', self.read("out/grades.csv").decode())

    def test_bad_lists(self):
        for roster, said in (("name\n", "has no pupils"), ("Dan\nBea\nDan\n", "list.csv:3: error: “Dan” is in row 1 too")):
            self.assertIn(said, self.press("grade", "a.json", "class", "--out-dir", "out", "--roster", self.write("list.csv", roster), status=2).err)


class Gradebook(Classroom):
    def results(self, folder, most, scores, **keys):
        check = {"name": "Drawing", "max_score": most}
        rows = [{"id": name, "file": "", "status": "ok", "score": score, "max_score": most, "checks": [check], **keys.get(name, {})}
                for name, score in scores.items()]
        self.write(f"{folder}/results.json", {"format": "turtlepress-results/1", "title": folder, "checks": [check], "submissions": rows})
        return folder

    def table(self, *arguments):
        run = self.press("gradebook", *arguments, "-o", "term.csv")
        return list(csv.reader(io.StringIO(self.read("term.csv").decode("utf-8-sig")))), run.err

    def test_totals_are_the_weighted_means_whatever_the_spelling_of_the_names(self):
        dice = random.Random(26)
        names = [f"Pupil {number}" for number in range(1, 13)] + ["Παπά Άννα"]
        spellings = [str, str.upper, lambda name: "_".join(reversed(name.split()))]
        for _ in range(10):
            mosts = [dice.choice((1, 10, 20)) for _ in range(dice.randint(1, 4))]
            scores = [{name: dice.randrange(4 * most + 1) / 4 for name in names if not i or dice.random() < 0.9} for i, most in enumerate(mosts)]
            folders = [self.results(f"task{i}", most, {(dice.choice(spellings) if i else str)(name): score for name, score in scores[i].items()})
                       for i, most in enumerate(mosts)]
            weights = [dice.randint(1, 3) for _ in mosts]
            plain, _ = self.table(*folders)
            weighted, said = self.table(*folders, "--weights", ",".join(map(str, weights)), "--out-of", 20)
            self.assertEqual([row[0] for row in weighted], ["id", *names])
            self.assertEqual(weighted[0][1:], [*(f"task{i} / {most}" for i, most in enumerate(mosts)), "total / 20"])
            for name, plain_row, row in zip(names, plain[1:], weighted[1:]):
                self.assertEqual([float(cell) if cell else None for cell in row[1:-1]], [of_task.get(name) for of_task in scores])
                self.assertAlmostEqual(float(plain_row[-1]), sum(of_task.get(name, 0) for of_task in scores))
                shares = sum(weight * of_task.get(name, 0) / most for weight, of_task, most in zip(weights, scores, mosts))
                self.assertAlmostEqual(float(row[-1]), 20 * shares / sum(weights), delta=0.0051)
            self.assertEqual(sorted(re.findall(r"task(\d)/results.json: warning: “(.*?)” could not be matched", said)),
                             sorted((str(i), name) for i, of_task in enumerate(scores) for name in names if name not in of_task))

    def test_the_class_list_gives_the_rows(self):
        folders = self.results("a", 10, {"Bea": 4, "Zoe": 1}), self.results("b", 10, {"costa bea": 6, "Dan": 0}, Dan={"pending": True})
        rows, said = self.table(*folders, "--roster", self.write("list.csv", "Dan\nBea Costa\n"))
        self.assertEqual(rows[1:], [["Dan", "", "", ""], ["Bea Costa", "4", "6", "10"], ["Zoe", "1", "", "1"]])
        self.assertRegex(said, "(?s)“Zoe” could not be matched to one row.*“Dan” has yet to be marked")

    def test_a_mark_that_asks_for_review_counts_with_a_warning(self):
        rows, said = self.table(self.results("a", 10, {"Bea": 4}, Bea={"review": {"code": "open-task", "reason": ""}}))
        self.assertEqual(rows[1], ["Bea", "4", "4"])
        self.assertIn("[unreviewed]", said)

    def test_pupils_of_one_class_whose_names_are_alike_stay_apart(self):
        rows, _ = self.table(self.results("a", 10, {"Kim Min": 1, "Min Kim": 2}), self.results("b", 10, {"Min Kim": 4, "Kim Min": 3}))
        self.assertEqual(rows[1:], [["Kim Min", "1", "3", "4"], ["Min Kim", "2", "4", "6"]])

    def test_a_workbook_has_numbers_and_texts(self):
        self.press("gradebook", self.results("a", 10, {"=1+1": 7.5}), "-o", "term.XLSX")
        sheet = zipfile.ZipFile(self.folder / "term.XLSX").read("xl/worksheets/sheet1.xml").decode()
        self.assertEqual((re.findall("<v>(.*?)<", sheet), re.findall("<t [^>]*>(.*?)<", sheet)), (["7.5", "7.5"], ["id", "a / 10", "total / 10", "=1+1"]))

    def test_what_cannot_be_joined_is_refused(self):
        self.assign()
        self.hand_in({"Ann": HEXAGON})
        self.grade("csv", "--shard", "1/2", out="shard")
        folder = self.results("a", 10, {"Ann": 1})
        for arguments, said in (([folder, "--weights", "1,2"], "--weights"), ([folder, "--weights", "0"], "--weights"), ([folder, folder], "twice"),
                                (["shard"], "one shard"), ([folder, "-o", "term.pdf"], ".xlsx or .csv"), (["a.json"], "format")):
            self.assertIn(said, self.press("gradebook", *arguments, status=2).err)
