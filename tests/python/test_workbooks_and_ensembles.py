"""The two formats that the shared readers leave to their host."""

from datetime import date

import numpy as np
import pytest
import xarray
from workbooks import assert_cells, write_workbook

from gwnet import Analyte, InputError
from gwnet.gwnet_plugin.files.ensembles.reader import open_ensemble
from gwnet.gwnet_plugin.files.sheets import read_sheets
from gwnet.gwnet_plugin.hosts.python.layer import Layer
from gwnet.gwnet_plugin.hosts.python.netcdf4 import NetCdf4
from gwnet.gwnet_plugin.hosts.python.workbooks import read_workbook

VALUES = np.random.default_rng(0).random((7, 2, 4, 4)).astype(np.float32)
VALUES[:, :, 0, 1] = np.nan


@pytest.mark.parametrize(("name", "from_1904"), [("!lab.xlsx", False), ("lab.csv", True)])
def test_the_package_reads_the_cells_that_qgis_reads(tmp_path, name, from_1904):
    sheets = read_sheets(write_workbook(tmp_path / name, from_1904), "INPUT", read_workbook)
    assert_cells(sheets, from_1904)
    assert [each.merged.above for each in sheets if each.merged.above] == [{(5, 0)}]


def test_an_ods_workbook(tmp_path):
    layer = Layer([None], [{"Well": "007", "Date": date(2020, 1, 31), "Result": 0.25}])
    layer.write(tmp_path / "lab.ods")
    (sheet,) = read_sheets(tmp_path / "lab.ods", "INPUT", read_workbook)
    headings, (line, (well, day, result)) = sheet.rows
    assert headings == (1, ["Well", "Date", "Result"])
    assert (line, well, day, float(result)) == (2, "007", "2020-01-31", 0.25)


@pytest.mark.parametrize("start", [b"PK\x03\x04", b"\xd0\xcf\x11\xe0"])
def test_a_damaged_workbook_is_refused(tmp_path, start):
    (tmp_path / "lab.xlsx").write_bytes(start + bytes(600))
    with pytest.raises(InputError, match=r"lab\.xlsx .* a password") as refusal:
        read_sheets(tmp_path / "lab.xlsx", "INPUT", read_workbook)
    assert refusal.value.parameter == "INPUT"


def dataset():
    axes = {
        "time": ("time", [30.0, 90.0], {"units": "days since 2020-03-01"}),
        "y": 4_400_050.0 - 20 * np.arange(4),
        "x": 500_005.0 + 10 * np.arange(4),
    }
    notes = {"grid_mapping": "crs", "units": "µg/L", "analyte": "TCE", "standard": 5.0}
    values = (("realization", "time", "y", "x"), VALUES, notes)
    return xarray.Dataset({"concentration": values, "crs": ((), 0, {"crs_wkt": "Süd"})}, axes)


@pytest.mark.parametrize(
    ("order", "encoding"),
    [
        (("realization", "time", "y", "x"), {"zlib": True}),
        (("time", "realization", "x", "y"), {"_FillValue": -5.0}),
        (
            ("x", "y", "time", "realization"),
            {"dtype": "i2", "scale_factor": 1e-4, "_FillValue": -1},
        ),
    ],
)
def test_a_netcdf_4_ensemble_in_any_order(tmp_path, order, encoding):
    path, data = tmp_path / "größe.nc", dataset().sortby("y").transpose(*order)
    data.to_netcdf(path, engine="h5netcdf", encoding={"concentration": encoding})
    ensemble = open_ensemble(path, NetCdf4)
    layout = ensemble.layout
    assert (layout.grid.transform, layout.wkt) == ((500_000, 10, 0, 4_400_060, 0, -20), "Süd")
    assert (layout.times.tolist(), ensemble.start) == ([30, 90], date(2020, 3, 1))
    assert layout.analyte == Analyte("TCE", "µg/L", 5)
    np.testing.assert_allclose(np.concatenate(list(ensemble.checked())), VALUES, atol=1e-4)

    whole = path.read_bytes()
    for size in (4, 100, len(whole) // 2, len(whole) - 1):
        path.write_bytes(whole[:size])
        with pytest.raises(InputError, match="cut short"):
            list(open_ensemble(path, NetCdf4).checked())
