"""Run the same cases on a commit and on the working tree, and report every difference.

The status is 1 if there is any. The commit's run is kept in ~/.cache/gwnet, with the input files
that it made; the working tree reads the same files.
"""

import argparse
import difflib
import fcntl
import hashlib
import json
import math
import shutil
import subprocess
import sys
from collections import defaultdict
from os.path import commonprefix
from pathlib import Path

import numpy as np
from released import record, trees
from released.cases import CASES
from released.contents import unpacked

_LINES = ("log", "warnings", "finding", "help", "report", "REPORT")
_MOST_ITEMS = 3


def differences(old, new, tolerance=0.0, path=()):
    """Yield the place and a description of each difference between two runs' data."""
    if isinstance(old, dict) and isinstance(new, dict):
        if ("refusal" in old) != ("refusal" in new):
            yield path, f"{old.get('refusal', 'ran')} → {new.get('refusal', 'ran')}"
            return
        for key in {**old, **new}:
            if key in old and key in new:
                yield from differences(old[key], new[key], tolerance, (*path, key))
            else:
                value = str(old.get(key, new.get(key)))[:100]
                yield (*path, key), f"{'gone' if key in old else 'new'}: {value}"
    elif isinstance(old, list) and isinstance(new, list):
        yield from _in_lists(old, new, tolerance, path)
    elif (cells := unpacked(old)) is not None and (others := unpacked(new)) is not None:
        if cells.shape == others.shape and (text := _in_cells(cells, others, tolerance)):
            yield path, text
    elif type(old) is not type(new) or not _same(old, new, tolerance):
        texts = repr(old), repr(new)
        start = max(len(commonprefix(texts)) - 200, 0)
        yield path, " → ".join(text[start : start + 500] for text in texts)


def _same(old, new, tolerance):
    if isinstance(old, float):
        return math.isclose(old, new, rel_tol=tolerance) or (math.isnan(old) and math.isnan(new))
    return old == new


def _in_lists(old, new, tolerance, path):
    if path and path[-1].endswith(_LINES) and all(isinstance(at, str) for at in old + new):
        for line in list(difflib.unified_diff(old, new, n=0))[2:]:
            if not line.startswith("@@"):
                yield path, f"{line[0]} {line[1:]}"
    elif len(old) != len(new):
        yield path, f"{len(old)} items {old!r:.300} → {len(new)} items {new!r:.300}"
    else:
        found = [
            each
            for place, pair in enumerate(zip(old, new))
            for each in differences(*pair, tolerance, (*path, str(place)))
        ]
        yield from found[:_MOST_ITEMS]
        if len(found) > _MOST_ITEMS:
            yield path, f"and {len(found) - _MOST_ITEMS} more"


def _in_cells(old, new, tolerance):
    largest = np.abs(old[np.isfinite(old) & (old != -9999)]).max(initial=0)
    differ = ~np.isclose(old, new, rtol=0, atol=tolerance * largest, equal_nan=True)
    if not differ.any():
        return ""
    most = np.abs(old[differ] - new[differ]).max()
    return (
        f"{differ.sum()} of {old.size} differ, by up to {most:.3g} (the largest is {largest:.3g})"
    )


def never_set(qgis):
    """Return the number of inputs, and those that no case which ran sets away from the default."""
    defaults = {
        (algorithm, name): definition["default"]
        for algorithm, each in qgis["definitions"].items()
        for name, definition in each["parameters"].items()
        if not definition["destination"]
    }
    reached = {
        (algorithm, name)
        for case, (algorithm, given) in CASES.items()
        if "outputs" in qgis["cases"].get(case, {})
        for name, value in given.items()
        if value not in (None, defaults.get((algorithm, name)))
    }
    return len(defaults), sorted(".".join(each) for each in defaults.keys() - reached)


def _git(*arguments):
    return subprocess.check_output(["git", "-C", trees.ROOT, *arguments])


def run_of_commit(commit):
    """Return the folder of a commit's inputs, and what it did in QGIS and in Python."""
    commit = _git("rev-parse", "--verify", f"{commit}^{{commit}}").decode().strip()
    digest = hashlib.sha256(f"{sys.version} {trees.python_without_qgis()}".encode())
    for name in ("cases", "contents", "in_python", "in_qgis", "inputs"):
        digest.update((trees.HERE / f"{name}.py").read_bytes())
    folder = trees.CACHE / f"{commit[:12]}-{digest.hexdigest()[:8]}"
    tree, inputs, kept = folder / "gwnet", folder / "inputs", folder / "run.json"
    trees.CACHE.mkdir(parents=True, exist_ok=True)
    with (trees.CACHE / "lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not kept.exists():
            print(f"Running {commit[:12]}, to keep in {folder}", file=sys.stderr)
            shutil.rmtree(folder, ignore_errors=True)
            tree.mkdir(parents=True)
            subprocess.run(["tar", "-xC", tree], input=_git("archive", commit), check=True)
            qgis = trees.in_qgis(tree, inputs, "")
            python = trees.tree_in_python(tree, inputs, qgis["definitions"], "")
            kept.write_text(json.dumps({"qgis": qgis, "python": python}))
    return inputs, json.loads(kept.read_text())


def _grouped(old, new, tolerance):
    """Gather a difference that many cases, algorithms or functions share into one entry."""
    groups = defaultdict(list)
    for host, seen in new.items():
        for section, named in seen.items():
            before = old[host][section]
            if section == "cases":
                before = {name: before[name] for name in named}
            for (name, *path), text in differences(before, named, tolerance):
                groups[f"{host} {section}: {' / '.join(path)}", text].append(name)
    return groups


def main():
    parser = argparse.ArgumentParser(prog="scripts/compare-commit", description=__doc__)
    parser.add_argument("commit")
    parser.add_argument("--only", default="", metavar="REGEX", help="the names of some cases")
    parser.add_argument("--host", choices=["qgis", "python"], help="by default, both")
    parser.add_argument("--tolerance", type=float, default=0.0, help="relative; by default none")
    parser.add_argument("--tree", type=Path, default=trees.ROOT, help="in place of this one")
    asked = parser.parse_args()
    (inputs, old), new, tree = run_of_commit(asked.commit), {}, asked.tree.resolve()
    if asked.host != "python":
        new["qgis"] = trees.in_qgis(tree, inputs, asked.only)
    if asked.host != "qgis":
        definitions, like = old["qgis"]["definitions"], old["python"]["functions"]
        new["python"] = trees.tree_in_python(tree, inputs, definitions, asked.only, like)

    groups, heading = _grouped(old, new, asked.tolerance), None
    for (place, text), names in groups.items():
        if heading != (heading := f"{place}  [{', '.join(dict.fromkeys(names))}]"):
            print(heading)
        print(f"    {text}")
    if not asked.host and not asked.only:
        before, after = (record.interface(each["qgis"], each["python"]) for each in (old, new))
        for fault in record.breaks(before, after):
            print(f"Broken: {fault}")
        count, unset = never_set(new["qgis"])
        print(f"The cases set {count - len(unset)} of {count} inputs. Not set: {', '.join(unset)}")
    for host, seen in new.items():
        refused = sum("refusal" in each for each in seen["cases"].values())
        print(f"{host}: {len(seen['cases'])} cases, of which {refused} were refused.")
    print(f"Differences: {len(groups)}")
    return int(bool(groups))


if __name__ == "__main__":
    sys.exit(main())
