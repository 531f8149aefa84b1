"""Steps, variations and listings as pictures of their own."""
import re
from xml.etree import ElementTree

from harness import ROOT, Case

SVG = "{http://www.w3.org/2000/svg}"
STAR = ROOT / "golden/animations/star.logo"


class Strips(Case):
    def lines(self, svg):
        """The texts of an SVG. Those that go on from each other on one baseline are joined."""
        lines, last = [], None
        for text in ElementTree.fromstring(svg).iter(SVG + "text"):
            *_, scale, x, y = map(float, re.findall(r"[-\d.e]+", text.get("transform")[len("matrix"):]))
            if last and y == last[1] and abs(x - last[0]) < 0.1:
                lines[-1] += text.text
            else:
                lines.append(text.text)
            last = (x + scale * float(text.get("textLength")), y)
        return lines

    def texts(self, *arguments, status=0):
        return self.lines(self.press(*arguments, "--format", "svg", "-o", "-", status=status).stdout)

    def test_a_step_tells_its_command_its_value_and_its_pass(self):
        line = "repeat 2 [fd 5*:x lt 90]"
        self.assertEqual(self.texts("-e", f'make "x 7\n{line}', "--steps", 9), [
            "1", "fd 35", line, "pass 1 of 2", "2", "lt 90", line, "pass 1 of 2",
            "3", "fd 35", line, "pass 2 of 2", "4", "lt 90", line, "pass 2 of 2"])

    def test_the_mark_is_on_the_command_that_ran(self):
        picture = self.picture("-e", "fd 10 fd 10", "--steps", 2)
        marked = [x for row in picture.rows for x, pixel in enumerate(row) if pixel == (0xFF, 0xE9, 0xA8)]
        half = picture.size[0] // 2
        first, second = [x for x in marked if x < half], [x - half for x in marked if x >= half]
        self.assertLess(max(first), min(second))

    def test_with_few_panels_a_move_has_the_turn_before_it(self):
        texts = self.texts("-e", "repeat 4 [fd 10 * repcount rt 90]", "--steps", 2, "--lang", "el")
        self.assertEqual((texts[0::4], texts[1::4]), (["3", "7"], ["rt 90, fd 20", "rt 90, fd 40"]))
        self.assertEqual(texts[3::4], ["επανάληψη 2 από 4", "επανάληψη 4 από 4"])

    def test_every_kind_of_loop_is_counted_however_it_is_left(self):
        for name, program, wanted in (
            ("a.turtle", "for $i = 5 to 6 {\nfw $i\n}\n$k = 0\nwhile $k < 9 {\n$k = $k + 1\nfw 1\nif $k == 2 {\nbreak\n}\n}", "1/2 2/2 1/2 2/2"),
            ("a.xlogo", "i = 0; do { fd 1; i++; } while (i < 2); for (j = 0; j < 3; j++) { fd 2; }", "1/2 2/2 1/3 2/3 3/3"),
            ("a.logo", "to p\nrepeat 9 [fd 1 stop]\nend\nrepeat 2 [p fd 2]\nfd 3", "1/2 1/1 1/2 2/2 1/1 2/2"),
        ):
            passes = [text[len("pass "):].replace(" of ", "/") for text in self.texts(self.write(name, program), "--steps", 20) if text.startswith("pass")]
            self.assertEqual(" ".join(passes), wanted, name)

    def test_steps_go_as_far_as_the_run(self):
        self.assertIn("fd 7", self.texts("-e", "fd 5 cs fd 7 fd :nothing", "--steps", 9, status=1))
        self.assertNotIn("fd 7", self.texts("-e", "fd 5\nfd 7", "--steps", 9, "--moves", 1))
        self.assertIn("[blank-picture]", self.press("-e", "pu", "--steps", 3, "-o", "a.png").err)
        self.assertIn("[no-faces]", self.press("-e", "repeat 9 [fd 9 rt 9 rr 9]", "--steps", 3, "--camera", "school", "-o", "a.png").err)

    def test_a_still_of_variations_is_a_row_and_an_svg_still_moves(self):
        wanted = [":points = 5", ":points = 6", ":points = 7"]
        self.assertEqual(self.texts(STAR, "--vary", "star 5..7 80", "--animate", "none"), wanted)
        self.assertIn("<animate", self.press(STAR, "--vary", "star 5..7 80", "--format", "svg", "-o", "-").out)
        self.press(STAR, "--vary", "star 5..7 80", "-o", "a.pdf")
        self.assertEqual(re.findall(r":points = \d", self.tool("pdftotext", "a.pdf", "-").decode()), wanted)
        self.assertIn("[cannot-vary]", self.press(STAR, "--vary", "moon 1..3", "-o", "a.png", status=2).err)
        self.assertIn(":x = 0", self.press("-e", "to p :x\nfd 9 / :x\nend", "--vary", "p 0..2", "-o", "a.png", status=1).err)

    def test_a_listing_has_its_text_at_its_font_size(self):
        svg = self.press("-e", "; <b>\nfd 10", "--listing", "--font-size", "12pt", "--size", "6cm", "--format", "svg", "-o", "-").stdout
        self.assertEqual(self.lines(svg), ["1", "; <b>", "2", "fd 10"])
        root = ElementTree.fromstring(svg)
        text = root.findall(f".//{SVG}text")[1]
        self.assertAlmostEqual(float(text.get("font-size")) * float(re.search(r"[\d.]+", text.get("transform"))[0]), 12, places=2)
        self.assertAlmostEqual(float(root.get("width").removesuffix("pt")), 6 * 72 / 2.54, places=2)

    def test_a_strip_keeps_within_its_size(self):
        for options in (["--call", "star 5 80", "--steps", 12], ["--listing"], ["--vary", "star 5..9 80", "--listing"]):
            self.assertEqual(self.picture(STAR, *options, "--size", "400x150").size, (400, 150), options)
        self.assertIn("[picture-limit]", self.press("-e", "fd 9", "--steps", 12, "--max-pixels", 10000, "-o", "a.png", status=3).err)

    def test_what_cannot_go_together_is_refused(self):
        for options in (["-o", "a.gif"], ["-o", "a.stl"], ["--vary", "star 5..7 80"], ["--views", "top"], ["--frames", 3], ["--unit", "1mm"]):
            self.assertIn("--steps", self.press(STAR, "--steps", 3, *options, status=2).err)
        self.assertEqual(self.files(), [])

    def test_each_is_a_key_of_an_item(self):
        items = [{"code": "fd 11 rt 22", "steps": 2, "keywords": "el"}, {"program": str(STAR), "vary": "star 5,9 80"}, {"code": "bk 33", "listing": True}]
        self.press("sheet", self.write("s.json", {"items": items}), "-o", "s.svg")
        texts = self.lines(self.read("s.svg"))
        self.assertLessEqual({"μ 11", "δ 22", "μ 11 δ 22", ":points = 9", "bk 33"}, set(texts))
