"""The exercises that a sheet makes from one right program. Listings are read back from the PDF, and run."""
import json
import math
import re

from harness import ROOT
from test_sheets import Printed

HOUSE = {
    "malt": "repeat 4 [\nforward 80\nright 90\n]\nforward 80\nright 30\nforward 80\nright 120\nforward 80",
    "kturtle": "repeat 4 {\nforward 80\nturnright 90\n}\nforward 80\nturnright 30\nforward 80\nturnright 120\nforward 80",
    "xlogo": "반복 4 {\n앞으로 80;\n오른쪽 90;\n}\n앞으로 80;\n오른쪽 30;\n앞으로 80;\n오른쪽 120;\n앞으로 80;",
}
GAP = "_{6,}"


def fitted(lines):
    """Points along the lines, in a square with a side of 1."""
    points = [(x1 + (x2 - x1) * i / 40, y1 + (y2 - y1) * i / 40) for x1, y1, x2, y2 in lines for i in range(41)]
    lows, highs = [min(axis) for axis in zip(*points)], [max(axis) for axis in zip(*points)]
    size = max(high - low for low, high in zip(lows, highs))
    return [[(value - (low + high) / 2) / size for value, low, high in zip(point, lows, highs)] for point in points]


def distance_between(one, other):
    """Hausdorff's."""
    return max(min(math.dist(point, near) for near in second) for first, second in ((one, other), (other, one)) for point in first)


class Exercises(Printed):
    def pages(self, item, *options, status=0, **keys):
        sheet = {"name_line": False, "lang": "en", "items": [item], **keys}
        self.said = self.press("sheet", self.write("a.json", sheet), "-o", "a.pdf", *options, status=status).err
        return self.tool("pdftotext", "-raw", "a.pdf", "-").decode().split("\f")[:-1] if status == 0 else None

    def listings(self, page):
        """Each run of lines that are numbered from 1 on."""
        listings = []
        for number, line in re.findall(r"^(\d+) ([^\d/\n].*)$", page, re.M):
            if number == "1":
                listings.append([])
            if listings and int(number) == len(listings[-1]) + 1:
                listings[-1].append(line)
        return ["\n".join(lines) for lines in listings]

    def shape(self, code, dialect):
        marks = self.trace(self.write("p.txt", code), "--dialect", dialect)["marks"]
        return fitted([mark["from"][:2] + mark["to"][:2] for mark in marks])

    def test_debug_has_another_visible_mistake_in_each_version(self):
        for dialect, code in HOUSE.items():
            item = {"type": "debug", "code": code, "dialect": dialect}
            pages = self.pages(item, "--variants", 12)
            listings = [self.listings(page)[0] for page in pages]
            self.assertEqual(len({code, *listings}), 13)
            for listing in listings:
                self.assertGreater(distance_between(self.shape(listing, dialect), self.shape(code, dialect)), 0.045, listing)
                self.assertLessEqual(len(set(listing.split("\n")) - set(code.split("\n"))), 1, listing)
            self.assertNotIn("right program", "".join(pages))
            self.assertEqual(self.listings(self.pages(item, "--seed", 7)[0])[0], listings[7])

    def test_the_key_of_debug_quotes_the_line_that_mends_it(self):
        right = HOUSE["malt"].split("\n")
        item = {"type": "debug", "code": HOUSE["malt"]}
        sheets, keys = self.pages(item, "--variants", 40), self.pages(item, "--variants", 40, "--answers")
        for sheet, key in zip(sheets, keys):
            shown, quoted = key.split("The right program has:")
            quoted = re.sub(r" [\d.]+°", "", quoted)  # A panel's first label may stand level with the last line.
            self.assertEqual(self.listings(shown), self.listings(sheet))
            lines = {int(number) - 1: line for number, line in re.findall(r"^(\d) ([a-z\]].*)$", quoted, re.M)}
            self.assertEqual(lines, {index: right[index] for index in lines})
            wrong = self.listings(sheet)[0].split("\n")
            after = len(right) - max(lines) - 1
            self.assertEqual(wrong[:min(lines)] + list(lines.values()) + wrong[len(wrong) - after:], right)

    def test_just_one_of_four_listings_is_right(self):
        item = {"type": "choose", "choices": "listings", "code": HOUSE["malt"], "span": False}
        sheets, keys = (["".join(self.pages(item, "--seed", seed, *options, columns=4)) for seed in range(4)]
                        for options in ((), ("--answers",)))
        self.assertEqual(sorted(re.search(r"Answer: ?(\w)", key)[1] for key in keys), list("ABCD"))
        for sheet, key in zip(sheets, keys):
            listings = self.listings(key)
            self.assertEqual(listings, self.listings(sheet))
            self.assertNotRegex(sheet, r"Answer: ?[A-D]\b")
            self.assertEqual([re.search(r"Answer: ?(\w)", key)[1]], ["ABCD"[i] for i in range(4) if listings[i] == HOUSE["malt"]])
            shapes = [self.shape(listing, "malt") for listing in listings]
            self.assertGreater(min(distance_between(shapes[i], shapes[j]) for i in range(4) for j in range(i)), 0.045)
            agreements = [sum(one == two for other in listings for one, two in zip(listing.split(), other.split())) for listing in listings]
            self.assertGreater(sum(count >= agreements[listings.index(HOUSE["malt"])] for count in agreements), 1)

    def test_the_key_of_choose_names_the_right_picture(self):
        """The labels of the lengths tell which panel holds which drawing."""
        item = {"type": "choose", "code": "fd 30 rt 90 fd 50 rt 90 fd 70", "lengths": True}
        answers = set()
        for seed in range(4):
            self.pages(item, "--seed", seed, "--answers")
            self.assert_words_apart_and_on_the_page()
            key = self.tool("pdftotext", "-raw", "a.pdf", "-").decode().split("fd 70")[1]
            panels = {letter: labels.split() for labels, letter in re.findall(r"([\d\s.]+)([A-D])", key.split("Answer")[0])}
            answer = re.search(r"Answer: ?(\w)", key)[1]
            self.assertEqual((sorted(panels), panels[answer]), (list("ABCD"), ["30", "50", "70"]))
            answers.add(answer)
        self.assertEqual(len(answers), 4)

    def gaps(self, code, **keys):
        """The words of the program that are left out, when as many as possible are."""
        found = set()
        code = re.sub(r" (?=fd|rt|lt|pu|pd|\])", "\n", code)
        for page in self.pages({"type": "blanks", "code": code, "gaps": 50, **keys}, "--variants", 8):
            shown = self.listings(page)[0].split()
            self.assertEqual(len(shown), len(code.split()))
            self.assertTrue(all(word == seen or re.fullmatch(GAP, seen) for word, seen in zip(code.split(), shown)), shown)
            found |= {word for word, seen in zip(code.split(), shown) if word != seen}
        return found

    def test_only_what_the_picture_tells_is_left_blank(self):
        self.assertEqual(self.gaps("repeat 5 [ fd 70 rt 72 ]"), {"5", "70", "72", "rt"})
        self.assertEqual(self.gaps("repeat 8 [ fd 70 rt 90 ]"), {"70", "90"})
        self.assertEqual(self.gaps("up 0 rt 20 fd 30 * 2 lt 270 fd 45 rt 11") - {"rt", "lt"}, {"45"})
        self.assertEqual(self.gaps("to a :n\nfd :n rt 50.25 fd 25 fd 35\nend\na 80") - {"rt"}, {"80"})
        self.assertEqual(self.gaps("fd 100 rt 90 fd 1 lt 90 fd 60", start=False), {"100", "60"})
        self.assertEqual(self.gaps("fd 100 rt 60 fd 50", start=False, ask=50), {"100", "60"})
        self.assertEqual(self.gaps("fd 100 rt 60 fd 50", start=False, angles="interior", lengths=False), {"60"})
        self.assertEqual(self.gaps("repeat 4 [ fd 50 rt 90 ] pu fd 80 pd rt 45 fd 30") & {"50", "80", "30"}, {"50", "30"})
        self.assertEqual(self.gaps("fd 40 pu fd 30 pd fd 50"), {"40", "30", "50"})

    def test_blanks_change_with_the_version_and_the_key_fills_them(self):
        for dialect, code in HOUSE.items():
            item = {"type": "blanks", "code": code, "dialect": dialect, "gaps": 2}
            listings = [self.listings(page)[0] for page in self.pages(item, "--variants", 4)]
            self.assertEqual([len(re.findall(GAP, listing)) for listing in listings], [2] * 4)
            self.assertGreaterEqual(len(set(listings)), 3)
            self.assertEqual(self.listings(self.pages(item, "--answers")[0])[0].replace(" ;", ";"), code)

    def test_listings_are_translated(self):
        for kind in ("debug", "choose", "blanks"):
            page = self.pages({"type": kind, "code": HOUSE["kturtle"]}, "--answers", keywords="de")[0]
            self.assertIn("vorwärts", page)
            self.assertNotIn("forward", page)

    def test_a_saved_file_lists_just_what_it_draws(self):
        for kind in ("debug", "choose", "blanks"):
            for editor, listed in (("a 30", "a 30"), ("Notes on a 30", "a 50")):
                self.write("a.mlt", {"editorCode": f"to a :n\nrepeat 3 [fd :n rt 120]\nend\n{editor}", "sceneCode": "a 50"})
                page = self.pages({"type": kind, "program": "a.mlt"}, "--answers")[0]
                self.assertEqual(re.findall(r"a [35]0", page), [listed])

    def test_with_a_call_the_programs_own_commands_are_not_listed(self):
        for code, call in (("learn a $n\n{\nrepeat 3 {\nforward $n\nturnright 120\n}\n}\na 30", "a 70"),
                           ("to a :n\nrepeat 3 [\nforward :n\nright 120\n]\nend\na 30", "a 70"),
                           ("def a(n) {\n반복 3 {\n앞으로 n;\n오른쪽 120;\n}\n}\na(30);", "a(70);")):
            page = self.pages({"type": "choose", "code": code, "call": call})[0]
            self.assertEqual(self.listings(page), [code.rsplit("\n", 1)[0]])
            self.assertIn(call, page)

    def test_what_cannot_be_an_exercise(self):
        for item, wanted in (({"type": "debug", "code": "print 1"}, "Item 1 needs small mistakes"),
                             ({"type": "choose", "code": "fd 100"}, "Item 1 needs small mistakes"),
                             ({"type": "blanks", "code": "repeat 360 [fd 1 rt 1]"}, "Item 1 has no number"),
                             ({"type": "blanks", "caption": "a"}, "program"),
                             ({"type": "debug", "code": HOUSE["malt"], "show": ["lines"]}, "conflicting-keys")):
            self.pages(item, status=2)
            self.assertIn(wanted, self.said)
        self.assertEqual(self.files(), ["a.json"])

    def test_a_random_drawing_gets_one_warning(self):
        self.pages({"type": "choose", "code": "repeat 4 [fd 20 + random 90 rt 70]"}, "--variants", 3)
        self.assertEqual(self.said.count("[random-item]"), 1)
        self.pages({"type": "choose", "code": 'make "unused random 90 ' + HOUSE["malt"]})
        self.assertEqual(self.said, "")

    def test_a_mistake_that_runs_away_is_not_used(self):
        code = "to tree :n\nif :n < 10 [stop]\nfd :n\nlt 30 tree :n / 2\nrt 60 tree :n / 2\nlt 30 bk :n\nend\ntree 80"
        for page in self.pages({"type": "debug", "code": code, "lengths": False, "angles": False}, "--variants", 20):
            self.assertLess(self.trace(self.write("p.logo", self.listings(page)[0]))["steps"], 30000)

    def test_the_golden_exercises_fit_every_page(self):
        for name in ("english", "greek", "korean"):
            sheet = json.loads((ROOT / f"golden/sheets/mistakes-{name}.json").read_text(encoding="utf-8"))
            narrow = [{**item, "span": False} for item in sheet["items"]]
            for keys in ({}, {"orientation": "landscape", "page": "letter"}, {"columns": 2, "items": narrow}):
                for options in ((), ("--answers",)):
                    self.write("a.json", {**sheet, **keys})
                    self.assertEqual(self.press("sheet", "a.json", "-o", "a.pdf", "--variants", 2, *options).err, "")
                    self.assert_words_apart_and_on_the_page()
