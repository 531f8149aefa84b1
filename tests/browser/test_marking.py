"""Marking on the teacher's page by keyboard alone, and the way of the marks into the reports."""
import csv
import io
import json
import re
import time

from classrooms import HEXAGON
from pages import PageCase

WRONG_TURN = HEXAGON.replace("rt 60", "rt 50")
CLASS = {"Pupil 10": HEXAGON, "Pupil 2": WRONG_TURN, "Pupil 3": "\n" + WRONG_TURN, "Pupil 4": "setpencolor [0 160 0]\n" + WRONG_TURN,
         "Pupil 9": "repeat 7 [fd 33 rt 100 fd 12 lt 31]"}
CHECKS = [{"name": "Shape", "points": 10}]
WORKSHEET = "Identifier,Full name,Status,Grade,Maximum Grade,Grade can be changed,Last modified (grade),Feedback comments\n"


class Marking(PageCase):
    def start(self, checks=CHECKS):
        self.assign(checks=checks, partial="fair")
        self.hand_in({f"{name}_{name.split()[1]}_assignsubmission_file/a.logo": text for name, text in CLASS.items()})
        self.write("w.csv", WORKSHEET + "".join(f"Participant {name.split()[1]},{name},Submitted,,20.00,Yes,-,\n" for name in CLASS))
        return self.regrade()

    def regrade(self, *options):
        self.grade("html,feedback", "--worksheet", "w.csv", *options)
        self.browser.open(self.folder / "out/index.html")
        return self.browser

    def scores(self):
        return dict(zip(self.names(), self.browser.each("summary b")))

    def save(self):
        path = self.folder / "manual-grades.csv"
        path.unlink(missing_ok=True)
        self.browser.call("Browser.setDownloadBehavior", behavior="allow", downloadPath=str(self.folder))
        self.browser.press("Escape")
        self.browser.keys("s")
        for _ in range(6000):
            if path.exists():
                return [row[:4] for row in csv.reader(io.StringIO(path.read_text(encoding="utf-8-sig")))][1:]
            time.sleep(0.02)
        self.fail("Nothing was saved.")

    def test_a_mark_goes_from_the_keys_to_the_pdf_and_the_platform(self):
        browser = self.start()
        self.assertEqual(self.names(), ["Pupil 9", "Pupil 2", "Pupil 3", "Pupil 4", "Pupil 10"])
        self.assertLess(browser.each(".pupil", "element.getBoundingClientRect().top")[0], 200)
        browser.keys("j7,25c")
        browser.type('=Μπράβο, "9" <i>')
        browser.press("Enter")
        self.assertEqual((self.names("[open]"), self.scores()["Pupil 9"], browser.each(".badge")), (["Pupil 2"], "7.25/10", []))
        self.assertEqual(self.save(), [["Pupil 9", "", "7.25", '\'=Μπράβο, "9" <i>']])
        browser = self.regrade("--manual-grades", "manual-grades.csv")
        self.assertRegex(self.tool("pdftotext", "out/feedback/Pupil 9.pdf", "-").decode(), '(?s)7.25/10.*\n=Μπράβο, "9" <i>')
        self.assertRegex(self.read("out/moodle.csv").decode(), "(?s)Participant 9.*14.5.*Μπράβο")
        self.assertEqual(self.scores()["Pupil 9"], "7.25/10")
        self.assertEqual(browser.value("Object.keys(localStorage).filter((key) => key.includes(location.pathname))"), [])
        browser.keys("j9")
        self.assertEqual([row[:3] for row in self.save()], [["Pupil 2", "", "9"], ["Pupil 9", "", "7.25"]])

    def test_nothing_typed_is_lost_with_the_tab_or_by_a_regrade(self):
        self.start().keys("jj6cLate")
        self.browser.open_new_tab()
        self.regrade()
        self.assertEqual((self.scores()["Pupil 2"], self.browser.each("#unsaved")), ("6/10", ["Not saved: 1"]))
        self.assertEqual(self.save(), [["Pupil 2", "", "6", "Late"]])
        self.write("manual-grades.csv", self.read("manual-grades.csv").replace(b",6,", b",5,"))
        self.regrade("--manual-grades", "manual-grades.csv")
        self.assertEqual(self.scores()["Pupil 2"], "5/10")

    def test_one_mark_goes_to_all_who_share_a_drawing_or_a_repair(self):
        browser = self.start()
        browser.keys("jjjj3kk8d")
        self.assertEqual([self.scores()[f"Pupil {number}"] for number in (2, 3, 4)], ["8/10", "8/10", "3/10"])
        browser.keys("r")
        self.assertIn("These keep what you gave them: Pupil 4.", browser.each("#notice")[0])
        browser.keys("r")
        self.assertEqual([row[:3] for row in self.save()], [[f"Pupil {number}", "", "8"] for number in (2, 3, 4)])

    def test_a_manual_check_takes_the_digits_and_a_mark_out_of_range_stops_the_way(self):
        browser = self.start([*CHECKS, {"name": "Neatness", "type": "manual", "points": 2}])
        browser.keys("j3")
        browser.press("Enter")
        self.assertEqual((self.names("[open]"), browser.each("#notice")), (["Pupil 9"], ["A mark is a number from 0 to 2."]))
        browser.press("Backspace")
        for _ in CLASS:
            browser.keys("2")
            browser.press("Enter")
        self.assertEqual((browser.each(".badge"), browser.each("#notice")), (["For review"], ["That was the last pupil."]))
        browser.keys("kkkka")
        shown = self.scores()
        self.save()
        self.regrade("--manual-grades", "manual-grades.csv")
        results = json.loads(self.read("out/results.json"))["submissions"]
        self.assertEqual({row["id"]: f"{row['score']:g}/12" for row in results}, shown)
        self.assertEqual([row["id"] for row in results if "review" in row or "pending" in row], [])

    def test_a_mark_for_another_version_waits_until_it_is_agreed(self):
        self.start().keys("jj6")
        self.save()
        self.hand_in({"Pupil 2_2_assignsubmission_file/a.logo": HEXAGON})
        browser = self.regrade("--manual-grades", "manual-grades.csv")
        browser.keys("j")
        self.assertIn("You marked another version", browser.each("[open] .marking")[0])
        browser.keys("a")
        self.save()
        self.assertNotIn("another version", self.grade("csv", "--manual-grades", "manual-grades.csv").err)

    def test_a_filter_is_named_survives_back_and_shows_in_print(self):
        browser = self.start()
        browser.click("[data-mistake]")
        browser.keys("/3 pupil")
        self.assertEqual((self.names(), browser.each("#chosen strong")), (["Pupil 3"], ["Only: A turn is wrong · “3 pupil”"]))
        browser.click("#clear")
        self.assertEqual((len(self.names()), browser.each("#chosen")), (5, []))
        browser.value("history.back()")
        browser.wait_for("location.hash.includes('search=3')")
        browser.settle()
        self.assertEqual(self.names(), ["Pupil 3"])
        self.write("page.pdf", browser.printed())
        self.assertIn("Only: A turn is wrong", self.tool("pdftotext", "page.pdf", "-").decode())

    def test_the_marks_of_a_large_class_are_printed_on_one_page(self):
        browser = self.visit({f"Pupil number {number}": f"fd {number}" for number in range(1, 121)})
        browser.value("window.print = () => {}")
        browser.keys("p")
        self.write("list.pdf", browser.printed())
        text = self.tool("pdftotext", "-raw", "list.pdf", "-").decode()
        self.assertEqual((text.count("\f"), re.findall(r"Pupil number (\d+)\s+0/1", text)), (1, list(map(str, range(1, 121)))))
