"""What the teacher's page holds. tests/browser uses it as a teacher does."""
import base64
import json
import random
import re
import struct
import zlib

from classrooms import CUBE, GARDEN, GARDEN_IN_GREEK, HEXAGON, Classroom, visible_text, wander
from harness import ROOT

MIXED = {
    "greek": "επανάλαβε 6 [μπροστά 60 δεξιά 50]",
    "greek typo": "επανάλαβε 6 [μπροστα 60 δεξιάά 60]",
    "greek caveat": "μπροστά 10 - 5",
    "greek loop": "επανάλαβε 100000000 [δεξιά 1]",
    "korean.xlogo": "반복 6 { 앞으로 30; 오른쪽 60; }",
    "korean error.xlogo": "앞으로 1 / 0;",
    "english": "repeat 5 [fd 60 rt 60]",
}
CHECKS = [{}, {"type": "shape", "sides": 6}, {"type": "code", "require": ["loop"]}, {"hidden": True}]
RUFFLE = "repeat {} [repeat 60 [fd 9 rt 6 {}] rt 2.3 fd 3 make \"r random 255 setpencolor [:r 90 90]]"


def without_quotes(text):
    return re.sub("“.*?”", "", text)


def unpacked(attribute, card):
    return zlib.decompress(base64.b64decode(re.search(f'data-{attribute}="(.*?)"', card)[1])).decode()


def places_in(value):
    """Each holder and key of a part of some JSON."""
    for key in value if isinstance(value, dict) else range(len(value)) if isinstance(value, list) else ():
        yield value, key
        yield from places_in(value[key])


def damaged(dice, value):
    if isinstance(value, str):
        return dice.choice(["", value[:len(value) // 2], value[::-1], value * 3, "\n" + value + "\n"])
    if isinstance(value, list):
        return dice.choice([[], value * 2])
    return dice.choice([0, 1, 2 ** 32 - 1]) if type(value) in (int, float) else value


class TeachersPage(Classroom):
    def test_it_reads_as_if_every_pupil_had_the_teachers_language(self):
        self.assign(checks=CHECKS)
        self.hand_in(MIXED)
        self.grade("html")
        self.grade("html", "--lang", "en", out="english")
        self.assertEqual(self.page(), self.page("english"))
        self.assertIn("At line 1 the turtle turns 50°; it should turn 60°.", self.page())
        self.assertIn("Στη γραμμή 1 η χελώνα στρίβει 50°", self.read("out/results.json").decode())

    def test_a_timeout_and_a_file_that_is_no_program_are_told_in_it_too(self):
        self.assign(max_steps=10 ** 12, timeout=0.3, repairs=0)
        self.hand_in({"a": "επανάλαβε 1000000 [επανάλαβε 1000000 [δεξιά 1]]", "b": "<html><body>Η εργασία μου για τη χελώνα</body></html>"})
        self.grade("html")
        self.assertNotRegex(visible_text(self.page().split("<header>")[1]), "[α-ω]")
        self.assertIn("The work was stopped at the time limit", self.cards()[0])
        self.assertNotIn("The pupil was told", self.page())

    def test_phrases_inside_a_sentence_are_in_each_readers_language(self):
        self.assign(checks=[{"repairs": 0}, {"type": "shape", "sides": {"min": 6}}, {"type": "code", "require": ["loop"]}])
        self.hand_in({"one side": "μπροστά 5", "lacks an input": "μπροστά", "wrong type": "μπροστά [1 2]", "korean.xlogo": "앞으로;",
                      "moved": "στυλόπάνω δεξιά 45 μπροστά 50 αριστερά 45 στυλόκάτω επανάλαβε 6 [μπροστά 60 δεξιά 60]"})
        self.grade("html")
        self.grade("html", "--lang", "en", out="english")
        self.assertEqual(self.page(), self.page("english"))
        for phrase in ("a distance", "a list of length 2", "too far right, 35.4 too high", "at least 6", "must use a loop"):
            self.assertIn(phrase, self.page())
        told = [check["feedback"] for row in json.loads(self.read("out/results.json"))["submissions"] for check in row["checks"]]
        self.assertEqual([words for words in told if re.search("[a-z]{2}", words)], [])

    def test_its_own_words_are_greek_or_korean_when_asked(self):
        self.assign(checks=CHECKS, title="1")
        self.hand_in({"1": "repeat 5 [fd 60 rt 60]", "2": HEXAGON})
        for language in ("el", "ko"):
            self.grade("html,similar", "--lang", language)
            words = set(re.findall("[A-Za-z]{3,}", visible_text(self.page())))
            self.assertEqual(words, {"repeat", "logo", "MaLT", "Enter", "Esc", "manual", "grades", "csv"})

    def test_results_without_the_teachers_wording_list_no_foreign_sentence(self):
        self.assign()
        self.hand_in(MIXED)
        self.grade("csv", out="whole")
        self.press("report", "whole", "--out-dir", "out", "--report", "html", "--exit-zero")
        overview = re.sub("<code>.*?</code>", "", self.page().split("<header>")[1])
        self.assertNotRegex(without_quotes(visible_text(overview)), "[α-ω가-힣]")
        self.assertIn("A turn is wrong", overview)
        self.assertIn('The pupil was told:</em> <span lang="el">Στη γραμμή 1', self.page())

    def test_a_failing_card_shows_the_overlay_and_the_true_size(self):
        self.assign()
        self.hand_in({"half": HEXAGON.replace("fd 60", "fd 30"), "right": HEXAGON, "stopped": "fd 60 rt 60 nonsense"})
        self.grade("html")
        half, right, stopped = (card.split("</summary>")[0] for card in self.cards())
        self.assertEqual([re.findall(r'<img alt="(\w+)"[^>]* src="data:image/png', summary) for summary in (half, right, stopped)],
                         [["Actual", "Overlay"], ["Actual"], ["Actual", "Overlay"]])
        self.assertIn("--share:0.5", half)
        self.assertNotIn("--share", right)
        self.assertRegex(self.page().split("<header>")[1], 'The wanted drawing</h2>.*src="data:image/png')

    def commonest(self):
        return re.findall(r'data-mistake="\d+"><b>(\d+)×</b><span>([^<]+)', self.page())

    def test_a_common_mistake_is_true_of_all_who_are_counted_and_each_counts_once(self):
        turn = HEXAGON.replace("rt 60", "rt {}")
        self.hand_in({"a": turn.format(50), "b": turn.format(40), "c": turn.format(70), "d": HEXAGON.replace("6 [", "5 ["), "e": HEXAGON.replace("6 [", "5 [")})
        self.assign(checks=CHECKS[:2] + CHECKS[3:])
        self.grade("html")
        told = json.loads(self.read("out/results.json"))["submissions"][-1]["checks"][0]["feedback"]
        self.assertEqual(self.commonest(), [("3", "A turn is wrong"), ("2", told)])

    def test_a_hidden_check_is_explained_on_the_page_alone(self):
        self.assign("to line :x\nfd :x\nend", [{"call": {"inputs": [50]}}, {"call": {"inputs": [400]}, "hidden": True}])
        self.hand_in({"a": "to line :x\nfd 50\nend"})
        self.grade("html,feedback,csv")
        self.assertRegex(self.cards()[0], '(?s)Hidden: the pupil is told only.*0.125.*alt="Expected".*alt="Overlay"')
        self.assertEqual(self.commonest(), [("1", "A hidden check fails")])
        self.assertNotIn(b"0.125", self.tool("pdftotext", "out/feedback/a.pdf", "-"))
        hidden = [json.loads(self.read(f"out/{name}.json"))["submissions"][0]["checks"][1] for name in ("results", "details")]
        self.assertEqual([sorted(check) for check in hidden], [["code", "feedback", "hidden", "max_score", "name", "passed", "score"]] * 2)

    def test_wrong_colours_get_no_overlay_and_no_path_of_the_machine_shows(self):
        flag = "pw 40 pc {} fw 90 go 240,200 pc 255,0,0 fw 90"
        self.write("a.json", {"solution": self.write("s.turtle", flag.format("0,0,255")), "require": ["color"]})
        self.hand_in({"a.turtle": flag.format("0,160,0")})
        self.press("grade", self.folder / "a.json", self.folder / "class", "--out-dir", "out", "--report", "html", status=1)
        self.assertEqual(re.findall('<img alt="(\\w+)"', self.cards()[0]), ["Actual", "Expected", "Actual"])
        self.assertNotIn(self.folder.name, self.page())

    def test_an_ordinary_pupil_weighs_less_than_30_kb(self):
        for solution, wrong in ((HEXAGON, HEXAGON.replace("rt 60", "rt 50")), (GARDEN, GARDEN.replace("75", "60")), (CUBE.format(50, 50), CUBE.format(50, 20))):
            self.assign(solution, [{}, *CHECKS[2:]])
            self.hand_in({"right": solution, "wrong": wrong})
            self.grade("html")
            self.assertEqual([len(card.encode()) < 30000 for card in self.cards()], [True, True])

    def test_a_heavy_drawing_has_each_picture_once_and_at_full_size(self):
        heavy = {"flat": RUFFLE.format(150, ""), "solid": RUFFLE.format(40, "up 2"), "cube": CUBE.format(9, 9),
                 "long": RUFFLE.format(40, "up 2") + "\n" + wander(1, 1200), "one line": wander(2, 1200).replace("\n", " ")}
        self.hand_in(heavy)
        self.assign(CUBE.format(50, 50), [{"type": "shape", "colors": {"min": 1}}, {}, {}], repairs=0)
        self.grade("html")
        self.assertEqual(len(self.cards()), len(heavy))
        for card in self.cards():
            summary, work = card.split("</summary>")
            self.assertRegex(summary, 'alt="Overlay"')
            self.assertEqual((work.count('alt="Actual"'), work.count('alt="Overlay"')), (1, 1))
        sizes = {struct.unpack(">II", base64.b64decode(png)[16:24]) for png in re.findall('base64,(.*?)"', self.page())}
        self.assertEqual(sizes, {(300, 300)})

    def test_a_solid_is_turned_with_all_its_lines_or_not_at_all(self):
        tangle = "repeat {} [setpos [random 300 random 300 random 300]]"
        self.hand_in({"a": tangle.format(3000), "b": tangle.format(21000)})
        self.assign(CUBE.format(50, 50), [{"type": "shape", "solid": True}], repairs=0)
        self.grade("html")
        turned, still = self.cards()
        solid = json.loads(unpacked("solid", turned))
        self.assertEqual(sum(len(path) // 3 - 1 for path in solid["paths"]), 3000)
        self.assertNotIn("data-solid", still)
        self.assertIn('alt="Actual"', still)

    def test_a_long_program_is_whole_as_far_as_the_results_hold_it(self):
        self.hand_in({"a": "\n".join([wander(1, 700), "nonsense", wander(2, 600)]), "b": wander(1, 300), "c": wander(1, 2000)})
        self.assign(RUFFLE.format(60, ""), repairs=0)
        self.grade("html")
        long, fitting, too_long = (unpacked("packed", card) for card in self.cards())
        self.assertIn('<li class="guilty">nonsense</li>', long)
        self.assertEqual((long.count("<li"), fitting.count("<li")), (1301, 300))
        self.assertNotIn("only part", long + fitting)
        self.assertIn("only part of it is shown", too_long)

    def test_every_report_is_the_same_from_shards_and_with_any_jobs(self):
        self.assign(checks=CHECKS)
        self.hand_in({**MIXED, "garden": GARDEN, "κήπος": GARDEN_IN_GREEK, "cube": CUBE.format(9, 9)})
        self.hand_in({"Ann_7_assignsubmission_file/work.logo": HEXAGON})
        self.grade("html,feedback,similar", "--jobs", 1)
        for shard in (1, 2):
            self.grade("csv", "--shard", f"{shard}/2", "--jobs", 3, out=shard)
        self.press("report", 2, 1, "--out-dir", "merged", "--report", "html,feedback,similar", "--exit-zero")
        self.assertEqual(self.files("merged"), self.files("out"))
        self.assertLessEqual({"index.html", "similar.csv", "feedback.zip", "feedback/garden.pdf"}, set(self.files("out")))
        self.assertIn("κήπος", self.read("merged/similar.csv").decode())
        self.assertEqual([name for name in self.files("out") if self.read(f"out/{name}") != self.read(f"merged/{name}")], [])

    def test_a_damaged_shard_gives_reports_or_a_clear_refusal(self):
        self.assign(checks=CHECKS[:2])
        self.hand_in({"Ann_7_assignsubmission_file/work.logo": GARDEN_IN_GREEK, "cube": CUBE.format(9, 9), "greek": MIXED["greek"]})
        self.grade("csv", "--shard", "1/1", out="shard")
        dice = random.Random(17)
        statuses = set()
        for _ in range(40):
            results = json.loads(self.read("shard/results.json"))
            for holder, key in dice.sample(list(places_in(results["submissions"])), 8):
                holder[key] = damaged(dice, holder[key])
            run = self.press("report", self.write("damaged.json", results), "--out-dir", "out", "--report", "html,feedback,similar", status=None)
            self.assertEqual(run.returncode == 2, "error" in run.err, run.err)
            statuses.add(run.returncode)
        self.assertEqual(statuses, {1, 2})

    def test_the_reports_change_no_grade(self):
        golden = ROOT / "golden/class"
        for out, reports in (("plain", "csv"), ("full", "html,feedback,similar")):
            self.press("grade", golden / "assignment.json", golden / "submissions", "--out-dir", out, "--report", reports, "--exit-zero")
        self.assertEqual(json.loads(self.read("full/results.json")), json.loads(self.read("plain/results.json")))
