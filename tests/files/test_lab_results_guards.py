"""Downloads and report tables as consultants have them, and the guards on what is combined."""

import csv
from datetime import date

import numpy as np
import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from gwnet.gwnet_plugin.core.errors import InputError
from gwnet.gwnet_plugin.core.lab_results.samples import Sample, Statistic, Wells, summarise
from gwnet.gwnet_plugin.files.lab_results.qualifiers import (
    QualifierScheme,
    ResultStatus,
    meaning_of,
)
from gwnet.gwnet_plugin.files.lab_results.results import read_results
from gwnet.gwnet_plugin.files.lab_results.selection import ImportOptions
from gwnet.gwnet_plugin.files.lab_results.wells import tabled_wells
from gwnet.gwnet_plugin.files.sheets import Row, Sheet, read_sheets
from gwnet.gwnet_plugin.hosts.qgis.workbooks import read_workbook

WELLS = Wells(np.arange(6.0).reshape(3, 2), {"name": ["MW-1", "MW-2", "MW-3"]})
HEAD = "Well,Date,Analyte,Result,Units"
RIGHT = {"MW-1": 120, "MW-2": "<2"}


@pytest.fixture
def read(tmp_path):
    def read(content, wells=WELLS, **options):
        path = tmp_path / "lab.csv"
        if isinstance(content, str):
            path.write_text(content, encoding="utf-8")
        else:
            content.save(path)
        chosen = ImportOptions(**{"analyte": "arsenic", **options})
        return read_results(read_sheets(path, "INPUT", read_workbook), wells, chosen)

    return read


def latest(results):
    return {
        results.names[each.well]: each.value if each.detected else f"<{each.limit:g}"
        for each in summarise(results.samples, Statistic.LATEST)
    }


def workbook(rows, *merges):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    for cells in merges:
        book.active.merge_cells(cells)
    return book


DOWNLOADS = {
    "portal 2": """OrganizationIdentifier,ActivityIdentifier,ActivityTypeCode,ActivityMediaName,ActivityStartDate,ActivityStartTime/Time,ActivityEndDate,ActivityDepthHeightMeasure/MeasureValue,ActivityDepthHeightMeasure/MeasureUnitCode,MonitoringLocationIdentifier,SampleAquifer,ResultDetectionConditionText,CharacteristicName,ResultSampleFractionText,ResultMeasureValue,ResultMeasure/MeasureUnitCode,MeasureQualifierCode,ResultStatusIdentifier,ResultValueTypeName,USGSPCode,AnalysisStartDate,DetectionQuantitationLimitTypeName,DetectionQuantitationLimitMeasure/MeasureValue,DetectionQuantitationLimitMeasure/MeasureUnitCode
ND,a,Sample-Routine,Water,2023-03-14,10:00:00,,20,ft,MW-1,Sand,,Arsenic,Dissolved,120,ug/l,UNC,Accepted,Actual,01000,2023-04-01,Method Detection Level,2,ug/l
ND,b,Quality Control Sample-Field Replicate,Water,2023-03-14,10:05:00,,20,ft,MW-1,Sand,,Arsenic,Dissolved,120,ug/l,,Final,Actual,01000,2023-04-01,,,
ND,c,Sample-Routine,Water,2023-03-14,11:00:00,,,,MW-2,Sand,Detected Not Quantified,Arsenic,Dissolved,,,,Historical,Actual,01000,,Reporting Level,0.002,mg/l""",
    "portal 3": """Location_Identifier,Location_CountryCode,Location_StatePostalCode,Location_HorzCoordReferenceSystemDatum,Activity_StartDate,Result_ResultDetectionCondition,Result_Characteristic,Result_MethodSpeciation,Result_SampleFraction,Result_MeasureIdentifier,Result_Measure,Result_MeasureUnit,Result_MeasureType,DetectionLimit_TypeA,DetectionLimit_MeasureA,DetectionLimit_MeasureUnitA,DetectionLimit_TypeB,DetectionLimit_MeasureB,DetectionLimit_MeasureUnitB,LastChangeDate
MW-1,US,ND,NAD83,2023-03-14,,Arsenic,as As,Total,1,120,ug/L,Actual,MDL,1,ug/L,,,,2024-01-01
MW-2,US,ND,NAD83,2023-03-14,Not Detected,Arsenic,,Total Recoverable,2,,ug/L,Actual,,,,LRL,0.002,mg/L,2024-01-01""",
    "usgs wide": "# File created\n" * 900
    + """#  P01000  - Arsenic, water, filtered, micrograms per liter
#  P00618  - Nitrate, water, filtered, milligrams per liter as nitrogen
#
agency_cd\tsite_no\tsample_dt\tsample_tm\tmedium_cd\tp00618\tp01000
5s\t15s\t10d\t5d\t3s\t12s\t12s
USGS\tMW-1\t2023-03-14\t10:00\tWG\t< 0.04\tE 120
USGS\tMW-2\t2023-03-14\t11:00\tWG\t3\t< 2""",
    "equis": """sys_sample_code,sys_loc_code,sample_date,sample_type_code,matrix_code,analysis_date,fraction,dilution_factor,cas_rn,chemical_name,result_value,result_error_delta,result_type_code,reportable_result,detect_flag,lab_qualifiers,validated_yn,method_detection_limit,reporting_detection_limit,result_unit,detection_limit_unit
a,MW-1,3/14/2023,N,WG,3/20/2023,T,5,7440-38-2,Arsenic,110,,TRG,Yes,Y,D,Y,1,10,ug/l,ug/l
b,MW-1,3/14/2023,FD,WG,3/20/2023,T,5,7440-38-2,Arsenic,130,,TRG,Yes,Y,,N,1,10,ug/l,ug/l
c,MW-2,3/14/2023,N,WG,3/20/2023,T,1,7440-38-2,Arsenic,,,TRG,Yes,N,U,Y,0.2,2,ug/l,ug/l
d,,3/14/2023,TB,WQ,3/20/2023,T,1,7440-38-2,Arsenic,,,TRG,Yes,N,U,Y,0.2,2,ug/l,ug/l""",
    "geotracker": """GLOBAL_ID,FIELD_PT_NAME,LOGDATE,LOGTIME,SAMPID,MATRIX,QCCODE,ANADATE,BASIS,PARLABEL,PARVAL,PARVQ,LABDL,REPDL,REPDLVQ,UNITS,DILFAC
T06,MW-1,2023-03-14,1000,a,W,CS,2023-03-20,N,ARSENIC,120,=,0.3,2,PQL,UG/L,1
T06,MW-2,2023-03-14,1100,b,W,CS,2023-03-20,N,ARSENIC,0,ND,0.3,2,PQL,UG/L,1""",
    "gama": """GM_WELL_ID,GM_CHEMICAL_VVL,GM_CHEMICAL_NAME,GM_RESULT_MODIFIER,GM_RESULT,GM_RESULT_UNITS,GM_SAMP_COLLECTION_DATE,GM_REPORTING_LIMIT,GM_WELL_DEPTH_FT
MW-1,AS,Arsenic,=,120,UG/L,2023-03-14,2,80
MW-2,AS,Arsenic,<,0.002,MG/L,2023-03-14,0.002,95""",
    "esdat": """SampleCode,Field_ID,LocCode,Sampled_Date-Time,Sample_Type,ChemCode,OriginalChemName,Prefix,Result,Result_Unit,Total_or_Filtered,Result_Type,Analysed_Date,EQL,EQL_Units
a,x,MW-1,14 Mar 2023 10:00,Normal,7440-38-2,Arsenic,,120,µg/L,F,REG,20 Mar 2023,2,µg/L
b,y,MW-2,14 Mar 2023 11:00,Normal,7440-38-2,Arsenic,<,2,µg/L,F,REG,20 Mar 2023,2,µg/L""",
    "dutch": "Peilbuis;Datum monstername;Parameter omschrijving;Limietsymbool;Waarde;Eenheid\nMW-1;14-03-2023;arsenic;;120,0;µg/l\nMW-2;14-03-2023;arsenic;<;2,0;µg/l",
    "german": "Messstelle;Datum der Probenahme;Stoff;Messwert;Einheit;Bestimmungsgrenze\nMW-1;14.03.2023;Arsenic;120,0;µg/l;2\nMW-2;14.03.2023;Arsenic;< BG;µg/l;2",
    "spanish": "Punto de muestreo;Fecha de muestreo;Parámetro;Resultado;Unidades;Límite de cuantificación\nMW-1;14/03/2023;Arsenic;120;µg/L;2\nMW-2;14/03/2023;Arsenic;<LC;µg/L;2",
    "no known heading but two": "Ort,When,Analyte,Gehalt,cmp,Dim,Date\nMW-1,x,Arsenic,120,,ug/L,2023-03-14\nMW-2,y,Arsenic,0.002,<,mg/L,2023-03-14\nMW-1,z,Arsenic,120,=,ug/L,2023-03-14",
    "dates under an unknown heading": "Well,Taken,Analyte,Result,Units\nMW-1,2022-03-14,Arsenic,5,ug/L\nMW-1,2023-03-14,Arsenic,120,ug/L\nMW-2,2023-03-14,Arsenic,<2,ug/L",
    "a geological unit": "Well,Unit,Date,Analyte,Result,Dim\nMW-1,Sand,2023-03-14,Arsenic,120,ug/L\nMW-2,Sand,2023-03-14,Arsenic,<0.002,mg/L",
    "text beside numbers": f"{HEAD},As shown\nMW-1,2023-03-14,Arsenic,120,ug/L,120\nMW-2,2023-03-14,Arsenic,0,ug/L,<2",
    "a bare ND beside a zero": f"{HEAD},RL,As shown\nMW-1,2023-03-14,Arsenic,120,ug/L,2,120\nMW-2,2023-03-14,Arsenic,0,ug/L,2,ND",
    "one analyte, unknown headings": "Ort,Date,cmp,Arsenic,Dim\nMW-1,2023-03-14,,120,ug/L\nMW-2,2023-03-14,<,2,ug/L",
    "the unit in the title": "Table 2. Metals (all results in ug/L)\nWell,Date,Arsenic,C6-C10 Fraction,Petroleum product\nMW-1,,,,\n,2022-03-14,5,1,1\n,2023-03-14,120,1,1\nMW-2,,,,\n,2023-03-14,<2,1,1",
    "a flag in words": f"{HEAD},IsDetect\nMW-1,2023-03-14,Arsenic,120,ug/L,TRUE\nMW-2,2023-03-14,Arsenic,2,ug/L,FALSE",
    "a row of standards and one of limits": "Well,Date,Arsenic,Iron\nUnits,,ug/L,mg/L\nLOR,,2,1\nMCL,,10,\nMW-1,2023-03-14,120,3\nMW-2,2023-03-14,ND,4",
    "dates over analytes": ",3/14/2022,,3/14/2023,\nWell,Iron (ug/L),Arsenic (ug/L),Iron (ug/L),Arsenic (ug/L)\nMW-1,1,7,3,120\nMW-2,1,9,3,<2",
    "parts under analytes": "Well,Date,Iron,,,Arsenic,,\n,,Result,Qual,Units,Result,Qual,Units\nMW-1,2023-03-14,1,U,mg/L,120,,ug/L\nMW-2,2023-03-14,1,,mg/L,2,U,ug/L",
    "analytes over parts": ",,Iron (mg/L),,,Arsenic (ug/L),,\nWell,Date,Result,Q,RL,Result,Q,RL\nMW-1,2023-03-14,1,U,1,120,,2\nMW-2,2023-03-14,1,,1,ND,,2",
    "analytes down and dates across": "Well,Analyte,Units,3/14/2022,3/14/2023\nMW-1,Iron,mg/L,1,2\n,Arsenic,ug/L,4,120\nMW-2,Iron,mg/L,1,2\n,Arsenic,ug/L,4,<2",
    "a column of standards": "Analyte,Units,MCL,MW-1,MW-1 DUP,MW-2\nDate,,,3/14/2023,3/14/2023,3/14/2023\nArsenic,ug/L,10,110,130,2 U *1",
    "merged wells and group headings": workbook(
        [
            ["Table 3. Metals in groundwater"],
            ["Well", "Date", "Metals (µg/L)", None, "Field"],
            [None, None, "Iron", "Arsenic", "pH"],
            ["MW-1", date(2022, 3, 14), 5, 900, 7],
            [None, date(2023, 3, 14), 5, 110, 7],
            [None, None, 5, 130, 7],
            ["MW-2", date(2023, 3, 14), 5, "<2", 7],
        ],
        *("A1:E1", "A2:A3", "B2:B3", "C2:D2", "A4:A6", "B5:B6"),
    ),
    "wells merged over dates and parts": workbook(
        [
            ["Location", None, "MW-1", None, None, None, "MW-2", None],
            ["Sample date", None, date(2022, 3, 14), None, date(2023, 3, 14), None, date(2023, 3, 14)],
            ["Analyte", "Units", "Result", "Q", "Result", "Q", "Result", "Q"],
            ["Arsenic", "µg/L", 1, "U", 120, "J", 2, "U"],
        ],
        *("C1:F1", "G1:H1", "C2:D2", "E2:F2", "G2:H2"),
    ),
}  # fmt: skip


@pytest.mark.parametrize("name", DOWNLOADS)
def test_a_clean_download_is_read_rightly_with_no_warning(read, name):
    results = read(DOWNLOADS[name])
    assert (latest(results), results.unit, results.warnings) == (RIGHT, "µg/L", [])
    assert max(each.day for each in results.samples) == date(2023, 3, 14)


FRACTIONS = {
    "a column": f"{HEAD},Fraction\nMW-1,2023-03-14,Arsenic,90,ug/L,T\nMW-1,2023-03-14,Arsenic,4,ug/L,D",
    "an unknown column": f"{HEAD},Prep\nMW-1,2023-03-14,Arsenic,90,ug/L,Unfiltered\nMW-1,2023-03-14,Arsenic,4,ug/L,Filtered",
    "yes or no": f"{HEAD},Field Filtered\nMW-1,2023-03-14,Arsenic,90,ug/L,N\nMW-1,2023-03-14,Arsenic,4,ug/L,Y",
    "the names": f"{HEAD}\nMW-1,2023-03-14,Total Arsenic,90,ug/L\nMW-1,2023-03-14,Arsenic (dissolved),4,ug/L",
    "titles of rows": "Analyte,MW-1\nTotal metals (ug/L),\nArsenic,90\nDissolved metals (ug/L),\nArsenic,4",
    "a row under wells": "Well,Units,MW-1,MW-1\nFraction,,Total,Dissolved\nArsenic,ug/L,90,4",
    "merged headings": workbook(
        [
            [None, None, "Total metals", None, "Dissolved metals", None],
            ["Well", "Date", "Iron", "Arsenic", "Iron", "Arsenic"],
            [None, None, "µg/L"],
            ["MW-1", date(2023, 3, 14), 1, 90, 1, 4],
        ],
        *("C1:D1", "E1:F1", "C3:F3"),
    ),
    "under the analyte": "Well,Date,Arsenic (ug/L),,Iron (ug/L)\n,,Total,Dissolved,Total\nMW-1,2023-03-14,90,4,1",
}  # fmt: skip


@pytest.mark.parametrize("name", FRACTIONS)
def test_fractions_are_never_pooled_and_each_can_be_asked_for(read, name):
    with pytest.raises(InputError, match=r"(?i)fractions.*total.*dissolved"):
        read(FRACTIONS[name])
    for analyte, value in (("Arsenic, total", 90), ("dissolved arsenic", 4)):
        results = read(FRACTIONS[name], analyte=analyte)
        assert (latest(results), results.unit, results.warnings) == ({"MW-1": value}, "µg/L", [])


@pytest.mark.parametrize(
    ("text", "analyte"),
    [
        (f"{HEAD},As what\nMW-1,2023-03-14,Nitrate,4,mg/L,as N\nMW-1,2023-03-14,Nitrate,17.7,mg/L,as NO3", "Nitrate"),
        (f"{HEAD},CAS\nMW-1,2023-03-14,Nitrate as N,4,mg/L,14797-55-8\nMW-1,2023-03-14,Nitrate (as NO3),17.7,mg/L,14797-55-8", "14797-55-8"),
        (f"{HEAD},Form\nMW-1,2023-03-14,Nitrate,4,mg/L,N\nMW-1,2022-03-14,Nitrate,17.7,mg/L,NO3", "Nitrate"),
        ("Well,Date,Nitrate,Nitrate\n,,as N,as NO3\n,,mg/L,mg/L\nMW-1,2023-03-14,4,17.7", "Nitrate"),
    ],
)  # fmt: skip
def test_bases_are_never_pooled(read, text, analyte):
    for unit in ("", "mg/L"):
        with pytest.raises(InputError, match=r"basis.*as N, mg/L as NO3"):
            read(text, analyte=analyte, unit=unit)
    results = read(text, analyte=analyte, unit="ug/L as N")
    assert (latest(results), results.warnings) == ({"MW-1": 4000}, [])


@pytest.mark.parametrize(
    ("column", "cells", "warning"),
    [
        ("Zz", ("Y", "N"), "“Zz” seems to mark non-detects"),
        ("Comments", ("", "not detected"), "“Comments” seems to mark non-detects"),
        ("Notes", ("", "result rejected by the validator"), "“Notes” seems to mark rejected"),
        ("Review status", ("A", "R"), "“Review status” seems to mark rejected"),
        ("Zz", ("Accepted", "Rejected"), "missing, since no result could be used: MW-2"),
        ("dqi_cd", ("R", "Q"), "missing, since no result could be used: MW-2"),
        ("Comments", ("LNAPL in the well", "no free product"), "free product: MW-1 (result of 2023-03-14)."),
        ("pcode", ("01000", "01002"), "several codes under “pcode”: 01000, 01002"),
        ("Zone", ("Shallow", "Deep"), "Shallow (MW-1), Deep (MW-2)"),
    ],
)  # fmt: skip
def test_a_column_that_bears_on_the_results_is_read_or_named(read, column, cells, warning):
    rows = f"MW-1,2023-03-14,Arsenic,120,ug/L,{cells[0]}\nMW-2,2023-03-14,Arsenic,2,ug/L,{cells[1]}"
    assert warning in " ".join(read(f"{HEAD},{column}\n{rows}").warnings)


def test_columns_of_units_or_dates_that_compete_are_named(read):
    text = "Well,Analyte,Result,A,B,C,D\nMW-1,Arsenic,3,ug/L,mg/L,2023-03-14,2023-04-01"
    warnings = " ".join(read(text).warnings)
    assert all(f"“{name}” seems to hold units" in warnings for name in "AB")
    assert all(f"“{name}” seems to hold dates" in warnings for name in "CD")


def test_a_column_of_units_that_contradicts_the_heading_is_named(read):
    text = "Well,Analyte,Result (ug/L),Units\nMW-1,Arsenic,3,mg/L"
    assert "“Units” seems to hold units" in read(text).warnings[0]


def test_titles_within_a_table_tell_aquifers_apart(read):
    text = "Well,Arsenic (ug/L)\nShallow aquifer,\nMW-1,3\nDeep aquifer,\nMW-2,4"
    assert read(text).aquifers[:2] == ["Shallow aquifer", "Deep aquifer"]
    assert "Shallow aquifer (MW-1), Deep aquifer (MW-2)" in read(text).warnings[0]


def test_results_of_one_day_that_disagree_are_named_with_what_tells_them_apart(read):
    rows = "MW-1,2023-03-14,Arsenic,90,ug/L,p\nMW-1,2023-03-14,Arsenic,20,ug/L,q\n"
    rows += "MW-2,2023-03-14,Arsenic,12,ug/L,p\nMW-2,2023-03-14,Arsenic,16,ug/L,q"
    (warning,) = read(f"{HEAD},Zz\n{rows}").warnings
    assert "widely: MW-1 (2023-03-14: 90 / 20 µg/L)." in warning
    assert "“Zz”" in warning


def test_a_dropped_newer_result_and_a_stale_one_are_said(read):
    rows = "MW-1,2022-03-14,Arsenic,9,ug/L\nMW-1,2023-03-14,Arsenic,see note,ug/L\n"
    rows += "MW-2,2012-03-14,Arsenic,5,ug/L\nMW-3,2020-03-14,Arsenic,5,ug/L"
    dropped, stale, _ = read(f"{HEAD}\n{rows}").warnings
    assert "older one: MW-1 (2023-03-14: “see note” is not a result)." in dropped
    assert ": MW-2 (2012-03-14, 10 years older)." in stale


def test_a_column_with_no_date_beside_dated_ones_is_listed(read):
    results = read(",,3/14/2023\nWell,Arsenic (ug/L),Arsenic (ug/L)\nMW-1,7,120")
    assert (latest(results), [each.reason for each in results.unused]) == (
        {"MW-1": 120},
        ["no date"],
    )


def test_product_that_has_gone_is_not_reported(read):
    rows = (
        "MW-1,2022-03-14,LNAPL,5,mm\nMW-1,2023-03-14,LNAPL,0,mm\nMW-1,2022-03-14,Arsenic,5,ug/L\n"
    )
    rows += "MW-2,2021-03-14,LNAPL,5,mm\nMW-2,2022-03-14,Arsenic,5,ug/L"
    assert read(f"{HEAD}\n{rows}").warnings == []


def test_a_name_that_is_simply_missing_is_not_taken_from_the_row_above(read):
    rows = "MW-1,2023-03-14,Arsenic,9,ug/L\n,2023-03-14,Arsenic,500,ug/L\nMW-2,2023-03-14,Arsenic,5,ug/L"
    results = read(f"{HEAD}\n{rows}")
    assert latest(results) == {"MW-1": 9, "MW-2": 5}
    assert [each.reason for each in results.unused] == ["no well name"]


@given(
    detections=st.lists(st.tuples(st.integers(1, 3), st.floats(0.1, 50)), min_size=1, max_size=4),
    day=st.integers(1, 3),
    statistic=st.sampled_from(Statistic),
)
def test_a_high_nondetect_changes_no_detection(detections, day, statistic):
    samples = [Sample(0, date(2020, 1, at), value, True, None, "", 0) for at, value in detections]
    high = Sample(0, date(2020, 1, min(day, max(detections)[0])), 100.0, False, 200.0, "<", 0)
    (with_it,), (without,) = summarise([*samples, high], statistic), summarise(samples, statistic)
    assert (with_it.value, with_it.detected) == (without.value, True)


def test_the_codes_agree_with_the_lists_of_the_water_quality_exchange(data):
    def listed(name):
        with (data / "codes" / name).open(encoding="utf-8") as file:
            return [list(row.values()) for row in csv.DictReader(file)]

    kinds = {
        "Non-Detect": {ResultStatus.NONDETECT, ResultStatus.UNQUANTIFIED},
        "Other": {ResultStatus.MEASURED},
    }
    for _, _, name, _, _, kind in listed("wqx_detection_conditions.csv"):
        if name != "Not Reported":  # By its description, it was not analysed.
            assert meaning_of(name, QualifierScheme.WQX) in kinds.get(
                kind, {ResultStatus.ABOVE_RANGE}
            ), name
    for _, _, code, description, *_ in listed("wqx_qualifiers.csv"):
        text, meaning = description.lower(), meaning_of(code, QualifierScheme.WQX)
        if "not detected" in text or "non-detect" in text:
            assert meaning is ResultStatus.NONDETECT, code
        elif "no result" in text or "rejected" in text:
            assert meaning is ResultStatus.REJECTED, code
        elif not any(
            word in text
            for word in ("less than", "below", "greater", "quantif", "not analy", "lost")
        ):
            assert meaning is ResultStatus.MEASURED, code


@pytest.mark.parametrize(
    ("rows", "names"),
    [
        ("A,500100,4100100\nB,500200,4100300\nC,0,0\nD,-9999,-9999\nE,,", ["A", "B"]),
        ("A,0,0\nB,30,40\nC,0,25", ["A", "B", "C"]),
        ("A,-8.001,38.002\nB,-8.003,38.004\nC,0,0", ["A", "B"]),
    ],
)
def test_codes_are_no_coordinates_but_the_origin_of_a_local_grid_is(rows, names):
    lines = enumerate(f"Well,X,Y\n{rows}".splitlines(), 1)
    wells = tabled_wells([Sheet("", [Row(line, at.split(",")) for line, at in lines])], {}, [])
    assert wells.names["Well"] == names
    assert wells.in_degrees == ("38.0" in rows)
