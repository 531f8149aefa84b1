"""Awkward but plausible programs, and a task for every kind of check to put them through. All are seeded."""
import json
import random
import re

HOUSE = "repeat 4 [fd 100 rt 90] fd 100 rt 30 repeat 3 [fd 100 rt 120]"
FILES = {"house.logo": HOUSE + " print 6", "square.logo": "repeat 4 [fd 100 rt 90]", "triangle.logo": "repeat 3 [fd 100 rt 120]"}
CHECKS = {
    "drawing": {},
    "drawing anywhere": {"ignore": ["position", "rotation", "scale"], "require": ["color"]},
    "decorated drawing": {"extras": True, "ignore": ["position"]},
    "measures": {"type": "shape", "rotations": {"min": 6}, "regions": {"min": 6}, "pieces": 1},
    "parts": {"type": "shape", "contains": [{"program": "square.logo"}, {"program": "triangle.logo"}]},
    "outlines": {"type": "shape", "contains": [{"name": "walls", "sides": 4, "right_angles": 4}, {"name": "roof", "sides": 3, "above": "walls"}]},
    "output": {"type": "output", "match": "numbers", "keep_going": True},
    "code": {"type": "code", "require": ["loop"], "forbid": ["jump"]},
}


def assignment(kind, partial=False):
    solution = {} if kind == "measures" else {"solution": "house.logo"}
    return {**solution, "partial": partial, "checks": [CHECKS[kind]]}


def programs(seed):
    """By the name of their file."""
    dice = random.Random(seed)
    return {
        "star.logo": f"repeat {dice.choice((180, 360, 720))} [fd 300 rt {dice.choice((179, 177, 161))}]",
        "house with a sun.logo": f"{HOUSE} pu setxy 350 150 pd repeat 360 [fd {dice.randrange(100, 300)} rt 179]",
        "spiral.logo": f"repeat {dice.choice((1000, 3600))} [fd repcount rt {dice.choice((179, 91, 121))}]",
        "rosette.logo": f"repeat 120 [repeat {dice.choice((36, 72))} [fd 10 rt 10] rt 3]",
        "scribble.logo": f"repeat {dice.randrange(500, 3000)} [setxy random 400 random 400]",
        "wide pen.logo": f"setpensize {dice.randrange(30, 200)} repeat 500 [setpencolor [random 255 0 0] fd repcount rt 89]",
        "pile of texts.turtle": "$i = 1\nwhile $i > 0 { print $i  $i = $i + 1 }",
        "pile of dots.logo": f"setpensize 9 repeat {dice.randrange(5000, 20000)} [fd 0 rt 1]",
        "endless drawing.turtle": f"while true {{ forward {dice.randrange(5, 100)} turnright 59 }}",
        "endless errors.turtle": "$n = ask \"n?\"\nwhile $n > 0 { message $n }",
    }


def as_task(name, texts, kind):
    """The files of an assignment whose solution is that MaLT program, with the count of a loop as its input."""
    count = re.search(r"repeat (\d{3,})", texts[name])
    check = {**CHECKS[kind], "call": {"inputs": [int(count[1])]}}
    return {"solution.logo": f"to figure :n {texts[name].replace(count[0], 'repeat :n')} end",
            "task.json": json.dumps({"solution": "solution.logo", "checks": [check]})}
