"""Laws of parts that are given by measures, of calls with any inputs, and of decoration, on seeded drawings."""
import json
import math
import random
import re
import shutil
from pathlib import Path

from harness import ROOT, Case

HOUSE = [{"name": "walls", "sides": 4, "right_angles": 4}, {"name": "roof", "sides": 3, "touches": "walls", "above": "walls"}]
PARALLELOGRAM = {"type": "shape", "call": {"any_inputs": True}, "closed": True, "sides": 4, "parallel_pairs": 2}
FREEDOMS = ("position", "rotation", "scale", "mirror")


def ring(points):
    return list(zip(points, points[1:] + points[:1]))


def drawn(dice, lines):
    """A program that draws the lines in any order and direction."""
    lines = [dice.sample(line, 2) for line in dice.sample(lines, len(lines))]
    return "\n".join("pu setxy ({:.6f}) ({:.6f}) pd setxy ({:.6f}) ({:.6f})".format(*one, *other) for one, other in lines)


def moved(lines, shift=(0, 0), degrees=0, scale=1, mirror=1):
    cosine, sine = scale * math.cos(math.radians(degrees)), scale * math.sin(math.radians(degrees))
    return [[(shift[0] + cosine * mirror * x - sine * y, shift[1] + sine * mirror * x + cosine * y) for x, y in line] for line in lines]


def polygon(dice, corners):
    """It has no symmetry, and no two sides cross."""
    angles = [2 * math.pi * (index + dice.uniform(0.2, 0.8)) / corners for index in range(corners)]
    return ring([(radius * math.cos(angle), radius * math.sin(angle)) for angle in angles for radius in [dice.uniform(60, 140)]])


def scribbles(dice, count, reach=250):
    return [[(dice.uniform(-reach, reach), dice.uniform(-reach, reach)) for _ in range(2)] for _ in range(count)]


class OpenTasks(Case):
    def results(self, checks, programs, *options, **keys):
        shutil.rmtree(self.folder / "class", ignore_errors=True)
        for name, program in programs.items():
            self.write(f"class/{name}.logo", program)
        self.press("grade", self.write("task.json", {"repairs": 0, "checks": checks, **keys}), "class", "--out-dir", "out", "--exit-zero", *options)
        return {Path(one["file"]).stem: one for one in json.loads(self.read("out/results.json"))["submissions"]}

    def hold(self, check, right, wrong, **keys):
        programs = {f"{kind}{number}": program for kind, some in (("right", right), ("wrong", wrong)) for number, program in enumerate(some)}
        results = self.results([check], programs, **keys)
        self.assertEqual({name: result["checks"][0]["feedback"] for name, result in results.items() if result["status"] != "ok"}, {})
        self.assertEqual({name: (program, results[name]["checks"][0]["feedback"]) for name, program in programs.items()
                          if results[name]["checks"][0]["passed"] != name.startswith("right")}, {}, check)

    def refusal(self, check, **keys):
        self.write("s.logo", "fd 100")
        return self.press("grade", self.write("task.json", {"checks": [check], **keys}), "s.logo", "--out-dir", "out", status=2).err

    def test_any_triangle_on_any_rectangle_is_a_house_whatever_crosses_it(self):
        dice, right, wrong = random.Random(1), [], []
        for _ in range(60):
            width, height, eaves = dice.uniform(60, 200), dice.uniform(60, 200), dice.choice((0, 0, 15, -15))
            walls = ring([(0, 0), (width, 0), (width, height), (0, height)])
            roof = ring([(-eaves, height), (width + eaves, height), (dice.uniform(0, width), height + dice.uniform(20, 50))])
            shift = (dice.uniform(-99, 99), dice.uniform(-99, 99))
            right.append(drawn(dice, moved(walls + roof + scribbles(dice, dice.randrange(6)), shift)))
            spoiled = (walls + moved(roof, (0, 12)), walls + roof[:2], walls[1:] + roof, moved(walls + roof, degrees=dice.choice((90, 180))))
            wrong.append(drawn(dice, moved(dice.choice(spoiled), shift)))
        self.hold({"type": "shape", "contains": HOUSE}, right, wrong)

    def test_a_grid_has_as_many_rectangles_as_it_has_pairs_of_pairs_of_lines(self):
        dice = random.Random(2)
        for columns, rows in ((2, 2), (3, 2), (4, 5), (7, 3), (11, 11)):
            lines = [[(20 * x, 0), (20 * x, 30 * (rows - 1))] for x in range(columns)] + [[(0, 30 * y), (20 * (columns - 1), 30 * y)] for y in range(rows)]
            part = {"name": "box", "sides": 4, "count": math.comb(columns, 2) * math.comb(rows, 2)}
            self.hold({"type": "shape", "contains": [part]}, [drawn(dice, moved(lines, degrees=dice.uniform(0, 90)))], [drawn(dice, lines[1:])])

    def test_an_outline_measures_as_it_would_if_it_were_drawn_alone(self):
        dice = random.Random(3)
        figures = [drawn(dice, polygon(dice, corners)) for corners in range(3, 12)]
        figures += [f"repeat {sides} [fd 80 rt {360 / sides:.1f}]" for sides in (3, 5, 7, 11, 14)] + ["repeat 7 [fd 100 rt 51.5]"]
        figures += ["repeat 2 [fd 120 rt 70 fd 50 rt 110]", "repeat 36 [fd 9 rt 10]", "repeat 2 [fd 90 repeat 180 [fd 0.5 rt 1]]"]
        for figure in figures:
            measures = json.loads(self.press("measure", self.write("alone.logo", figure)).out)
            part = {key: value for key, value in measures.items() if key not in ("format", "colors", "ends_at_start", "ends_facing_start")}
            crossed = f"{figure}\n{drawn(dice, scribbles(dice, 3, 120))}"
            self.hold({"type": "shape", "contains": [{"name": "it", "count": 1, **part}]}, [figure, crossed], [drawn(dice, polygon(dice, 13))])

    def test_inside_agrees_with_the_distance_between_two_circles(self):
        dice, right, wrong = random.Random(4), [], []
        while len(right) < 15 or len(wrong) < 15:
            x, y, radius = dice.uniform(-130, 130), dice.uniform(-130, 130), dice.uniform(10, 50)
            room = 100 - radius - math.hypot(x, y)
            if abs(room) > 6:
                (right if room > 0 else wrong).append(f"pt 100; tt {x:.2f},{y:.2f}; pt {radius:.2f};")
        round_one = {"curves": 1, "sides": 0}
        self.hold({"type": "shape", "contains": [{"name": "face", **round_one}, {"name": "eye", "inside": "face", **round_one}]}, right, wrong, dialect="xlogo")

    def test_a_missing_part_is_one_fault(self):
        result = self.results([{"type": "shape", "contains": HOUSE, "partial": True}], {"roof": "repeat 3 [fd 100 rt 120]"})["roof"]
        self.assertEqual((result["score"], result["checks"][0]["feedback"]), (0.5, "The drawing should contain “walls”, but it does not."))

    def test_a_search_that_runs_out_says_so(self):
        dice = random.Random(5)
        for part in ({"area": {"min": 1e6}}, {"area": {"min": 1e6}, "count": 0}):
            result = self.results([{"type": "shape", "contains": [{"name": "it", **part}]}], {"web": drawn(dice, scribbles(dice, 60))})["web"]
            self.assertIn("Ask your teacher", result["checks"][0]["feedback"])

    def test_faulty_parts_are_refused(self):
        self.write("line.logo", "fd 9")
        box = {"name": "box", "sides": 4}
        for parts, words in (([{"sides": 4}], "name"), ([{"name": "a"}], "a program, or with measures"), ([{**box, "colors": 1}], "no key"),
                             ([{**box, "ignore": "scale"}], "no key"), ([{"program": "line.logo", "sides": 1}], "no key"),
                             ([{**box, "above": "box"}], "exactly one earlier"), ([box, box, {**box, "inside": "box"}], "exactly one earlier"),
                             ([{"program": "line.logo"}, {**box, "inside": "line"}], "closed outline")):
            self.assertIn(words, self.refusal({"type": "shape", "contains": parts}))

    def test_the_schema_has_the_keys_of_a_part(self):
        schema = json.loads((ROOT / "docs/schemas/assignment.schema.json").read_text())
        listed = [re.search(r"The keys here are: (.*)\.", self.refusal({"type": "shape", "contains": [{"qqqqqq": 1, **part}]}))[1]
                  for part in ({}, {"program": "s.logo"})]
        self.assertEqual(set(", ".join(listed).split(", ")), set(schema["properties"]["checks"]["items"]["properties"]["contains"]["items"]["properties"]))

    def test_any_inputs_pass_just_if_each_is_used_and_the_shape_always_holds(self):
        dice = random.Random(6)
        for seed in range(8):
            right, wrong = [], []
            for _ in range(6):
                names = dice.sample([":a", ":b", ":x"], dice.randint(1, 3))
                a, b, x = (name if name in names else number for name, number in ((":a", 90), (":b", 50), (":x", 70)))
                body = f"repeat 2 [fd {a} rt {x} fd {b} rt 180-{x}]"
                right.append(f"to p {' '.join(names)}\n{body}\nend")
                wrong.append(dice.choice((f"to p {' '.join(names)} :idle\n{body}\nend", right[-1].replace("180-", ""))))
            self.hold(PARALLELOGRAM, right, wrong, seed=seed)

    def test_the_values_are_seeded_and_spread_from_20_to_160(self):
        def failing_value(test, seed):
            program = f"to p :x\nifelse {test} [fd :x] [repeat 4 [fd :x rt 90]]\nend"
            feedback = self.results([PARALLELOGRAM], {"p": program}, seed=seed)["p"]["checks"][0]["feedback"]
            return feedback and int(re.search(r"“p (\d+)”", feedback)[1])

        for seed in range(5):
            self.assertEqual([bool(failing_value(test, seed)) for test in (":x < 20", ":x < 48", ":x > 131", ":x > 160")], [False, True, True, False])
        self.assertEqual(failing_value(":x > 0", 1), failing_value(":x > 0", 1))
        self.assertGreater(len({failing_value(":x > 0", seed) for seed in range(5)}), 2)

    def test_a_repair_holds_for_all_the_inputs_and_rules_see_the_calls(self):
        self.write("s.logo", "to p :x :y\nrepeat 2 [fd 100 rt :x fd :y rt 180-:x]\nend")
        checks = [PARALLELOGRAM, {"type": "code", "require": ["loop", "parameter"]}]
        programs = {"sign": "to p :x\nrepeat 2 [fd 100 rt :x fd 60 rt 180+:x]\nend", "count": "to p :x\nrepeat 1 [fd 100 rt :x fd 60 rt 180-:x]\nend",
                    "idle": "to p :x :y\nrepeat 2 [fd 100 rt :x fd 60 rt 180-:x]\nend"}
        results = self.results(checks, programs, "--report", "html,feedback", repairs=4, solution="s.logo")
        self.assertEqual([check["passed"] for check in results["sign"]["checks"]], [False, True])
        mended = {name: result["repair"]["program"] for name, result in results.items()}
        self.assertEqual({result["score"] for result in self.results(checks, mended).values()}, {2})

    def test_any_inputs_may_be_named_or_hidden_and_are_only_for_a_shape(self):
        named = {**PARALLELOGRAM, "call": {"procedure": "p", "any_inputs": True}}
        self.hold(named, ["to p :x repeat 4 [fd :x rt 90] end"], ["to q :x repeat 4 [fd :x rt 90] end", "to p repeat 4 [fd 9 rt 90] end"])
        self.assertNotRegex(self.results([{**PARALLELOGRAM, "hidden": True}], {"p": "to p :x fd :x end"})["p"]["checks"][0]["feedback"], r"\d")
        for check, keys in (({"call": {"any_inputs": True}}, {}), ({}, {"call": {"any_inputs": True}}),
                            ({**PARALLELOGRAM, "call": {"any_inputs": True, "inputs": [1]}}, {})):
            self.assertIn("only in the call of a check of the type “shape”", self.refusal(check, solution="s.logo", **keys))
        self.assertIn("[bad-solution]", self.refusal(PARALLELOGRAM, solution="s.logo"))

    def test_decoration_changes_no_verdict_under_any_freedoms(self):
        dice = random.Random(7)
        for number in range(16):
            free = [name for bit, name in enumerate(FREEDOMS) if number >> bit & 1]
            figure = moved(polygon(dice, dice.randint(3, 7)), (40, 30))

            def placed(names, lines=figure):
                lines = moved(lines, (dice.uniform(20, 90), dice.uniform(-90, -20)) if "position" in names else (0, 0),
                              dice.choice((dice.uniform(20, 340), 180)) if "rotation" in names else 0,
                              dice.choice((0.6, 1.5)) if "scale" in names else 1, -1 if "mirror" in names else 1)
                return drawn(dice, lines + scribbles(dice, dice.randrange(8)))

            right = [placed(free) for _ in range(4)] + [placed([])]
            wrong = [placed(free, figure[1:])] + [placed([*(set(free) - {"mirror"}), name]) for name in FREEDOMS if name not in free]
            self.hold({"extras": True, "ignore": free}, right, wrong, solution=self.write("s.logo", drawn(dice, figure)))

    def test_decoration_goes_with_curves_rounding_colours_and_solids(self):
        sun = " pu setxy 300 250 pd repeat 36 [fd 4 rt 10] repeat 3 [fd 70 lt 120]"
        away = "pu setxy 35 20 pd rt 25 "
        cube = "repeat 4 [repeat 4 [fd 50 rt 90] fd 50 dn 90]"
        red, blue = "setpencolor [255 0 0] ", "setpencolor [0 0 255] "
        for solution, same, other in (("fd 90 repeat 180 [fd 1 rt 1] fd 40", "fd 90 repeat 180 [fd 1 rt 1] fd 40", "fd 90 repeat 150 [fd 1 rt 1] fd 40"),
                                      ("repeat 360 [fd 1 rt 1]", "repeat 360 [fd 0.5 fd 0.5 rt 1]", "repeat 360 [fd 1.2 rt 1]"),
                                      ("repeat 7 [fd 80 rt 360/7]", "repeat 7 [fd 80 rt 51.4]", "repeat 7 [fd 80 rt 50]"),
                                      (cube, cube, cube.replace("4 [r", "2 [r")),
                                      (f"{red}repeat 3 [fd 80 rt 120]", f"{red}repeat 3 [fd 80 rt 120] {blue}", f"{blue}repeat 3 [fd 80 rt 120] {red}")):
            self.write("s.logo", solution)
            for free, start in (([], ""), (["position", "rotation"], away)):
                self.hold({"extras": True, "ignore": free, "require": "color"}, [start + same + sun], [start + other + sun], solution="s.logo")

    def test_decoration_costs_nothing_and_is_not_repaired_away(self):
        self.write("s.logo", "repeat 4 [fd 100 rt 90]")
        sun = "\npu\nsetxy 200 200\npd\nrepeat 36 [fd 4 rt 10]"
        result = self.results([{"extras": True, "partial": True}], {"p": "repeat 3 [fd 100 rt 90]" + sun}, "--report", "html", solution="s.logo",
                              repairs=4)["p"]
        self.assertEqual((result["score"], result["repair"]["program"]), (0.75, "repeat 4 [fd 100 rt 90]" + sun))
        self.assertIn("no key", self.refusal({"type": "shape", "sides": 4, "extras": True}))

    def test_fair_marks_charge_an_idle_input_and_no_decoration(self):
        programs = {"right": "to p :x\nrepeat 2 [fd 100 rt :x fd 60 rt 180-:x]\nend", "idle": "to p :x\nrepeat 2 [fd 100 rt 70 fd 60 rt 110]\nend",
                    "typo": "to p :x\nrepeat 2 [forwrd 100 rt :x fd 60 rt 180-:x]\nend", "none": "fd 1", "plain": "to p repeat 4 [fd 9 rt 90] end p"}
        scores = {name: result["score"] for name, result in self.results([{**PARALLELOGRAM, "points": 10}], programs, partial="fair").items()}
        self.assertTrue(10 == scores["right"] > scores["typo"] > scores["idle"] > scores["none"], scores)
        self.assertLessEqual(scores["plain"], scores["idle"])
        open_square = "repeat 3 [fd 100 rt 90]"
        results = self.results([{"extras": True, "points": 10}],
                               {"bare": open_square, "decorated": open_square + " pu setxy 200 200 pd repeat 36 [fd 2 rt 10]"},
                               partial="fair", solution=self.write("s.logo", "repeat 4 [fd 100 rt 90]"))
        self.assertTrue(0 < results["bare"]["score"] == results["decorated"]["score"] < 10, results)
