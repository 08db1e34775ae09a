import csv
import io
from datetime import date

import numpy as np
import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl.utils.datetime import CALENDAR_MAC_1904
from osgeo import gdal

from gwnet.gwnet_plugin.core.errors import InputError
from gwnet.gwnet_plugin.core.lab_results.samples import (
    NonDetect,
    Sample,
    Statistic,
    Wells,
    summarise,
)
from gwnet.gwnet_plugin.files.lab_results.dates import DateOrder
from gwnet.gwnet_plugin.files.lab_results.numbers import DecimalMark
from gwnet.gwnet_plugin.files.lab_results.results import read_results
from gwnet.gwnet_plugin.files.lab_results.selection import ImportOptions
from gwnet.gwnet_plugin.files.sheets import read_sheets
from gwnet.gwnet_plugin.hosts.qgis.workbooks import read_workbook

WELLS = Wells(np.arange(8.0).reshape(4, 2), {"name": ["MW-1", "MW-2", "Pözo 3", "007"]})
JANUARY, JUNE = date(2020, 1, 15), date(2020, 6, 3)
CLEAN = {
    ("MW-1", JANUARY, 1250.5, True),
    ("MW-2", JANUARY, 0.25, False),
    ("MW-1", JUNE, 12.0, True),
    ("MW-2", JUNE, 3.0, True),
}
HEAD = "Well,Analyte,Date,Result,Units\n"


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    folder = tmp_path_factory.mktemp("lab")

    def read(content, **options):
        if isinstance(content, (str, bytes)):
            (folder / "lab.csv").write_bytes(
                content.encode() if isinstance(content, str) else content
            )
            content = folder / "lab.csv"
        return read_results(
            read_sheets(content, "INPUT", read_workbook),
            WELLS,
            ImportOptions(**{"analyte": "benzene", "unit": "ug/L", **options}),
        )

    return read


def found(results):
    return {
        (results.names[each.well], each.day, each.value, each.detected) for each in results.samples
    }


@settings(max_examples=200)
@given(
    encoding=st.sampled_from(
        ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252", "utf-32"]
    ),
    delimiter=st.sampled_from(",;\t|"),
    comma=st.booleans(),
    dates=st.sampled_from(
        [
            "%Y-%m-%d",
            "%d/%m/%Y",
            "%m/%d/%y",
            "%d.%m.%Y %H:%M",
            "%d-%b-%y",
            "%B %d, %Y",
            "%Y%m%d",
            "%m/%d/%Y %I:%M %p",
            "%Y-%m-%dT%H:%M:%SZ",
            "serial",
        ]
    ),
    ending=st.sampled_from(["\n", "\r\n", "\r"]),
    titled=st.booleans(),
    untidy=st.booleans(),
    order=st.permutations(range(5)),
)
def test_however_it_is_saved_it_reads_like_the_clean_file(
    read, encoding, delimiter, comma, dates, ending, titled, untidy, order
):
    rows = [["Well ID", "Parameter", "Sample Date", "Result", "Unit"]]
    for well, day, text, unit in [
        ("MW-1", JANUARY, "1.2505", "mg/L"),
        ("MW-2", JANUARY, "<0.5", "µg/L"),
        ("MW-1", JUNE, "12 J", "ug/l"),
        ("MW-2", JUNE, "3000", "ng/L"),
    ]:
        when = str((day - date(1899, 12, 30)).days) if dates == "serial" else day.strftime(dates)
        rows.append([well, "Benzene", when, text.replace(".", ",") if comma else text, unit])
    rows = [
        [
            f" {row[place].swapcase() if place < 2 else row[place]}\xa0" if untidy else row[place]
            for place in order
        ]
        for row in rows
    ]
    if titled:
        rows = [
            ["Quarterly results, site 4; draft"],
            [],
            ["Client:", "Löwe"],
            *rows[:3],
            [""] * 5,
            *rows[3:],
            [],
        ]
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, lineterminator=ending).writerows(rows)
    results = read(text.getvalue().encode(encoding))
    assert found(results) == CLEAN
    assert (results.unused, results.warnings, results.unit) == ([], [], "µg/L")


LAYOUTS = {
    "equis": """sys_sample_code,sys_loc_code,sample_date,cas_rn,chemical_name,result_value,result_unit,detect_flag,reporting_detection_limit,detection_limit_unit,lab_qualifiers
a,MW-1,1/15/2020,71-43-2,Benzene,1250.5,ug/l,Y,5,ug/l,D
b,MW-2,1/15/2020,71-43-2,Benzene,,ug/l,N,0.0005,mg/l,
c,MW-1,6/3/2020,71-43-2,Benzene,12,ug/l,Y,0.5,ug/l,J
d,MW-2,6/3/2020,71-43-2,Benzene,3,ug/l,Y,0.5,ug/l,""",
    "portal": """ActivityStartDate,MonitoringLocationIdentifier,ResultDetectionConditionText,CharacteristicName,ResultMeasureValue,ResultMeasure/MeasureUnitCode,DetectionQuantitationLimitMeasure/MeasureValue,DetectionQuantitationLimitMeasure/MeasureUnitCode
2020-01-15,MW-1,,Benzene,1250.5,ug/l,,
2020-01-15,MW-2,Not Detected,Benzene,,,0.5,ug/l
2020-06-03,MW-1,,Benzene,12,ug/l,,
2020-06-03,MW-2,,Benzene,3,ug/l,,""",
    "a column per analyte": """Well,Date,Toluene (mg/L),Q,Benzene (ug/L),Q,Comments
MW-1,2020-01-15,1,U,1250.5,,turbid
MW-2,2020-01-15,2,,0.5,U,
MW-1,2020-06-03,,,12,J,
MW-2,2020-06-03,4,,3,,""",
    "a row of units": """Location,Sampled,Benzene,Benzene_flag,pH
,,mg/L,,SU
MW-1,2020-01-15,1.2505,,7
MW-2,2020-01-15,0.0005,<,7
MW-1,2020-06-03,0.012,,7
MW-2,2020-06-03,0.003,,7""",
    "a column per well": """Date,Analyte,Units,MW-1,mw-2
2020-01-15,Benzene,ug/L,1250.5,ND<0.5
2020-01-15,Toluene,ug/L,1,2
2020-06-03,Benzene,ug/L,12,3""",
    "a laboratory's cross table": """Sample ID,Units,MW-1,MW-2,MW-1,MW-2
Date sampled,,15/01/2020,15/01/2020,03/06/2020,03/06/2020
VOCs,,,,,
Benzene,ug/L,"1,250.5",0.5 U,12,3
Toluene,ug/L,1,2,3,4""",
    "equis in two units": """sys_loc_code,sample_date,chemical_name,result_numeric,result_unit,report_result_text,report_result_unit,Detection Flag
MW-1,2020-01-15,Benzene,1250.5,ug/L,1.2505,mg/L,Y
MW-2,2020-01-15,Benzene,0.5,ug/L,<0.0005,mg/L,N
MW-1,2020-06-03,Benzene,12,ug/L,0.012,mg/L,Y
MW-2,2020-06-03,Benzene,3,ug/L,0.003,mg/L,Y""",
    "unlisted headings": """Well,Sampled On,Test Name,Result,Units,Lab Qual,RL (mg/L)
MW-1,15JAN2020:00:00:00,Benzene,1250.5 ± 30,ug/L (ppb),,
MW-2,15-JAN-20 12.00.00 AM,Benzene,0,ug/L,UL,0.0005
MW-2,2020-01-15,Chloride,50,mg/L,,
MW-1,2020-06-03,Benzene,12,ug/L,J - below reporting limit,
MW-2,2020-06-03,Benzene,3,ug/L,DUP,""",
    "merged headings": "Well,MW-1,,MW-2,,\nDate,2020-01-15,2020-06-03,2020-01-15,,2020-06-03\nBenzene (ug/L),1250.5,12,0.5,U,3",
    "flags before, limits after": """,,,mg/L,,,ug/L,
Well,Date,Flag,Iron,RL,Flag,Benzene,RL
MW-1,2020-01-15,<,1,7,,1250.5,0.5
MW-2,2020-01-15,,1,7,<,,0.5
MW-1,2020-06-03,<,1,7,,12,0.5
MW-2,2020-06-03,,1,7,,3,0.5""",
    "only dates and wells": "Date,MW-1,MW-2\n2020-01-15,1250.5,<0.5\n2020-06-03,12,3",
    "a column per date": "Well,2020-01-15,2020-06-03\nMW-1,1250.5,12\nMW-2,<0.5,3",
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_layout_reads_like_the_clean_file(read, layout):
    results = read(LAYOUTS[layout])
    assert found(results) == CLEAN
    assert not [each for each in results.unused if each.fault]


@pytest.mark.parametrize("form", ["xlsx", "1904", "ods", "misnamed"])
def test_workbooks_read_like_the_clean_file_with_true_line_numbers(read, tmp_path, form):
    book = openpyxl.Workbook()
    book.active.append(["Read me first"])
    sheet = book.create_sheet("Data")
    if form == "1904":
        book.epoch = CALENDAR_MAC_1904
    for row in [
        ["Title"],
        [],
        ["Well", "Analyte", "Date", "Result", "Units"],
        ["MW-1", "Benzene", JANUARY, 1250.5, "ug/L"],
        [],
        ["MW-2", "Benzene", JANUARY, "<0,5", "ug/L"],
        ["MW-1", "Benzene", JUNE, 0.012, "mg/L"],
        ["MW-2", "Benzene", "3 June 2020", 3, "ug/L"],
    ]:
        sheet.append(row)
    path = tmp_path / "lab.xlsx"
    book.save(path)
    if form == "ods":
        gdal.VectorTranslate(str(tmp_path / "lab.ods"), str(path), format="ODS")
        path = tmp_path / "lab.ods"
    results = read(path.rename(tmp_path / "lab.csv") if form == "misnamed" else path)
    assert found(results) == CLEAN
    assert form == "ods" or [each.line for each in results.samples] == [4, 6, 7, 8]


@pytest.mark.parametrize(
    ("cell", "value", "detected"),
    [
        ("<0.5", 0.25, False), ("< 0.5", 0.25, False), ("ND<5", 2.5, False), ("ND (5)", 2.5, False), ("nd<.5", 0.25, False),
        ("0.5 U", 0.25, False), ("0.5UJ", 0.25, False), ("≤2", 1, False), ("ND", 4, False), ("<LOD", 4, False), ("BDL", 4, False),
        ("12 J", 12, True), ("12JB", 12, True), ("E0.3", 0.3, True), ("1.2E+03", 1200, True), ("0", 0, True),
        ("1 250", 1250, True), ("1,250,000", 1_250_000, True), ("2 mg/L", 2000, True), (">100", 100, True), ("0.125", 0.125, True),
    ],
)  # fmt: skip
def test_results_as_laboratories_write_them(read, cell, value, detected):
    results = read(f'{HEAD}MW-1,Benzene,2020-01-15,"{cell}",ug/L', detection_limit=8.0)
    assert found(results) == {("MW-1", JANUARY, value, detected)}


@pytest.mark.parametrize(
    ("row", "reason"),
    [
        ("MW-1,Benzene,2020-01-15,dry,ug/L", "“dry” is not a result"),
        ("MW-1,Benzene,2020-01-15,10-20,ug/L", "not a result"),
        ("MW-1,Benzene,2020-01-15,1.2.3,ug/L", "not a result"),
        ("MW-1,Benzene,2020-01-15,NaN,ug/L", "not a result"),
        ("MW-1,Benzene,2020-01-15,,ug/L", "no result"),
        ("MW-1,Benzene,2020-01-15,-9999,ug/L", "missing value"),
        ("MW-1,Benzene,1/14/2191,4,ug/L", "not a date"),
        ("MW-1,Benzene,15-Jan,4,ug/L", "not a date"),
        ("MW-1,Benzene,2020-01-15,−3.5,ug/L", "a negative mass is a code"),
        ("MW-1,Benzene,2020-01-15,4 R,ug/L", "rejected"),
        ("MW-1,Benzene,2020-02-31,4,ug/L", "not a date"),
        ("MW-1,Benzene,2020-01-15,4,ug/kg", "ug/kg does not convert"),
        ("MW-1,Benzene,2020-01-15,1,250,ug/L", "more cells"),
        ("MW2,Benzene,2020-01-15,4,ug/L", "nearest spelling is “MW-2”"),
        ("MW-2,Benzene,2020-06-03,3,ug/L", "duplicate of line 2"),
        ("MW-2,Benzene,2001-01-01,ND,ug/L", "no limit"),
    ],
)
def test_a_row_that_cannot_be_used_gets_its_line_and_reason(read, row, reason):
    results = read(f"{HEAD}MW-2,Benzene,2020-06-03,3,ug/L\n\n{row}")
    assert found(results) == {("MW-2", JUNE, 3, True)}
    assert [(each.line, each.fault, reason in each.reason) for each in results.unused] == [
        (4, True, True)
    ]
    assert reason in results.warnings[-1]


@pytest.mark.parametrize(
    ("rows", "parameter", "setting", "expected"),
    [
        ("MW-1,Benzene,03/06/2020,3,ug/L", "DATE_ORDER", {"date_order": DateOrder.DAY_FIRST}, 3),
        (
            "MW-1,Benzene,06/03/2020,3,ug/L\nMW-1,X,13/01/2020,3,ug/L\nMW-1,X,01/13/2020,3,ug/L",
            "DATE_ORDER",
            {"date_order": DateOrder.MONTH_FIRST},
            3,
        ),
        ('MW-1,Benzene,2020-06-03,"1,250",ug/L', "DECIMAL", {"decimal": DecimalMark.POINT}, 1250),
        ('MW-1,Benzene,2020-06-03,"1,250",ug/L', "DECIMAL", {"decimal": DecimalMark.COMMA}, 1.25),
        ("MW-1,Benzene,2020-06-03,ND,ug/L", "DETECTION_LIMIT", {"detection_limit": 1.0}, 0.5),
        ("MW-1,Benzene,2020-06-03,ND,ug/L", "DETECTION_LIMIT", {"nondetect": NonDetect.ZERO}, 0),
        (
            "MW-1,Benzene,2020-06-03,3,ug/L\nMW-1,Benzene,2020-06-03,9,pCi/L",
            "UNIT",
            {"unit": "mg/L"},
            0.003,
        ),
    ],
)
def test_an_ambiguous_file_names_the_setting_that_decides(read, rows, parameter, setting, expected):
    with pytest.raises(InputError) as refusal:
        read(HEAD + rows, unit="")
    assert refusal.value.parameter == parameter
    assert [
        (each.day, each.value) for each in read(HEAD + rows, **{"unit": "", **setting}).samples
    ] == [(JUNE, expected)]


def test_other_numbers_settle_a_doubtful_one_and_that_is_said(read):
    results = read(f'{HEAD}MW-1,Benzene,2020-06-03,"1,250",ug/L\nMW-1,Toluene,2020-06-03,0.5,ug/L')
    assert results.samples[0].value == 1250
    assert "DECIMAL" in results.warnings[0]


def test_an_unknown_analyte_lists_those_present(read):
    with pytest.raises(InputError, match=r"“Benzene”, “Toluene”"):
        read(LAYOUTS["a column per well"], analyte="Benzine")


def test_an_analyte_is_found_by_code_or_stem_but_a_stem_must_be_unique(read):
    text = 'site_no,parm_short_nm,pcode,result_va,unit_cd\n7,"Nitrate, wf",00618,2,mg/L as N\n7,"Iron, wf",01046,3,ug/L\n7,"Iron, wu",01045,4,ug/L'
    for name in ("618", "nitrate"):
        results = read(text, analyte=name)
        assert (found(results), results.unit) == ({("007", None, 2000, True)}, "µg/L as N")
    with pytest.raises(InputError, match="Iron, wu"):
        read(text, analyte="iron")


def test_columns_can_be_named(read):
    text = "Pt,Was,Wann,Menge\nPÖZO 3,Benzene,2020-06-03,3"
    with pytest.raises(InputError, match="Pt, Was, Wann, Menge"):
        read(text)
    columns = {"well": "pt", "analyte": "Was", "date": "Wann", "value": "Menge"}
    assert found(read(text, columns=columns, file_unit="mg/L")) == {("Pözo 3", JUNE, 3000, True)}


def test_a_stray_quote_is_not_allowed_to_swallow_rows(read):
    with pytest.raises(InputError, match="line 2"):
        read(f'{HEAD}MW-1,Benzene,2020-06-03,3,"ug/L\nMW-2,Benzene,2020-06-03,3,ug/L\n')


@pytest.mark.parametrize(
    ("statistic", "value", "detected"),
    [
        (Statistic.LATEST, 1.5, False),
        (Statistic.MEAN, 4.0, True),
        (Statistic.MAXIMUM, 9.0, True),
        (Statistic.MEDIAN, 3.0, True),
    ],
)
def test_statistics(statistic, value, detected):
    results = [(JUNE, 1.0, False), (JANUARY, 9.0, True), (JUNE, 2.0, False), (JANUARY, 4.0, True)]
    (summary,) = summarise([Sample(0, *each, None, "", 0) for each in results], statistic)
    assert (summary.value, summary.detected, summary.samples, summary.last_date) == (
        value,
        detected,
        4,
        JUNE,
    )


def test_a_usgs_rdb_file_keeps_its_remarks(read):
    text = "# USGS\nagency_cd\tsite_no\tsample_dt\tr00618\tp00618\n5s\t15s\t10d\t1s\t12s\nUSGS\tMW-1\t2020-01-15\t<\t0.04"
    results = read(text, analyte="00618")
    assert (found(results), results.unused) == ({("MW-1", JANUARY, 0.02, False)}, [])


def test_a_named_column_takes_only_its_own_qualifiers(read):
    results = read(
        "Well,Date,TCE,Q,PCE,Q\nMW-1,2020-01-15,5,,6,U", analyte="", columns={"value": "TCE"}
    )
    assert found(results) == {("MW-1", JANUARY, 5, True)}


def test_a_second_table_under_the_first_is_refused(read):
    with pytest.raises(InputError, match="line 4"):
        read("Well,Date,Benzene\nMW-1,2020-01-15,5\n\nWell,Date,Iron\nMW-1,2021-01-15,500")
    with pytest.raises(InputError, match="line 3"):
        read("Analyte,Units,MW-1\nBenzene,ug/L,5\nAnalyte,Units,MW-2\nBenzene,ug/L,500")


def test_an_unread_column_of_flags_is_pointed_out(read):
    assert (
        "“Code”"
        in read("Well,Date,Analyte,Result,Units,Code\nMW-1,2020-01-15,Benzene,5,ug/L,U").warnings[0]
    )


def test_the_sheet_of_the_analyte_is_read_and_formats_that_hide_flags_are_pointed_out(
    read, tmp_path
):
    book = openpyxl.Workbook()
    for name, value in (("Toluene", 1), ("Benzene", 2)):
        sheet = book.create_sheet(name)
        sheet.append(["Well", "Date", "Result", "Units"])
        sheet.append(["MW-1", JANUARY, value, "ug/L"])
    sheet["C2"].number_format = '"<"0.0'
    book.save(tmp_path / "lab.xlsx")
    results = read(tmp_path / "lab.xlsx")
    assert found(results) == {("MW-1", JANUARY, 2, True)}
    assert "number format" in results.warnings[-1]
