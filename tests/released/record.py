"""Write the record of a release's interface, which later versions are tested against."""

import argparse
import configparser
import json
import tempfile
from difflib import SequenceMatcher
from pathlib import Path

from released import trees
from released.cases import CASES, RECORDED

RECORDED_ONLY = f"^({'|'.join(RECORDED)})$"
_OPTIONAL = 8  # QgsProcessingParameterDefinition.FlagOptional


def _parameter(definition):
    """Its type, and whether it is required, has a default, or may be left unset."""
    kind = definition["parameter_type"]
    if kind == "number" and definition["data_type"] == 0:
        kind = "integer"
    if definition.get("allow_multiple"):
        kind += "s"
    need = "required" if definition["default"] is None else "default"
    return f"{kind} {'optional' if definition['flags'] & _OPTIONAL else need}"


def _outputs(runs, algorithm):
    """Return what an algorithm's recorded cases gave: each output, and the fields of a layer."""
    outputs = {}
    for name in RECORDED:
        if CASES[name][0] == algorithm:
            for output, value in runs.get(name, {}).get("outputs", {}).items():
                fields = value.get("fields", {}) if isinstance(value, dict) else {}
                outputs.setdefault(output, {}).update(fields)
    layers = {name: fields for name, fields in sorted(outputs.items()) if fields}
    results = sorted(name for name in outputs if not name.endswith("REPORT"))  # The test skips it.
    return {"results": results, "fields": layers}


def of_algorithms(qgis):
    algorithms = {}
    for name, algorithm in sorted(qgis["definitions"].items()):
        parameters = dict(sorted(algorithm["parameters"].items()))
        algorithms[name] = {
            "parameters": {key: _parameter(each) for key, each in parameters.items()},
            "options": {key: at["options"] for key, at in parameters.items() if "options" in at},
            "outputs": {key: at["type"] for key, at in sorted(algorithm["outputs"].items())},
            **_outputs(qgis["cases"], name),
        }
    return algorithms


def of_functions(python):
    return {
        name: {
            "positional": each["positional"],
            "arguments": {
                argument: "required" if default == "required" else "optional"
                for argument, default in sorted(each["arguments"].items())
            },
            "words": each.get("words", {}),
            **_outputs(python["cases"], name.replace("_", "")),
        }
        for name, each in sorted(python["functions"].items())
    }


def interface(qgis, python):
    """Reduce what in_qgis.py and in_python.py saw to what users' models and scripts rely on."""
    functions, classes = of_functions(python), python["classes"]
    return {"algorithms": of_algorithms(qgis), "functions": functions, "classes": classes}


def breaks(released, present):
    """Say in what ways the `present` interface would fail those who used the `released` one."""
    found = []
    for section in ("algorithms", "functions", "classes"):
        for name, old in released[section].items():
            if (new := present[section].get(name)) is None:
                found.append(f"{name} is gone")
            elif section == "classes":
                found += [f"{name}.{member} is gone" for member in old if member not in new]
            else:
                check = _in_algorithm if section == "algorithms" else _in_function
                found += [f"{name}: {fault}" for fault in (*check(old, new), *_results(old, new))]
    return found + list(_moved_options(released, present))


def _needs(old, new, noun):
    for name in old.keys() - new.keys():
        yield f"{noun} {name} is gone"
    for name, now in new.items():
        if now.endswith("required") and not old.get(name, "").endswith("required"):
            yield f"{noun} {name} {'has become' if name in old else 'is new and'} required"


def _in_algorithm(old, new):
    yield from _needs(old["parameters"], new["parameters"], "parameter")
    for name, was in old["parameters"].items():
        (kind, need), (now, needed) = was.split(), new["parameters"].get(name, was).split()
        if kind != now:
            yield f"parameter {name} was {kind}, and is {now}"
        if (need, needed) == ("optional", "default"):
            yield f"parameter {name} can no longer be left unset"
    for name, kind in old["outputs"].items():
        if (now := new["outputs"].get(name, "gone")) != kind:
            yield f"output {name} was {kind}, and is {now}"


def _in_function(old, new):
    yield from _needs(old["arguments"], new["arguments"], "argument")
    if new["positional"][: len(old["positional"])] != old["positional"]:
        yield f"the positional arguments were {old['positional']}, and are {new['positional']}"
    for name, words in old["words"].items():
        if (now := new["words"].get(name, []))[: len(words)] != words:
            yield f"the words of {name} were {words}, and are {now}"


def _results(old, new):
    for output in old["results"]:
        if output not in new["results"]:
            yield f"result {output} is not given"
            continue
        for field, kind in old["fields"].get(output, {}).items():
            # A Python layer's field has no type where all its values are None.
            now = new["fields"].get(output, {}).get(field, "gone")
            if now == "gone" or (kind and now != kind):
                yield f"field {field} of {output} was {kind or 'there'}, and is {now or 'empty'}"


def _moved_options(released, present):
    """An option may be reworded. Its function's word vouches for its place, if it had one.

    Without a word, an option has moved if its old text is most like the text at another place.
    """
    words = {name.replace("_", ""): each["words"] for name, each in released["functions"].items()}
    for algorithm, old in released["algorithms"].items():
        options = present["algorithms"].get(algorithm, {}).get("options", {})
        for name in old["options"].keys() & options.keys():
            vouched = len(words.get(algorithm, {}).get(name.lower(), []))
            for place, text in enumerate(old["options"][name]):
                alike = [
                    SequenceMatcher(None, text.lower(), at.lower()).ratio() for at in options[name]
                ]
                if place >= len(alike):
                    yield f"{algorithm}: option {place} of {name}, “{text}”, is gone"
                elif alike[place] < max(alike) >= (1 if place < vouched else 0.5):
                    now = alike.index(max(alike))
                    yield f"{algorithm}: option {place} of {name}, “{text}”, has moved to {now}"


def as_text(value, depth=0):
    """JSON with a line for each parameter, choice, output and layer."""
    if not isinstance(value, dict) or not value or depth == 4:
        return json.dumps(value, ensure_ascii=False)
    lines = (f'{" " * (depth + 1)}"{key}": {as_text(at, depth + 1)}' for key, at in value.items())
    return "{\n" + ",\n".join(lines) + "\n" + " " * depth + "}"


def main():
    parser = argparse.ArgumentParser(prog="scripts/record-release", description=__doc__)
    parser.add_argument(
        "tree", nargs="?", type=Path, default=trees.ROOT, help="by default, this one"
    )
    tree = parser.parse_args().tree.resolve()
    metadata = configparser.ConfigParser(interpolation=None)
    metadata.read(tree / "metadata.txt", encoding="utf-8")
    path = trees.HERE / f"{metadata['general']['version']}.json"
    if path.exists():
        parser.error(f"{path} is already recorded. Raise the version in metadata.txt.")
    with tempfile.TemporaryDirectory() as scratch:
        inputs = Path(scratch, "inputs")
        qgis = trees.in_qgis(tree, inputs, RECORDED_ONLY)
        python = trees.tree_in_python(tree, inputs, qgis["definitions"], RECORDED_ONLY)
    faults = [
        f"No recorded case runs {name}."
        for name in qgis["definitions"].keys() - {at for at, _ in RECORDED.values()}
    ]
    for name, run in (*qgis["cases"].items(), *python["cases"].items()):
        if "refusal" in run and CASES[name][0] in qgis["definitions"]:
            faults.append(f"The case “{name}” was refused: {run['refusal']}")
    if faults:
        parser.error("\n".join(faults))
    path.write_text(as_text(interface(qgis, python)) + "\n", encoding="utf-8")
    print(path)


if __name__ == "__main__":
    main()
