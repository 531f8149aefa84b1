"""The pages for pupils, read back with Poppler."""
import json
import re
import zipfile

from classrooms import CUBE, HEXAGON, Classroom, wander
from harness import ROOT
from images import Image

RELEASED = ROOT / "tests/released/1.0.0/written"
TWO_SLIPS = "repeat 6 [\nfd 60\nrt 50\n]\nfd 7"
MISSING, EXTRA, UNDERLINE, SHADE = (0, 0x5A, 0x96), (0xE8, 0x6A, 0), (0xC2, 0x41, 0x0C), (0xFD, 0xE3, 0xD2)


class Feedback(Classroom):
    def text(self, name):
        return re.sub(r"\s+", " ", self.tool("pdftotext", "-layout", f"out/feedback/{name}.pdf", "-").decode())

    def page_count(self, name):
        return int(re.search(rb"Pages: +(\d+)", self.tool("pdfinfo", f"out/feedback/{name}.pdf"))[1])

    def rows(self, name):
        """The pixels of the first page."""
        return Image.decode(self.tool("pdftoppm", "-png", "-r", "72", "-singlefile", "-aaVector", "no", f"out/feedback/{name}.pdf")).rows

    def has_underline(self, name):
        return any(SHADE in row and UNDERLINE in row[100:] for row in self.rows(name))

    def test_each_pupil_reads_their_own_language(self):
        self.assign(checks=[{"points": 4}, {"type": "code", "require": ["loop"]}])
        self.hand_in({"Ann": "repeat 6 [fd 60 rt 50]", "Ελένη": "επανάλαβε 6 [μπροστά 60 δεξιά 50]", "Νίκος": "επανάλαβε 6 [μ 60 δ 60]",
                      "민준.xlogo": "반복 6 { 앞으로 60; 오른쪽 50; }"})
        self.grade("feedback")
        self.assertEqual(self.files("out"), ["details.json", *(f"feedback/{name}.pdf" for name in ("Ann", "Ελένη", "Νίκος", "민준")), "results.json"])
        for name, words in (("Ann", ["1/5", "it should turn 60°", "Your drawing The wanted drawing", "▶ 1 repeat 6 [fd 60 rt 50]"]),
                            ("Ελένη", ["1/5", "Σχέδιο 0/4", "πρέπει να στρίψει 60°", "Το σχέδιό σου", "λείπει", "▶ 1 επανάλαβε"]),
                            ("Νίκος", ["5/5", "Μπράβο", "Το ζητούμενο σχέδιο"]), ("민준", ["1/5", "60° 돌아야 합니다", "내 그림", "내 프로그램"])):
            self.assertEqual([word for word in [name, *words] if word not in self.text(name)], [], self.text(name))
            self.assertEqual(self.page_count(name), 1)
        self.assertEqual(re.findall("[A-Za-z]+", self.text("Ελένη") + self.text("민준")), ["Task", "Task"])
        self.assertLessEqual({MISSING, EXTRA}, {pixel for row in self.rows("Ann")[150:280] for pixel in row})

    def test_reveal_sets_how_much_is_told_and_marked(self):
        self.hand_in({"a": TWO_SLIPS.replace("fd 60", "fd 61")})
        for reveal, told in (("fix", "it should move 60"), ("cause", "At line 2 the length is wrong."), ("line", "Look again at line 2.")):
            self.assign(reveal=reveal)
            self.grade("feedback")
            text = self.text("a")
            self.assertIn(told, text)
            self.assertEqual(re.findall(r"▶ (\d+)", text), ["2"])
            self.assertEqual(text.count("60"), int(reveal == "fix"), text)
            self.assertEqual(self.has_underline("a"), reveal == "fix")

    def test_the_page_is_the_same_whatever_a_hidden_check_asks(self):
        self.hand_in({"a": "to p :n\nrepeat 4 [fd :n rt 80]\nprint 1 / (:n - 37)\nend\np 10"})
        pages = set()
        for size in (37, 55):
            hidden = {"hidden": True, "call": {"inputs": [size]}}
            self.assign("to p :n repeat 4 [fd :n rt 90] print :n end p 10", [hidden, {**hidden, "type": "output"}, {}])
            self.grade("feedback")
            pages.add(self.read("out/feedback/a.pdf"))
        self.assertEqual(len(pages), 1)
        self.assertEqual((self.text("a").count("This check is hidden"), self.text("a").count("Your drawing")), (2, 1))

    def test_a_saved_file_shows_what_its_pupil_saw(self):
        self.assign()
        self.hand_in({"malt.mlt": json.dumps({"editorCode": "repeat 5 [fd 60 rt 60]", "hiddenCode": "to answer repeat 6 [fd 60 rt 60] end"}),
                      "kturtle.turtle": "kturtle-script-v1.0\n@(repeat) 6 {\n@(forward) 60 @(turnright) 50\n}"})
        self.grade("feedback")
        self.assertNotIn("answer", self.text("malt"))
        self.assertIn("repeat 5", self.text("malt"))
        self.assertIn("look. 2 repeat 6 { ▶ 3 forward 60 turnright 50 4 }", self.text("kturtle"))
        self.assertTrue(self.has_underline("kturtle"))

    def test_two_pages_hold_any_program_and_show_its_mistake(self):
        self.assign(CUBE.format(50, 50), [{}] * 5, repairs=0)
        self.hand_in({"long": "\n".join([wander(1, 500), "nonsense", wander(2, 500)]), "wide": wander(3, 1400).replace("\n", " "),
                      "empty": "", "binary": b"\x00\x01\xff" * 50})
        self.grade("feedback")
        self.assertEqual([self.page_count(name) for name in ("long", "wide", "binary")], [2, 2, 1])
        self.assertRegex(self.text("long"), r"only part of it is shown\. .*… .* ▶ 501 nonsense .* … long · 2/2")
        self.assertIn("0/5", self.text("empty"))

    def test_any_id_gets_a_file_of_its_own(self):
        self.assign()
        self.hand_in({"ann": HEXAGON, "Ann": "fd 1", "a:b?\n": HEXAGON, "ω" * 120: HEXAGON})
        self.grade("feedback")
        self.assertEqual(self.files("out/feedback"), ["Ann.pdf", "a_b__.pdf", "ann (2).pdf", "ω" * 90 + ".pdf"])
        self.assertIn("ann 1/1", self.text("ann (2)"))

    def test_its_files_are_not_taken_for_pupils(self):
        self.assign()
        self.hand_in({"Ann_7_assignsubmission_file/work.logo": HEXAGON})
        for _ in range(2):
            self.assertIn("1 of 1 passed", self.grade("feedback,similar", out="class").out)

    def test_a_moodle_download_gets_a_zip_with_its_own_folders(self):
        self.assign()
        with zipfile.ZipFile(self.folder / "download.zip", "w") as download:
            download.writestr("Ελένη Π_17_assignsubmission_file/work.logo", HEXAGON)
            download.writestr("Ann Lee_4_assignsubmission_onlinetext/onlinetext.html", "<p>fd 60</p>")
        self.press("grade", "a.json", "download.zip", "--out-dir", "out", "--report", "feedback", "--exit-zero")
        with zipfile.ZipFile(self.folder / "out/feedback.zip") as upload:
            self.assertEqual(upload.namelist(), ["Ann Lee_4_assignsubmission_file/feedback.pdf", "Ελένη Π_17_assignsubmission_file/feedback.pdf"])
            self.assertEqual([upload.read(name) for name in upload.namelist()], [self.read(f"out/feedback/{name}") for name in self.files("out/feedback")])

    def test_pupils_who_share_a_number_get_nothing_in_the_zip(self):
        self.assign()
        self.hand_in({f"{name}_assignsubmission_file/work.logo": HEXAGON for name in ("Ann_4", "Bea_4", "Cem_5")})
        self.assertEqual(self.grade("feedback").err.count("[feedback-unmatched]"), 2)
        with zipfile.ZipFile(self.folder / "out/feedback.zip") as upload:
            self.assertEqual(upload.namelist(), ["Cem_5_assignsubmission_file/feedback.pdf"])
        self.assertEqual(len(self.files("out/feedback")), 3)

    def test_released_shards_give_pages_with_pictures(self):
        run = self.press("report", RELEASED / "shard-1.json", RELEASED / "shard-2.json", "--out-dir", "out", "--report", "feedback,similar", "--exit-zero")
        self.assertEqual((run.err, len(self.files("out/feedback"))), ("", 4))
        self.assertIn("fw 50 tr 90", self.text("bea"))
        self.assertRegex(self.tool("pdfimages", "-list", "out/feedback/bea.pdf").decode(), r"image +\d+ +\d+")
        with zipfile.ZipFile(self.folder / "out/feedback.zip") as upload:
            self.assertEqual(upload.namelist(), ["Ann Lee_11_assignsubmission_file/feedback.pdf"])

    def test_the_results_of_a_whole_run_give_scores_and_hints_under_a_warning(self):
        self.assign()
        self.hand_in({"a": "επανάλαβε 6 [μπροστά 60 δεξιά 50]"})
        self.grade("csv")
        self.assertIn("[no-details]", self.press("report", "out", "--out-dir", "out", "--report", "feedback", "--exit-zero").err)
        self.assertRegex(self.text("a"), "Βαθμός a 0/1 .* πρέπει να στρίψει 60°")

    def test_a_folder_that_cannot_be_made_is_an_error(self):
        self.assign()
        self.hand_in({"a": HEXAGON})
        self.write("out/feedback", "a file")
        self.assertIn("out/feedback", self.press("grade", "a.json", "class", "--out-dir", "out", "--report", "feedback", status=2).err)
