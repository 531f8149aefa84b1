"""Labels, names, symbols, tints and dashes, read back from PDFs and pictures."""
import math
from xml.etree import ElementTree

from harness import ROOT
from test_sheets import TRIANGLE, Printed

HOUSE = (ROOT / "golden/guide/house/solution.logo").read_text(encoding="utf-8")
CUBE = (ROOT / "golden/camera/cube.logo").read_text(encoding="utf-8")
ELL = "fd 100 rt 90 fd 40 rt 90 fd 60 lt 90 fd 60 rt 90 fd 40 rt 90 fd 100"
SQUARE = "repeat 4 [fd 100 rt 90]"
# B, C, A, and the foot H of the altitude from A.
ALTITUDE = "setx 120 setxy 40 80 home pu setxy 40 80 pd sety 0"
PARALLELOGRAM = "to p :x :a\nrepeat 2 [fd :x rt :a fd :x / 2 rt 180-:a]\nend\np 100 50"


class Figure(Printed):
    def labels(self, program, *options, says="", status=0):
        """Sorted. `self.places` has the middle of each, as a share of the page from its top left corner."""
        self.said = self.press("-e", program, "--dialect", "malt", *options, "-o", "a.pdf", status=status).err
        self.assertIn(says, self.said) if says else self.assertEqual(self.said, "")
        self.assert_words_apart_and_on_the_page()
        page = ElementTree.fromstring(self.tool("pdftotext", "-bbox", "a.pdf", "-")).find(".//{*}page")
        self.places = [(word.text, *((float(word.get(axis + "Min")) + float(word.get(axis + "Max"))) / 2 / float(page.get(side))
                                     for axis, side in (("x", "width"), ("y", "height")))) for word in page]
        return sorted(word.text for word in page)

    def drawn(self, program, *options):
        """At a pixel to a step, with the start at (150, 150)."""
        camera = '{"view": "front", "target": [0, 0, 0], "height": 300, "fit": false}'
        return self.picture("-e", program, "--dialect", "malt", "--size", 300, "--camera", camera, *options)


class TrueLabels(Figure):
    def test_the_house_has_the_corners_of_its_two_regions(self):
        self.assertEqual(self.labels(HOUSE, "--angles=interior"), ["60°"] * 3 + ["90°"] * 4)
        self.assertLess(max(y for text, _, y in self.places if text == "60°"), min(y for text, _, y in self.places if text == "90°"))

    def test_no_turn_stands_in_the_roof(self):
        self.assertEqual(self.labels(HOUSE, "--angles"), ["120°"] * 2 + ["30°"] + ["90°"] * 4)
        self.assertEqual([text for text, x, y in self.places if 0.3 < x < 0.7 and 0.3 < y < 0.5 and text == "90°"], [])

    def test_an_inward_corner_and_a_narrow_one(self):
        self.assertEqual(self.labels(ELL, "--angles=interior"), ["270°"] + ["90°"] * 5)
        for angle in (25, 10, 2):
            self.assertEqual(self.labels(f"fd 100 rt {180 - angle} fd 100", "--angles=interior"), [f"{angle}°"])
            self.assertEqual(self.labels(f"fd 100 rt {angle} fd 100 rt {angle} fd 100", "--angles"), [f"{angle}°"] * 2)

    def test_a_turn_is_the_one_that_was_commanded(self):
        for option in ("--angles", "--angles=interior"):
            self.assertEqual(self.labels("repeat 8 [fd 100 bk 100 rt 45]", option, "--lengths"), ["100"] * 8 + ["45°"] * 8)
        self.assertEqual(self.labels("fd 100 rt 200 fd 100", "--angles"), ["200°"])
        self.assertEqual(self.labels("fd 100 rt 100 rt 100 fd 100 rt 30 lt 70 bk 50", "--angles"), ["200°", "40°"])

    def test_what_was_erased_has_no_label(self):
        erase = "setpencolor [255 255 255] setpensize 6"
        self.assertEqual(self.labels(f"fd 100 rt 90 fd 70 rt 60 fd 50 {erase} bk 50 lt 60 bk 30", "--lengths", "--angles"), ["100", "40", "90°"])
        self.assertEqual(self.labels("fd 50 rt 45 fd 20 cs fd 30", "--lengths", "--angles"), ["30"])
        self.assertEqual(self.drawn(f"fd 100 {erase} setpensize 9 bk 100 rt 90 fd 1", "--arrows").rows[100], [(255, 255, 255)] * 300)

    def test_a_question_is_not_answered_elsewhere(self):
        for ordinal in (1, 3):
            self.assertEqual(self.labels(SQUARE, "--angles", "--lengths", "--label-once", "--ask", f"angle:{ordinal}"), ["100", "?"])
        self.assertEqual(self.labels(SQUARE, "--lengths", "--label-once", "--ask", "side:9", says="[nothing-asked]"), ["100"])

    def test_each_view_has_the_lengths_that_it_shows_truly(self):
        box = "to r :z\nsetpos [0 0 :z] setpos [80 0 :z] setpos [80 50 :z] setpos [0 50 :z] setpos [0 0 :z]\nend\nr 0 r -30"
        self.assertEqual(self.labels(box, "--lengths", "--label-once", "--views", "front,top"), ["30", "50", "80", "80", "Front", "Top"])
        self.assertEqual(self.labels(box, "--lengths", "--camera", "front", says="cannot be seen from here: side:5."), ["50", "50", "80", "80"])

    def test_lengths_keep_out_of_the_numbers_of_the_axes(self):
        self.labels("repeat 4 [fd 73 rt 90]", "--lengths", "--axes")
        lengths = [place for place in self.places if place[0] == "73"]
        numbers = [place for place in self.places if place[0] in ("10", "20", "30", "40", "50", "60", "70", "25", "75")]
        self.assertEqual(len(lengths), 4)
        self.assertGreater(min(x for _, x, _ in lengths), min(x for _, x, _ in numbers) + 0.02)
        self.assertLess(max(y for _, _, y in lengths), max(y for _, _, y in numbers) - 0.02)

    def test_an_arc_has_its_radius_and_its_angle(self):
        for circle in ("repeat 360 [fd 1 rt 1]", "repeat 36 [fd 10 lt 10]"):
            self.assertEqual(self.labels(circle, "--lengths", "--angles"), ["57.3", "=", "r"])
        self.assertEqual(self.labels("fd 40 repeat 90 [fd 1 rt 1] lt 30 fd 20", "--lengths", "--angles"), ["20", "30°", "40", "57.3", "90°", "=", "r"])
        self.assertEqual(self.labels('make "s 1 repeat 200 [fd :s rt 5 make "s :s + 0.05]', "--lengths", says="no part of a circle"), [])

    def test_a_side_closes_an_arc_that_ends_a_step_beyond_it(self):
        self.assertEqual(self.labels("repeat 180 [fd 1 rt 1] rt 90 fd 114.6", "--angles", "--names", "auto", "--shade", "AB"), ["180°", "90°", "90°", "A", "B"])

    def test_a_side_is_parted_where_the_turtle_stopped_on_it(self):
        self.assertEqual(self.labels("fd 100 bk 40 rt 90 fd 30", "--lengths"), ["30", "40", "60"])
        self.assertEqual(self.labels("fd 100 pu setxy 30 60 pd setx 0", "--lengths"), ["100", "30"])

    def test_a_side_of_a_star_is_spanned_so_that_its_length_is_not_taken_for_a_part(self):
        """The first side goes up from the start. Its dimension line lies to the left, and is as long as the side."""
        star = self.drawn("repeat 5 [fd 100 rt 144]", "--lengths")
        self.assertTrue(any(all(star[x, y] != star[0, 0] for y in range(55, 145)) for x in range(130, 147)))

    def test_the_note_names_what_is_left_out(self):
        self.assertEqual(self.labels("fd 100 rt 90 fd 1 lt 90 fd 60", "--lengths", says="labels: side:2."), ["100", "60"])
        self.labels("repeat 6000 [fd 100 rt 90 fd 1 rt 90 fd 100 lt 90 fd 1 lt 90]", "--lengths", says="too many lines")
        self.assertIn("[labels-dropped]", self.press("-e", SQUARE, "--steps", 3, "--lengths", "-o", "a.png").err)

    def test_greek_has_a_decimal_comma(self):
        self.assertEqual(self.labels(TRIANGLE, "--angles=interior", "--lang", "el"), ["36,9°", "53,1°", "90°"])


class BookLabels(Figure):
    def test_names_go_to_the_vertices_as_they_are_reached(self):
        self.labels(ALTITUDE, "--names", "B,C,A,H")
        self.assertEqual([text for text, _, _ in sorted(self.places, key=lambda place: place[1]) if text != "A"], ["B", "H", "C"])
        self.assertEqual(min(self.places, key=lambda place: place[2])[0], "A")
        for language, letters in (("en", "ABC"), ("el", "ΑΒΓ"), ("ko", "ㄱㄴㄷ")):
            self.assertEqual(self.labels(TRIANGLE, "--names", "auto", "--lang", language), list(letters))
        self.assertEqual(self.labels(CUBE, "--names", "auto"), list("ABCDEFGH"))
        self.assertEqual(self.labels(TRIANGLE, "--names", "K,,M,N", says="left over is “N”"), ["K", "M"])

    def test_automatic_names_can_be_typed_in_another_alphabet(self):
        self.assertEqual(self.labels(TRIANGLE, "--names", "auto", "--lang", "el", "--label", "BC={}"), ["40", "Α", "Β", "Γ"])
        self.labels("repeat 8 [fd 50 rt 45]", "--names", "auto", "--lang", "el", "--label", "CH={}", says="[not-in-figure]", status=1)

    def test_a_further_name_goes_to_a_crossing(self):
        self.labels(SQUARE, "--names", "A,B,C,D,O", "--dash", "AC", "--dash", "BD", "--label", "AOB={}")
        self.assertLess(math.dist({text: (x, y) for text, x, y in self.places}["O"], (0.5, 0.5)), 0.04)
        self.assertIn("90°", self.words())

    def test_the_authors_own_texts(self):
        self.assertEqual(self.labels(TRIANGLE, "--lengths", "--label", "BA=:x", "--label", "BC=", "--length-unit", "cm"), ["50", ":x", "cm"])
        for subject in ("C", "BCA", "ACB", "angle:2", "Γ"):
            self.assertEqual(self.labels(TRIANGLE, "--angles=interior", "--label", f"{subject}=ω"), ["53.1°", "90°", "ω"])
        self.assertEqual(self.labels(ALTITUDE, "--names", "B,C,A,H", "--label", "BAC={}", "--label", "BH=p={}"), ["71.6°", "A", "B", "C", "H", "p=40"])
        self.assertEqual(self.labels(ELL, "--label", "CDE={}"), ["270°"])
        self.assertIn("x", self.labels(TRIANGLE, "--names", "A1,A,Β", "--label", "A1B=x"))

    def test_the_programs_own_words(self):
        self.assertEqual(self.labels(PARALLELOGRAM, "--lengths=source", "--angles=source", "--label-once"), ["/", "180-:a", "2", ":a", ":x", ":x"])
        self.assertEqual(self.labels('make "x 30 fd :x fd 20 rt 90 fd 0 - :x', "--lengths=source", "--angles=source"), ["+", "20", "30", "90°", ":x"])
        self.assertEqual(self.labels("to s :n\nfd :n rt 90\nend\ns 50 s 80", "--lengths=source"), ["50", "80", ":n", ":n", "=", "="])
        for name, code, words in (("a.turtle", "$a = 70\nforward $a*2", "$a*2"), ("a.xlogo", "a = 70;\nfd (a+1)*2;", "(a+1)*2")):
            self.press(self.write(name, code), "--lengths=source", "-o", "a.pdf")
            self.assertEqual(self.words(), [words])

    def test_what_the_figure_lacks_is_an_error(self):
        for options, says in ((("--label", "AZ=x"), "whose points are: A, B, C, D."), (("--label", "C=x"), "several angles at “C”"),
                              (("--label", "side:9=x"), "not a side or an angle"), (("--label", "A={right}"), "not a right angle"),
                              (("--shade", "ADB"), "not a region"), (("--dash", "A"), "not a line")):
            self.labels(ALTITUDE, *options, says=says, status=1)
        for options in (("--label", "AB"), ("--names", "A,A"), ("--symbols", "rite"), ("--lengths=words",), ("--shade", "")):
            self.assertIn(options[0].split("=")[0], self.press("-e", SQUARE, *options, status=2).err)

    def added_ink(self, program, *options):
        """The places, in steps, of the pixels that the options darken."""
        plain, marked = self.drawn(program), self.drawn(program, *options)
        return [(x + 0.5 - 150, 150 - y - 0.5) for y in range(300) for x in range(300) if sum(plain[x, y]) - sum(marked[x, y]) > 150]

    def assert_ink_is_at(self, ink, places):
        nearest = [min(places, key=lambda place: math.dist(place, point)) for point in ink]
        self.assertEqual(set(nearest), set(places))
        self.assertLess(max(map(math.dist, nearest, ink)), 18)

    def test_symbols_stand_only_where_they_are_true(self):
        self.assert_ink_is_at(self.added_ink(ALTITUDE, "--symbols", "right"), [(40, 0)])
        self.assert_ink_is_at(self.added_ink("setx 120 setxy 60 80 home", "--symbols", "equal"), [(30, 40), (90, 40), (0, 0), (120, 0)])
        self.assert_ink_is_at(self.added_ink("setx 120 setxy 90 80 setx 10 home", "--symbols", "parallel"), [(60, 0), (50, 80)])
        self.assertEqual(self.added_ink("fd 100 rt 89 fd 99 rt 90.6 fd 50", "--symbols", "right,equal,parallel"), [])
        self.assertEqual(self.labels(TRIANGLE, "--angles=interior", "--symbols", "right"), ["36.9°", "53.1°"])

    def test_a_tint_lies_in_its_region_and_under_the_lines(self):
        picture = self.drawn(ALTITUDE, "--shade", "ADC")
        self.assertEqual([picture[x, 130] == (255, 255, 255) for x in (155, 180, 200)], [True, False, True])
        self.assertLess(sum(picture[189, 130]), 200)
        sector = self.drawn("fd 100 rt 90 repeat 90 [fd 1.7453 rt 1] home", "--shade", "ABC")
        self.assertEqual((sector[215, 85] == picture[180, 130], sector[230, 70]), (True, (255, 255, 255)))

    def test_a_dashed_line_has_gaps_whether_it_was_drawn_or_not(self):
        for program, line in ((ALTITUDE, "CD"), ("setx 40 setx 120 setxy 40 80 home pu setx 40 pd bk 20", "BD")):
            picture = self.drawn(program, "--dash", line)
            inked = [sum(picture[190, y]) < 600 for y in range(78, 146)]
            self.assertGreater(sum(one != other for one, other in zip(inked, inked[1:])), 12)
            self.assertTrue(all(sum(picture[x, 150]) < 600 for x in range(152, 268)))

    def test_a_solid_keeps_its_faces_when_an_edge_is_dashed(self):
        self.assertEqual(self.labels(CUBE, "--camera", "school", "--dash", "BC", "--label", "AB=a"), ["a"])

    def test_what_a_face_hides_has_no_label(self):
        labels = self.labels(CUBE, "--camera", '{"view": "school", "hidden": "removed"}', "--lengths", "--angles=interior", "--names", "auto",
                             says="cannot be seen from here")
        self.assertEqual(labels, ["100"] * 9 + ["90°"] * 12 + list("ABCDEFH"))

    def test_they_are_keys_of_an_item(self):
        item = {"code": PARALLELOGRAM, "show": ["picture"], "names": ["K", "L", "M", "N"], "lengths": "source", "symbols": ["parallel"],
                "shade": "KLM", "dash": ["KM"], "length_unit": "cm", "ask": "side:1", "label_once": True}
        for label in (["KL=y", "L=ω"], {"KL": "y", "L": "ω"}):
            self.write("a.json", {"name_line": False, "items": [{**item, "label": label}]})
            self.press("sheet", "a.json", "-o", "a.pdf")
            self.assertEqual(sorted(self.words()), sorted(["1.", "1/1", "K", "L", "M", "N", "y", "ω", ":x", "/", "2"]))
        self.press("sheet", "a.json", "-o", "a.pdf", "--answers")
        self.assertIn("y = 100 cm", " ".join(self.words()))
        self.write("b.json", {"items": [{**item, "shade": "KLZ"}]})
        self.assertIn("[not-in-figure]", self.press("sheet", "b.json", "-o", "b.pdf", status=2).err)
        self.assertNotIn("b.pdf", self.files())
