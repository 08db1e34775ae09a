"""Columns that look like results or marks and are not, and those that do not and are."""

from datetime import date

import numpy as np
import pytest

from gwnet.gwnet_plugin.core.attributes import Points
from gwnet.gwnet_plugin.core.errors import InputError
from gwnet.gwnet_plugin.core.lab_results.samples import Statistic, Wells, summarise
from gwnet.gwnet_plugin.files.lab_results.coordinates import are_codes
from gwnet.gwnet_plugin.files.lab_results.results import read_results
from gwnet.gwnet_plugin.files.lab_results.selection import ImportOptions
from gwnet.gwnet_plugin.files.sheets import read_sheets
from gwnet.gwnet_plugin.hosts.qgis.workbooks import read_workbook
from gwnet.gwnet_plugin.inputs.lab_results.sampling_times import read_days

WELLS = Wells(np.arange(6.0).reshape(3, 2), {"name": ["MW-1", "MW-2", "MW-3"]})
HEAD = "Well,Date,Analyte,Result,Units"
DAY = "2023-03-14"


@pytest.fixture
def read(tmp_path):
    """Return each well's latest value, and the warnings. A | parts the lines of the file."""

    def read(text, **options):
        path = tmp_path / "lab.csv"
        path.write_text(text.replace("|", "\n").replace("@", DAY), encoding="utf-8")
        chosen = ImportOptions(**{"analyte": "Zinc", **options})
        results = read_results(read_sheets(path, "INPUT", read_workbook), WELLS, chosen)
        values = summarise(results.samples, Statistic.LATEST)
        told = [each.value if each.detected else f"<{each.limit:g}" for each in values]
        return told, " ".join(results.warnings)

    return read


def with_column(heading, cells, values=(12, 30, 7)):
    rows = zip(WELLS.names["name"], values, cells.split("/"))
    return f"{HEAD},{heading}|" + "|".join(f"{w},@,Zinc,{v},ug/L,{cell}" for w, v, cell in rows)


@pytest.mark.parametrize(
    ("heading", "cells"),
    [
        ("Screening", "<MCL/<MCL/<MCL"),
        ("Exceedance Flag", "Below standard/Above standard/Below standard"),
        ("Water Level Flag", "/</"),
        ("Remarks", "Below MCL/water level below pump/pH<2"),
        ("Remarks", "Sampled by U. Smith/odor not detected/turbidity < 5 NTU"),
        ("Sampler", "ND/UJ/RB"),
        ("Crew", "ND/ND/ND"),
        ("Locked", "Y/Y/N"),
        ("Drawdown", "<0.3/0.5/<0.3"),
        ("Nd", "1/2/3"),
        ("Aquifer test", "Y/N/N"),
        ("Matrix", "Water/Groundwater/Aqueous"),
    ],
)
def test_a_column_about_something_else_changes_nothing(read, heading, cells):
    assert read(with_column(heading, cells)) == ([12, 30, 7], "")


@pytest.mark.parametrize(
    ("heading", "cells"),
    [
        ("BDL", "no/yes/no"),
        ("below_lod", "False/True/False"),
        ("Above DL", "Y/N/Y"),
        ("xx", "D/ND/D"),
        ("Flag,Remarks", ",/<,Standard purge/,"),
        ("Flag,Remarks", ",/U,slight odor/,"),
        ("Remarks", "/below the laboratory reporting limit/"),
    ],
)
def test_a_plain_mark_of_a_nondetect_is_read(read, heading, cells):
    assert read(with_column(heading, cells)) == ([12, "<30", 7], "")


@pytest.mark.parametrize("cells", ["Y/N/Y", "/U/", "/Résultat < au seuil de quantification/"])
def test_a_doubtful_mark_is_named(read, cells):
    assert "“xx” seems to mark non-detects" in read(with_column("xx", cells, (12, 0.5, 7)))[1]


@pytest.mark.parametrize(("heading", "cells"), [("Exclude", "/x/"), ("DVQ", "/R/J")])
def test_a_plain_rejection_is_read(read, heading, cells):
    values, warnings = read(with_column(heading, cells))
    assert values == [12, 7]
    assert "MW-2" in warnings


ACROSS = "Well,,MW-1,,MW-2,|Date,,@,,@,|Analyte,Units,"
LAYOUTS = {
    "ProUCL": "Well,Date,Zinc,D_Zinc,Lead,D_Lead|MW-1,@,12,1,1,0|MW-2,@,2,0,5,1",
    "NADA": "Well,Date,Zinc,ZincCen|MW-1,@,12,FALSE|MW-2,@,2,TRUE",
    "own signs": "Well,Date,Zinc sym,Zinc,Lead sym,Lead|MW-1,@,,12,<,1|MW-2,@,<,2,,5",
    "own units": "Well,Date,Zinc,Zinc units,Lead|MW-1,@,12,ug/L,1|MW-2,@,<0.002,mg/L,5",
    "limits first": f"{ACROSS}RL,Result,RL,Result|Zinc,ug/L,1,12,2,ND",
    "signs first": f"{ACROSS}Cens,Result,Cens,Result|Zinc,ug/L,,12,<,2",
    "dilutions": f"{ACROSS}Result,DF,Result,DF|Zinc,ug/L,12,10,<2,2",
    "limits first, down": "Well,Date,Zinc,,Lead,|,,RL,Result,RL,Result|MW-1,@,1,12,5,ND"
    "|MW-2,@,2,ND,5,7",
    "errors": "Well,Date,Zinc,,Lead,|,,Result,Error,Result,Error|MW-1,@,12,9,5,1|MW-2,@,<2,1,5,1",
    "dates under wells": ",,MW-1,,MW-2,|Analyte,Units,3/14/2022,@,3/14/2022,@|Zinc,ug/L,15,12,1,<2",
    "rounds over wells": ",,3/14/2022,,@,|Analyte,Units,MW-1,MW-2,MW-1,MW-2|Zinc,ug/L,15,1,12,<2",
    "a blank": "Well,,MW-1,MW-1,MW-2|Sample Type,,N,Equipment Blank,N|Zinc,ug/L,12,<1,<2",
    "merged dates": "Date,Well,Zinc|3/14/2022,MW-1,900|,MW-2,5|@,MW-1,12|,MW-2,<2",
    "a duplicate's date": "Well,Date,Zinc|MW-1,@,11|MW-1,@ (DUP),13|MW-2,@,<2",
    "units in words": "Well,Date,Analyte,Result,xx|MW-1,@,Zinc,12,micrograms per liter"
    "|MW-2,@,Zinc,<0.002,milligrams per litre",
    "taken": "Well,analysed,taken,Zinc|MW-1,2023-04-14,2021-03-14,99|MW-1,@,@,12|MW-2,@,@,<2",
    "installed": "Well,Installed,Zinc|MW-1,2001-03-14,12|MW-2,2015-03-14,<2",
}


@pytest.mark.parametrize("name", LAYOUTS)
def test_layouts_are_read_without_a_warning(read, name):
    assert read(LAYOUTS[name], unit="ug/L", file_unit="ug/L") == ([12, "<2"], "")


@pytest.mark.parametrize(
    "text",
    [
        f"{ACROSS}Total,Dissolved,Total,Dissolved|Zinc,ug/L,14,12,5,4",
        f"{ACROSS}T,D,T,D|Zinc,ug/L,14,12,5,4",
        "Well,Date,Zinc,Zinc|,,T,D|MW-1,@,14,12|MW-2,@,5,4",
        ",,Totales,Disueltos|Pozo,Fecha,Zinc,Zinc|MW-1,@,14,12|MW-2,@,5,4",
        f"{HEAD},prep|MW-1,@,Zinc,14,ug/L,UF|MW-1,@,Zinc,12,ug/L,F|MW-2,@,Zinc,4,ug/L,F",
    ],
)
def test_fractions_are_kept_apart(read, text):
    with pytest.raises(InputError, match="several fractions"):
        read(text)
    assert read(text, analyte="Zinc, dissolved") == ([12, 4], "")


@pytest.mark.parametrize(
    "text",
    [
        f"{HEAD},Speciation|MW-1,@,Nitrate,1,mg/L,as nitrogen|MW-1,@,Nitrate,4.4,mg/L,as nitrate",
        f"{HEAD},xx|MW-1,@,Nitrate,1,mg/L,NO3-N|MW-1,@,Nitrate,4.4,mg/L,NO3",
        "Well,Date,Nitrate as N (mg/L),Nitrate as NO3 (mg/L)|MW-1,@,1,4.4",
        "Well,Date,Analyte,Result,Speciation|MW-1,@,Nitrate,1,as N|MW-1,@,Nitrate,4.4,as NO3",
    ],
)
def test_bases_are_kept_apart(read, text):
    with pytest.raises(InputError, match="more than one basis"):
        read(text, analyte="Nitrate")
    assert read(text, analyte="Nitrate", unit="mg/L as N", file_unit="mg/L") == ([1], "")


def test_one_basis_in_several_spellings_is_pooled(read):
    text = f"{HEAD}|MW-1,@,Nitrate,1,mg/L as N|MW-2,@,Nitrate,2,mg/L NO3-N"
    assert read(text, analyte="") == ([1, 2], "")


def test_unread_units_that_do_not_convert_are_refused(read):
    with pytest.raises(InputError, match="do not convert"):
        read("Well,Date,Analyte,Result,xx|MW-1,@,EC,1200,uS/cm|MW-2,@,EC,1.3,mS/cm", analyte="")


def test_two_columns_of_one_analyte_are_named(read):
    assert "headed “Zinc”" in read("Well,Date,Zinc,Zinc|,,A,B|MW-1,@,14,12|MW-2,@,5,4")[1]


def test_a_missing_name_within_a_round_is_not_the_well_above(read):
    values, warnings = read("Well,Date,Zinc|MW-1,@,1|,2023-03-15,900|MW-3,2023-03-16,4")
    assert values == [1, 4]
    assert "no well name" in warnings


def test_a_time_of_day_is_not_taken_for_a_number_of_days():
    def days(time):
        points = Points(np.zeros((1, 2)), [1], {"time": [time], "date": ["2020-05-10"]})
        return read_days(points, "time", date(2020, 1, 1)).tolist()

    assert days(130) == [130]
    with pytest.raises(InputError, match="time of day"):
        days(1030)


def test_a_single_merged_name_is_said(read):
    values, warnings = read("Well,Date,Zinc|MW-1,2022-03-14,1|,@,900|MW-3,@,4")
    assert values == [900, 4]
    assert "Line 3 alone" in warnings


def test_a_dilution_replaces_a_result_above_the_range(read):
    assert read(f"{HEAD}|MW-1,@,Zinc,>1000,ug/L|MW-1,@,Zinc,1800 D,ug/L")[0] == [1800]


def test_a_negative_code_with_no_unit_is_named(read):
    assert "MW-1 are -99" in read("Well,Date,Zinc|MW-1,@,-99|MW-2,@,8")[1]
    assert read("Well,Date,Zinc|MW-1,@,-99|MW-2,@,-8") == ([-99, -8], "")


@pytest.mark.parametrize(
    ("heading", "cell"),
    [("Product (ft)", "0.3"), ("DTP", "9.7"), ("Comments", "not sampled - free product")],
)
def test_free_product_is_named(read, heading, cell):
    text = f"Well,Date,{heading},Zinc|MW-1,2022-03-14,,40|MW-1,@,{cell},|MW-2,@,,9"
    assert "free product: MW-1" in read(text)[1]


@pytest.mark.parametrize("code", [-1, 999999])
def test_one_number_twice_is_no_place_if_far_from_the_site(code):
    points = np.array([[500100, 4100100], [500200, 4100150], [code, code]], dtype=float)
    assert are_codes(points).tolist() == [False, False, True]
