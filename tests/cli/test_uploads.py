"""What goes back to each platform, from the zip that it gave."""
import csv
import html
import io
import random
import zipfile
from xml.etree import ElementTree

from downloads import RIGHT, WRONG, ClassCase, page, zipped, zipped64

ENGLISH = ["Identifier", "Full name", "Email address", "Status", "Grade", "Maximum Grade", "Grade can be changed",
           "Last modified (submission)", "Online text", "Last modified (grade)", "Feedback comments"]
GREEK = ["Αναγνωριστικό", "Πλήρες όνομα", "Διεύθυνση", "Κατάσταση", "Βαθμός", "Μέγιστος βαθμός", "Ο βαθμός μπορεί να αλλάξει",
         "Τελευταία τροποποίηση (υποβολή)", "Κείμενο", "Τελευταία τροποποίηση (βαθμός)", "Σχόλια ανατροφοδότησης"]
UNKNOWN = ["Tunniste", "Koko nimi", "Sähköposti", "Tila", "Arvosana", "Korkein arvosana", "Arvosanaa voi muuttaa",
           "Muokattu (palautus)", "Verkkoteksti", "Muokattu (arvosana)", "Palaute"]
GRADE, FEEDBACK = 4, 10
HINT = "Square: "


def row(number, name, grade="", feedback="", maximum="20.00", word="Participant "):
    return [f"{word}{number}", name, f"u{number}@example.org", "Submitted", grade, maximum, "Yes", "Monday, 4 May 2026, 9:05 AM", "", "-", feedback]


def folder(name, number):
    return f"{name}_{number}_assignsubmission_file/a.logo"


def with_column(rows, place, cells):
    return [[*row[:place], cell, *row[place:]] for row, cell in zip(rows, cells)]


class UploadCase(ClassCase):
    def table(self, name, **options):
        return list(csv.reader(io.StringIO(self.read(name).decode("utf-8-sig"), newline=""), **options))


class WorksheetCase(UploadCase):
    def fill(self, files, rows, delimiter=",", encoding="utf-8-sig"):
        text = io.StringIO()
        csv.writer(text, delimiter=delimiter).writerows(rows)
        self.grade(self.write("d.zip", zipped(files)), "--worksheet", self.write("sheet.csv", text.getvalue(), encoding))
        return self.table("out/moodle.csv")

    def grades(self, files, rows, column=GRADE):
        """For each row of the worksheet, the grade that is sent; "" if the row is not."""
        sent = {cells[0]: cells[column] for cells in self.fill(files, rows)[1:]}
        self.assertNotIn("", sent.values())
        return [sent.get(cells[0], "") for cells in rows[1:]]


class Moodle(WorksheetCase):
    def test_grades_and_feedback_go_into_their_rows(self):
        files = {folder("Anna OHara", 7): RIGHT, "Bo Lee_17_assignsubmission_onlinetext/onlinetext.html": page(WRONG)}
        sheet = [ENGLISH, row(17, "Bo Lee"), row(1, "Cy"), row(7, "Anna O'Hara")]
        filled = self.fill(files, sheet)
        self.assertRegex(filled[1][FEEDBACK], "^Square: .*4")
        self.assertEqual(filled, [ENGLISH, row(17, "Bo Lee", "0.00", filled[1][FEEDBACK]), row(7, "Anna O'Hara", "20.00")])
        self.assertNotIn("warning", self.said)

    def test_a_groups_grade_goes_to_its_members(self):
        for headings, group, word in ((ENGLISH, "Group", "Participant "), (GREEK, "Ομάδα", "Συμμετέχων "), (UNKNOWN, "Ryhmä", "Osallistuja ")):
            for first, second in (("Team A", "Team B"), ("Lions", "O'Tigers")):
                sheet = [headings, *(row(number, name, word=word) for number, name in enumerate(["Anna", "Bo", "Cy", "Di", "Ed"], 1))]
                sheet = with_column(sheet, GRADE, [group, first, first, second, second, "Owls"])
                files = {folder(first, 3): RIGHT, folder(second.replace("'", ""), 1): WRONG}
                self.assertEqual(self.grades(files, sheet, GRADE + 1), ["20.00", "20.00", "0.00", "0.00", ""])

    def test_the_default_group_and_groups_under_blind_marking(self):
        sheet = [["Identifier", "Status", "Group", "Grade", "Maximum Grade"], *(
            [f"Participant {number}", "Submitted", group, "", "5"] for number, group in enumerate(["Default group", "Lions", "Owls"], 1))]
        self.assertEqual(self.grades({"Default group_assignsubmission_file/a.logo": RIGHT, folder("Lions", 3): WRONG}, sheet, 3), ["5.00", "0.00", ""])
        self.assertEqual(self.grades({folder("Bats", 3): RIGHT}, sheet, 3), ["", "", ""])

    def test_a_groups_number_is_never_a_participants(self):
        for name in ("Team A", "Lions"):
            self.assertEqual(self.grades({folder(name, 3): RIGHT}, [ENGLISH, row(3, "Cy"), row(4, "Di")]), ["", ""])
            self.assertRegex(self.said, f"sheet.csv: warning: The grade of “{name}” is left out: the row with its number has another name")

    def test_groups_need_the_worksheet(self):
        self.grade(self.write("d.zip", zipped({folder("Team A", 3): RIGHT})), "--report", "moodle")
        self.assertEqual(self.table("out/moodle.csv")[1][0], "")
        self.assertRegex(self.said, r"Give --worksheet\. \[not-sent\]")
        self.grade(self.write("d.zip", zipped({folder("Lions", 3): RIGHT})), "--report", "moodle", "--out-of", 20)
        self.assertEqual(self.table("out/moodle.csv")[1][:4], ["Participant 3", "Lions", "20.00", "20.00"])
        self.assertRegex(self.said, r"If the class worked in groups.*\[no-worksheet\]")

    def test_blind_marking(self):
        for word in ("Participant", "Συμμετέχων"):
            files = {folder(word, 7): RIGHT, folder(word, 8): WRONG}
            sheet = [GREEK, row(8, "Bo", word=word), row(7, "Anna", word=word)]
            self.assertEqual(self.grades(files, sheet), ["0.00", "20.00"])
            self.assertEqual(self.grades(files, [cells[:1] + cells[3:] for cells in sheet], 2), ["0.00", "20.00"])

    def test_what_fits_no_one_person_is_left_out(self):
        for files, sheet, says in (
                ({folder("Anna", 7): RIGHT}, [ENGLISH, row(7, "Anna"), row(7, "Anna")], "several rows"),
                ({folder("Anna", 7): RIGHT, folder("Anna P", 7): WRONG}, [ENGLISH, row(7, "Anna P")], "another submission"),
                ({folder("Anna K", 7): RIGHT}, [ENGLISH, row(7, "Anna P"), row(8, "Anna K")], "another name"),
                ({folder("Anna", 7): RIGHT}, [UNKNOWN, row(7, "Bo"), row(8, "Anna")], "another name"),
                ({folder("Anna", 9): RIGHT}, [ENGLISH, row(7, "Anna")], "has no row"),
                ({folder("Team", 1): RIGHT, folder("Team", 2): WRONG}, with_column([ENGLISH, row(1, "Anna")], 11, ["Group", "Team"]), "another submission")):
            self.assertEqual(set(self.grades(files, sheet)), {""}, says)
            self.assertRegex(self.said, says + r".*\[not-in-worksheet\]")

    def test_a_right_resubmission_clears_the_old_failure(self):
        self.assertEqual(self.fill({folder("Anna", 7): RIGHT}, [ENGLISH, row(7, "Anna", "0.00", "Square: One side is missing.")])[1], row(7, "Anna", "20.00"))

    def test_rows_that_get_no_grade_are_not_sent(self):
        """Moodle would store their rounded grades, and their comments without paragraphs and links."""
        for headings in (ENGLISH, UNKNOWN):
            sheet = [headings, row(1, "Bo", "8", "One   Two, see this."), row(7, "Anna"), row(2, "Cy")]
            self.assertEqual(self.fill({folder("Anna", 7): RIGHT}, sheet), [headings, row(7, "Anna", "20.00")])
            self.assertNotIn("warning", self.said)

    def test_feedback_under_a_heading_in_any_language(self):
        sheet = [UNKNOWN, row(7, "Anna", word="Osallistuja"), row(8, "Bo", word="Osallistuja")]
        self.assertIn(HINT, self.fill({folder("Anna", 7): WRONG}, sheet)[1][FEEDBACK])
        self.assertEqual(self.fill({folder("Anna", 7): WRONG}, [cells[:-1] for cells in sheet])[1], row(7, "Anna", "0.00", word="Osallistuja")[:-1])
        self.assertIn("[no-feedback-column]", self.said)

    def test_a_scale_takes_the_highest_label_that_is_reached(self):
        self.assign(checks=[{"points": 4, "partial": True}])
        files = {folder("ABCDE"[sides], sides + 1): f"repeat {sides} [fd 100 rt 90]" for sides in range(5)}
        for headings, scale, gap in ((ENGLISH, "Scale", "\n "), (ENGLISH, "Scale", "   "), (UNKNOWN, "Asteikko", "    ")):
            labels = gap.join(["-", "Fair", "Very good"])
            sheet = [[*headings[:5], scale, *headings[6:]], *(row(i + 1, "ABCDEF"[i], "Fair", maximum=labels) for i in range(6))]
            self.assertEqual(self.grades(files, sheet), ["-", "-", "Fair", "Fair", "Very good", ""])

    def test_a_title_above_the_headings_is_dropped(self):
        sheet = [GREEK, row(7, "Άννα", maximum="20,00"), row(8, "Νίκος", maximum="20,00")]
        for title in ([["Τάξη 3"]], [["Grades, term 1"] + [""] * 10, [], ["Exported", "4/5/2026"]]):
            for delimiter, encoding in ((",", "utf-8"), (";", "cp1253"), ("\t", "utf-16")):
                filled = self.fill({folder("Άννα", 7): RIGHT}, title + sheet, delimiter, encoding)
                self.assertEqual(filled, [GREEK, row(7, "Άννα", "20,00", maximum="20,00")])

    def test_rows_of_the_teachers_own_among_the_pupils(self):
        sheet = [ENGLISH, ["", "", "", "", "points"] + [""] * 6, row(7, "Anna"), row(8, "Bo"), ["Total", "", "", "", "3"] + [""] * 6]
        self.assertEqual(self.fill({folder("Anna", 7): RIGHT}, sheet), [ENGLISH, row(7, "Anna", "20.00")])

    def test_columns_in_any_order(self):
        dice = random.Random(1)
        files = {folder("Pupil 1", 7): RIGHT, folder("Pupil 2", 1): WRONG}
        for headings in [ENGLISH, GREEK, UNKNOWN] * 8:
            order = dice.sample(range(len(headings)), len(headings))
            sheet = [headings, row(7, "Pupil 1"), row(1, "Pupil 2", "3.00"), row(2, "Pupil 3", "5.00", "Mine")]
            filled = self.fill(files, [[cells[i] for i in order] for cells in sheet])
            restored = [[cells[order.index(i)] for i in range(len(order))] for cells in filled]
            feedback = restored[2][FEEDBACK]
            self.assertEqual(restored, [headings, row(7, "Pupil 1", "20.00"), row(1, "Pupil 2", "0.00", feedback)], order)
            self.assertTrue(HINT in feedback or (headings is UNKNOWN and "[no-feedback-column]" in self.said), order)

    def test_a_class_whose_grades_are_all_the_same(self):
        for headings in (ENGLISH, UNKNOWN):
            sheet = with_column([headings, row(7, "Anna", "20.00"), row(8, "Bo", "20.00")], GRADE, ["Arvioija", "", ""])
            self.assertEqual(self.grades({folder("Anna", 7): WRONG}, sheet, GRADE + 1), ["0.00", ""])

    def test_a_worksheet_takes_no_other_maximum(self):
        run = self.press("grade", "task.json", "square.logo", "--out-dir", "out", "--worksheet", "sheet.csv", "--out-of", 5, status=2)
        self.assertRegex(run.err, "--out-of.*--worksheet")

    def test_a_sheet_that_leaves_a_doubt_is_refused(self):
        for text, says in (("a,b,c,d,e\nP 1,,10,,10", "no columns of the grade"), ('a,b,c\nP 1,,10\nP 2,"', "cut short"), ("", "no columns")):
            run = self.press("grade", "task.json", "square.logo", "--out-dir", "out", "--worksheet", self.write("sheet.csv", text), status=2)
            self.assertIn(says, run.err)


ECLASS = {"work_5/Anna P 12 (annap).logo": RIGHT, "work_5/Nikos K (007).logo": WRONG, "work_5/Eleni M (e_m).logo": RIGHT, "work_5/index.html": ""}
CANVAS = {"kimanna_101_9001_a.logo": RIGHT, "leebo_LATE_102_9002_a.logo": WRONG, "leebo_103_9003_a.logo": RIGHT, "anon_x7Kp2_9004_a.logo": RIGHT}


class OtherPlatforms(UploadCase):
    def test_eclass(self):
        self.grade(self.write("d.zip", zipped(ECLASS)), "--report", "eclass")
        anna, nikos = self.table("out/eclass.csv")
        self.assertEqual((anna, nikos[:2]), (["annap", "10", "Well done: your program passes every check."], ["007", "0"]))
        self.assertIn(HINT, nikos[2])
        self.assertRegex(self.said, r"eclass.csv: warning: .*“e_m”.*--usernames\. \[not-sent\]")

    def test_eclass_with_usernames_and_a_maximum(self):
        self.write("d.zip", zipped(ECLASS))
        for listed, wanted in (("e.m\n", [["e.m", "7.5"]]), ("Name;User\r\nEleni;e_m\r\n", [["e_m", "7.5"]]), ("e.m\ne_m", [])):
            self.grade("d.zip", "--report", "eclass", "--usernames", self.write("users.txt", listed), "--out-of", 7.5, "--lang", "el")
            self.assertEqual([cells[:2] for cells in self.table("out/eclass.csv")], [["annap", "7.5"], *wanted, ["007", "0"]])

    def test_eclass_leaves_out_two_with_one_username(self):
        self.grade(self.write("d.zip", zipped({"work_5/A (ab).logo": RIGHT, "work_5/B (ab).logo": WRONG, "work_5/C (=c).logo": RIGHT})), "--report", "eclass")
        self.assertEqual([cells[0] for cells in self.table("out/eclass.csv")], ["(=c)"])
        self.assertEqual(self.said.count("another submission is from “ab” too"), 2)

    def test_canvas(self):
        self.assign(title="Square, again")
        self.grade(self.write("d.zip", zipped64(CANVAS)), "--report", "canvas")
        self.assertEqual(self.table("out/canvas.csv"), [["Student", "ID", "Section", "Square, again"], ["Points Possible", "", "", "10"],
                                                        ["kimanna", "101", "", "10"], ["leebo (102)", "102", "", "0"], ["leebo (103)", "103", "", "10"]])
        self.assertRegex(self.said, r"“anon_x7Kp2” will not reach the platform.*\[not-sent\]")

    def test_no_platform_gets_anothers_accounts(self):
        self.grade(self.write("d.zip", zipped(CANVAS)), "--report", "eclass")
        self.assertEqual((self.read("out/eclass.csv"), self.said.count("[not-sent]")), (b"", 4))

    def test_shards_and_stored_results_give_the_same_files(self):
        sheet = with_column([ENGLISH, row(1, "Anna"), row(2, "Bo"), row(3, "Cy")], GRADE, ["Group", "Lions", "Owls", "Lions"])
        self.write("sheet.csv", "\n".join(",".join(f'"{cell}"' for cell in cells) for cells in sheet))
        downloads = [self.write(f"{i}.zip", zipped(files)) for i, files in enumerate([ECLASS, CANVAS, {folder("Lions", 2): RIGHT, folder("Owls", 1): WRONG}])]
        options = ["--report", "xlsx,eclass,canvas,csv", "--worksheet", "sheet.csv", "--out-of", 20, "--exit-zero"]
        self.press("grade", "task.json", *downloads, "--out-dir", "whole", *options)
        self.assertEqual([len(self.table(f"whole/{name}.csv")) for name in ("eclass", "canvas")], [2, 5])
        self.assertEqual([cells[GRADE + 1] for cells in self.table("whole/moodle.csv")[1:]], ["20.00", "0.00", "20.00"])
        for shard in (1, 2):
            self.press("grade", "task.json", *downloads, "--out-dir", shard, "--shard", f"{shard}/2", "--exit-zero")
        for name, sources in (("merged", [1, 2]), ("again", ["whole"])):
            self.press("report", *sources, "--out-dir", name, *options)
            self.assertEqual([self.read(f"{name}/{file}") for file in self.files(name)], [self.read(f"whole/{file}") for file in self.files("whole")])

    def test_every_report_tells_which_file_was_chosen(self):
        self.write("d.zip", zipped({folder("Anna", 7): RIGHT, "Anna_7_assignsubmission_file/b.logo": WRONG}))
        kinds = "html,junit,csv,gradescope,github,tap,moodle,vpl,xlsx"
        run = self.press("grade", "task.json", "d.zip", "--out-dir", "out", "--report", kinds)
        texts = {name: self.read("out/" + name).decode(errors="replace") for name in self.files("out")} | {"terminal": run.out}
        texts["grades.xlsx"] = zipfile.ZipFile(self.folder / "out/grades.xlsx").read("xl/worksheets/sheet1.xml").decode()
        self.assertEqual(len(texts), kinds.count(",") + 4)
        self.assertEqual([name for name, text in texts.items() if "Of the 2 files that were handed in, “a.logo” was graded." not in html.unescape(text)], [])

    def test_a_files_name_attaches_nothing_to_junit(self):
        self.grade(self.unpacked("c", {"anna/[[ATTACHMENT|x]].logo": RIGHT, "anna/b.logo": RIGHT}), "--layout", "pupil", "--report", "junit")
        self.assertIn("[(ATTACHMENT", ElementTree.parse(self.folder / "out/junit.xml").findtext(".//system-out"))

    def test_the_workbook_has_numbers_as_numbers_and_ids_as_text(self):
        ids = ["007", "3-12", "=1+1", "_x0041_ <&>", "Ελένη"]
        self.assign(checks=[{"name": str(i), "points": 0.107} for i in range(30)])
        self.grade(self.unpacked("c", {id + ".logo": RIGHT for id in ids}), "--report", "xlsx")
        with zipfile.ZipFile(self.folder / "out/grades.xlsx") as workbook:
            parts = {name: ElementTree.fromstring(workbook.read(name)) for name in workbook.namelist()}
        cells = {cell.get("r"): (cell.get("t"), "".join(cell.itertext())) for cell in parts["xl/worksheets/sheet1.xml"].iterfind(".//{*}c")}
        self.assertEqual([cells[f"A{i + 2}"] for i in range(len(ids))], [("inlineStr", id.replace("_x", "_x005F_x")) for id in ids])
        self.assertEqual([cells[name] for name in ("D1", "D2", "AI2", "AJ1")],
                         [("inlineStr", "score"), (None, "3.21"), (None, "0.107"), ("inlineStr", "feedback")])
