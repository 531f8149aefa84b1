"""Answers, points, headings, isometric paper and contact sheets."""
import math
import re
from xml.etree import ElementTree

from downloads import zipped
from harness import ROOT
from images import Image
from test_sheets import Printed

SQUARE = "repeat 4 [forward 100 right 90]"


class Extras(Printed):
    def print(self, items, *options, status=0, **keys):
        return self.press("sheet", self.write("a.json", {"items": items, **keys}), "-o", "a.pdf", *options, status=status)

    def text(self):
        return " ".join(self.words())

    def test_answers_and_points(self):
        items = [{"caption": "Perimeter?", "code": SQUARE, "show": ["picture", "lines"], "answer": 400, "points": 1},
                 {"type": "write", "code": SQUARE, "answer": "Any loop will do", "points": 2.5}, {"caption": "Why?", "answer": "Because"}]
        self.print(items)
        self.assertRegex(self.text(), r"Total: 3.5 points 1. Perimeter\? \(1 point\) 2. \(2.5 points\)")
        self.assertNotRegex(self.text(), "400|loop|Because|Answer")
        self.print(items, "--answers")
        self.assertEqual((re.findall(r"Answer: (\w+)", self.text()), self.words().count("repeat")), (["400", "Any", "Because"], 1))
        self.assert_words_apart_and_on_the_page()

    def test_headings_have_no_number_and_change_no_exercise(self):
        items = [{"type": "blanks", "code": SQUARE, "height": 40}, {"type": "debug", "code": SQUARE, "height": 40}]
        self.print(items)
        plain = self.words()
        self.print([{"heading": "First"}, items[0], {"heading": "Second"}, items[1]])
        self.assertRegex(self.text(), r"First 1\. .* Second 2\. ")
        self.assertEqual(sorted(self.words()), sorted(plain + ["First", "Second"]))
        self.assertIn("“points” cannot be used together with “heading”", self.print([{"heading": "A", "points": 1}], status=2).err)

    def test_no_page_ends_with_a_heading(self):
        pages_of_heading = set()
        for height in range(160, 241, 10):
            self.print([{"show": ["lines"], "height": height}, {"heading": "Part"}, {"heading": "Two"}, {"caption": "Last", "show": ["lines"], "height": 24}])
            pages = self.tool("pdftotext", "a.pdf", "-").decode().split("\f")
            self.assertEqual(["Part" in page for page in pages], ["Last" in page for page in pages])
            pages_of_heading.add("Part" in pages[0])
        self.assertEqual(pages_of_heading, {True, False})

    def test_an_unknown_key_gets_one_right_key(self):
        for written, right in (("lenghts", "lengths"), ("question", "caption"), ("solution", "answer"), ("headng", "heading"), ("turtle", "show_turtle")):
            self.assertRegex(self.print([{"code": SQUARE, written: 1}], status=2).err, f"{written}”. [^,]* “{right}”[.?] ")
        self.assertRegex(self.print([{"code": SQUARE}], status=2, qqqqqq=1).err, r"The nearest key is “\w+”\. \[")

    def test_lines_need_no_program(self):
        self.print([{"show": ["lines"]}], name_line=False)
        self.assertTrue(self.raster().inked())
        self.assertIn("“items[0].program” is missing", self.print([{"show": ["paper"]}], status=2).err)

    def test_an_error_may_be_meant(self):
        item = {"code": "forward 70\nfdd 2", "lengths": True, "show": ["picture"], "dialect": "malt"}
        self.assertEqual(self.print([{**item, "error": True}]).err, "")
        self.assertRegex(self.text(), r"70 Error \(line 2\)")
        self.print([{**item, "error": "key"}])
        self.assertNotIn("Error", self.text())
        self.print([{"code": SQUARE, "error": True}], status=2)

    def test_the_sheets_own_fit_and_encoding(self):
        sizes = []
        for keys in ({}, {"fit": False}):
            self.print([{"code": "pencolor 255, 0, 0\nforward 20 # ω", "show": ["picture"]}], encoding="cp1253", name_line=False, **keys)
            picture = Image.decode(self.tool("pdftoppm", "-r", "60", "-png", "-singlefile", "-H", "350", "a.pdf"))
            sizes.append(sum(any(pixel[0] - pixel[1] > 60 for pixel in row) for row in picture.rows))
        self.assertGreater(sizes[0], 5 * sizes[1])
        self.print([{"code": "forward 1 ; λέξη"}], encoding="cp1253")
        self.assertIn("λέξη", self.words())

    def test_a_solids_corners_are_crossings_of_isometric_paper(self):
        for code in ("fd 40 rt 90 fd 60 down 90 fd 40 rt 90 fd 20", "up 90 fd 120 lt 90 fd 40 down 90 fd 80", "rt 90 fd 20 up 90 fd 20 up 90 fd 60"):
            item = {"type": "draw", "code": "setpencolor [255 0 0] " + code, "paper": "dotted", "grid_step": 20, "show": ["paper"], "height": 70}
            for name, options in (("sheet.svg", []), ("key.svg", ["--answers"])):
                self.press("sheet", self.write("a.json", {"items": [item]}), "-o", name, *options)
            self.assertEqual(self.points("sheet.svg", "100%,0%,0%"), [])
            dots, corners = set(self.points("key.svg", "54.9")), self.points("key.svg", "100%,0%,0%")
            self.assertGreater(len(set(corners)), 3)
            for corner in corners:
                distances = sorted(math.dist(corner, dot) * 25.4 / 72 for dot in dots)
                self.assertEqual([round(distance, 1) for distance in distances[:7]], [0] + [5] * 6, code)
            lengths = {round(math.dist(*pair) * 25.4 / 72, 1) for pair in zip(corners, corners[1:])}
            self.assertLessEqual({int(steps) / 4 for steps in re.findall(r"fd (\d+)", code)}, lengths)

    def points(self, svg, colour):
        """In points of the page, those of the lines whose colour starts so."""
        found = []
        for path in ElementTree.fromstring(self.read(svg)).iterfind(".//{*}path"):
            if re.search(rf"stroke[:=]rgb\({colour}", (path.get("style", "") + "stroke=" + path.get("stroke", "")).replace(" ", "")):
                numbers = list(map(float, re.findall(r"-?[\d.]+", path.get("d"))))
                found += zip(numbers[::2], numbers[1::2])
        return found


class ContactSheets(Printed):
    def frames(self):
        """The rows and columns of pixels in which the first page has long lines."""
        picture = Image.decode(self.tool("pdftoppm", "-r", "72", "-gray", "-png", "-singlefile", "-H", "480", "a.pdf"))
        return [y for y, row in enumerate(picture.rows) if all(pixel[0] < 250 for pixel in row[50:160])]

    def test_a_broken_program_shows_its_drawing_and_its_error(self):
        files = {"good.logo": SQUARE, "broken.turtle": 'forward 50\nprint "drawn"\nfoward 3', "empty.logo": "", "endless.xlogo": "while (true) { rt 1; }",
                 "inner/안녕.xlogo": "fd 5;", "photo.png": "no program"}
        for name, text in files.items():
            self.write(f"class/{name}", text)
        self.write("class.zip", zipped(files))
        for source, title in (("class", "class"), ("class/", "class"), ("class.zip", "class.zip")):
            self.assertEqual(self.press("sheet", source, "-o", "a.pdf", "--max-steps", 1000).err, "")
            text = " ".join(self.tool("pdftotext", "-raw", "a.pdf", "-").decode().split())
            self.assertRegex(text, rf"^{title} drawn broken.turtle Error \(line 3\): .*“foward”.* empty.logo It draws nothing. "
                                   r"endless.xlogo Error \(line 1\).* good.logo inner/안녕.xlogo 1 / 1$")

    def test_long_names_move_no_picture(self):
        frames = []
        for folder, stem in (("short", "p"), ("long", "Παπαδοπούλου Ελένη-Μαρία_" + "W" * 150)):
            for number in range(17):
                self.write(f"{folder}/{stem}{number:02}.logo", "oops " + "x" * (200 if folder == "long" else 1))
            self.press("sheet", folder, "-o", "a.pdf")
            self.assert_words_apart_and_on_the_page()
            self.assertEqual(re.findall(r"(\d\d)\.logo", " ".join(self.tool("pdftotext", "-raw", "a.pdf", "-").decode().split())),
                             [f"{number:02}" for number in range(17)])
            self.assertEqual("".join(self.words())[-3:], "2/2")
            frames.append(self.frames())
        self.assertGreaterEqual(len(frames[0]), 4)
        self.assertEqual(*frames)

    def test_what_is_refused(self):
        self.write("empty/notes.md", "")
        self.write("bad.zip", "not a zip")
        self.assertIn("no programs", self.press("sheet", "empty", "-o", "a.pdf", status=2).err)
        self.assertIn("zip", self.press("sheet", "bad.zip", "-o", "a.pdf", status=2).err)
        self.assertIn("--answers cannot", self.press("sheet", ROOT / "golden/malt", "-o", "a.pdf", "--answers", status=2).err)
        self.assertNotIn("a.pdf", self.files())
