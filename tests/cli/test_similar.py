"""Which programs are called alike, with a case on each side of each threshold."""
import csv
import html
import io
import json
import random
import re

from classrooms import GARDEN, GARDEN_IN_GREEK, HEXAGON, Classroom, visible_text, wander

STAR = """learn star $size, $n {
  repeat $n { forward $size turnright 180 - 180 / $n }
}
learn row $count {
  for $i = 1 to $count { star $i * 13, 7 penup go 40 * $i, 95 pendown }
}
pencolor 200, 30, 70 row 6
"""
STAR_IN_GERMAN = """# Sterne
lerne reihe $z { von $k = 1 bis $z { stern $k*13, 7 stifthoch gehe 40*$k, 95 stiftrunter } }
lerne stern $z, $g { wiederhole $g { vorwärts $z rechtsdrehen 180 - 180/$g } }
stiftfarbe 200,30,70
reihe 6
"""
TREE = """def tree(n, size) { if (n > 0) { fd size; rt 25; twig(n - 1, size * 0.7); lt 55; tree(n - 1, size * 0.6); rt 30; bk size; } }
def twig(n, size) { fd 3; tree(n, size); bk 3; }
tree(5, 80);
"""
TREE_IN_KOREAN = """def 가지(수, 길이) { 앞으로 3; 나무(수, 길이); 뒤로 3; }  // 가지
def 나무(ㄱ, ㄴ) {
  if (ㄱ > 0) { 앞으로 ㄴ; 오른쪽 25; 가지(ㄱ - 1, ㄴ * 0.7); 왼쪽 55; 나무(ㄱ - 1, ㄴ * 0.6); 오른쪽 30; 뒤로 ㄴ; }
}
나무(5, 80)
"""


class Similar(Classroom):
    def pairs(self, programs, others=8, **keys):
        """Of these programs, in a class with so many others."""
        self.assign(repairs=0, **keys)
        for path in (self.folder / "class").glob("*"):
            path.unlink()
        self.hand_in({**programs, **{f"other {number}": wander(number) for number in range(others)}})
        self.grade("similar,html")
        heading, *rows = csv.reader(io.StringIO(self.read("out/similar.csv").decode("utf-8-sig")))
        self.assertEqual(heading, ["id", "other_id", "group", "degree"])
        self.degrees = [int(row[3]) for row in rows]
        return [" ".join(row[:2]) for row in rows]

    def test_names_comments_layout_order_and_keywords_do_not_matter(self):
        self.assertEqual(self.pairs({"a": GARDEN, "b": GARDEN_IN_GREEK, "c": GARDEN, "d.turtle": STAR, "e.turtle": STAR_IN_GERMAN,
                                     "f.xlogo": TREE, "g.xlogo": TREE_IN_KOREAN}), ["a b", "a c", "b c", "d e", "f g"])
        section = visible_text(self.page().split('id="similar">')[1].split("</section>")[0])
        self.assertRegex(section, r"No grade was changed\.\s+3×\s+a · b · c\s+2×\s+d · e\s+2×\s+f · g")
        self.assertNotRegex(section.lower() + self.read("out/similar.html").decode().lower(), "cheat|cop[yi]|plagiar|suspic")
        self.assertEqual(self.degrees, [100] * 5)

    def test_a_small_change_lowers_the_degree_and_hides_nothing(self):
        for copy in (GARDEN + "ht", "ht " + GARDEN, GARDEN.replace("75", "70"), GARDEN.replace("bk", "fd"), GARDEN.replace("penup", "penup ht")):
            self.assertEqual(self.pairs({"a": GARDEN, "b": copy}), ["a b"], copy)
            self.assertIn(self.degrees[0], range(90, 100), copy)

    def test_the_degree_is_the_share_of_words_in_shared_runs(self):
        """Against a second reckoning, on seeded edits."""
        def grams(words):
            return [tuple(words[start:start + 4]) for start in range(len(words) - 3)]

        def shared(words, others):
            return len({start + i for start, gram in enumerate(grams(words)) if gram in grams(others) for i in range(4)})

        dice, programs, wanted = random.Random(1), {}, []
        for number in range(12):
            words = wander(100 + number).split()
            copy = list(words)
            for _ in range(number % 6):
                place = 2 * dice.randrange(len(copy) // 2)
                copy[place:place + dice.choice((0, 2))] = dice.choice(([], ["bk", "7"]))
            programs |= {f"p{number:02}a": " ".join(words), f"p{number:02}b": " ".join(copy)}
            wanted.append(100 * (shared(words, copy) + shared(copy, words)) // len(words + copy))
        self.assertEqual(self.pairs(programs), [f"p{number:02}a p{number:02}b" for number in range(12)])
        self.assertEqual(self.degrees, wanted)

    def test_half_of_the_shorter_program_must_be_shared(self):
        for moves, flagged in ((8, []), (12, ["a b"])):
            self.assertEqual(self.pairs({"a": wander(99), "b": wander(99, moves) + "\n" + wander(98, 40)}), flagged)
        self.assertIn("No programs were found to be alike.", self.pairs({"a": GARDEN}) or self.page())

    def test_a_pair_is_shown_side_by_side_with_what_it_shares_marked(self):
        self.pairs({"a": GARDEN, "b": "; <b>ένα</b>\n" + GARDEN.replace("130", "131"), "c": GARDEN_IN_GREEK}, starter=self.write("t.logo", "pu pd"))
        page = self.read("out/similar.html").decode()
        self.assertEqual(re.findall('id="(.*?)"', page), ["group-1"])
        self.assertEqual(re.findall("<(?:th|caption)>(.*?)<", page), ["100% alike", "a", "c", "97% alike", "a", "b"])
        shown = re.findall("(?s)<pre>(.*?)</pre>", page)
        self.assertEqual([html.unescape(re.sub("</?mark>", "", text)) for text in shown[:2]], [GARDEN, GARDEN_IN_GREEK])
        unmarked = [html.unescape(re.sub("<mark>.*?</mark>", "", text)).split() for text in shown]
        self.assertEqual(unmarked, [[], "Ο κήπος της Ελένης ; ένα σχόλιο".split(), ["130"], [";", "<b>ένα</b>", "131"]])
        self.assertNotIn("<b>", page)

    def test_programs_with_errors_are_compared_too(self):
        broken = GARDEN.replace("rt 90]", "rt 90")
        self.assertEqual(self.pairs({"a": broken, "b": broken.replace("size", "s")}), ["a b"])

    def test_short_programs_are_never_flagged(self):
        self.assertEqual(self.pairs({"a": HEXAGON, "b": HEXAGON, "c": "", "d": ""}), [])
        self.assertEqual(self.pairs({"a": wander(99, 8), "b": wander(99, 8)}), ["a b"])
        self.assertEqual(self.pairs({name: wander(99, 7) + " fd 1 penup\n; " + wander(98).replace("\n", " ") for name in "ab"}), [])
        self.assertEqual(self.pairs({"a": "fd 9 rt 8 " * 40, "b": "fd 9 rt 8 " * 40}), [])

    def test_the_starter_counts_for_nothing(self):
        starter = self.write("starter.logo", GARDEN)
        self.assertEqual(self.pairs({"a": GARDEN + "fd 5", "b": GARDEN_IN_GREEK + "fd 5"}, starter=starter), [])
        own = "leaf 3\n" + wander(99)
        self.assertEqual(self.pairs({"a": GARDEN.split("plant 7")[0] + own, "b": own}, starter=starter), ["a b"])

    def test_what_much_of_the_class_shares_counts_for_nothing(self):
        for size, most in ((3, 2), (6, 3), (16, 8), (60, 25)):
            for count, flagged in ((most, most * (most - 1) // 2), (most + 1, 0)):
                self.assertEqual(len(self.pairs({f"p{i}": GARDEN for i in range(count)}, size - count)), flagged, (size, count))

    def test_five_free_drawings_among_sixteen_are_alike_but_not_five_wanted_ones(self):
        five = {f"p{i}": GARDEN for i in range(5)}
        self.assertEqual(len(self.pairs(five, 11, checks=[{"type": "code", "require": ["loop"]}])), 10)
        self.assertEqual(self.pairs(five, 11, solution=GARDEN), [])
        del five["p4"]
        self.assertEqual(len(self.pairs(five, 12, solution=GARDEN)), 6)

    def test_what_several_different_programs_share_counts_for_nothing(self):
        for count, flagged in ((3, 3), (4, 0)):
            programs = {f"p{i}": wander(99, 12) + "\n" + wander(50 + i, 8) for i in range(count)}
            self.assertEqual(len(self.pairs(programs, 12)), flagged)

    def test_the_scene_counts_where_the_editor_holds_nothing_of_the_pupils_own(self):
        def saved(editor, scene):
            return json.dumps({"editorCode": editor, "sceneCode": scene})

        self.assertEqual(self.pairs({"a.mlt": saved(GARDEN, wander(90)), "b.mlt": saved(GARDEN, wander(91)),
                                     "c.mlt": saved("", wander(92)), "d.mlt": saved("fd 1", wander(92))}), ["a b", "c d"])
        self.assertEqual(self.degrees, [100, 98])

    def test_the_same_few_slips_in_a_common_program_are_chance(self):
        common = {f"p{i}": wander(99) for i in range(8)}
        for slips, flagged in ((4, []), (5, ["a b"])):
            lines = wander(99).split("\n")
            slipped = "\n".join(line + "1" if number in range(2, 2 + 2 * slips, 2) else line for number, line in enumerate(lines))
            self.assertEqual(self.pairs({**common, "a": slipped, "b": slipped}, 0), flagged)

    def test_one_changed_number_does_not_hide_a_program_with_just_enough_of_its_own(self):
        lines = [line + "1" if number in range(2, 12, 2) else line for number, line in enumerate(wander(99).split("\n"))]
        copy = [*lines[:2], lines[2] + "1", *lines[3:]]
        self.assertEqual(self.pairs({**{f"p{i}": wander(99) for i in range(8)}, "a": "\n".join(lines), "b": "\n".join(copy)}, 0), ["a b"])

    def test_the_hidden_code_of_a_saved_file_is_not_the_pupils(self):
        saved = json.dumps({"editorCode": "plant 1 2", "hiddenCode": GARDEN})
        own = json.dumps({"editorCode": wander(99), "hiddenCode": ""})
        self.assertEqual(self.pairs({"a.mlt": saved, "b.mlt": saved, "c.mlt": own, "d": wander(99)}), ["c d"])

    def test_ids_stay_text(self):
        self.assertEqual(self.pairs({"=1+1": GARDEN, "<b>": GARDEN}), ["<b> '=1+1"])
        self.assertIn("&#60;b&#62; · =1+1", self.page())

    def test_results_without_programs_say_so(self):
        self.pairs({"a": GARDEN, "b": GARDEN})
        (self.folder / "out/details.json").unlink()
        self.assertIn("[no-details]", self.press("report", "out", "--out-dir", "again", "--report", "similar,html", "--exit-zero").err)
        self.assertIn("none were compared", self.page("again"))
        self.assertIn("none were compared", self.read("again/similar.html").decode())
