"""What every function has, because it is made from a declaration."""

import inspect
import io
import logging
import multiprocessing
import pickle
import pydoc
import re
import subprocess
import sys
import typing
from concurrent.futures import ProcessPoolExecutor

import pytest

import gwnet
from checkout import ROOT
from gwnet.gwnet_plugin.hosts.python import progress


@pytest.fixture(scope="module")
def example():
    return gwnet.example_site()


@pytest.mark.parametrize("name", gwnet.algorithms.NAMES)
@pytest.mark.skipif(sys.version_info < (3, 10), reason="Python 3.9 cannot evaluate X | None")
def test_a_function_shows_every_parameter_and_output(name):
    function, algorithm = getattr(gwnet, name), gwnet.algorithms.load(name)
    arguments, hints = inspect.signature(function).parameters, typing.get_type_hints(function)
    told = " ".join(pydoc.render_doc(function, renderer=pydoc.plaintext).split())
    assert set(arguments) == {each.lower() for each in algorithm.parameters}
    assert hints["return"] is gwnet.Result
    for each in algorithm.parameters.values():
        assert f" {each.name.lower()} : " in told
        assert " ".join(each.help.split()) in told
        if isinstance(each.default, str) and each.options:
            assert list(typing.get_args(hints[each.name.lower()])) == each.words
    assert all(f'["{each.lower()}"]' in told for each in algorithm.numbers)
    assert pickle.loads(pickle.dumps(function)) is function


def test_help_gives_the_default_the_unit_and_the_range():
    told = " ".join(gwnet.simulate_plume.__doc__.split())
    assert re.search(r"duration : float, default 3650.0 [^:]+ Unit: days\. Range: ", told)


def test_mistaken_calls_are_type_errors():
    with pytest.raises(TypeError, match=r"'new_well'\. Did you mean new_wells\?"):
        gwnet.augment_network("a", "b", new_well=3)
    with pytest.raises(TypeError, match=r"Did you mean domain\?"):
        gwnet.augment_network(DOMAIN="a")
    with pytest.raises(TypeError, match=r"augment_network.*too many positional"):
        gwnet.augment_network("a", "b", 1)
    with pytest.raises(TypeError, match=r"missing a required.*'output'"):
        gwnet.simulate_ensemble("a", "b")


def test_a_refusal_names_its_argument_even_from_another_process(example):
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        refusal = pool.submit(gwnet.fit_variogram, example["survey"], lag_count=2).exception()
    assert isinstance(refusal, gwnet.InputError)
    assert (str(refusal)[:14], refusal.parameter) == ("lag_count: “2”", "LAG_COUNT")


def test_the_log_the_report_and_a_destination(example, caplog, tmp_path):
    with caplog.at_level(logging.INFO, "gwnet"):
        result = gwnet.augment_network(
            example["output"],
            example["concentration"],
            new_wells=2,
            cover_distance=100,
            exclusions=gwnet.Layer([]),
            output=tmp_path / "wells.gpkg",
        )
    ours = [each for each in caplog.records if each.name == "gwnet"]
    assert [each.message for each in ours if each.levelname == "WARNING"] == result.warnings
    assert result.warnings[0].startswith("exclusions: The layer")
    assert any("EPSG:32616" in each.message for each in ours)
    assert f"gwnet.augment_network · gwnet {gwnet.__version__}" in result.report()
    assert gwnet.read_layer(tmp_path / "wells.gpkg").geometries == result["output"].geometries


def test_a_row_filter(tmp_path):
    (lab := tmp_path / "lab.csv").write_text(
        "well,x,y,date,result,depth\n"
        "A,0,0,2020-01-31,1,9\nB,9,0,2020-01-31,2,10\nC,0,9,2020-01-31,3,\nD,9,9,2020-01-31,4,30\n"
    )
    kept = gwnet.import_results(lab, filter="DEPTH > 9 and well not in ('D')")["output"]
    assert kept.values("value") == [2]
    with pytest.raises(gwnet.InputError, match=r"^filter: .*needs QGIS"):
        gwnet.import_results(lab, filter="lower(well) = 'a'")


class Terminal(io.StringIO):
    def isatty(self):
        return True


@pytest.mark.parametrize(
    ("stream", "delay", "setting", "shown"),
    [
        (Terminal, 0, "", True),
        (Terminal, 3600, "", False),
        (Terminal, 0, "0", False),
        (io.StringIO, 0, "", False),
    ],
)
def test_only_long_work_in_a_terminal_has_a_bar(
    example, monkeypatch, stream, delay, setting, shown
):
    monkeypatch.setattr(progress, "DELAY", delay)
    monkeypatch.setattr(sys, "stderr", stream())
    monkeypatch.setenv("GWNET_PROGRESS", setting)
    gwnet.fit_variogram(example["survey"])
    bar = r"(\rgwnet.fit_variogram \[.{24}\] +\d+% \d:\d\d|\r +\r)+\r +\r"
    assert re.fullmatch(bar if shown else "", sys.stderr.getvalue())


NOTEBOOK = """
from ipykernel.inprocess.manager import InProcessKernelManager
manager = InProcessKernelManager()
manager.start_kernel()
client = manager.client()
client.start_channels()
client.execute('''
import gwnet
from gwnet.gwnet_plugin.hosts.python import progress
progress.DELAY = 0
fitted = gwnet.fit_variogram(gwnet.example_site()["survey"])
''')
for message in client.iopub_channel.get_msgs():
    if "display" in message["msg_type"]:
        print(message["msg_type"], message["content"]["data"]["text/html"])
"""


def test_a_notebook_shows_a_bar_and_then_removes_it():
    shown = subprocess.check_output([sys.executable, "-c", NOTEBOOK], text=True).splitlines()
    assert any(each.startswith("display_data gwnet.fit_variogram <progress") for each in shown)
    assert shown[-1] == "update_display_data "


def test_the_scripts_of_the_manual(tmp_path):
    """The one on Dask runs in tests/package."""
    page = (ROOT / "docs/python.md").read_text(encoding="utf-8")
    scripts = [at for at in re.findall(r"```python\n(.*?)```", page, re.S) if "Cluster" not in at]
    assert len(scripts) >= 5
    done = subprocess.run(
        [sys.executable, "-I", "-W", "error::RuntimeWarning", "-c", "\n".join(scripts)],
        cwd=tmp_path,
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stderr
    assert "data:image/png" in (tmp_path / "report.html").read_text(encoding="utf-8")
