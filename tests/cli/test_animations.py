"""Animations, judged by the frames that a reader of GIF or of SMIL would show."""
import random
import re
import resource
import unittest
import xml.etree.ElementTree as Tree
from bisect import bisect
from itertools import accumulate

from gifs import Gif
from harness import ROOT, SANITIZED, Case
from images import Image, gap

GOLDEN = ROOT / "golden"
SVG = "{http://www.w3.org/2000/svg}"
WHITE, RED, BLUE = (255, 255, 255), (255, 0, 0), (0, 0, 255)
# The shade of an edge may be off by 7, or by 16 where a hundred pens overflow a palette, and a PNG in one ink rounds its shades another way.
EDGE_TOLERANCE, FULL_PALETTE_TOLERANCE = 9, 18
FLOWER = "repeat 12 { repeat 8 { forward 60\nturnright 45 }\nturnright 30 }"
RANDOM_COLOUR = "setpencolor [(random 255) (random 255) (random 255)]"
CANVAS = "canvassize 120, 60\nspritehide\ndirection 90\npenwidth 4\n"
BAR = "learn bar $length, $y {\n" + CANVAS + "go 10, $y\nforward $length\n}\n"


def points_of(image, colour):
    return [(x, y) for y, row in enumerate(image.rows) for x, pixel in enumerate(row) if pixel == colour]


def largest_gap(one, other):
    return max(gap(a, b) for rows in zip(one.rows, other.rows) for a, b in zip(*rows))


def turtle_of(image):
    """The pixels of its two green wings."""
    return [(x, y) for y, row in enumerate(image.rows) for x, (red, green, blue) in enumerate(row) if green > max(red, blue) + 30]


class Animated(Case):
    def gif(self, *arguments, status=0):
        self.last_run = self.press(*arguments, "-o", "out.gif", status=status)
        return Gif(self.read("out.gif"))

    def kturtle(self, code, *options, status=0):
        return self.gif(self.write("a.turtle", code), "--dialect", "kturtle", *options, status=status)


class AnimationOfDrawing(Animated):
    def test_the_pace_is_even_however_the_line_is_split(self):
        for line in ("forward 100", "forward 3\nturnleft 360\nforward 90\nrepeat 70 { forward 0.1 }"):
            gif = self.kturtle(CANVAS.replace("direction 90\n", "") + "go 60, 110\ncanvassize 120, 120\n" + line, "--frames", 11)
            tops = [image.ink_box()[1] for image in gif.images if image.inked()]
            self.assertEqual({before - after for before, after in zip(tops, tops[1:])} - {9, 10, 11}, set())
            self.assertGreater(len(tops), 8)
            self.assertEqual(gif.delays[-1], 150)
            self.assertTrue(gif.loops_for_ever)

    def test_time_is_not_spent_off_the_canvas(self):
        away = "repeat 800 { forward 90\nturnleft 180 }"
        gif = self.kturtle(f"go 390, 200\ndirection 90\nforward 20\n{away}\nbackward 400", "--frames", 12)
        self.assertEqual(len(gif.frames), 12)

    def test_the_turtle_turns_on_the_spot(self):
        gif = self.gif("-e", "right 180", "--size", 100, "--frames", 5)
        tips = [max(turtle_of(image), key=lambda point: (point[0] - 49.5) ** 2 + (point[1] - 49.5) ** 2) for image in gif.images[:4]]
        directions = [(round((x - 49.5) / 8), round((y - 49.5) / 8)) for x, y in tips]
        self.assertEqual(directions, [(0, -1), (1, -1), (1, 0), (1, 1)])
        self.assertEqual(turtle_of(gif.images[-1]), [])

    def test_the_last_frame_is_the_still(self):
        for program, *options in (("malt/rosette.logo", "--theme", "grey"), ("camera/cube.logo", "--axes"), ("malt/saved.mlt", "--scale", 1.5),
                                  ("sheets/kite.logo", "--lengths", "--theme", "grey", "--show-turtle"), ("camera/cube.logo", "--moves", 5)):
            with self.subTest(program):
                arguments = [GOLDEN / program, "--size", 120, *options]
                gif = self.gif(*arguments, "--frames", 8)
                self.assertEqual(len(gif.frames), 8)
                self.assertLessEqual(largest_gap(gif.images[-1], self.picture(*arguments)), EDGE_TOLERANCE)

    def test_many_colours_stay_close(self):
        arguments = [GOLDEN / "malt/torus-knot.logo", "--size", 200]
        self.assertLessEqual(largest_gap(self.gif(*arguments, "--frames", 1).images[0], self.picture(*arguments)), 32)

    def test_the_last_frame_mends_what_a_full_palette_left_off(self):
        """The 280 squares come in one frame, and the long line takes up the others."""
        squares = "for $i = 0 to 279 { pencolor mod($i, 7) * 40, mod(round($i / 7), 7) * 40, round($i / 49) * 40\n" \
            "go 4 + mod($i, 20) * 4, 4 + round($i / 20) * 4\nforward 0.01 }"
        last = self.kturtle(f"canvassize 120, 90\nspritehide\npenwidth 4\n{squares}\ngo 110, 85\nforward 80", "--frames", 3).images[-1]
        self.assertLessEqual(largest_gap(last, self.picture("a.turtle")), EDGE_TOLERANCE)

    def test_random_drawings_only_ever_gain_ink(self):
        """So the framing does not jump, and no trace of an overlay is left behind."""
        chance = random.Random(5)
        for _ in range(8):
            code = "ht " + " ".join(f"{chance.choice(['pu', 'pd', 'pd'])} fd {chance.randint(-80, 80)} rt {chance.randint(0, 360)}" for _ in range(9))
            with self.subTest(code):
                most = chance.randint(2, 12)
                gif = self.gif("-e", code, "--dialect", "malt", "--size", 90, "--frames", most)
                self.assertLessEqual(len(gif.frames), most)
                inks = [set(image.inked()) for image in gif.images]
                for earlier, later in zip(inks, inks[1:]):
                    near = {(x + i, y + j) for x, y in later for i in (-1, 0, 1) for j in (-1, 0, 1)}
                    self.assertLessEqual(earlier, near)

    def test_the_turtle_leaves_nothing_behind(self):
        gif = self.kturtle("canvassize 200, 60\ngo 20, 30\ndirection 90\npenup\nforward 160", "--frames", 20)
        for image in gif.images[:-1]:
            xs = [x for y, row in enumerate(image.rows) for x, pixel in enumerate(row) if pixel != WHITE]
            self.assertLess(max(xs, default=0) - min(xs, default=0), 20)
        self.assertTrue(turtle_of(gif.images[-2]))

    def test_waits_set_the_pace_of_a_flip_book(self):
        pages = "".join(f"clear\ngo {10 + 30 * page}, 30\nforward 10\nwait {wait}\n" for page, wait in enumerate((0.2, 1, 0.05, 0.5)))
        gif = self.kturtle(CANVAS + pages)
        self.assertEqual([image.ink_box()[0] for image in gif.images], [8, 38, 68, 98])
        self.assertEqual(gif.delays, [20, 100, 5, 200])
        self.assertEqual(self.kturtle(CANVAS + pages, "--seconds", 8.5).delays, [80, 400, 20, 350])

    def test_a_flip_book_may_change_only_its_background(self):
        gif = self.kturtle(CANVAS + "canvascolor 255, 0, 0\nwait 1\ncanvascolor 0, 0, 255\nwait 2\ncanvascolor 255, 255, 255")
        self.assertEqual([image[5, 5] for image in gif.images if image[5, 5] != WHITE], [RED, BLUE])

    def test_a_flip_book_without_waits(self):
        gif = self.kturtle(CANVAS + "for $x = 1 to 10 { clear\ngo 10 * $x, 30\nforward 5 }")
        self.assertEqual([image.ink_box()[0] for image in gif.images], list(range(8, 99, 10)))

    def test_of_too_many_pages_even_ones_are_kept(self):
        gif = self.kturtle(CANVAS + "for $x = 10 to 109 { clear\ngo $x, 30\nforward 5\nwait 0.1 }", "--frames", 11)
        for image, left in zip(gif.images, range(8, 109, 10), strict=True):
            self.assertAlmostEqual(image.ink_box()[0], left, delta=1)

    def test_what_is_erased_is_seen_whole(self):
        for frames in (3, 9, 40):
            gif = self.kturtle(CANVAS + "pencolor 255, 0, 0\ngo 10, 30\nforward 100\nclear\npencolor 0, 0, 255\nbackward 50", "--frames", frames)
            self.assertEqual(max(len(points_of(image, RED)) for image in gif.images), 104 * 4)
            self.assertEqual(points_of(gif.images[-1], RED), [])

    def test_what_is_erased_is_framed_and_the_view_glides_to_the_still(self):
        arguments = ["-e", "ht repeat 4 [fd 300 rt 90] cs ht repeat 3 [fd 30 rt 120]", "--dialect", "malt", "--size", 100]
        gif = self.gif(*arguments)
        self.assertTrue(any(len(image.inked()) > 340 and min(image.ink_box()) > 2 and max(image.ink_box()) < 98 for image in gif.images[:-17]))
        heights = [image.ink_box()[3] - image.ink_box()[1] for image in gif.images[-16:]]
        self.assertEqual(heights, sorted(heights))
        self.assertLess(max(later / earlier for earlier, later in zip(heights, heights[1:])), 1.4)
        self.assertLessEqual(largest_gap(gif.images[-1], self.picture(*arguments)), EDGE_TOLERANCE)

    def test_lengths_and_frame_counts_hold(self):
        chance = random.Random(2)
        programs = {"draw": CANVAS + "repeat 9 { forward 4\nwait 0.001 }\nclear\nbackward 20", "turn": CANVAS + "forward 9", "vary": BAR}
        for _ in range(24):
            kind = chance.choice(sorted(programs))
            seconds, most = chance.choice((0.1, 0.13, 0.5, 3.33, 600)), chance.choice((1, 2, 3, 7, 30))
            with self.subTest(kind=kind, seconds=seconds, most=most):
                sweep = ["--vary", "bar 1..90 30"] if kind == "vary" else []
                gif = self.kturtle(programs[kind], "--animate", kind, *sweep, "--seconds", seconds, "--frames", most, "--size", 40)
                self.assertEqual(sum(gif.delays), round(seconds * 100))
                self.assertGreaterEqual(min(gif.delays), 2)
                self.assertLessEqual(len(gif.frames), most)

    def test_only_changes_are_stored(self):
        gif = self.kturtle(FLOWER, "--frames", 60)
        self.assertEqual((gif.size, len(gif.frames)), ((400, 400), 60))
        self.assertLess(len(self.read("out.gif")), 100_000)
        self.assertLess(max(frame.box[2] * frame.box[3] for frame in gif.frames[1:-1]), 400 * 400 / 8)

    def test_a_crowded_drawing_stays_clean(self):
        arguments = ["-e", "repeat 100 [fd 300 rt 176.4]", "--size", 400]
        last, still = self.gif(*arguments, "--frames", 60).images[-1], self.picture(*arguments)
        self.assertLessEqual(largest_gap(last, still), EDGE_TOLERANCE)
        # The turtle has left no speck of green, and the paper in the middle is white.
        self.assertLessEqual(max(max(pixel) - min(pixel) for row in last.rows for pixel in row), 14)
        self.assertEqual({pixel for row in last.rows[197:203] for pixel in row[197:203]}, {WHITE})

    def test_the_turtle_keeps_its_size_in_a_crowded_drawing(self):
        sparse, crowded = (self.kturtle(f"center\nrepeat {lines} {{ forward 190\ncenter\nturnright 1 }}", "--frames", 5).images[0] for lines in (1, 360))
        self.assertTrue(turtle_of(sparse))
        self.assertEqual(turtle_of(crowded), turtle_of(sparse))

    def test_a_colour_for_each_line_stays_clean(self):
        for angle, seed in ((140.4, 0), (120.2, 3)):
            arguments = ["-e", f"repeat 100 [{RANDOM_COLOUR} fd 300 rt {angle}]", "--size", 400, "--seed", seed]
            gif = self.gif(*arguments, "--frames", 60)
            self.assertEqual(len(gif.frames), 60)
            self.assertLessEqual(largest_gap(gif.images[-1], self.picture(*arguments)), FULL_PALETTE_TOLERANCE)

    def test_a_solid_of_wide_lines_stays_clean(self):
        arguments = ["-e", "setpensize 8 repeat 100 [fd 300 rt 139.7 rr 3]", "--size", 400, "--background", "#f0e6d2"]
        last, still = self.gif(*arguments, "--frames", 60).images[-1], self.picture(*arguments)
        self.assertLessEqual(largest_gap(last, still), EDGE_TOLERANCE)
        self.assertEqual({pixel for row in last.rows[:5] + last.rows[-5:] for pixel in row}, {(0xF0, 0xE6, 0xD2)})

    def test_a_gradient_of_thin_lines_gets_no_bands(self):
        code = "spritehide\nfor $x = 0 to 399 { pencolor $x / 2, 0, 200 - $x / 2\ngo $x + 0.5, 400\nforward 400 }"
        last = self.kturtle(code, "--frames", 3).images[-1]
        self.assertLessEqual(largest_gap(last, self.picture("a.turtle")), EDGE_TOLERANCE)

    def test_no_background(self):
        gif = self.kturtle(CANVAS + "pencolor 255, 0, 0\ngo 10, 30\nforward 20\nclear\ngo 90, 30\nforward 20", "--background", "none")
        self.assertIn(RED, [image[20, 30] for image in gif.images])
        self.assertEqual([gif.images[-1][x, 30] for x in (0, 20, 100)], [None, None, RED])

    def test_no_background_stores_only_changes_while_nothing_is_taken_away(self):
        gif = self.kturtle("spritehide\n" + FLOWER, "--frames", 60, "--background", "none")
        self.assertLess(len(self.read("out.gif")), 100_000)
        self.assertLess(max(frame.box[2] * frame.box[3] for frame in gif.frames[1:-1]), 400 * 400 / 8)
        self.assertEqual({pixel for row in gif.rows for pixel in row}, {None}, "the last frame is cleared for the next round")

    def test_no_background_shows_on_white_what_a_white_one_does(self):
        """Whether the turtle comes, goes or stays, and the page is erased or left blank."""
        faintest_ink = 32
        chance = random.Random(8)
        steps = ("forward 25", "turnright 70", "backward 18", "spriteshow", "spritehide", "clear\nwait 0.3", "center", "wait 0.2")
        for _ in range(16):
            code = "canvassize 60, 60\ncenter\n" + "\n".join(chance.choices(steps, k=12))
            with self.subTest(code):
                clear, white = (self.kturtle(code, "--frames", 14, "--background", paper) for paper in ("none", "white"))
                self.assertEqual(sum(clear.delays), sum(white.delays))
                for start, image in zip(accumulate([0, *white.delays]), white.images):
                    shown = clear.images[bisect(list(accumulate(clear.delays)), start)]
                    on_white = Image([[pixel or WHITE for pixel in row] for row in shown.rows])
                    self.assertLessEqual(largest_gap(on_white, image), faintest_ink + EDGE_TOLERANCE)

    def test_a_program_with_an_error_is_shown_up_to_it_and_told_of_once(self):
        gif = self.gif("-e", "print 7 fd 50 fd :nothing", "--dialect", "malt", "--size", 60, "--frames", 5, status=1)
        self.assertEqual((len(gif.frames), self.last_run.out.strip(), self.last_run.err.count("error")), (5, "7", 1))

    def test_a_blank_program_is_one_frame(self):
        self.assertEqual(self.gif("-e", "print 1", "--size", 20).delays, [150])


class AnimationOfTurning(Animated):
    def test_the_loop_is_seamless_and_nothing_leaves_the_frame(self):
        arguments = [GOLDEN / "camera/house.logo", "--animate", "turn", "--size", 120]
        images = self.gif(*arguments, "--frames", 24).images
        self.assertEqual(len(images), 24)
        changes = [image.difference(images[number - 1], 60)[0] for number, image in enumerate(images)]
        self.assertGreater(min(changes), max(changes) / 2)
        boxes = [image.ink_box() for image in images]
        self.assertIn(min(map(min, boxes)), range(4, 12))
        self.assertIn(max(map(max, boxes)), range(109, 117))

    def test_a_quarter_of_the_way_is_the_view_from_the_right(self):
        camera = '{"azimuth": %d, "elevation": 20, "distance": 500, "target": [40, 40, -60], "fade": 0.4, "halo": 0}'
        arguments = [GOLDEN / "camera/house.logo", "--size", 120, "--camera"]
        images = self.gif(*arguments, camera % 10, "--animate", "turn", "--frames", 4).images
        for image, azimuth in zip(images, (10, 100, 190, 280), strict=True):
            self.assertLess(largest_gap(image, self.picture(*arguments, camera % azimuth)), 32)


class AnimationOfVarying(Animated):
    def lengths(self, sweep, *options, status=0):
        images = self.kturtle(BAR, "--vary", sweep, *options, status=status).images
        return [sum(pixel != WHITE for pixel in image.rows[10]) - 4 for image in images]

    def test_ranges_and_lists(self):
        self.assertEqual(self.lengths("bar 20..24 10"), [20, 21, 22, 23, 24])
        self.assertEqual(self.lengths("bar 90..15:25 10"), [90, 65, 40, 15])
        self.assertEqual(self.lengths("bar 5,80,13 10"), [5, 80, 13])
        for sweep in ("bar 10..90 10", "bar 10..90, 10", "bar(10..90,10)", "bar 10,30,50,70,90, 10"):
            self.assertEqual(self.lengths(sweep, "--frames", 5), [10, 30, 50, 70, 90])
        self.assertEqual(self.lengths("bar 9.5..89.5 10", "--frames", 3), [10, 50, 90])

    def test_one_scale_and_one_start_for_all(self):
        gif = self.gif("-e", "to line :a\nfd :a\nend", "--dialect", "malt", "--vary", "line 100,50,25", "--size", 200)
        columns = [[y for y in range(185) if image[100, y] != WHITE] for image in gif.images]
        self.assertEqual(len({column[-1] for column in columns}), 1)
        for column, share in zip(columns, (1, 0.5, 0.25), strict=True):
            self.assertAlmostEqual(len(column), share * len(columns[0]), delta=2)

    def test_a_negative_value_is_not_subtracted_from_the_input_before_it(self):
        for dialect, code in (("malt", "to f :a :b\nfd 9 print :a * :b\nend"), ("kturtle", "learn f $a, $b { forward 9\nmessage $a * $b }")):
            self.gif("-e", code, "--dialect", dialect, "--vary", "f 3 -1..-2", "--size", 40)
            self.assertEqual(self.last_run.out.strip(), "-6")

    def test_the_caption_is_clear_of_the_drawing(self):
        code = "to box :a\nrepeat 4 [fd :a rt 90]\nend"
        for size in (120, 400):
            (image,) = self.gif("-e", code, "--dialect", "malt", "--vary", "box 9..9", "--size", size).images
            rows = sorted({y for _, y in image.inked()})
            self.assertTrue(any(later > earlier + 1 for earlier, later in zip(rows, rows[1:])), size)

    def test_the_sliders_of_a_saved_file(self):
        def caption(*options):
            self.press(GOLDEN / "malt/saved.mlt", *options, "--frames", 2, "-o", "a.svg")
            return [text.text for text in Tree.fromstring(self.read("a.svg")).iter(SVG + "text")]

        self.assertEqual(caption("--animate", "vary"), [":α = 90"])
        self.assertEqual(caption("--vary", "Α"), [":α = 90"])
        self.assertNotIn(":α", caption("--vary", 2)[0])

    def test_an_error_at_one_value_is_told_with_it(self):
        gif = self.gif("-e", "to line :a\nfd 9 rt 90 fd 100 / :a\nend", "--dialect", "malt", "--vary", "line -1..1", "--size", 99, status=1)
        self.assertEqual(len(gif.frames), 3)
        self.assertIn("This happened with :a = 0.", self.last_run.err)

    def test_a_limit_ends_the_sweep(self):
        code = "to line :a\nrepeat :a [fd 1 rt 9]\nend"
        gif = self.gif("-e", code, "--dialect", "malt", "--vary", "line 5,9,900,7", "--max-marks", 20, "--size", 99, status=3)
        self.assertEqual(len(gif.frames), 2)

    def test_what_cannot_be_varied_writes_nothing(self):
        self.write("a.turtle", BAR)
        for sweep in ("", "bar 1 2", "bar 1..2 1..2", "bar 1..x 2", "bar 1...3 2", "bar 1..2:0 2", "bar 1,,2 2", "1..2", "bar 1..2", "baz 1..2 3", "y"):
            self.press("a.turtle", "--vary", sweep, "-o", "a.gif", status=2)
        self.assertEqual(self.files(), ["a.turtle"])


class AnimationAsSvg(Animated):
    def at(self, svg, seconds):
        """Sets `display` as SMIL would at that time, and paints the result."""
        root = Tree.fromstring(svg)
        for group in root.iter(SVG + "g"):
            for rule in group.findall(SVG + "animate"):
                times = [float(time) * float(rule.get("dur")[:-1]) for time in rule.get("keyTimes").split(";")]
                self.assertEqual((times, rule.get("calcMode")), (sorted(times), "discrete"))
                group.set("display", [value for time, value in zip(times, rule.get("values").split(";"), strict=True) if time <= seconds][-1])
        return self.painted(Tree.tostring(root))

    def painted(self, svg):
        return Image.decode(self.tool("rsvg-convert", "-b", "white", self.write("frame.svg", svg)))

    def test_it_shows_what_the_gif_shows(self):
        erases = self.write("erases.turtle", CANVAS + "spriteshow\nforward 90\nclear\ncanvascolor 9, 9, 99\npencolor 255, 0, 0\nbackward 50")
        for program, kind in ((erases, "draw"), (GOLDEN / "malt/rosette.logo", "draw"), (GOLDEN / "camera/house.logo", "turn")):
            with self.subTest(program):
                self.press(program, "--animate", kind, "--frames", 7, "--size", 120, "--format", "gif,svg", "--out-dir", kind)
                stem = f"{kind}/{re.sub(r'.*/|[.].*', '', str(program))}"
                start = 0
                for frame in Gif(self.read(stem + ".gif")).frames:
                    self.assertLess(self.at(self.read(stem + ".svg"), (start + 1) / 100).difference(frame.image, 100)[0], 8)
                    start += frame.delay

    def test_without_smil_it_is_the_still_and_it_has_no_script(self):
        arguments = [GOLDEN / "xlogo/chart.xlogo", "--size", 200]
        self.press(*arguments, "-o", "still.svg")
        self.press(*arguments, "--animate", "draw", "-o", "moving.svg")
        self.assertEqual(largest_gap(self.painted(self.read("moving.svg")), self.painted(self.read("still.svg"))), 0)
        still, moving = (Tree.fromstring(self.read(name)) for name in ("still.svg", "moving.svg"))
        self.assertEqual({element.tag for element in moving.iter()} - {element.tag for element in still.iter()}, {SVG + "animate"})
        self.assertEqual(*([text.text for text in root.iter(SVG + "text")] for root in (still, moving)))
        ids = [element.get("id") for element in moving.iter() if element.get("id")]
        self.assertEqual(len(ids), len(set(ids)))
        self.assertLessEqual(set(re.findall(r'(?:href="|url\()#([\w-]+)', self.read("moving.svg").decode())), set(ids))


class AnimationLimits(Animated):
    def test_the_bytes_repeat_alone_and_in_a_batch(self):
        programs = [GOLDEN / name for name in ("camera/cube.logo", "xlogo/chart.xlogo", "kturtle/nifada.turtle")]
        for kind in ("draw", "turn"):
            options = ["--animate", kind, "--frames", 6, "--size", 80, "--format", "gif,svg"]
            self.press(*programs, *options, "--jobs", 1, "--out-dir", "batch")
            for program in programs:
                self.press(program, *options, "--out-dir", "alone")
            self.assertEqual(len(self.files("batch")), 6)
            for name in self.files("batch"):
                self.assertEqual(self.read("batch/" + name), self.read("alone/" + name), name)

    def test_an_endless_flip_book_shows_its_beginning_at_its_own_pace(self):
        gif = self.kturtle(CANVAS + "while true { for $x = 1 to 10 { clear\ngo 10 * $x, 30\nforward 5\nwait 0.5 } }", "--max-steps", 100000, status=3)
        self.assertEqual(gif.delays[:39], [50] * 39)
        self.assertEqual(sum(gif.delays), 2150)

    def test_a_picture_that_is_too_large_is_drawn_smaller(self):
        for kind in ("draw", "turn"):
            gif = self.gif("-e", "fd 9", "--animate", kind, "--frames", 3, "--max-pixels", 2500, status=3)
            self.assertEqual((gif.size, self.last_run.err.count("[picture-limit]")), ((50, 50), 1))

    def test_a_file_that_is_too_large_ends_with_the_still(self):
        arguments = [GOLDEN / "camera/cube.logo", "--size", 100, "--max-memory", "20K"]
        gif = self.gif(*arguments, status=3)
        self.assertLess(len(self.read("out.gif")), 26_000)
        self.assertLessEqual(largest_gap(gif.images[-1], self.picture(*arguments)), EDGE_TOLERANCE)

    def test_a_timeout_leaves_a_whole_file(self):
        code = "repeat 3000 [fd 100 rt 121 up 13]"
        for name in ("a.gif", "a.svg"):
            run = self.press("-e", code, "--animate", "turn", "--frames", 10000, "--seconds", 600, "--size", 60, "--timeout", 1, "-o", name, status=3)
            self.assertIn("[timeout]", run.err)
        self.assertEqual(sum(Gif(self.read("a.gif")).delays), 60000)
        self.assertTrue(self.read("a.svg").endswith(b"</g>\n</svg>\n"))
        self.assertEqual(len(self.kturtle(CANVAS + "while true { turnleft 1 }", "--max-steps", 10 ** 13, "--timeout", 0.3, status=3).frames), 1)

    @unittest.skipIf(SANITIZED, "the sanitizer reserves terabytes of addresses")
    def test_frames_are_not_kept(self):
        """A byte for each of their pixels would be 480 MB, and even 32 kB for each frame would be too much."""
        def limit():
            resource.setrlimit(resource.RLIMIT_AS, (100 << 20, 100 << 20))

        self.press(self.write("a.turtle", FLOWER), "--frames", 3000, "--seconds", 90, "--format", "gif,svg", preexec_fn=limit)
        self.assertGreater(self.read("a.svg").count(b"<animate"), 3000)

    def test_options_that_do_not_go_together(self):
        for options in ("--animate draw", "--frames 9 -o a.pdf", "--views front,top -o a.gif", "--animate spin -o a.gif", "--frames 0 -o a.gif",
                        "--seconds 0 -o a.gif", "--animate turn --vary 2 -o a.gif", "--animate vary --call f -o a.gif"):
            self.assertIn("[usage]", self.press("-e", "fd 9", *options.split(), status=2).err)
        self.assertEqual(self.files(), [])
