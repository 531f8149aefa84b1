"""What a running Moodle and Open eClass's import do with our files, and what the teacher is told before uploading."""
import csv
import io
import json
import re
import zipfile

from downloads import RIGHT, WRONG, zipped
from test_uploads import CANVAS, ECLASS, ENGLISH, FEEDBACK, GRADE, GREEK, UNKNOWN, WorksheetCase, folder, row, with_column

KOREAN = ["식별자", "전체 이름", "이메일", "상태", "성적", "최대 성적", "변경", "마지막 수정됨(제출)", "텍스트", "마지막 수정됨(성적)", "피드백 코멘트"]
GRADED_AT = 9
BOX = "Allow updating records that have been modified more recently in Moodle than in the spreadsheet"
TWO = {folder("Anna", 7): RIGHT, folder("Bo", 8): WRONG}


def changed(cells, column, cell):
    return [*cells[:column], cell, *cells[column + 1:]]


def opened(cells):
    return changed(cells, GRADED_AT, "Τρίτη, 5 Μαΐου 2026, 1:15 PM")


class Regrading(WorksheetCase):
    def test_the_box_is_named_when_a_row_that_is_sent_has_a_time(self):
        for headings in (ENGLISH, GREEK, KOREAN, UNKNOWN):
            sheet = [headings, opened(row(7, "Anna")), row(8, "Bo"), opened(row(9, "Cy"))]
            for order in (1, -1):
                self.fill(TWO, [cells[::order] for cells in sheet])
                self.assertRegex(self.said, rf"warning: .*moodle.csv: 1\. .*{BOX}.*\[tick-the-box\]")
                self.assertEqual("Να επιτρέπεται" in self.said, headings is GREEK)

    def test_a_first_upload_needs_no_box_but_a_second_from_the_same_worksheet_does(self):
        sheet = [GREEK, row(7, "Anna"), row(8, "Bo"), opened(row(9, "Cy", "3"))]
        self.fill(TWO, sheet)
        self.assertEqual(re.findall(r"(?m)\[(.*)\]$", self.said), ["layout", "upload-first"])
        self.fill(TWO, sheet)
        self.assertRegex(self.said, f"If you uploaded the earlier moodle.csv.*{BOX}")

    def test_every_grade_and_comment_that_will_change_is_named(self):
        names = ["Anna", "Bo", "Cy", "Di", "Ed"]
        files = {folder(name, number): WRONG if name in ("Bo", "Ed") else RIGHT for number, name in enumerate(names, 1)}
        ours = self.fill(files, [ENGLISH, row(5, "Ed")])[1][FEEDBACK]
        self.fill(files, [ENGLISH, row(1, "Anna", "20"), row(2, "Bo", "12.50", "Appeal upheld"), row(3, "Cy", "20.00", "Neat!"), row(4, "Di"),
                          row(5, "Ed", "0.00", ours + "   "), row(6, "Flo", "3.00", "Late")])
        self.assertEqual(re.findall(r"warning: (.*) \[will-change\]", self.said), [
            "The upload will change the grade of “Bo” from 12.50 to 0.00. It will also replace the comment “Appeal upheld”.",
            "The upload will replace the comment for “Cy”, which is now “Neat!”."])
        self.assertIn("--manual-grades", self.said)

    def test_each_member_of_a_group_is_named(self):
        self.fill({folder("Lions", 1): RIGHT}, with_column([ENGLISH, row(7, "Anna", "5"), row(8, "Bo", "6")], GRADE, ["Group", "Lions", "Lions"]))
        self.assertEqual(re.findall(r"grade of “(\w+)” from (\d)", self.said), [("Anna", "5"), ("Bo", "6")])

    def test_blind_folders_have_another_word_than_the_rows(self):
        for headings, of_rows, of_folders, count in ((GREEK, "Συμμετέχων", "Συμμετέχοντας", 1), (GREEK, "Συμμετέχων", "Συμμετέχοντας", 2),
                                                     (UNKNOWN, "Osallistuja ", "Opiskelija", 2)):
            files = dict([(folder(of_folders, 7), RIGHT), (folder(of_folders, 8), WRONG)][:count])
            sheet = [cells[:1] + cells[3:] for cells in (headings, row(7, "", word=of_rows), changed(row(8, "", word=of_rows), 3, "3 hours late"))]
            wanted = ["20.00", "0.00" if count == 2 else ""]
            self.assertEqual(self.grades(files, sheet, 2), wanted)
            self.assertEqual(self.grades(files, with_column(sheet, 2, ["Alkaa", "", ""]), 3), wanted)

    def test_signs_in_a_groups_name(self):
        groups = {"Salt & Pepper": "Salt amp; Pepper", "Salt Pepper": "Salt Pepper", "R&D_1": "Ramp;D 1", "<3": "lt;3", "A & B": "A  B"}
        sheet = with_column([ENGLISH, *(row(20 + i, f"P{i}") for i in range(5))], GRADE, ["Group", *groups])
        files = {folder(name, i + 1): WRONG if i == 1 else RIGHT for i, name in enumerate(groups.values())}
        self.assertEqual(self.grades(files, sheet, GRADE + 1), ["20.00", "0.00", "20.00", "20.00", "20.00"])
        self.assertIn("Salt & Pepper", self.grade("d.zip"))

    def test_a_spreadsheets_separators_do_not_go_back(self):
        for headings, grade in ((ENGLISH, "20.00"), (KOREAN, "20.00"), (GREEK, "20,00")):
            filled = self.fill(TWO, [headings, row(7, "Anna", maximum="20,00") + ["a note of mine"]], ";")
            self.assertEqual(filled, [headings, row(7, "Anna", grade, maximum="20,00")])

    def test_no_one_empty_cell_costs_another_row_its_grade(self):
        for headings in (ENGLISH, UNKNOWN):
            for column in range(len(headings)):
                filled = self.fill(TWO, [headings, changed(row(7, "Anna"), column, ""), row(8, "Bo"), row(9, "Cy")])
                self.assertEqual((filled[-1][GRADE], filled[-1][FEEDBACK][:7]), ("0.00", "Square:"), column)
                self.assertEqual((len(filled), "“Anna”" in self.said), (2, True) if column < 2 else (3, False), column)
                self.assertEqual("sheet.csv:2:1: warning: This row has no identifier" in self.said, column == 0)

    def test_a_cell_that_does_not_fit_is_named_with_its_row(self):
        for headings, column, cell in ((ENGLISH, 5, "10"), (UNKNOWN, 5, "x"), (UNKNOWN, GRADE, "absent")):
            text = io.StringIO()
            csv.writer(text).writerows([["Class 3"], [], headings, changed(row(7, "Anna"), column, cell), row(8, "Bo"), row(9, "Cy")])
            run = self.press("grade", "task.json", "square.logo", "--out-dir", "out", "--worksheet", self.write("w.csv", text.getvalue()), status=2)
            self.assertRegex(run.err, f"w.csv:4:{column + 1}: error: In the row of “Participant 7”, “{cell}” .* “{headings[column]}”")

    def test_our_own_sheet_has_the_headings_of_the_teachers_language_too(self):
        self.write("d.zip", zipped(TWO))
        for language, headings, identifier in (("el", ["Αναγνωριστικό", "Βαθμός", "Τελευταία τροποποίηση (βαθμολόγηση)"], "Συμμετέχων7"),
                                               ("ko", ["식별자", "성적", "마지막 수정됨(성적)"], "참가자7"),
                                               ("en", ["Identifier", "Grade", "Last modified (grade)"], "Participant 7")):
            self.grade("d.zip", "--report", "moodle", "--lang", language)
            anna = dict(zip(*self.table("out/moodle.csv")[:2], strict=True))
            self.assertEqual([anna[heading] for heading in [*headings, "Identifier"]], [identifier, "10.00", "-", "Participant 7"])
            self.assertIn(BOX, self.said)
        self.assertIn("Only a Moodle that is shown in English", self.said)


class TheTeachersWord(WorksheetCase):
    def report(self, files, changes, *options):
        """Makes reports from the results, with those keys given to the submissions in turn."""
        self.grade(self.write("d.zip", zipped(files)))
        results = json.loads(self.read("out/results.json"))
        for submission, keys in zip(results["submissions"], changes):
            submission.update(keys)
        self.said = self.press("report", self.write("results.json", results), "--out-dir", "out", "--exit-zero", *options).err

    def test_pending_and_missing_get_no_grade_and_a_comment_is_feedback(self):
        changes = [{"pending": True}, {"status": "missing"}, {"comment": "Well <argued>"}]
        names = ["Anna", "Bo", "Cy"]
        self.write("w.csv", "Identifier,Full name,Grade,Maximum grade,Feedback comments\n" + "".join(
            f"Participant {number},{name},1,10,\n" for number, name in enumerate(names, 1)))
        moodle = {folder(name, number): RIGHT for number, name in enumerate(names, 1)}
        for files, options, file, last in (
                (moodle, ["--worksheet", "w.csv", "--report", "feedback"], "moodle", "Well &#60;argued&#62;"),
                (moodle, ["--report", "moodle"], "moodle", "Well &#60;argued&#62;"),
                ({f"work_1/{name} ({name}).txt": RIGHT for name in names}, ["--report", "eclass"], "eclass", "Well <argued>"),
                ({f"{name}_{number}_9_a.logo": RIGHT for number, name in enumerate(names, 1)}, ["--report", "canvas"], "canvas", "10")):
            self.report(files, changes, *options)
            rows = [cells for cells in self.table(f"out/{file}.csv") if set(cells) & set(names)]
            self.assertEqual([("Cy" in cells, cells[-1]) for cells in rows], [(True, last)], options)
            self.assertRegex(self.said, r"“Anna.*” is left out until .*\[not-sent\]")
            self.assertNotIn("Bo", self.said)
        with zipfile.ZipFile(self.folder / "out/feedback.zip") as archive:
            self.assertEqual(archive.namelist(), ["Cy_3_assignsubmission_file/feedback.pdf"])

    def test_a_pending_grade_still_contests_its_address(self):
        self.report({"work_5/A (ab).logo": RIGHT, "work_5/B (ab).logo": WRONG}, [{"pending": True}], "--report", "eclass")
        self.assertEqual(self.table("out/eclass.csv"), [])

    def test_no_backslash_hides_a_quotation_mark_from_eclass(self):
        """PHP reads a backslash and the character after it as a pair, which never ends a cell."""
        for comment in ('a \\" b', "ends in \\", '\\\\"\\\\', "a\\b"):
            self.report(ECLASS, [{"comment": comment}], "--report", "eclass")
            lines = self.read("out/eclass.csv").decode().split("\r\n")[:-1]
            self.assertEqual([bool(re.fullmatch(r'"\w+",\d+,"(\\[^"]|""|[^"\\])*"', line)) for line in lines], [True, True], comment)
            self.assertEqual(self.table("out/eclass.csv")[0][2].replace(" ", ""), comment.replace(" ", ""))

    def test_a_class_that_is_all_pending(self):
        self.report(CANVAS, [{"pending": True}] * 4, "--report", "canvas")
        self.assertEqual((len(self.table("out/canvas.csv")), self.said.count("[not-sent]")), (2, 4))
