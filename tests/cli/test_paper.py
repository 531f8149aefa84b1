"""Pictures for print: sizes on paper, cropping, holes and the ids of an SVG."""
import random
import re
from xml.etree import ElementTree

from harness import ROOT, Case
from images import Image, gap

SVG = "{http://www.w3.org/2000/svg}"
LONG = "repeat 2 [fd 50 rt 90 fd 200 rt 90]"
POINTS_IN_CM = 72 / 2.54
ERASING = """cs 120,120
pc 200,0,0
pw 40
go 20,60
dir 90
fw 80
pc 255,255,255
pw 16
go 40,10
dir 180
fw 100
go 30,60
dir 90
fw 40
pc 0,0,200
pw 4
go 10,60
fw 100
"""


class OnPaper(Case):
    def svg(self, *arguments):
        return ElementTree.fromstring(self.press(*arguments, "--format", "svg", "-o", "-").stdout)

    def points(self, root):
        return [float(root.get(side).removesuffix("pt")) for side in ("width", "height")]

    def test_every_format_has_the_size_that_was_asked_for(self):
        self.write("a.logo", LONG)
        for size, wanted in (("6cm", (6, 6)), ("6cmx40mm", (6, 4)), ("6x4cm", (6, 4)), ("2.5 CM", (2.5, 2.5)),
                             ("1inx72pt", (2.54, 2.54))):
            pdf = self.press("a.logo", "--size", size, "-o", "a.pdf") and self.tool("pdfinfo", "a.pdf").decode()
            page = re.search(r"Page size: +([\d.]+) x ([\d.]+)", pdf).groups()
            pixels = self.picture("a.logo", "--size", size, "--dpi", 72).size
            for measured in (self.points(self.svg("a.logo", "--size", size)), page, pixels):
                for side, centimetres in zip(measured, wanted):
                    self.assertAlmostEqual(float(side), centimetres * POINTS_IN_CM, delta=0.51)
        for option, value in (("--size", "6,5cm"), ("--size", "6cmx400"), ("--size", "0cm"), ("--size", "6km"),
                              ("--font-size", "0pt"), ("--line-width", "thin")):
            self.assertIn(option, self.press("a.logo", option, value, status=2).err)

    def test_fonts_and_lines_keep_their_size_on_paper(self):
        for name, program in (("a.logo", LONG), ("a.turtle", "repeat 4 {\nfw 100\ntr 90\n}")):
            self.write(name, program)
            for size in (["--size", "5cm"], ["--size", "20cm", "--crop"], ["--size", 600], ["--unit", "1mm"],
                         ["--scale", 2, "--dpi", 200]):
                root = self.svg(name, *size, "--lengths", "--font-size", "10pt", "--line-width", "0.3mm")
                in_points = self.points(root)[0] / float(root.get("viewBox").split()[2])
                text = root.find(f".//{SVG}text")
                enlarged = float(re.search(r"[\d.]+", text.get("transform"))[0]) * in_points
                self.assertAlmostEqual(float(text.get("font-size")) * enlarged, 10, places=2)
                widths = re.findall(r'stroke-width[:="]+([\d.]+)', ElementTree.tostring(root).decode())
                self.assertAlmostEqual(float(widths[0]) * enlarged, 0.03 * POINTS_IN_CM, places=2)

    def test_a_cropped_picture_has_an_even_margin_around_all_its_ink(self):
        generator = random.Random(27)
        for case in range(12):
            moves = " ".join(f"fd {generator.randint(40, 160)} {generator.choice(['rt', 'lt', 'rt', 'up'])} "
                             f"{generator.choice([45, 60, 90])}" for _ in range(4))
            labels = ["--lengths", "--start"] if case % 2 else []
            picture = self.picture("-e", f"setpensize {generator.choice([3, 12])} rt 70 {moves}", "--crop", "--size", 240,
                                   "--margin", 12, *labels)
            left, top, right, bottom = picture.ink_box()
            self.assertEqual(picture.size[0], 240)
            for margin in (left, top, picture.size[0] - right, picture.size[1] - bottom):
                self.assertTrue(9 <= margin <= (17 if labels else 14), (moves, picture.size, picture.ink_box()))

    def test_cropping_keeps_within_both_sides_and_at_true_scale(self):
        self.write("a.logo", LONG)
        for options, wanted in ((["--size", "400x400"], (400, 102)), (["--size", "900x52"], (203, 52)), ([], (800, 202))):
            for side, expected in zip(self.picture("a.logo", "--crop", "--margin", 0, *options).size, wanted):
                self.assertAlmostEqual(side, expected, delta=1)
        width, _ = self.points(self.svg("a.logo", "--crop", "--unit", "1pt", "--margin", 0, "--line-width", "2pt"))
        self.assertAlmostEqual(width, 202)
        for program in ("fd 100", "rt 90 fd 100", "rt 90"):
            self.assertLessEqual(max(self.picture("-e", program, "--crop", "--size", 100).size), 100)

    def test_an_item_of_a_sheet_has_its_size(self):
        item = {"code": LONG, "show": ["picture"], "size": "8cm", "crop": True, "margin": 0, "background": "red"}
        self.press("sheet", self.write("s.json", {"items": [item]}), "--dpi", 50.8, "-o", "s.png")
        reds = [row.count((255, 0, 0)) for row in Image.decode(self.read("s.png")).rows]
        self.assertAlmostEqual(max(reds), 160, delta=3)
        self.assertAlmostEqual(sum(map(bool, reds)), 40, delta=3)
        self.write("s.json", {"items": [{**item, "size": "30cm"}]})
        self.assertIn("smaller size", self.press("sheet", "s.json", "-o", "s.pdf", status=2).err)

    def test_an_eraser_leaves_a_hole_in_every_format(self):
        for program, paper in ((ERASING, "white"), ("cc 0,0,0\n" + ERASING.replace("255,255,255", "0,0,0"), "black")):
            self.press(self.write("a.turtle", program), "--background", "none", "--format", "png,svg,pdf")
            self.assertNotIn(b"<image", self.read("a.svg"))
            self.tool("rsvg-convert", "a.svg", "-o", "svg.png")
            self.tool("pdftocairo", "-png", "-transp", "-singlefile", "-r", "72", "a.pdf", "pdf")
            for name in ("a.png", "svg.png", "pdf.png"):
                picture = Image.decode(self.read(name))
                alphas = [picture[point][3] for point in ((40, 45), (40, 55), (60, 55), (40, 20), (60, 45), (40, 60))]
                self.assertEqual(alphas, [0, 0, 0, 0, 255, 255], (paper, name))
                self.assertLess(gap(picture[40, 60][:3], (0, 0, 200)), 3)

    def test_white_ink_that_erases_nothing_stays_white(self):
        name = self.write("a.turtle", "cs 60,60\npw 8\ngo 10,50\nfw 40\npc 255,255,255\ngo 40,50\nfw 40")
        self.assertEqual(self.picture(name, "--background", "none")[40, 30], (255, 255, 255, 255))

    def test_two_files_share_no_id_and_each_is_repeatable(self):
        cube = ROOT / "golden/camera/cube.logo"
        seen = set()
        for arguments in (["-e", "fd 75", "--lengths"], ["-e", "fd 10", "--lengths"], [cube], [cube, "--size", 300],
                          [cube, "--animate", "turn", "--frames", 2], [cube, "--animate", "turn", "--frames", 3]):
            svg, again = (self.press(*arguments, "--format", "svg", "-o", "-").out for _ in range(2))
            ids = set(re.findall(r' id="([^"]+)"', svg))
            self.assertEqual(svg, again)
            self.assertTrue(ids and not ids & seen)
            self.assertLessEqual(set(re.findall(r'(?:href="|url\()#([^")]+)', svg)), ids)
            seen |= ids
        text = self.svg(self.write("a.turtle", 'print "url(#a)"')).find(f".//{SVG}text")
        self.assertEqual(text.text, "url(#a)")
