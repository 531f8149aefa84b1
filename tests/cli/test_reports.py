"""Each report is read back by a parser of its own, with hostile names and output."""
import csv
import html
import io
import json
import re
import subprocess
from html.parser import HTMLParser
from urllib.parse import unquote
from xml.etree import ElementTree

from harness import Case

NAMES = sorted(["=1+1", "<script>alert(1)<", "a&b\"c'd,e", "x # TODO", "::error::a\n::stop-commands::b", "##[group]\033[2J",
                "Grade :=>>10", "Ελένη 김|*_`"])
OUTPUT = "<img src=x>]]> Grade :=>>10 <|-- %0A ##[error] \x01"


class Page(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.tags, self.texts = [], []
        self.feed(text)

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))

    def handle_data(self, data):
        self.texts.append((self.tags[-1][1].get("class") if self.tags else None, data))


def shown(text):
    return re.sub("[\x00-\x08\x0b-\x1f]", "\ufffd", text)


class Reports(Case):
    def setUp(self):
        super().setUp()
        self.write("s.logo", "fd 9 print 1")
        self.write("a.json", {"title": "</title>", "solution": "s.logo", "checks": [
            {"name": "+line # SKIP", "points": 3}, {"name": "+line # SKIP", "type": "output"}]})
        for name in NAMES:
            self.write(f"class/{name}.logo", f"fd 9 print '{OUTPUT}'")

    def report(self, kind, name, *options, **more):
        self.run_ = self.press("grade", "a.json", "class", "--out-dir", "out", "--report", kind, *options, status=1, **more)
        return self.read("out/" + name).decode()

    def test_results_and_the_terminal(self):
        results = json.loads(self.report("csv", "results.json"))
        self.assertEqual([(row["id"], row["score"], row["max_score"]) for row in results["submissions"]], [(name, 3, 4) for name in NAMES])
        self.assertEqual(len(self.run_.out.splitlines()), len(NAMES) + 1)
        self.assertNotRegex(self.run_.out, r"(?m)^\s*::|##\[|[\x00-\x09\x0b-\x1f]")

    def test_junit(self):
        suites = ElementTree.fromstring(self.report("junit", "junit.xml"))
        self.assertEqual([suite.get("name").split(" ", 1)[1] for suite in suites], [shown(name) for name in NAMES])
        cases = list(suites.iter("testcase"))
        self.assertEqual(len({re.sub(r"[^\w.]", "", case.get("name"), flags=re.A) for case in cases}), 2 * len(NAMES))
        for failure in suites.iter("failure"):
            self.assertIn(shown(OUTPUT), failure.text)
            self.assertEqual(failure.text, failure.get("message"))
        self.assertEqual([len(case) for case in cases], [0, 1] * len(NAMES))

    def test_csv(self):
        text = self.report("csv", "grades.csv")
        rows = list(csv.reader(io.StringIO(text[1:], newline="")))
        self.assertEqual(text[0], "\ufeff")
        self.assertEqual([(row[0].lstrip("'"), row[3]) for row in rows[1:]], [(shown(name), "3") for name in NAMES])
        self.assertEqual([cell for row in rows for cell in row if cell.startswith(tuple("=+-@\t\r"))], [])

    def test_tap(self):
        lines = self.report("tap", "results.tap").splitlines()
        points = [re.fullmatch(r"(not )?ok (\d+) - (?:[^#\\]|\\[#\\])*", line) for line in lines[1:-1] if not line.startswith("  ")]
        self.assertEqual((lines[0], lines[-1]), ("TAP version 13", f"1..{2 * len(NAMES)}"))
        self.assertEqual([(bool(point[1]), int(point[2])) for point in points], [(bool(i % 2), i + 1) for i in range(2 * len(NAMES))])
        self.assertIn(OUTPUT, json.loads(next(line for line in lines if line.startswith("  message: "))[11:]))

    def test_prove_agrees_with_the_grades(self):
        self.report("tap", "results.tap")
        prove = ["prove", "--exec", "cat", "out/results.tap"]
        said = subprocess.run(prove, cwd=self.folder, capture_output=True).stdout.decode()
        self.assertIn(f"Tests: {2 * len(NAMES)} Failed: {len(NAMES)})", said)
        self.assertNotIn("Parse errors", said)
        for name in NAMES:
            self.write(f"class/{name}.logo", "fd 9 print 1")
        self.press("grade", "a.json", "class", "--out-dir", "out", "--report", "tap")
        self.assertIn(b"Result: PASS", self.tool(*prove))

    def test_gradescope_and_vpl(self):
        self.report("gradescope,vpl", "results.json")
        self.assertEqual((len(self.files("out/gradescope")), len(self.files("out/vpl"))), (len(NAMES), len(NAMES)))
        self.press("grade", "a.json", "class/=1+1.logo", "--out-dir", "one", "--report", "gradescope,vpl", status=1)
        results = json.loads(self.read("one/gradescope.json"))
        self.assertEqual((results["score"], results["output_format"]), (3, "text"))
        self.assertEqual([(test["status"], test["output_format"]) for test in results["tests"]], [("passed", "text"), ("failed", "text")])
        text = self.read("one/vpl.txt").decode()
        self.assertEqual(re.findall(r"Grade :=>>.*|<\|--|--\|>", text), ["Grade :=>>3"])

    def test_github(self):
        summary = self.report("github", "summary.md", env={"GITHUB_STEP_SUMMARY": self.write("step", "before\n")})
        self.assertEqual(self.read("step").decode(), "before\n" + summary)
        rows = [line.split("|") for line in summary.splitlines() if "❌" in line]
        self.assertEqual([html.unescape(row[2].strip().replace("<br>", "\n")) for row in rows], [shown(name) for name in NAMES])
        self.assertNotRegex(summary.replace("<br>", ""), "[<`*]")
        commands = [re.fullmatch(r"::error file=([^,:]*)(?:,line=\d+)?,title=[^,:]*::(.*)",
                                 line) for line in self.run_.out.splitlines() if line.lstrip().startswith("::")]
        self.assertEqual(len(commands), len(NAMES))
        self.assertIn("class/a&b\"c'd,e.logo", [unquote(command[1]) for command in commands])
        self.assertIn("%0A", unquote(commands[0][2]))
        self.assertNotIn("##[", self.run_.out)

    def test_html(self):
        page = Page(self.report("html", "index.html"))
        self.assertEqual([text for kind, text in page.texts if kind == "name"], [shown(name) for name in NAMES])
        self.assertEqual(sum(tag == "script" for tag, _ in page.tags), 1)
        sources = [value for _, attributes in page.tags for key, value in attributes.items() if key in ("src", "href")]
        self.assertEqual({source[:22] for source in sources}, {"data:image/png;base64,"})

    def test_moodle(self):
        self.write("moodle/=Α Β_101_assignsubmission_file_/work.logo", "fd 9")
        self.write("moodle/=Α Β_101_assignsubmission_onlinetext/onlinetext.html", "<p>")
        self.write("moodle/=Α Β_11_assignsubmission_file/work.logo", "fd 9 print 1")
        sheet = [["Αναγνωριστικό", "Όνομα", "Βαθμός", "Μέγιστος βαθμός", "Τροποποίηση", "Σχόλια ανατροφοδότησης"],
                 *([f"Συμμετέχων{number}", "=Α Β", "", "20,00", "-", ""] for number in (11, 101, 1))]
        self.write("sheet.csv", "\n".join(",".join(f'"{cell}"' for cell in row) for row in sheet), "utf-8-sig")
        self.press("grade", "a.json", "moodle", "--out-dir", "out", "--worksheet", "sheet.csv", status=1)
        rows = list(csv.reader(io.StringIO(self.read("out/moodle.csv").decode("utf-8-sig"), newline="")))
        self.assertEqual(rows[0], sheet[0])
        self.assertEqual([row[1:5] + [bool(row[5])] for row in rows[1:]], [
            ["'=Α Β", grade, "20,00", "-", has_feedback] for grade, has_feedback in (("20,00", False), ("15,00", True))])

    def test_a_worksheet_that_went_through_a_spreadsheet(self):
        self.write("moodle/A_7_assignsubmission_file/work.logo", "fd 9 print 1")
        self.write("sheet.csv", "sep=;\r\nIdentifier; Grade; Maximum Grade\r\n;;\r\nParticipant 7 ; ; 20\r\n  \r\n", "utf-16")
        self.press("grade", "a.json", "moodle", "--out-dir", "out", "--worksheet", "sheet.csv", "--exit-zero")
        rows = list(csv.reader(io.StringIO(self.read("out/moodle.csv").decode("utf-8-sig"))))
        self.assertEqual(rows, [["Identifier", "Grade", "Maximum Grade"], ["Participant 7 ", "20.00", "20"]])

    def test_moodle_without_a_worksheet_has_the_columns_that_it_demands(self):
        self.write("moodle/A_7_assignsubmission_file/work.logo", "fd 9 print 1")
        self.press("grade", "a.json", "moodle", "--out-dir", "out", "--report", "moodle", "--exit-zero")
        (row,) = csv.DictReader(io.StringIO(self.read("out/moodle.csv").decode("utf-8-sig")))
        self.assertEqual((row["Identifier"], row["Grade"], row["Last modified (grade)"]), ("Participant 7", row["Maximum Grade"], "-"))
