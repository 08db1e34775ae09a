"""The zip, unpacked in a clean profile, in the real programs."""

import configparser
import json
import os
import re
import shutil
import sqlite3
import subprocess
import sys
import zipfile
from contextlib import closing
from pathlib import Path

import pytest
from osgeo import ogr

from checkout import ROOT
from manual import commands

# The desktop would otherwise fetch fonts, news and the list of plugins.
OFFLINE = r"""
[fonts]
downloadMissingFonts=false
[core]
NewsFeed\httpsfeedqgisorg\disabled=true
[app]
news-feed\items\httpsfeedqgisorg\disabled=true
plugin_installer\checkOnStart=false
[plugin-manager]
automatically-check-for-updates=false
"""
ADDRESSES = [
    "--repository=https://example.org/a%20b",
    "--tracker=https://example.org/t",
    "--email=a@example.org",
]


@pytest.fixture(scope="module")
def archive(tmp_path_factory):
    built = subprocess.check_output(
        [
            sys.executable,
            ROOT / "scripts" / "build-zip",
            tmp_path_factory.mktemp("dist"),
            *ADDRESSES,
        ],
        text=True,
    )
    return zipfile.ZipFile(built.strip())


@pytest.fixture(scope="module")
def unpacked(archive, tmp_path_factory):
    archive.extractall(folder := tmp_path_factory.mktemp("plugins"))
    return folder


@pytest.fixture
def environment(unpacked, tmp_path):
    profile = tmp_path / "profiles" / "default"
    (profile / "python").mkdir(parents=True)
    (profile / "python" / "plugins").symlink_to(unpacked)
    (profile / "QGIS").mkdir()
    (profile / "QGIS" / "QGIS3.ini").write_text("[PythonPlugins]\ngwnet=true\n")
    settings = {
        "QT_QPA_PLATFORM": "offscreen",
        "QGIS_CUSTOM_CONFIG_PATH": str(tmp_path),
        "XDG_RUNTIME_DIR": str(tmp_path),
    }
    return {**os.environ, **settings, "PATH": "/usr/bin:/bin"}


def qgis_process(environment, *arguments, cwd=None):
    program = shutil.which("qgis_process.bin") or shutil.which("qgis_process")
    return subprocess.run(
        [program, *arguments], env=environment, cwd=cwd, capture_output=True, text=True, timeout=300
    )


def test_the_zip_meets_the_rules_of_the_plugin_repository(archive):
    names = archive.namelist()
    assert {name.split("/")[0] for name in names} == {"gwnet"}
    assert {"gwnet/LICENSE", "gwnet/i18n/gwnet_es.qm", "gwnet/resources/report.css"} <= set(names)
    assert not [name for name in names if re.search(r"\btests?\b|/test_|/\.|__pycache__", name)]
    endings = {"", ".py", ".txt", ".md", ".png", ".svg", ".css", ".model3", ".qm"}
    assert {Path(name).suffix for name in names} <= endings
    assert Path(archive.filename).stat().st_size < 25e6
    metadata = configparser.ConfigParser()
    metadata.read_string(archive.read("gwnet/metadata.txt").decode())
    needed = "name qgisMinimumVersion description about version author email homepage tracker"
    assert all(metadata["general"][key] for key in needed.split())
    assert metadata["general"]["repository"] == "https://example.org/a%20b"


def test_bandit_finds_nothing_in_the_zip(unpacked):
    done = subprocess.run(
        [sys.executable, "-m", "bandit", "-qr", unpacked], capture_output=True, text=True
    )
    assert done.returncode == 0, done.stdout + done.stderr


def test_the_workflows_run_as_the_manual_prints_them(environment, tmp_path):
    for name, given in [*commands("tutorial.md"), *commands("workflows.md")]:
        arguments = [f"{key}={value}" for key, value in given.items()]
        done = qgis_process(
            environment, "--json", "run", f"gwnet:{name}", "--", *arguments, cwd=tmp_path
        )
        assert done.returncode == 0, done.stderr
    files = [
        ogr.Open(str(tmp_path / f"{name}.gpkg"))
        for name in ("added_wells", "delineation_wells", "calibrated_wells", "schedule")
    ]
    assert [each.GetLayer().GetFeatureCount() for each in files] == [4, 4, 4, 15]


@pytest.mark.slow
def test_idaho_gets_the_same_wells_from_the_zip_and_the_wheel(
    environment, installed, data, tmp_path
):
    layers = {
        "DOMAIN": "inl_outline.gpkg",
        "CONCENTRATION": "tritium_mean_since_2015.tif",
        "EXISTING_WELLS": "tritium_wells.gpkg",
        "EXCLUSIONS": "facilities_outline.gpkg",
    }
    arguments = [f"{name}={data / 'inl' / file}" for name, file in layers.items()]
    arguments += [
        "BACKGROUND=150",
        "NEW_WELLS=10",
        "COVER_DISTANCE=750",
        f"OUTPUT={tmp_path}/wells.gpkg",
        f"REPORT={tmp_path}/report.html",
    ]
    done = qgis_process(environment, "--json", "run", "gwnet:augmentnetwork", "--", *arguments)
    results = json.loads(done.stdout)["results"]
    existing, optimum = 1_619_994.1, 2_223_229.7
    assert results["EXISTING_OBJECTIVE"] == pytest.approx(existing, abs=0.1)
    assert results["OBJECTIVE"] == pytest.approx(optimum, abs=0.001 * (optimum - existing))
    assert optimum - 0.1 <= results["UPPER_BOUND"] <= optimum + 0.015 * (optimum - existing)
    assert Path(results["REPORT"]).read_text(encoding="utf-8").count("<img") == 3

    command = installed.python.with_name("gwnet")
    installed(tmp_path, command, "run", "augmentnetwork", *arguments[:-2], "OUTPUT=wheel.gpkg")
    ours, theirs = (_wells(tmp_path / name) for name in ("wheel.gpkg", "wells.gpkg"))
    assert ours == theirs
    assert len(ours) == 10


def _wells(package):
    with closing(sqlite3.connect(package)) as database:
        return database.execute(f"SELECT name, x, y FROM {package.stem}").fetchall()


@pytest.mark.parametrize("package", ["scipy", "shapely"])
def test_without_a_package_the_plugin_loads_and_says_what_to_install(
    environment, tmp_path, package
):
    (tmp_path / "hidden").mkdir()
    (tmp_path / "hidden" / f"{package}.py").write_text("raise ModuleNotFoundError('absent')")
    environment["PYTHONPATH"] = str(tmp_path / "hidden")
    (tmp_path / "site.csv").write_text('id,WKT\n1,"POLYGON((0 0, 9 0, 9 9, 0 0))"\n')
    given = (
        "DOMAIN=site.csv EXISTING_WELLS=site.csv MEAN_CONCENTRATION=1 GRADIENT_1=1 OUTPUT=new.gpkg"
    )
    done = qgis_process(environment, "run", "gwnet:gridspacing", "--", *given.split(), cwd=tmp_path)
    assert done.returncode != 0
    assert f"python3-{package}" in done.stderr
    assert "Traceback" not in done.stderr


def test_the_readmes_example_command(tmp_path):
    said = subprocess.check_output([ROOT / "scripts" / "example", tmp_path], text=True)
    outputs = [Path(line.split(maxsplit=1)[1]) for line in said.splitlines()[-3:]]
    assert [path.name for path in outputs if path.stat().st_size] == [
        "new_wells.gpkg",
        "coverage.tif",
        "report.html",
    ]
    assert "proven optimal" in said


def test_two_clicks_in_the_desktop_give_styled_layers_and_a_reload_is_clean(environment, tmp_path):
    environment.update(QT_QPA_PLATFORM="xcb", GWNET_DESKTOP_OUTPUT=str(tmp_path))
    settings = tmp_path / "profiles" / "default" / "QGIS" / "QGIS3.ini"
    settings.write_text(OFFLINE)
    script = Path(__file__).with_name("desktop_visit.py")
    command = [
        "qgis",
        "--nologo",
        "--noversioncheck",
        "--profiles-path",
        tmp_path,
        "--code",
        script,
    ]
    subprocess.run(
        ["xvfb-run", "-a", "-s", "-screen 0 1500x1000x24", *command],
        env=environment,
        capture_output=True,
        timeout=200,
    )
    seen = json.loads((tmp_path / "seen.json").read_text(encoding="utf-8"))
    assert seen["errors"] == []
    colours = {"plume": "#ffd21f", "sentinel": "#c2308f", "background": "#5fd4e8"}
    assert seen["wells"] == {"count": 12, "labelled": True, "colours": colours}
    assert seen["legend"] == [
        "Clean",
        "Covered by existing wells",
        "Newly covered",
        "Uncovered plume",
    ]
    later = seen["later"]
    assert later.index("Wells to keep and to retire") < later.index("Plume from the kept wells")
    assert seen["order"][-2:] == ["Coverage", "Example plume"]
    assert seen["batch"] == [2, 3]
    assert seen["cancel"]["said"]
    assert seen["cancel"]["new layers"] == 0
    assert seen["builder"] == ["plume", "results", "wells"]
    assert seen["providers"] == [0, 1]
