"""What the tests of fair marks share."""
import json
import shutil

from harness import Case

SQUARE = "repeat 4 [fd 100 rt 90]\n"
HOUSE = """repeat 4 [fd 200 rt 90]
fd 200 rt 30 fd 200 rt 120 fd 200
pu home rt 90 fd 80 lt 90 pd
fd 80 rt 90 fd 40 rt 90 fd 80 rt 180
pu setxy 20 120 pd repeat 4 [fd 40 rt 90]
pu setxy 140 120 pd repeat 4 [fd 40 rt 90]
"""
STAIRS = "to stairs :n :x\nrepeat :n [fd :x rt 90 fd :x lt 90]\nend\n"
DIVISORS = 'n = getn();\nfor (i = 1; i <= n; i++) {\n  if (n % i == 0) print i, " ";\n}\n'

DRAWING = {"points": 10}
LOOP = {"type": "code", "require": ["loop"], "points": 2}
STAIRS_CHECKS = [{"call": {"inputs": [5, 30]}, "points": 4}, {"call": {"inputs": [3, 50]}, "points": 2},
                 {"call": {"inputs": [8, 17]}, "points": 2, "hidden": True}, LOOP]
DIVISORS_CHECKS = [{"type": "output", "match": "numbers", "input": [n], "points": 4} for n in (12, 35)] + [LOOP]


class FairCase(Case):
    def mark(self, solution, checks, programs, *options, extension="logo", **keys):
        """The result of each program, in their order. Whatever else is tested, the deductions must add up."""
        shutil.rmtree(self.folder / "class", ignore_errors=True)
        for number, program in enumerate(programs):
            self.write(f"class/{number:04}.{extension}", program)
        assignment = {"solution": self.write(f"solution.{extension}", solution), "partial": "fair", "lang": "en", "checks": checks, **keys}
        self.write("a.json", {key: value for key, value in assignment.items() if value is not None})
        self.run_of_grade = self.press("grade", "a.json", "class", "--out-dir", "out", "--exit-zero", *options)
        results = json.loads(self.read("out/results.json"))["submissions"]
        for result in results:
            self.assert_adds_up(result)
        return results

    def assert_adds_up(self, result):
        self.assertAlmostEqual(sum(check["score"] for check in result["checks"]), result["score"], 6)
        self.assertTrue(all(0 <= check["score"] <= check["max_score"] for check in result["checks"]), result)
        if "deductions" in result:
            self.assertAlmostEqual(result["score"] + sum(one["points"] for one in result["deductions"]), result["max_score"], 6, result)
            self.assertTrue(all(one["points"] > 0 and one["code"] and one["reason"] for one in result["deductions"]), result)


# test_fair.py sees each of these in a result.
FAIR_CODES = set("""by-eye clearing clutter decoration extra-question flat given ignored-input many-changes missing much-more no-explanation
    not-marked one-input-more open-task order other-name other-procedure own-words prose spacing spoiled stops stray typed-out uncalled unearned
    unfilled unused-deductions unwritten wording""".split())
