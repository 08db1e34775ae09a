import flopy
import numpy as np
import pandas as pd
import pytest
from osgeo import gdal
from qgis.core import QgsCoordinateReferenceSystem, QgsProcessingException, QgsVectorLayer
from qgis.PyQt.QtCore import QDate
from scipy.io import FortranFile

from gis_tools import UTM, layer, points, read_raster, run

RESULTS = "Well;Date;Benzene (µg/L);Matrix\nmw-1;15.01.2020;4,5;WG\nMW-1;15.06.2020;<1;WG\nMW-1;16.06.2020;0;Blank\n7;15.01.2020;2;WG\nMW-9;15.01.2020;1;WG\n"


@pytest.fixture
def lab(tmp_path):
    (tmp_path / "lab.csv").write_text(RESULTS, encoding="utf-16")
    return {
        "INPUT": str(tmp_path / "lab.csv"),
        "WELLS": points([[1, 2], [3, 4], [5, 6]], label=["MW-1", "007", "MW-8"]),
        "FILTER": "matrix = 'WG'",
    }


def test_results_reach_the_wells_as_the_layer_spells_them(lab):
    result = run(
        "importresults",
        lab,
        SAMPLES="TEMPORARY_OUTPUT",
        UNUSED="TEMPORARY_OUTPUT",
        REPORT="TEMPORARY_OUTPUT",
    )
    fields = ("well", "value", "unit", "detected", "samples")
    assert list(zip(*map(result.column, fields))) == [
        ("MW-1", 0.5, "µg/L", 0, 2),
        ("007", 2, "µg/L", 1, 1),
    ]
    assert [day.toString("yyyy-MM-dd") for day in result.column("last_date")] == [
        "2020-06-15",
        "2020-01-15",
    ]
    assert (result.points().tolist(), result.layer().crs().authid()) == ([[1, 2], [3, 4]], UTM)
    assert (result.column("line", "SAMPLES"), result.column("limit", "SAMPLES")) == (
        [2, 3, 5],
        [None, 1, None],
    )
    assert result.column("line", "UNUSED") == [6, 4]
    assert "MW-9 → MW-" in result.warnings


def test_the_window_the_unit_and_the_statistic(lab):
    assert run("importresults", lab, DATE_TO="2020-01-15", UNIT="mg/L").column("value") == [
        0.0045,
        0.002,
    ]
    assert run("importresults", lab, STATISTIC=1, NONDETECT=1).column("value") == [2.75, 2]
    assert "WG (3), Blank (1)" in run("importresults", lab, FILTER="").warnings


@pytest.mark.parametrize("form", ["path", "layer", "memory"])
def test_wells_may_be_a_table(lab, tmp_path, form):
    (tmp_path / "wells.csv").write_text(
        "Survey of 2019\nName;Latitude;Longitude\nMW-1;39,5;-87,25\n007;39,6;-87,5\nMW-9;;\n",
        encoding="cp1252",
    )
    wells = {
        "path": str(tmp_path / "wells.csv"),
        "layer": QgsVectorLayer(str(tmp_path / "wells.csv")),
        "memory": layer(
            "None",
            [None] * 2,
            name="t",
            well=["MW-1", "007"],
            lat=[39.5, 39.6],
            lon=[-87.25, -87.5],
        ),
    }[form]
    result = run("importresults", lab, WELLS=wells, REPORT="TEMPORARY_OUTPUT")
    assert (result.points().tolist(), result.layer().crs().authid()) == (
        [[-87.25, 39.5], [-87.5, 39.6]],
        "EPSG:4326",
    )


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"ANALYTE": "Lead"}, "ANALYTE.*Benzene"),
        ({"UNIT": "pCi/L"}, "UNIT.*µg/L.*pCi/L"),
        ({"FILTER": "medium = 'WG'"}, "FILTER.*medium.*Matrix"),
        ({"FILTER": "matrix = = 1"}, "FILTER"),
        ({"DATE_FROM": "2030-01-01"}, "outside the date window"),
        ({"DATE_FROM": "soon"}, "DATE_FROM.*soon"),
        ({"WELL_FIELD": "nope"}, "WELL_FIELD.*label"),
        ({"WELLS": None}, "WELLS.*no coordinates"),
        ({"VALUE_COLUMN": "Amount"}, "VALUE_COLUMN.*Amount.*Matrix"),
        ({"INPUT": "/no/such.csv"}, "INPUT.*such.csv"),
    ],
)
def test_bad_lab_input_is_refused_clearly(lab, change, message):
    with pytest.raises(QgsProcessingException, match=f"(?s)^(?!Traceback).*{message}"):
        run("importresults", lab, **change)


def test_idaho_equals_a_plain_calculation_in_pandas(data):
    table = pd.read_csv(
        data / "inl" / "samples_plume_analytes.csv", dtype={"site_no": str}, low_memory=False
    ).query("pcode == 7000 and medium_cd == 'WG' and sample_dt >= '2015'")
    expected = (
        (table.result_va / np.where(table.remark_cd == "<", 2, 1)).groupby(table.site_no).mean()
    )
    files = {
        "INPUT": str(data / "inl" / "samples_plume_analytes.csv"),
        "WELLS": str(data / "inl" / "sites.gpkg"),
    }
    result = run(
        "importresults",
        files,
        ANALYTE="Tritium, wu",
        STATISTIC=1,
        DATE_FROM="2015-01-01",
        FILTER="medium_cd = 'WG'",
        UNIT="Bq/L",
    )
    assert dict(zip(result.column("well"), result.column("value"))) == pytest.approx(
        (0.037 * expected).to_dict()
    )
    assert (result["SAMPLE_COUNT"], result["FAULT_COUNT"]) == (len(table), 0)


def test_the_gwsdat_workbook_and_csv_files_agree_with_pandas(data):
    folder = data / "gwsdat"
    table = (
        pd.read_csv(folder / "BasicExample_WellData.csv")
        .query("Constituent == 'BENZENE'")
        .sort_values("SampleDate")
        .groupby("WellName")
        .last()
    )
    expected = [
        float(text[3:]) / 2 if text.startswith("ND<") else float(text) for text in table.Result
    ]
    text = run(
        "importresults",
        {"INPUT": str(folder / "BasicExample_WellData.csv")},
        WELLS=str(folder / "BasicExample_WellCoords.csv"),
        ANALYTE="Benzene",
    )
    book = run("importresults", {"INPUT": str(folder / "Basic_Example.xlsx")}, ANALYTE="Benzene")
    assert text.column("value") == book.column("value") == expected
    assert text.column("last_date") == book.column("last_date")
    np.testing.assert_allclose(text.points(), book.points())


def without_markers(path, folder):
    """FloPy reads only plain streams, so SciPy takes the Fortran markers off first."""
    data = b""
    with FortranFile(path) as file, pytest.raises(Exception, match="End of file"):
        while True:
            data += file.read_record(np.uint8).tobytes()
    (folder / "stream").write_bytes(data)
    return folder / "stream"


@pytest.mark.parametrize(
    ("output", "grid", "layer"),
    [
        ("P07/MT3D001.UCN", "P07/MT3D.CNF", 7), ("P09/MT3D001.UCN", "P09/MT3D.CNF", 1), ("P10/MT3D001.UCN", "P10/MT3D.CNF", 3),
        ("P10/MT3D001.UCN", "P10/MT3D.CNF", 0), ("P10/p10.ufh", "P10/MT3D.CNF", 2), ("HSSTest/MT3D001.UCN", "HSSTest/hsstest.DIS", 1),
        ("HSSTest/hsstest.UFH", "HSSTest/MT3D.CNF", 1), ("mf6_freyberg/freyberg.hds", "mf6_freyberg/freyberg.dis.grb", 1),
        ("mf6_freyberg/freyberg.hds", "mf6_freyberg/freyberg.dis", 1), ("mf6_mst03/gwt_mst03.ucn", None, 1),
    ],
)  # fmt: skip
def test_model_output_equals_flopy(data, tmp_path, output, grid, layer):
    path = data / "mt3d" / output
    stream = without_markers(path, tmp_path) if output.startswith("P") else path
    if output.endswith("UCN"):
        peer = flopy.utils.UcnFile(stream)
    else:
        peer = flopy.utils.HeadFile(
            stream, text="concentration" if output.endswith("ucn") else "head"
        )
    expected = np.array([peer.get_data(totim=time) for time in peer.get_times()])
    expected = np.ma.masked_where((np.abs(expected) > 1e29) | (expected == -999), expected)
    expected = (expected[:, layer - 1] if layer else expected.max(axis=1)).filled(-9999)
    if output.startswith("P10"):
        sizes = np.array((data / "mt3d" / grid).read_text().split()[3:104], dtype=float) // 50
        expected = expected.repeat(sizes[40:].astype(int), axis=1).repeat(
            sizes[:40].astype(int), axis=2
        )
    result = run(
        "importmodeloutput",
        {"INPUT": str(path)},
        LAYER=layer,
        **{"GRID": str(data / "mt3d" / grid)} if grid else {"CELL_SIZE": 1},
    )
    np.testing.assert_array_equal(
        read_raster(result["OUTPUT"])[0].reshape(expected.shape), expected
    )
    dataset = gdal.Open(result["OUTPUT"])
    labels = [
        dataset.GetRasterBand(band + 1).GetDescription() for band in range(result["BAND_COUNT"])
    ]
    assert [float(label.split()[-1]) for label in labels] == pytest.approx(peer.get_times())


def test_a_model_in_feet_is_placed_turned_and_scaled_into_metres(data):
    files = {"INPUT": str(data / "mt3d/P10/MT3D001.UCN"), "GRID": str(data / "mt3d/P10/MT3D.CNF")}
    result = run(
        "importmodeloutput",
        files,
        CRS=UTM,
        ORIGIN_X=5e5,
        ORIGIN_Y=4e6,
        ROTATION=90,
        LENGTH_UNIT=2,
        REPORT="TEMPORARY_OUTPUT",
    )
    assert read_raster(result["OUTPUT"])[1] == pytest.approx(
        (5e5 - 20_450 * 0.3048, 0, 15.24, 4e6, 15.24, 0)
    )
    assert "skipped" in run("importmodeloutput", files, CELL_SIZE=200).warnings
    with pytest.raises(QgsProcessingException, match=r"CELL_SIZE.*Use cells of"):
        run("importmodeloutput", files, CELL_SIZE=0.01)


@pytest.mark.qgis_only
def test_what_the_dialog_passes_for_empty_widgets_means_not_set(lab):
    empty = {
        "CRS": QgsCoordinateReferenceSystem(),
        "DATE_FROM": QDate(),
        "DATE_TO": None,
        "ANALYTE": "",
        "WELL_FIELD": "",
        "DETECTION_LIMIT": None,
    }
    assert run("importresults", lab, **empty, REPORT="TEMPORARY_OUTPUT").column("value") == [0.5, 2]
    assert run("importresults", lab, DATE_TO=QDate(2020, 1, 15)).column("value") == [4.5, 2]
