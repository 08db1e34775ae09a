"""The command `gwnet`, run as a user's shell would run it."""

import json
import os
import pty
import re
import select
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import pytest

import gwnet
from checkout import ROOT
from gwnet.gwnet_plugin.hosts.python.command_line import main

PROGRAM = Path(sys.executable).with_name("gwnet")
VARIOGRAM = ["INPUT=survey.gpkg", "OUTPUT=model.csv"]
SITE = ["DOMAIN=site.gpkg", "SOURCES=source.gpkg", "FLOW_AZIMUTH=110", "GRADIENT=0.008"]


@pytest.fixture(scope="module")
def example_files(tmp_path_factory):
    folder = tmp_path_factory.mktemp("example")
    files = {"output": "site.gpkg", "survey": "survey.gpkg", "sources": "source.gpkg"}
    files.update(concentration="plume.tif", existing_wells="wells.gpkg", lab_results="lab.csv")
    gwnet.example_site(**{name: folder / file for name, file in files.items()})
    return folder


@pytest.fixture
def command(example_files, tmp_path, monkeypatch, capsys):
    """Return a function that gives the status, the output and the errors of a command."""
    shutil.copytree(example_files, tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    return lambda *words: (main(words), *capsys.readouterr())


def results(command, *words):
    status, printed, _ = command("--json", "run", *words)
    assert status == 0
    return json.loads(printed)["results"]


def test_every_algorithm_is_listed_and_has_help(command):
    listed = json.loads(command("list", "--json")[1])["providers"]["gwnet"]["algorithms"]
    assert re.findall(r"gwnet:\w+", command("list")[1]).count("gwnet:krigeplume") == 1
    assert len(listed) == len(list(ROOT.glob("algorithms/[a-z]*.py")))
    for identifier in listed:
        described = json.loads(command("--json", "help", identifier)[1])
        page = command("help", identifier)[1]
        names = {*described["parameters"], *described["outputs"]}
        assert set(re.findall(r"^([A-Z0-9_]+): ", page, re.MULTILINE)) == names
    page = command("run", "fitvariogram", "--help")[1]
    assert "Range: 3 to 200. Default: 15." in page
    assert "- 1 or spherical: Spherical" in page
    assert command("--version") == (0, f"gwnet {gwnet.__version__}\n", "")


def test_listing_and_help_load_no_gis_library():
    code = (
        "import sys; from gwnet.gwnet_plugin.hosts.python.command_line import main;"
        "main(['list']); main(['help', 'krigeplume']);"
        "sys.exit(str({'scipy', 'rasterio', 'pyproj', 'pyogrio', 'matplotlib'} & set(sys.modules)))"
    )
    done = subprocess.run([sys.executable, "-I", "-c", code], capture_output=True, text=True)
    assert done.stderr == "set()\n"


@pytest.mark.parametrize(
    "words",
    [
        "run gwnet:fitvariogram --json -- MODEL=1 FIT_ANISOTROPY=true LAG_COUNT=9",
        "--json run fitvariogram --MODEL=spherical --FIT_ANISOTROPY=1 --LAG_COUNT=9.0 SILL=",
        "run fit_variogram model=Spherical --fit-anisotropy=YES lag_count=9 --area_units=m2 --json",
    ],
)
def test_each_way_of_writing_a_command_gives_the_functions_numbers(command, words):
    status, printed, complaint = command(*words.split(), *VARIOGRAM)
    wanted = gwnet.fit_variogram("survey.gpkg", model="spherical", fit_anisotropy=True, lag_count=9)
    assert status == 0
    assert complaint.count("Warning: ") == len(wanted.warnings)
    answer = json.loads(printed)
    assert Path(answer["results"].pop("OUTPUT")).samefile("model.csv")
    assert answer["results"] == {name.upper(): at for name, at in wanted.numbers.items()}
    assert answer["inputs"]["INPUT"] == "survey.gpkg"
    assert wanted.finding in " ".join(answer["log"]["info"])


def test_several_values_are_a_list_or_a_repeated_key(command):
    given = ["calibrateplume", "INPUT=survey.gpkg", *SITE, "CELL_SIZE=150", "OUTPUT=fit.tif"]
    listed = results(command, *given, "CALIBRATE=source,0")
    assert listed == results(command, *given, "CALIBRATE=conductivity", "CALIBRATE=source")
    assert listed != results(command, *given, "CALIBRATE=source")

    for name in ("a,1.tif", "b.tif", "c.tif"):
        shutil.copy("plume.tif", name)
    rasters = ["INPUT=a,1.tif", "INPUT=b.tif,c.tif", "DAYS=30"]
    found = results(command, "importensemble", *rasters, "OUTPUT=TEMPORARY_OUTPUT")
    assert found["REALIZATION_COUNT"] == 3
    assert Path(found["OUTPUT"]).read_bytes().startswith(b"CDF")
    shutil.rmtree(Path(found["OUTPUT"]).parent)


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("lst", "Did you mean list?"),
        ("run", "Give the id"),
        ("run krigplume", "Did you mean krigeplume?"),
        ("help gwnet:labtowells", "is a QGIS model"),
        ("run mine.model3", "is a QGIS model"),
        ("run fitvariogram INPUT=survey.gpkg", "Variogram model (OUTPUT): This is required."),
        ("run fitvariogram OUTPUT=model.csv", "(INPUT): This is required."),
        ("run fitvariogram INPUT=absent.gpkg OUTPUT=model.csv", "(INPUT): absent.gpkg"),
        ("run fitvariogram INPUT=survey.gpkg OUTPUT=survey.gpkg", "(OUTPUT): "),
        ("NUGET=1", "Did you mean NUGGET?"),
        ("survey.gpkg", "as KEY=value"),
        ("LAG_COUNT=2", "Number of lags (LAG_COUNT): “2” cannot be used."),
        ("SILL=1,5", "(SILL): “1,5” cannot be used."),
        ("SILL=nan", "(SILL): “nan” cannot be used."),
        ("SILL=1 SILL=2", "(SILL): It takes one value"),
        ("MODEL=3", "exponential, spherical, gaussian"),
        ("FIT_ANISOTROPY=maybe", "Give true or false."),
        ("FIELD=nitrate", "(FIELD): "),
        ("REPORT=absent/report.html", "(REPORT): "),
    ],
)
def test_a_refusal_is_one_message_and_writes_nothing(command, words, message):
    before = {path: path.read_bytes() for path in Path().iterdir()}
    whole = words.split()[0] in ("lst", "run", "help")
    status, printed, complaint = command(
        "--json", *([] if whole else ["run", "fitvariogram", *VARIOGRAM]), *words.split()
    )
    assert (status, printed, complaint.count("\n")) == (1, "", 1)
    assert message in complaint
    assert {path: path.read_bytes() for path in Path().iterdir()} == before


def test_the_commands_of_the_manual(tmp_path):
    page = (ROOT / "docs/command-line.md").read_text(encoding="utf-8")
    script = "".join(re.findall(r"```sh\n(.*?)```", page, re.DOTALL))
    script = (
        "".join(re.findall(r"^gwnet .*\n", (ROOT / "README.md").read_text("utf-8"), re.M)) + script
    )
    variables = {**os.environ, "PATH": f"{PROGRAM.parent}:{os.environ['PATH']}"}
    done = subprocess.run(
        ["bash", "-ec", script], cwd=tmp_path, env=variables, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr
    assert all(line.startswith("Warning: ") for line in done.stderr.splitlines())
    assert "NW-05" in (tmp_path / "report.html").read_text(encoding="utf-8")
    assert "gwnet:augmentnetwork" in (tmp_path / "report.html").read_text(encoding="utf-8")
    last = json.loads(done.stdout[done.stdout.rindex("\n{") :])
    assert Path(last["results"]["OUTPUT"]).name == "scored.gpkg"
    assert len(gwnet.read_layer(tmp_path / "scored.gpkg").rows) == 5


@pytest.mark.parametrize("piped", [b"", b"[1]", b'{"INPUT": "a.gpkg"}', b"\xff\x00\xfe"])
def test_standard_input_that_is_not_the_json_of_inputs(piped):
    done = subprocess.run([PROGRAM, "run", "fitvariogram", "-"], input=piped, capture_output=True)
    assert (done.returncode, done.stdout, done.stderr.count(b"\n")) == (1, b"", 1)
    assert b'{"inputs"' in done.stderr


@pytest.mark.parametrize(("encoding", "unit"), [("ascii", "ug/L"), ("cp437", "µg/L")])
def test_a_console_with_few_characters(encoding, unit):
    printed = subprocess.check_output(
        [sys.executable, "-m", "gwnet", "help", "examplesite"],
        env={**os.environ, "PYTHONIOENCODING": encoding},
        encoding=encoding,
    )
    assert f"in {unit}" in printed
    assert '"Add wells' in printed


def test_a_closed_pipe_is_no_failure_but_a_full_disk_is():
    reading, writing = os.pipe()
    os.close(reading)
    done = subprocess.run([PROGRAM, "list"], stdout=writing, stderr=subprocess.PIPE)
    os.close(writing)
    assert (done.returncode, done.stderr) == (0, b"")
    with Path("/dev/full").open("w") as full:
        done = subprocess.run([PROGRAM, "list"], stdout=full, stderr=subprocess.PIPE)
    assert (done.returncode, done.stderr.count(b"\n")) == (1, 1)


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_a_terminal_shows_progress_and_a_stop_leaves_no_output(command, stop):
    Path("mean.tif").write_text("old")
    before = set(Path().iterdir())
    ours, theirs = pty.openpty()
    words = [*SITE, "REALIZATIONS=100000", "CELL_SIZE=60", "OUTPUT=many.nc", "MEAN=mean.tif"]
    with subprocess.Popen(
        [PROGRAM, "run", "simulateensemble", *words],
        stdout=subprocess.PIPE,
        stderr=theirs,
        # A test runner in the background ignores Ctrl-C, and would pass that on.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        try:
            assert select.select([ours], [], [], 120)[0]
            process.send_signal(stop)
            assert process.communicate(timeout=60)[0] == b""
        finally:
            process.kill()
    shown = os.read(ours, 100_000).decode()
    os.close(ours), os.close(theirs)
    bar = r"(\rgwnet:simulateensemble \[[#-]+\] +\d+% \d+:\d\d)+\r +\r"
    assert re.fullmatch(bar + r"Cancelled\. No output was written\.\r\n", shown)
    assert process.returncode == 128 + stop
    assert {path.suffix for path in set(Path().iterdir()) - before} <= {".partial"}
    assert Path("mean.tif").read_text() == "old"
