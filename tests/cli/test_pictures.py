"""What `render` draws."""
import json
import re
from xml.etree import ElementTree

from harness import ROOT, Case
from images import Image, gap

SQUARE = "repeat 4 [fd 100 rt 90]"
WHITE, BLACK, RED, BLUE = (255, 255, 255), (0, 0, 0), (255, 0, 0), (0, 0, 255)
PLAIN_FRONT = {"projection": "orthographic", "position": [0, 0, 500], "height": 200, "fade": 0, "halo": 0}


def line(color, start, end):
    return f"setpencolor [{color}] pu setpos [{start}] pd setpos [{end}]\n"


class Pictures(Case):
    def test_a_fitted_drawing_fills_the_margin(self):
        picture = self.picture(self.write("a.logo", SQUARE))
        self.assertEqual((picture.size, picture.ink_box()), ((800, 800), (38, 38, 762, 762)))
        picture = self.picture("a.logo", "--size", "300x200", "--margin", 20, "--scale", 2)
        self.assertEqual((picture.size, picture.ink_box()), ((600, 400), (138, 38, 462, 362)))

    def test_pens_are_neither_hairlines_nor_blobs(self):
        for name, program in (("a.logo", "fd {}"), ("a.xlogo", "fd {};")):
            for length in (0.001, 100, 1e7):
                left, _, right, _ = self.picture(self.write(name, program.format(length))).ink_box()
                self.assertIn(right - left, (2, 3, 4))

    def test_kturtle_is_its_canvas_with_square_caps(self):
        name = self.write("a.turtle", "cs 300,200\ncc 0,0,255\npc 255,0,0\npw 20\ngo 50,100\ndir 90\nfw 1000000000")
        picture = self.picture(name)
        self.assertEqual((picture.size, picture.ink_box()), ((300, 200), (40, 90, 300, 110)))
        self.assertEqual((picture[0, 0], picture[40, 90]), (BLUE, RED))

    def test_themes_and_backgrounds(self):
        name = self.write("a.logo", "setpensize 12 fd 100")
        for options, paper, ink in (([], WHITE, BLACK), (["--theme", "original"], (0xA3, 0xD1, 0xFF), RED),
                                    (["--background", "#fc0"], (255, 204, 0), BLACK),
                                    (["--background", "none"], (0, 0, 0, 0), (0, 0, 0, 255))):
            picture = self.picture(name, "--size", 100, *options)
            self.assertEqual((picture[0, 0], picture[50, 50]), (paper, ink))

    def test_the_turtle_shows_only_if_it_is_visible(self):
        shown, hidden = self.write("a.logo", SQUARE), self.write("b.logo", SQUARE + " ht")
        plain = self.press(shown, "-o", "-").stdout
        self.assertNotEqual(self.press(shown, "--show-turtle", "-o", "-").stdout, plain)
        self.assertEqual(self.press(hidden, "--show-turtle", "-o", "-").stdout, plain)

    def test_the_three_formats_show_the_same(self):
        for name in ("malt/torus-knot.logo", "kturtle/nifada.turtle", "xlogo/chart.xlogo"):
            with self.subTest(name):
                self.press(self.write("a", (ROOT / "golden" / name).read_bytes()), "--format", "png,svg,pdf", "--size", 300)
                raster = Image.decode(self.read("a.png"))
                for command in (("rsvg-convert", "a.svg"), ("pdftoppm", "-r", "72", "-png", "-singlefile", "a.pdf")):
                    other = Image.decode(self.tool(*command))
                    self.assertEqual(other.size, raster.size)
                    self.assertLess(raster.difference(other, 140)[0], len(raster.inked()) / 25)
                self.assertNotIn(b"<image", self.read("a.svg"))
                self.assertEqual(len(self.tool("pdfimages", "-list", "a.pdf").splitlines()), 2)

    def test_an_svg_has_a_title_and_texts_that_lie_over_their_letters(self):
        words = "<b>Γειά</b> & 안녕 ]]>"
        self.press(self.write("a&<b>.turtle", f'go 50, 100\nfontsize 20\nprint "{words}"'), "--format", "svg,png")
        root = ElementTree.fromstring(self.read("a&<b>.svg"))
        (text,) = root.findall(".//{*}text")
        self.assertEqual((root[0].tag.split("}")[1], root[0].text, text.text), ("title", "a&<b>", words))
        x, y = map(float, text.get("transform")[:-1].split()[-2:])
        left, top, right, bottom = Image.decode(self.read("a&<b>.png")).ink_box()
        self.assertAlmostEqual(x, left, delta=4)
        self.assertAlmostEqual(x + float(text.get("textLength")), right, delta=4)
        self.assertTrue(top < y < bottom)

    def test_an_svg_says_nothing_needless(self):
        name = self.write("a.logo", "fd 100 dn 60 fd 50")
        svg = self.press(name, "--views", "front,isometric", "--format", "svg", "-o", "-").out
        for part in ("<rect", "<path", "<stop", "<use"):
            self.assertIn(part, svg)
        self.assertNotRegex(svg, r'opacity\W+1\b|nonzero|butt|, |id="surface|<rect x="-| d="[^"]*\.\d{3}')

    def test_text_is_searchable_in_the_bundled_fonts(self):
        self.press(self.write("a.xlogo", 'drawtext("Γειά σου 거북이")'), "-o", "a.pdf")
        self.assertEqual(self.tool("pdftotext", "a.pdf", "-").decode().split(), ["Γειά", "σου", "거북이"])
        fonts = set(re.findall(r"\+(\w+)", self.tool("pdffonts", "a.pdf").decode()))
        self.assertEqual(fonts, {"DejaVuSans", "NanumGothic"})

    def test_a_failed_program_gets_its_picture(self):
        self.assertEqual(self.picture(self.write("a.logo", SQUARE + "\nfd 1/0"), status=1).ink_box(), (38, 38, 762, 762))


class FineDetail(Case):
    """Lines shorter than a pixel are painted in their own way. At twelve times the size they are ordinary lines."""

    KOCH = "to k :s :n\nif :n = 0 [fd :s stop]\nk :s/3 :n-1 lt 60 k :s/3 :n-1 rt 120 k :s/3 :n-1 lt 60 k :s/3 :n-1\nend\n"
    TIMES = 12

    def assert_as_enlarged(self, program, *options):
        options = (self.write("a.logo", self.KOCH + program), "--size", 90, *options)
        small, large = self.picture(*options), self.picture(*options, "--scale", self.TIMES)
        across = range(self.TIMES)
        gaps = []
        for y, row in enumerate(small.rows):
            for x, pixel in enumerate(row):
                block = [large[x * self.TIMES + i, y * self.TIMES + j] for i in across for j in across]
                mean = [sum(parts) / len(block) for parts in zip(*block)]
                # The last part is blue, or opacity.
                if pixel != small[0, 0] or block.count(large[0, 0]) < len(block):
                    gaps.append(abs(pixel[-1] - mean[-1]))
        self.assertGreater(len(gaps), 300)
        self.assertLess(sum(gaps) / len(gaps), 10)
        # Where two strokes meet, a pixel that both half cover is a quarter too dark.
        self.assertLess(max(gaps), 80)

    def test_a_fractal_keeps_all_of_its_ink(self):
        for width in (3, 5, 7):
            with self.subTest(width):
                self.assert_as_enlarged(f"setpensize {width} repeat 3 [k 300 5 rt 120]")

    def test_in_colours_among_long_lines_and_without_a_background(self):
        program = "setpencolor [255 0 0] k 300 5 rt 120 fd 300 setpencolor [0 128 0] rt 120 k 300 5"
        self.assert_as_enlarged(program)
        self.assert_as_enlarged(program, "--background", "none")

    def test_where_the_frame_cuts_it(self):
        camera = self.write("c.json", {**PLAIN_FRONT, "position": [0, 150, 500], "target": [0, 150, 0], "height": 260})
        self.assert_as_enlarged("repeat 3 [k 300 6 rt 120]", "--camera", camera)


class Depth(Case):
    def draw(self, program, **camera):
        name = self.write("a.logo", "setpensize 24\n" + program)
        keys = {key: value for key, value in {**PLAIN_FRONT, **camera}.items() if value is not None}
        return self.picture(name, "--size", 200, "--camera", json.dumps(keys))

    def test_the_nearer_is_on_top_where_midpoints_say_otherwise(self):
        steep, flat = line("255 0 0", "-20 0 50", "180 0 -150"), line("0 0 255", "0 -80 0", "0 80 0")
        for program in (steep + flat, flat + steep):
            self.assertEqual(self.draw(program)[100, 100], RED)

    def test_lines_in_one_plane_keep_their_order(self):
        red, blue = line("255 0 0", "-50 0 -50", "50 0 50"), line("0 0 255", "0 -80 0", "0 80 0")
        self.assertEqual([self.draw(program)[100, 100] for program in (red + blue, blue + red)], [BLUE, RED])

    def test_a_split_line_has_no_seam(self):
        picture = self.draw((ROOT / "golden/camera/weave.logo").read_text(), height=260)
        column = [picture[80, y] for y in range(30, 170)]
        self.assertEqual(set(column[40:80]), {(220, 50, 50)})
        self.assertEqual(set(column[:40] + column[100:]) & {(40, 160, 80), (40, 90, 210)}, {(40, 160, 80)})

    def test_each_cue_is_a_key(self):
        cross = line("0 0 255", "-80 0 -90", "80 0 -90") + line("255 0 0", "0 -80 90", "0 80 90")
        self.assertEqual(self.draw(cross)[108, 100], BLUE)
        self.assertEqual(self.draw(cross, halo=6)[108, 100], WHITE)
        self.assertLess(gap(self.draw(cross, fade=0.5)[150, 100], (128, 128, 255)), 2)
        for taper, wanted in ((0, 0), (1, 7)):
            inked = self.draw("setpensize 48 " + cross, projection="perspective", height=None, taper=taper).inked()
            near, far = sum(y == 60 for _, y in inked), sum(x == 140 for x, _ in inked)
            self.assertAlmostEqual(near - far, wanted, delta=1)

    def test_a_printed_camera_gives_the_same_picture(self):
        for name, options in (("malt/saved.mlt", []), ("malt/saved.mlt", ["--camera", "saved"]),
                              ("camera/cube.logo", ["--camera", '{"projection": "oblique"}']),
                              ("camera/house.logo", ["--camera", "top"])):
            path = ROOT / "golden" / name
            self.write("camera.json", self.press(path, *options, "--size", 200, "--print-camera", "-o", "a.png").out)
            again = self.picture(path, "--size", 200, "--camera", "camera.json")
            self.assertEqual(Image.decode(self.read("a.png")).difference(again, 8)[0], 0)

    def test_the_saved_camera_is_malts(self):
        camera = self.trace(ROOT / "golden/malt/saved.mlt", "--camera", "saved")["camera"]
        self.assertEqual((camera["position"], camera["target"], camera["fov"]), ([60, 90, 170], [0, 0, 0], 75))

    def test_views_share_one_scale(self):
        picture = self.picture(self.write("a.logo", "fd 100 dn 90 fd 50"), "--views", "front,top")
        heights = [sum(x == 200 and top <= y < top + 365 for x, y in picture.inked()) for top in (400, 0)]
        self.assertAlmostEqual(heights[0] / heights[1], 2, delta=0.05)
