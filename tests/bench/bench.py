"""The benchmark. `make bench` runs it, and docs/performance.md has its figures.

usage: bench.py TURTLEPRESS TURTLEPRESS_WITH_SHARED_LIBRARIES BASELINE COUNTED_WORK [SECTION...]
"""
import json
import os
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

import awkward
import classes
from classes import attempts
from timing import CORES, against, medians, megabytes, ratio_row, row

PROGRAM, SHARED, BASELINE, COUNTED_WORK = (str(Path(path).resolve()) for path in sys.argv[1:5])
HERE = Path(__file__).resolve().parent
FLOWER = HERE / "flower.turtle"
ONE_PICTURE = [BASELINE, "flower", "base.png"]


def both_builds(name, words, baseline, goal, rounds, cores=1):
    """A row for the default build, which has the goal, and one for the build with shared libraries."""
    ours, shared, theirs = medians([PROGRAM, *words], [SHARED, *words], baseline, rounds=rounds, cores=cores)
    ratio_row(name, ours, theirs, goal)
    ratio_row("  with shared libraries", shared, theirs)


def grading(solution, folder, *options):
    return [PROGRAM, "grade", solution, folder, "--out-dir", "results", "--exit-zero", *options]


def running():
    for name, extensions, goal in (("fib", ("logo",), 0.8), ("collatz", ("logo", "turtle", "xlogo"), 0.6),
                                   ("primes", ("logo", "turtle", "xlogo"), 1)):
        lua = ["lua5.4", HERE / f"{name}.lua"]
        for extension in extensions:
            both_builds(f"{name}.{extension} against Lua 5.4", [HERE / f"{name}.{extension}", "-o", "out.png"], lua, goal, 15)
        against(f"{name}.lua in luajit -joff against Lua 5.4", ["luajit", "-joff", lua[1]], lua, None, 15)


def pictures():
    for name, goal, rounds in (("flower", 0.45, 201), ("rosette", 0.55, 201), ("koch", 0.15, 15), ("arrowhead", 0.22, 15)):
        both_builds(f"{name}.turtle to PNG", [HERE / f"{name}.turtle", "-o", "out.png"], [BASELINE, name, "base.png"], goal, rounds)
    row("arrowhead.turtle's memory", megabytes([PROGRAM, HERE / "arrowhead.turtle", "-o", "out.png"]), 40, " MB")
    torus = [PROGRAM, HERE / "torus.logo", "-o", "out.png", "--camera"]
    for name, keys in (("dashed", {"hidden": "dashed"}), ("dashed and shaded", {"hidden": "dashed", "faces": True})):
        plain = {"azimuth": 30, "elevation": 20}
        against(f"1,000 edges {name} against plain", [*torus, json.dumps({**plain, **keys})], [*torus, json.dumps(plain)], 3, 15)
    rendering = [PROGRAM, classes.copies("to-render", [FLOWER.read_text()], 1000), "--out-dir", "pictures"]
    against("rendering 1,000 flowers against one", rendering, ONE_PICTURE, 40, 3, cores=2)
    if len(CORES) > 1:
        choices = (CORES[:1], CORES[1:2], CORES[:2])
        *each, both = medians(*(["taskset", "-c", ",".join(map(str, cores)), *rendering] for cores in choices), rounds=5, cores=2)
        row("  two cores against the mean of each alone", statistics.mean(each) / both, 1.7, at_least=True)


def documents():
    """What is added includes pandoc's own work on the pictures, and on the filter's JSON."""
    Path("pandoc-turtlepress").symlink_to(PROGRAM)
    Path("chapter.md").write_text("".join(
        f'Text.\n\n```{{.kturtle caption="Flower {number}"}}\n{FLOWER.read_text().replace("60", str(60 + number / 10))}\n```\n\n' for number in range(100)))
    for output in ("chapter.html", "chapter.docx"):
        alone = f"pandoc chapter.md --no-highlight -o {output}"  # Or pandoc alone would be slowed by the listings that figures replace.
        filtered = f"{alone} --filter ./pandoc-turtlepress"
        scripts = (f"rm -rf turtlepress-figures; {filtered}", filtered, alone)
        first, again, pandoc, picture = medians(*(["sh", "-c", script] for script in scripts), ONE_PICTURE, rounds=7, cores=2)
        ratio_row(f"what 100 figures add to {output}", first - pandoc, picture, 100)
        ratio_row("  when none has changed", again - pandoc, picture)


def animations():
    sixty = ["--frames", "60", "-o", "out.gif"]
    colour = "setpencolor [(random 255) (random 255) (random 255)]"

    def star(turn, start=""):
        return [PROGRAM, "-e", f"{start} repeat 100 [{colour} fd 300 rt {turn}]", "--size", "400", *sixty]

    def kilobytes(command):
        subprocess.run(command, capture_output=True, check=True)
        return Path("out.gif").stat().st_size / 1000

    for name, command, most_kilobytes in (("the flower", [PROGRAM, FLOWER, *sixty], 100), ("a star of 100 colours", star(140.4), None),
                                          ("a solid of 100 colours", star("170 rr 10"), None)):
        against(f"60 frames of {name}", command, ONE_PICTURE, 20, 15)
        row("  its GIF", kilobytes(command), most_kilobytes, " kB")
    row("the star with a pen of 16", kilobytes(star(140.4, "setpensize 16")), None, " kB")
    koch = [PROGRAM, HERE / "koch.turtle"]
    whole, still, frames = medians([*koch, *sixty], [*koch, "-o", "out.png"], [PROGRAM, FLOWER, "--size", "1000", *sixty], rounds=5)
    ratio_row("60 frames of koch against its still and 60 frames", whole, still + frames)
    few, many = (megabytes([*koch, "--seconds", "60", "--frames", count, "-o", "out.gif"]) for count in (20, 3000))
    row("  more memory for 3,000 frames than for 20", many - few, 5, " MB")


def whole_classes():
    """Repairs are on, as they are by default."""
    sides = [FLOWER.read_text().replace("60", side) for side in ("60", "59", "58")]
    both_builds("1,000 flowers with sides of 60, 59 and 58", grading(FLOWER, classes.copies("flowers", sides, 1000))[1:], ONE_PICTURE, 25, 7, cores=2)
    for task, goal in (("house", 70), ("nested-triangles", 70), ("flower", 150), ("cube", 70)):
        command = grading(classes.write_solution(task), classes.lifelike(task, 1000))
        both_builds(f"1,000 lifelike answers to '{task}'", command[1:], ONE_PICTURE, goal, 3, cores=2)
        results = json.loads(Path("results/results.json").read_text())["submissions"]
        wrong = [each for each in results if each["score"] < each["max_score"]]
        print(f"  {len(wrong)} of them fail, and {sum('repair' in each for each in wrong)} of those get a repair", flush=True)
        against("  with fair marks, against without", [*command, "--partial", "fair"], command, 2, 3, cores=2)
        if task == "house":
            against("  with the teacher's page", [*command, "--report", "html"], ONE_PICTURE, None, 3, cores=2)


def repairs():
    """The house has ten lines. Its second program draws it in another way, and no repair mends seven wrong numbers."""
    (_, house), (_, other_house), *_ = classes.TASKS["house"]
    solution = classes.write_solution("house")
    for name, lines, spoil in (
        ("like the solution", house, lambda dice, lines: attempts.with_slips(dice, lines, dice.choice((1, 2, 3)))),
        ("in another way", other_house, lambda dice, lines: attempts.with_slips(dice, lines, dice.choice((1, 2, 3)))),
        ("past mending", house, lambda dice, lines: attempts.with_wrong_numbers(dice, lines, 7)),
    ):
        against(f"400 wrong houses, {name}", grading(solution, classes.all_wrong(name, lines, spoil, 400)), ONE_PICTURE, 100, 3, cores=2)
    for right in sorted(classes.REPAIRS.glob("pairs/*-right.logo")):
        wrong = right.with_name(right.name.replace("-right.", "-wrong."))
        comparing = [PROGRAM, "compare", right, wrong, "--json"]
        against(f"mending {wrong.name}", comparing, ONE_PICTURE, 80, 3)
        against(f"judging {wrong.name}", [*comparing, "--repairs", "0"], [PROGRAM, right, "-o", "one.png"], 5, 5)


def awkward_programs():
    """The costliest program for each kind of check. Where its time is far above its counted work, something is not charged."""
    programs = awkward.programs(29)
    for name, text in {**awkward.FILES, **programs}.items():
        Path(name).write_text(text)
    (picture,) = medians(ONE_PICTURE, rounds=21)
    for kind in awkward.CHECKS:
        for partial in (False, "fair"):
            Path("awkward.json").write_text(json.dumps(awkward.assignment(kind, partial)))
            lines = subprocess.run([COUNTED_WORK, "awkward.json", *programs], capture_output=True, check=True, text=True).stdout.splitlines()
            time, work, name = max((float(line.split()[1]), float(line.split()[0]), name) for line, name in zip(lines, programs))
            row(f"{kind}{', fair' * bool(partial)}: {Path(name).stem}, {time:.0f} ms for {work:.0f} counted", time / 1000 / picture, 60)
    for name in (name for name in programs if name.endswith(".logo")):
        for file, text in awkward.as_task(name, programs, "drawing anywhere").items():
            Path(file).write_text(text)
        (seconds,) = medians(["sh", "-c", '"$0" audit task.json --effort 1; [ $? != 2 ]', PROGRAM], rounds=1)
        row(f"an audit of the {Path(name).stem}, with an effort of 1", seconds, None, " s")


def growth():
    """Each figure has ten times the lines within the same outline."""
    def times_ten(name, command_for):
        against(f"ten times the {name}", command_for(10), command_for(1), 14, 5)

    def program(name, text):
        Path(name).write_text(text)
        return name

    def coil(size, lift, start=""):
        count = 30000 * size
        return program(f"coil-{size}-{lift}-{len(start)}.logo",
                       f"{start} repeat {count} [if repcount % 100 = 0 [setpencolor [repcount % 255 0 99]] "
                       f"fd {30 / size} rt {3.6 / size} + repcount / {count * size} rr {lift / size}]")

    def torus(size):
        """Past a number of crossings, depth order is approximate and much quicker, which would flatter the row."""
        command = [PROGRAM, program(f"torus-{size}.logo", f"""repeat {30000 * size} [
            make "t repcount * {0.012 / size} make "r 100 + 40 * cos(60 * :t)
            setpencolor [(int :t / 30) * 20 0 99] setpos [:r * cos(:t) 40 * sin(60 * :t) :r * sin(:t)]]""")]
        if b"depth-approximate" in subprocess.run(command, capture_output=True, check=True).stderr:
            sys.exit("The torus has too many crossings to be measured.")
        return command

    times_ten("steps", lambda size: [PROGRAM, "trace", program(f"steps-{size}.xlogo", f"for (i = 0; i < {1500000 * size}; i++) x = i;")])
    times_ten("lines, rendered flat", lambda size: [PROGRAM, coil(size, 0)])
    times_ten("lines, rendered solid", torus)
    times_ten("lines, compared flat", lambda size: [PROGRAM, "compare", coil(size, 0), coil(size, 0, "rt 9"), "--ignore", "rotation"])
    times_ten("lines, compared solid", lambda size: [PROGRAM, "compare", coil(size, 0.2), coil(size, 0.2, "up 9"), "--ignore", "rotation"])
    folders = {size: classes.copies(f"flowers-{size}", [FLOWER.read_text()], 1000 * size) for size in (1, 10)}
    times_ten("submissions", lambda size: grading(FLOWER, folders[size]))
    small, large = (megabytes(grading(FLOWER, folder, "--report", "html,junit,csv")) for folder in folders.values())
    row("  more memory, with reports", large - small, 30, " MB")


SECTIONS = {"running": running, "pictures": pictures, "documents": documents, "animations": animations,
            "classes": whole_classes, "repairs": repairs, "awkward": awkward_programs, "growth": growth}

if set(sys.argv[5:]) - set(SECTIONS):
    sys.exit(f"The sections are: {' '.join(SECTIONS)}")
with tempfile.TemporaryDirectory() as scratch:
    os.chdir(scratch)
    for section in sys.argv[5:] or SECTIONS:
        SECTIONS[section]()
