import os
import shutil
import socket
import subprocess
import sys

import flopy
import numpy as np
import pytest
import xarray
from osgeo import gdal, osr
from qgis.core import QgsProcessingException

from checkout import ROOT
from gis_tools import NORTH, NORTH_UP, WEST, Log, box, points, read_raster, run, write_raster

TEMPORARY = "TEMPORARY_OUTPUT"
RASTERS = dict.fromkeys(["MEAN", "SD", "EXCEEDANCE", "REPORT"], TEMPORARY)


@pytest.fixture
def case(tmp_path):
    return {
        "DOMAIN": box(WEST, NORTH - 300, WEST + 400, NORTH),
        "CELL_SIZE": 10,
        "SOURCES": box(WEST + 40, NORTH - 170, WEST + 60, NORTH - 140),
        "SOURCE_CONCENTRATION": 1e-6,
        "FLOW_AZIMUTH": 95,
        "GRADIENT": 0.01,
        "DURATION": 600,
        "TIME_COUNT": 3,
        "SILL": 0.5,
        "RANGE": 90,
        "REALIZATIONS": 30,
        "OUTPUT": str(tmp_path / "plumes.nc"),
    }


def listing(folder):
    return sorted(path.name for path in folder.iterdir() if path.suffix != ".xml")


def opened(result):
    return xarray.load_dataset(result["OUTPUT"], decode_timedelta=False)


def values(result):
    return opened(result)["concentration"].to_numpy()


def test_the_file_is_cf_and_the_rasters_are_its_statistics(case, tmp_path):
    result = run(
        "simulateensemble", case, STANDARD=1e-7, SOURCE_VARIANCE=0.2, SOURCE_TREND=1, **RASTERS
    )
    file, plumes = opened(result), values(result)
    assert dict(file["concentration"].sizes) == {"realization": 30, "time": 3, "y": 30, "x": 40}
    assert (file["time"].values.tolist(), file["time"].units) == ([200, 400, 600], "days")
    assert (file["x"][0], file["y"][0], file["realization"][-1]) == (WEST + 5, NORTH - 5, 29)
    assert (
        osr.SpatialReference(file[file["concentration"].grid_mapping].crs_wkt).GetAuthorityCode(
            None
        )
        == "32616"
    )
    assert (file["crs"].shape, file.gwnet_format) == ((), 1)
    for name, expected in (
        ("MEAN", plumes.mean(0)),
        ("SD", plumes.std(0, ddof=1)),
        ("EXCEEDANCE", (plumes > 1e-7).mean(0)),
    ):
        np.testing.assert_allclose(read_raster(result[name])[0], expected, rtol=1e-4, atol=1e-14)
    with_netcdf = gdal.OpenEx(result["OUTPUT"], gdal.OF_MULTIDIM_RASTER)
    np.testing.assert_array_equal(
        with_netcdf.GetRootGroup().OpenMDArray("concentration").ReadAsArray(), plumes
    )
    assert listing(tmp_path) == ["plumes.nc"]


def test_without_variation_each_realization_is_the_single_run(case):
    result = run("simulateensemble", case, SILL=0, REALIZATIONS=2)
    single = read_raster(run("simulateplume", case, OUTPUT=TEMPORARY)["OUTPUT"])[0]
    assert np.abs(values(result) - single).sum() < 0.03 * 2 * single.sum()
    assert "All realizations are the same" in result.warnings


def test_a_stride_keeps_cells_where_they_are(case):
    full = opened(run("simulateensemble", case, REALIZATIONS=3))
    result = run("simulateensemble", case, REALIZATIONS=3, STRIDE=4, MEAN=TEMPORARY)
    xarray.testing.assert_equal(
        opened(result)["concentration"], full["concentration"][:, :, 1::4, 1::4]
    )
    assert read_raster(result["MEAN"])[1] == (WEST - 5, 40, 0, NORTH + 5, 0, -40)


def test_measurements_narrow_the_spread_and_coarse_cells_are_warned_of(case):
    places = [(WEST + x, NORTH - y) for x in range(15, 400, 30) for y in range(15, 300, 30)]
    measured = points(
        places, k=np.random.default_rng(0).lognormal(np.log(10), 0.1, len(places)).tolist()
    )
    free, tied = (
        run("simulateensemble", case, MEASUREMENTS=each, RANGE=200, SD=TEMPORARY)
        for each in (None, measured)
    )
    assert read_raster(tied["SD"])[0].sum() < 0.5 * read_raster(free["SD"])[0].sum()
    assert "I/Δx" not in free.warnings
    assert "I/Δx" in run("simulateensemble", case, RANGE=44, REALIZATIONS=2).warnings
    fitted = run(
        "simulateensemble",
        case,
        MEASUREMENTS=measured,
        SILL=None,
        RANGE=None,
        REALIZATIONS=2,
        REPORT=TEMPORARY,
    )
    assert any("measured values in 130" in line for line in fitted.log.lines)


class Watching(Log):
    """Does something once a third of the work is done."""

    def __init__(self, action=None):
        super().__init__()
        self.action = action or self.cancel
        self.progressChanged.connect(self.watch)

    def watch(self, percent):
        if percent > 30 and self.action:
            action, self.action = self.action, None
            action()


@pytest.mark.qgis_only
def test_a_cancelled_or_killed_run_resumes_to_the_same_file_on_any_threads(case, tmp_path):
    case.update(REALIZATIONS=400, DURATION=150, SD=TEMPORARY)
    whole = run("simulateensemble", case, THREADS=1, OUTPUT=TEMPORARY)
    (tmp_path / "plumes.nc").write_text("earlier work")
    assert not run("simulateensemble", case, Watching()).results
    (partial,) = tmp_path.glob("*.partial")
    assert (tmp_path / "plumes.nc").read_text() == "earlier work"
    assert run("simulateensemble", case, SEED=1, REALIZATIONS=2)["RESUMED"] == 0
    with partial.open("ab") as file:
        file.write(b"half a realization")
    resumed = run("simulateensemble", case, THREADS=3)
    assert 100 < resumed["RESUMED"] < 400
    np.testing.assert_array_equal(values(resumed), values(whole))
    np.testing.assert_array_equal(*(read_raster(each["SD"])[0] for each in (resumed, whole)))
    assert listing(tmp_path) == ["plumes.nc"]


def free_port():
    with socket.socket() as listener:
        listener.bind(("127.0.0.1", 0))
        return listener.getsockname()[1]


@pytest.fixture
def cluster(tmp_path_factory):
    folder, address = tmp_path_factory.mktemp("cluster"), f"tcp://127.0.0.1:{free_port()}"
    (folder / "gwnet").symlink_to(ROOT)
    commands = [
        ["scheduler", "--host", address, "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    ]
    commands += [
        [
            "worker",
            address,
            "--host",
            "127.0.0.1",
            "--nthreads",
            "1",
            "--no-nanny",
            "--no-dashboard",
            "--dashboard-address",
            "127.0.0.1:0",
        ]
    ] * 2
    environment = {**os.environ, "PYTHONPATH": str(folder)}
    started = [
        subprocess.Popen(
            [sys.executable, "-m", "dask", *each],
            env=environment,
            cwd=folder,
            stderr=subprocess.DEVNULL,
        )
        for each in commands
    ]
    try:
        import distributed

        with distributed.Client(address, timeout=60, set_as_default=False) as client:
            client.wait_for_workers(2, timeout=60)
        yield address, started[1]
    finally:
        for process in started:
            process.kill()
            process.wait()


@pytest.mark.filterwarnings("ignore")
@pytest.mark.qgis_only
def test_dask_gives_the_same_ensemble_though_a_worker_dies(case, cluster):
    address, worker = cluster
    case.update(REALIZATIONS=900, DURATION=150)
    local = values(run("simulateensemble", case))
    remote = run("simulateensemble", case, Watching(worker.kill), SCHEDULER=address)
    assert worker.wait(5) == -9
    np.testing.assert_array_equal(values(remote), local)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"REALIZATIONS": 1_000_000, "TIME_COUNT": 1000}, "OUTPUT.*would take 4,800 GB"),
        ({"SOURCE_TREND": 300}, "SOURCE_TREND"),
        ({"RANGE": 0}, "RANGE.*above 0"),
        ({"CONDUCTIVITY": 1e9}, "steps"),
        ({"SCHEDULER": "nonsense://127.0.0.1"}, "SCHEDULER.*No Dask scheduler"),
    ],
)
@pytest.mark.filterwarnings("ignore")
def test_refusals_leave_nothing(case, tmp_path, changes, message):
    with pytest.raises(QgsProcessingException, match=message):
        run("simulateensemble", case, **changes)
    assert not listing(tmp_path)


RUNS = np.random.default_rng(0).random((11, 2, 4, 5)).astype(np.float32)


def test_rasters_are_imported_in_order_and_north_up(tmp_path):
    RUNS[:, :, 0, 0] = -1
    south_up = (WEST, 10, 0, NORTH - 40, 0, 10)
    paths = [
        write_raster(tmp_path / f"run{n}.TIF", each[:, ::-1], south_up, nodata=-1)
        for n, each in enumerate(RUNS)
    ]
    for chosen in ({"INPUT": paths}, {"FOLDER": str(tmp_path)}):
        result = run("importensemble", chosen, DAYS="30, 90", STANDARD=0.5, **RASTERS)
        np.testing.assert_array_equal(values(result), np.where(RUNS < 0, np.nan, RUNS))
        assert opened(result)["time"].values.tolist() == [30, 90]
        mean, transform = read_raster(result["MEAN"])
        np.testing.assert_allclose(mean, np.where(RUNS[0] < 0, -9999, RUNS.mean(axis=0)), rtol=1e-6)
        assert transform == NORTH_UP


def test_simulated_rasters_bring_their_times(case):
    paths = [
        run("simulateplume", case, OUTPUT=TEMPORARY, CONDUCTIVITY=each)["OUTPUT"]
        for each in (5, 10)
    ]
    assert opened(run("importensemble", {"INPUT": paths}))["time"].values.tolist() == [
        200,
        400,
        600,
    ]


def test_mt3d_runs_equal_flopys(data, tmp_path):
    source = data / "mt3d" / "HSSTest"
    for name in "ab":
        shutil.copytree(source, tmp_path / name)
    chosen = {"FOLDER": str(tmp_path), "GRID": str(source / "MT3D.CNF"), "TIME_UNIT": 7}
    result, peer = (
        run("importensemble", chosen, REPORT=TEMPORARY),
        flopy.utils.UcnFile(source / "MT3D001.UCN"),
    )
    np.testing.assert_array_equal(values(result)[1], peer.get_alldata()[:, 0])
    np.testing.assert_allclose(opened(result)["time"], np.array(peer.get_times()) * 7, rtol=1e-6)
    peer.close()
    turned = run("importensemble", chosen, ROTATION=90)
    np.testing.assert_array_equal(values(turned), np.rot90(values(result), axes=(2, 3)))
    cut = tmp_path / "b" / "MT3D001.UCN"
    cut.chmod(0o644)
    cut.write_bytes(cut.read_bytes()[:-50])
    with pytest.raises(QgsProcessingException, match=r"FOLDER.*b.MT3D001"):
        run("importensemble", chosen)


@pytest.mark.parametrize(
    ("second", "days", "message"),
    [
        ({"values": RUNS[1, :, :3]}, "", "another grid"),
        ({"transform": (WEST + 5, 10, 0, NORTH, 0, -10)}, "", "another grid"),
        ({"values": RUNS[1, 0]}, "", "other times"),
        ({"crs": "EPSG:32617"}, "", "another CRS"),
        ({}, "5", "DAYS.*2 rising"),
        ({}, "9 3", "DAYS.*2 rising"),
        (None, "", "at least 2"),
    ],
)
def test_runs_that_do_not_match_are_refused(tmp_path, second, days, message):
    write_raster(tmp_path / "a.tif", RUNS[0])
    if second is not None:
        write_raster(tmp_path / "b.tif", **{"values": RUNS[1], **second})
    before = listing(tmp_path)
    with pytest.raises(QgsProcessingException, match=message):
        run("importensemble", {"FOLDER": str(tmp_path)}, DAYS=days, OUTPUT=str(tmp_path / "all.nc"))
    assert listing(tmp_path) == before


def test_a_gaussian_model_gets_the_nugget_that_rough_measurements_need(case):
    places = [(WEST + x, NORTH - y) for x in range(105, 300, 10) for y in range(105, 200, 10)]
    measured = points(places, k=np.random.default_rng(0).lognormal(2, 0.3, len(places)).tolist())
    result = run(
        "simulateensemble", case, MEASUREMENTS=measured, MODEL=2, RANGE=150, REALIZATIONS=2
    )
    assert "nugget was raised" in result.warnings
    assert np.nanmax(values(result)) == pytest.approx(1e-6, rel=1e-5, abs=0)


def test_stray_results_among_the_runs_are_named(tmp_path):
    for name in ("run1", "run2", "run3", "mean"):
        write_raster(tmp_path / f"{name}.tif", RUNS[0])
    assert "mean.tif" in run("importensemble", {"FOLDER": str(tmp_path)}).warnings
