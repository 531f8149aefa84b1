"""Laws that fair marks keep, on seeded random programs; and their agreement with two markers."""
import itertools
import json
import random
import re
import sys

from fair_marks import DIVISORS, DIVISORS_CHECKS, DRAWING, HOUSE, LOOP, SQUARE, STAIRS, STAIRS_CHECKS, FairCase
from harness import PROGRAM, ROOT

sys.path.insert(0, str(ROOT / "tests/marks"))
import agreement  # noqa: E402

# In each program, «right|wrong|...» is a place for a mistake.
TASKS = [
    ("logo", [{"points": 8, "ignore": ["position"]}, LOOP],
     "«|Maria B2\n»«repeat|repaet» 4 [fd 200 rt 90]\nfd 200 rt «30|45» fd 200 rt 120 fd 200\n«pu |»home rt 90 fd 80 lt 90 pd\n"
     "«fd 80 rt 90 fd 40 rt 90 fd 80 rt 180|»\npu setxy «20|25» 120 pd repeat 4 [fd 40 rt 90«]|»\n"
     "pu setxy 140 120 pd repeat «4|3» [fd 40 rt 90]\n«|cs\n»"),
    ("logo", STAIRS_CHECKS,
     "«|My stairs\n»to stairs «:n :x|:x :n»\nrepeat «:n|n|:n-1» [«fd|frward» :x rt «90|80» fd «:x|30» lt 90]\n«end|»\n"),
    ("turtle", [{"points": 7, "ignore": ["position"]}, {**LOOP, "points": 3}],
     "go 50, 200\nrepeat «5|4|6» {\n  repeat 4 {\n    «forward|foward» 40\n    turnright «90|95»\n  }\n  «penup|»\n  turnright 90\n"
     "  forward «60|50»\n  turnleft 90\n  pendown\n}\n«|clear\n»"),
    ("xlogo", DIVISORS_CHECKS,
     'n = «getn()|12»;\nfor (i = «1|2»; i «<=|<» n; i++) {\n  if (n «%|/» i == 0) «print|prnt» i«, " "|»;\n}\n'),
]
PLACE = re.compile("«(.*?)»", re.S)


def written(template, wrong):
    """`wrong` maps the number of a place to the choice that is made there."""
    numbers = itertools.count()
    return PLACE.sub(lambda place: place[1].split("|")[wrong.get(next(numbers), 0)], template)


def steps_toward(template, generator, mistakes):
    """A program with so many mistakes, and then with one fewer after another."""
    places = [place.split("|") for place in PLACE.findall(template)]
    chosen = generator.sample(range(len(places)), mistakes)
    wrong = {number: generator.randrange(1, len(places[number])) for number in chosen}
    return [written(template, {number: wrong[number] for number in chosen[count:]}) for count in range(mistakes + 1)]


def scribble(generator):
    size, lines = generator.choice([100, 200, 400]), generator.randrange(80, 300)
    return generator.choice([
        f"repeat {lines} [fd random {size} rt random 360]",
        f"repeat {lines} [fd {size} rt {generator.randrange(91, 179, 2)}]",
        f"repeat {lines} [fd {size} bk {size} rt 90 fd {generator.choice([1, 2, 5])} lt 90]",
        f"repeat 2 [repeat {size // 5} [fd {size} bk {size} rt 90 fd 5 lt 90] lt 90]",
        f"repeat {lines} [setxy random {size} random {size}]"])


class FairLaws(FairCase):
    def test_a_step_toward_the_solution_does_not_lower_a_mark(self):
        """One mistake can hide another, as when a pen that is left down draws a missing side. That is rare, and costs little."""
        generator = random.Random(1)
        falls = []
        for extension, checks, template in TASKS:
            paths = [steps_toward(template, generator, 3) for _ in range(25)]
            programs = sorted({program for path in paths for program in path})
            results = self.mark(written(template, {}), checks, programs, extension=extension)
            score = {program: result["score"] for program, result in zip(programs, results)}
            for path in paths:
                self.assertEqual(score[path[-1]], 10)
                falls += [(score[before] - score[after], before, after) for before, after in zip(path, path[1:])]
        self.assertLess(max(falls)[0], 0.5, max(falls))
        self.assertLessEqual(sum(fall > 0 for fall, _, _ in falls), len(falls) // 100)

    def test_each_further_part_of_a_figure_earns_more(self):
        commands = re.findall(r"repeat 4 \[.*?\]|setxy \d+ \d+|[a-z]+(?: \d+)?", HOUSE)
        scores = [result["score"] for result in self.mark(HOUSE, [DRAWING], [" ".join(commands[:count]) for count in range(len(commands) + 1)])]
        self.assertEqual(scores, sorted(scores))
        self.assertEqual((scores[0], scores[-1]), (0, 10))
        self.assertGreater(len(set(scores)), 6)

    def test_scribbles_earn_next_to_nothing(self):
        generator = random.Random(2)
        for solution in (SQUARE, HOUSE, "repeat 36 [fd 10 rt 10]"):
            programs = [scribble(generator) for _ in range(20)]
            for program, result in zip(programs, self.mark(solution, [{"points": 8, "ignore": ["position", "rotation"]}, LOOP], programs)):
                self.assertLessEqual(result["score"], 1, (solution, program))

    def test_programs_that_do_nothing_earn_nothing(self):
        generator = random.Random(3)
        idle = ["pu", "pd", "cs", "rt 90", "repeat 4 [print 1]", "print [done]", "; a house", "to house\nend", "My house", 'make "x 200']
        programs = ["\n".join(generator.choices(idle, k=generator.randrange(5))) for _ in range(40)]
        for checks, solution in (([{"points": 8}, LOOP], HOUSE), (STAIRS_CHECKS, STAIRS)):
            for program, result in zip(programs, self.mark(solution, checks, programs)):
                self.assertEqual(result["score"], 0, program)

    def test_typed_out_answers_earn_nothing(self):
        generator = random.Random(4)
        frames = ["%s", "n = getn(); %s", "n = getn(); repeat 1 { %s }", 'n = getn(); print n, ": "; %s', "n = getn(); if (n == 12) { %s }"]
        answers = ['print "1 2 3 4 6 12";', 'print 1, " ", 2, " ", 3, " ", 4, " ", 6, " ", 12;', 't = "1,2,3,4,6,12"; print t;']
        programs = [generator.choice(frames) % generator.choice(answers) for _ in range(20)]
        for program, result in zip(programs, self.mark(DIVISORS, DIVISORS_CHECKS, programs, extension="xlogo")):
            self.assertEqual(result["score"], 0, program)

    def test_the_given_file_earns_nothing_however_it_is_dressed(self):
        generator = random.Random(5)
        for extension, checks, template in TASKS:
            given = steps_toward(template, generator, 2)[0]
            self.write(f"given.{extension}", given)
            idle = {"logo": "pd", "turtle": "pendown", "xlogo": "pd;"}[extension]
            programs = [given, given.replace("\n", "\n\n"), given + idle, written(template, {})]
            results = self.mark(programs[-1], checks, programs, extension=extension, given=f"given.{extension}")
            self.assertEqual([result["score"] for result in results], [0, 0, 0, 10], given)

    def test_nothing_in_a_result_depends_on_a_hidden_input_that_it_fails(self):
        """Each spy is right for the checks that it can see, and tries to tell what else it was given."""
        generator = random.Random(6)
        spies = ["repeat :x [fd 1]", "repeat :n - 1 [fd :x rt 90 fd :x lt 90] rt 45 fd 500 * :x", "print :x fd word :x [a]", "fd 1 / 0 + :x",
                 'run word "z :x', "repeat 1000000 * :x [rt 1]", "repeat :n / 2 [fd :x rt 90 fd :x lt 90] oops :x"]
        slips = [lambda text: text, lambda text: "My stairs\n" + text, lambda text: text.replace("\nend", ""), lambda text: text.replace("lt 90]]", "lt 80]]")]
        programs = [slip(f"to stairs :n :x\nifelse :x < 60 [repeat :n [fd :x rt 90 fd :x lt 90]] [{spy}]\nend\n") for spy in spies for slip in slips]
        seen = set()
        for _ in range(4):
            secret = [generator.randrange(11, 19), generator.randrange(617, 987)]
            checks = [*STAIRS_CHECKS[:2], {"call": {"inputs": secret}, "points": 2, "hidden": True}, LOOP]
            results = json.dumps(self.mark(STAIRS, checks, programs, "--report", "html,csv"))
            self.assertNotIn(str(secret[1]), results + self.read("out/grades.csv").decode())
            seen.add(results)
        self.assertEqual(len(seen), 1)

    def test_released_settings_keep_their_scores(self):
        generator = random.Random(7)
        for extension, checks, template in TASKS:
            programs = [program for _ in range(4) for program in steps_toward(template, generator, 2)]

            def mark(own, *options, **keys):
                return self.mark(written(template, {}), own, programs, *options, extension=extension, **keys)

            def verdicts(results):
                return [(one["status"], one.get("repair"), [{**check, "score": 0} for check in one["checks"]]) for one in results]

            self.assertEqual(verdicts(mark(checks)), verdicts(mark(checks, partial=None)))
            for partial in (False, True, "edits"):
                own = [{**check, "partial": partial is True if check.get("type") == "code" else partial and not check.get("hidden") and partial}
                       for check in checks]
                released = mark(own, partial=None)
                self.assertNotIn("deductions", released[0])
                self.assertEqual(mark(own), released)
                self.assertEqual(mark(checks, partial=partial), released)
                beside_fair = mark([*own[:-1], checks[-1]])
                self.assertEqual([one["checks"][:-1] for one in beside_fair], [one["checks"][:-1] for one in released])

    def test_the_marks_agree_with_the_markers(self):
        results = [agreement.graded(PROGRAM, row, "--partial", "fair") for row in agreement.CLASSES]
        for result in itertools.chain(*results):
            self.assert_adds_up(result)
        figures = agreement.figures(agreement.CLASSES, results)
        self.assertLessEqual(figures["mean error"], 0.9)
        self.assertLessEqual(figures["for review"], 0.25)
        self.assertGreaterEqual(figures["near"], 0.85)
        self.assertLessEqual(figures["far"], 0.02)
