#!/usr/bin/env python3
"""How near are the fair marks to those of two markers?

usage: agreement.py BINARY

Each row of classes.jsonl is a task, its assignment and a class. Each submission has two `marks` out of 10, which were given
without sight of each other or of turtlepress's. The programs are model-written and the marks model-labelled.
"""
import json
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

CLASSES = [json.loads(line) for line in Path(__file__).with_name("classes.jsonl").read_text(encoding="utf-8").splitlines()]
NEAR, FAR = 1.5, 3


def graded(binary, row, *options, **keys):
    """The results of a class, in the order of its submissions."""
    files = {**row["files"], "task.json": json.dumps({**row["assignment"], "lang": "en", **keys}),
             **{f"class/{one['file']}": one["program"] for one in row["submissions"]}}
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "class").mkdir()
        for name, text in files.items():
            Path(folder, name).write_text(text, encoding="utf-8")
        subprocess.run([binary, "grade", "task.json", "class", "--out-dir", "out", "--exit-zero", "--timeout", "0", *options],
                       cwd=folder, check=True, capture_output=True)
        results = {Path(one["file"]).name: one for one in json.loads(Path(folder, "out/results.json").read_bytes())["submissions"]}
    return [results[one["file"]] for one in row["submissions"]]


def figures(rows, results):
    pairs = [pair for row, own in zip(rows, results) for pair in zip(row["submissions"], own)]
    errors = [(abs(10 * result["score"] / result["max_score"] - statistics.mean(one["marks"])), "review" in result) for one, result in pairs]
    sure = [error for error, is_for_review in errors if not is_for_review]
    return {"mean error": statistics.mean(error for error, _ in errors), "for review": 1 - len(sure) / len(errors),
            "near": statistics.mean(error <= NEAR for error in sure), "far": statistics.mean(error > FAR for error in sure)}


def main():
    results = [graded(str(Path(sys.argv[1]).resolve()), row, partial="fair") for row in CLASSES]
    for name, part in (("first half", slice(0, None, 2)), ("second half", slice(1, None, 2)), ("all", slice(None))):
        print(f"{name}:", "; ".join(f"{key} {value:.3f}" for key, value in figures(CLASSES[part], results[part]).items()))


if __name__ == "__main__":
    main()
