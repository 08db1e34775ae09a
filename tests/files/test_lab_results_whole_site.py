"""Several analytes, files and sheets in one reading."""

from dataclasses import replace
from datetime import date

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from gwnet.gwnet_plugin.core.errors import InputError
from gwnet.gwnet_plugin.core.lab_results.samples import Wells
from gwnet.gwnet_plugin.files.lab_results.readings import what_is_measured
from gwnet.gwnet_plugin.files.lab_results.results import read_results
from gwnet.gwnet_plugin.files.lab_results.selection import ImportOptions
from gwnet.gwnet_plugin.files.lab_results.wells import tabled_wells
from gwnet.gwnet_plugin.files.sheets import Row, Sheet

NAMES = ["MW-1", "MW-2", "MW-3", "MW-4"]
HEAD = "Well|Analyte|Date|Result|Units"
SPRING, AUTUMN = date(2020, 4, 14), date(2020, 10, 15)


def sheet(*lines, file="lab.csv", name=""):
    rows = [Row(at, line.split("|")) for at, line in enumerate(lines, 1)]
    return Sheet(name or file, rows, "" if name else "|", file=file)


def read(*sheets, fields=None, **options):
    wells = Wells(np.arange(8.0).reshape(4, 2), {"name": NAMES}, fields=fields or {})
    return read_results(sheets, wells, ImportOptions(**{"analyte": "*", **options}))


def results_of(*rows):
    """Each row is an analyte, a result and a unit, of one sample."""
    return sheet(HEAD, *("MW-1|{}|2020-04-14|{}|{}".format(*row.split("|")) for row in rows))


def values(results):
    return {(at.name, at.unit): [each.value for each in at.samples] for at in results.analytes}


COMMAS = results_of(
    "1,4-Dioxane|1|ug/L", "Tritium, wu|2|pCi/L", "Benzene|3|mg/L", "1,1,1-TCA|4|ug/L"
)


@pytest.mark.parametrize(
    "typed",
    [
        "1,4-Dioxane; Tritium, wu",
        "tritium,1,4-dioxane",
        "1,4-Dioxane, Tritium, wu",
        "Tritium;;1,4-Dioxane;",
    ],
)
def test_names_with_commas_are_parted_rightly(typed):
    results = read(COMMAS, analyte=typed)
    assert values(results) == {("1,4-Dioxane", "µg/L"): [1], ("Tritium, wu", "pCi/L"): [2]}
    assert [each.reason for each in results.unused] == ["another analyte"] * 2


@pytest.mark.parametrize("typed", ["Benzene; Toluene", "Benzene, Toluene"])
def test_a_named_analyte_that_is_absent_is_refused(typed):
    with pytest.raises(InputError, match="Toluene” is not in the file"):
        read(COMMAS, analyte=typed)


def test_several_analytes_need_a_column_of_them():
    with pytest.raises(InputError, match="no column of them"):
        read(sheet("Well|Date|Result", "MW-1|2020-04-14|1"), analyte="Zinc; Lead")


def test_one_standard_is_refused_for_several_analytes():
    with pytest.raises(InputError, match="STANDARDS"):
        read(COMMAS, standard=5.0)


def test_a_unit_converts_the_analytes_that_it_can():
    lab = results_of("Benzene|3|ug/L", "Nitrate|2000|ug/L as N", "Tritium|2|pCi/L")
    results = read(lab, unit="mg/L")
    assert values(results) == {
        ("Benzene", "mg/L"): [0.003],
        ("Nitrate", "mg/L as N"): [2],
        ("Tritium", "pCi/L"): [2],
    }
    assert "Tritium (pCi/L)" in results.warnings[0]


def test_fractions_bases_and_activities_are_analytes_of_their_own():
    rows = [
        "Arsenic|9|ug/L|T",
        "Arsenic|4|ug/L|D",
        "Arsenic, dissolved|0.005|mg/L|",
        "Nitrate|10|mg/L as N|",
        "Nitrate|44|mg/L as NO3|",
        "Uranium|30|ug/L|",
        "Uranium|31|ug/L|",
        "Uranium|20|pCi/L|",
        "Uranium|7|mg/kg|",
        "Total dissolved solids|500|mg/L|",
        "Total suspended solids|5|mg/L|",
    ]
    lab = sheet(
        "Well|Date|Analyte|Result|Units|Fraction", *(f"MW-1|2020-04-14|{at}" for at in rows)
    )
    results = read(lab)
    assert values(results) == {
        ("Arsenic, dissolved", "µg/L"): [4, 5],
        ("Arsenic, total", "µg/L"): [9],
        ("Nitrate as N", "mg/L as N"): [10],
        ("Nitrate as NO3", "mg/L as NO3"): [44],
        ("Total dissolved solids", "mg/L"): [500],
        ("Total suspended solids", "mg/L"): [5],
        ("Uranium", "µg/L"): [30, 31],
        ("Uranium, activity", "pCi/L"): [20],
    }
    assert [(at.line, at.fault) for at in results.unused] == [(10, True)]
    assert list(values(read(lab, analyte="Arsenic, total; Nitrate"))) == [
        ("Arsenic, total", "µg/L"),
        ("Nitrate as N", "mg/L as N"),
        ("Nitrate as NO3", "mg/L as NO3"),
    ]


def test_names_with_one_code_are_joined_unless_a_sample_has_both():
    lab = sheet(
        "Well|Analyte|CAS|Date|Result|Units",
        "MW-1|Trichloroethene|79-01-6|2020-04-14|1|ug/L",
        "MW-2|Trichloroethene|79-01-6|2020-04-14|2|ug/L",
        "MW-1|TCE|79-01-6|2020-10-15|3|ug/L",
        "MW-1|Xylenes|1330-20-7|2020-04-14|4|ug/L",
        "MW-1|m,p-Xylene|1330-20-7|2020-04-14|5|ug/L",
    )
    assert list(values(read(lab)).values()) == [[5], [1, 2, 3], [4]]


def test_an_ambiguous_analyte_does_not_stop_the_others():
    results = read(results_of("Benzene|3|ug/L", "Iron|1,250|ug/L", "Lead|dry|ug/L"))
    assert values(results) == {("Benzene", "µg/L"): [3]}
    assert [(each.line, each.fault) for each in results.unused] == [(3, True), (4, True)]
    assert "“Iron”: The results were left out" in results.warnings[0]
    assert "DECIMAL" in results.warnings[0]


def test_a_bare_non_detect_takes_the_usual_limit_of_its_analyte():
    results = read(results_of("A1|<2|ug/L", "A1|ND|ug/L", "B2|7|ug/L", "B2|ND|ug/L"))
    limits = [[at.limit for at in each.samples] for each in results.analytes]
    assert limits == [[2, 2], [None, 7]]
    assert "usual one, 2 µg/L" in results.warnings[0]
    assert "lowest detection, 7 µg/L" in results.warnings[1]


WIDE = sheet(
    "Well|Date|Round|Benzene (ug/L)|DO (mg/L)|pH|Spec. Cond. (uS/cm)|Depth to water (ft)|LNAPL (ft)",
    "MW-1|2020-04-14|1|12|0.5|6.8|900|10.5|0.2",
    "MW-2|2020-04-14|1|<1|4|7.1|450|12|0",
    "MW-3|2020-04-14|1|3|4|7.1|450|dry|0",
)


def test_what_is_no_concentration_is_kept_apart():
    results = read(WIDE, fields={"TOC elevation (m)": ["30.48", "30.48", "30", ""]})
    assert list(values(results)) == [("Benzene", "µg/L"), ("DO", "mg/L")]
    levels = [(at.level, at.depth, at.reading.unit) for at in results.readings.levels]
    assert levels == [(89.5, 10.5, "ft"), (88, 12, "ft"), (None, None, "ft")]
    assert [at.value for at in results.readings.product] == [0.2, 0, 0]
    assert {at.name for at in results.readings.field} == {"Round", "pH", "Spec. Cond."}
    assert [each[:37] for each in results.warnings] == ["These wells hold free product: MW-1 ("]


@pytest.mark.parametrize(
    ("kind", "listed"),
    [
        ("LEVEL", "GW|Level; Water Level|m AHD; DTW|; Groundwater Elevation (ft)|; SWL|m; Head|"),
        ("LEVEL", "Depth to water level below land surface|ft; Water table elevation|; WL_m|"),
        ("PRODUCT", "NAPL|mm; Depth to product (ft)|; LNAPL thickness|m"),
        ("FIELD", "Temperature, water|deg C; EC|; pH|ug/L; TOC|ft; Total depth|m; Eh|mV; MCL|"),
        ("CONCENTRATION", "TOC|mg/L; TOC|; Benzene in GW|; TPH EC>10-12|; E. coli|CFU/100mL"),
        ("CONCENTRATION", "Tritium|TU; Purgeable halocarbons|; Lead|mg/kg; Nitrate (as N)|"),
    ],
)
def test_what_is_measured(kind, listed):
    found = {each: what_is_measured(*each.split("|")).name for each in listed.split("; ")}
    assert found == dict.fromkeys(found, kind)


def test_the_legend_of_a_usgs_file_names_its_analytes():
    legend = (
        "# P00618 - Nitrate, water, filtered, milligrams per liter as nitrogen",
        "# P00400 - pH, water, unfiltered, field, standard units",
    )
    lab = replace(sheet("site_no|sample_dt|p00400|p00618", "MW-1|2020-04-14|7|2"), comments=legend)
    assert values(read(lab)) == {("Nitrate, water, filtered", "mg/L as N"): [2]}


def test_a_field_measurement_that_is_named_is_an_analyte():
    assert [name for name, _ in values(read(WIDE, analyte="*; pH"))] == ["Benzene", "DO", "pH"]


def test_only_groundwater_is_kept_and_the_rest_is_counted():
    kinds = ["WG|9", "WGQ|7", "WS|9", "OAQ|2", "WGQ|2"]
    rows = (f"MW-1|Tritium|2020-04-14|{at}|pCi/L|{kind}" for at, kind in enumerate(kinds, 10))
    results = read(sheet(f"{HEAD}|medium_cd|sample_type_cd", *rows))
    assert (values(results), results.warnings) == ({("Tritium", "pCi/L"): [10, 11]}, [])
    told = " ".join(results.notes)
    assert all(each in told for each in ("left out: 2.", "WS (1)", "WGQ (1)"))


def test_files_of_different_layouts_overlap_without_counting_twice():
    first = sheet(
        f"{HEAD}|Lab ID",
        "MW-1|Benzene|04/14/2020|1234|ug/L|A",
        "MW-1|Benzene|04/14/2020|1234|ug/L|B",
        "MW-2|Benzene|04/14/2020|<1|ug/L|C",
    )
    second = sheet(
        "Messstelle|Datum|BENZENE (mg/L)|Toluene (mg/L)",
        "MW-1|14.04.2020|1,23|0,5",
        "MW-2|14.04.2020|<0,001|",
        "MW-1|15.10.2020|1,23|",
        file="de.csv",
    )
    for analyte in ("*", "benzene"):
        results = read(first, second, analyte=analyte)
        found = [(at.day, at.value, at.source) for at in results.analytes[0].samples]
        assert found == [(SPRING, 1234, 0), (SPRING, 1234, 0), (SPRING, 0.5, 0), (AUTUMN, 1230, 1)]
        assert [at.reason for at in results.unused].count("also in lab.csv") == 2
        assert (results.sources, results.warnings) == ([("lab.csv", ""), ("de.csv", "")], [])


def test_each_file_may_have_its_own_heading_named():
    first = sheet("Well|Analyte|Date|Gehalt|Other|Units", "MW-1|Zinc|2020-04-14|1|9|ug/L")
    second = sheet("Well|Analyte|Date|Amt|Other|Units", "MW-2|Zinc|2020-04-14|2|9|ug/L", file="b")
    third = sheet(HEAD, "MW-3|Zinc|2020-04-14|3|ug/L", file="c")
    results = read(first, second, third, columns={"value": "Gehalt; Amt"})
    assert values(results) == {("Zinc", "µg/L"): [1, 2, 3]}


def test_a_file_that_cannot_be_read_is_named():
    with pytest.raises(InputError, match=r"^notes\.txt: "):
        read(COMMAS, sheet("Dear all", "Here are the results", file="notes.txt"))


def book(**sheets):
    return [sheet(*lines, file="lab.xlsx", name=name.strip("_")) for name, lines in sheets.items()]


YEARS = book(
    Wells=("Well|Screen length|Diameter", "MW-1|10|2", "MW-2|10|2"),
    _2019=(HEAD, "MW-1|Zinc|03/06/2019|1|ug/L"),
    _2020=(HEAD, "MW-1|Zinc|04/14/2020|2|ug/L"),
    _2021=(HEAD, "MW-1|Zinc|04/14/2021|3|ug/L"),
    Summary=("Well|Zinc (ug/L)", "MW-1|3", "MW-2|3"),
)


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({}, [1, 2, 3]),
        ({"analyte": "Zinc"}, [1, 2, 3]),
        ({"analyte": ""}, [1, 2, 3]),
        ({"analyte": "Zinc", "sheet": "*"}, [1, 2, 3]),
        ({"sheet": "2019; 2021"}, [1, 3]),
        ({"analyte": "Zinc", "sheet": "2020,2021"}, [2, 3]),
    ],
)
def test_a_sheet_for_each_year(options, expected):
    results = read(*YEARS, **options)
    assert (values(results), results.warnings) == ({("Zinc", "µg/L"): expected}, [])
    assert ("Wells, Summary" in " ".join(results.notes)) == (len(expected) == 3)


def test_a_sheet_may_be_named_after_its_analyte_or_its_date():
    head = "Well|Date|Result|Units"
    by_analyte = book(Zinc=(head, "MW-1|2020-04-14|1|ug/L"), Lead=(head, "MW-1|2020-04-14|2|ug/L"))
    assert values(read(*by_analyte)) == {("Lead", "µg/L"): [2], ("Zinc", "µg/L"): [1]}
    assert values(read(*by_analyte, analyte="zinc", sheet="*")) == {("Zinc", "µg/L"): [1]}
    by_date = book(**{str(day): ("Well|Zinc (ug/L)", "MW-1|1") for day in (SPRING, AUTUMN)})
    assert [each.day for each in read(*by_date).samples] == [SPRING, AUTUMN]


def zinc(*results, day="2020-04-14"):
    return (HEAD, *(f"{well}|Zinc|{day}|{each}|ug/L" for well, each in zip(NAMES, results)))


@pytest.mark.parametrize("analyte", ["*", "Zinc"])
@pytest.mark.parametrize("name", ["QC", "Soil gas", "Surface_Water 2020", "2020 (superseded)"])
def test_a_sheet_that_is_not_of_the_groundwater_is_named_and_not_read(name, analyte):
    sheets = book(**{name: zinc(90), "Lake Road": zinc(1)})
    results = read(*sheets, analyte=analyte)
    assert (values(results), results.warnings) == ({("Zinc", "µg/L"): [1]}, [])
    assert f"superseded results: {name}." in " ".join(results.notes)
    assert values(read(*sheets, analyte=analyte, sheet=name)) == {("Zinc", "µg/L"): [90]}


def test_of_undated_sheets_one_is_read_and_its_rivals_are_named():
    spring, metals = ("Well|Zinc (ug/L)", "MW-1|1"), ("Well|Lead (ug/L)", "MW-1|2")
    assert read(*book(Metals=metals, Spring=spring), analyte="Zinc").warnings == []
    results = read(*book(Metals=metals, Spring=spring, Autumn=spring), analyte="Zinc")
    assert len(results.samples) == 1
    assert results.warnings[0].endswith("* for all: Autumn.")


def test_a_sheet_of_other_things_does_not_stop_one_analyte():
    broken = (HEAD, "MW-1|Lead|2020-04-14|1|ug/L", "Well|Date|Depth", "MW-1|2020-04-14|3")
    sheets = book(Lead=broken, Spring=zinc(1), Autumn=zinc(2, day=AUTUMN))
    results = read(*sheets, analyte="Zinc")
    assert values(results) == {("Zinc", "µg/L"): [1, 2]}
    assert "(Spring, Autumn)" in results.warnings[0]
    with pytest.raises(InputError, match="second table"):
        read(*sheets, analyte="Lead")


def test_sheets_of_total_and_dissolved_results_are_not_pooled():
    sheets = book(**{"Total metals": zinc(9), "Dissolved metals": zinc(8)})
    assert values(read(*sheets)) == {("Zinc, dissolved", "µg/L"): [8], ("Zinc, total", "µg/L"): [9]}
    assert [at.value for at in read(*sheets, analyte="Zinc, dissolved").samples] == [8]
    either = read(*sheets, analyte="Zinc")
    assert len(either.samples) == 1 and "Only the sheet “Total metals”" in either.warnings[0]


def test_sheets_of_other_analytes_are_not_taken_for_the_one_asked_for():
    head = "Well|Date|Result|Units"
    first, second = (head, "MW-1|2020-04-14|1|ug/L"), (head, "MW-2|2020-04-14|2|ug/L")
    with pytest.raises(InputError, match="“Iron” is not in the file"):
        read(*book(Zinc=first, Lead=first), analyte="Iron")
    assert values(read(*book(North=first, South=second), analyte="Iron")) == {
        ("Iron", "µg/L"): [1, 2]
    }


def test_two_versions_of_a_table_that_differ_get_a_warning():
    results = read(*book(Data=zinc(10, 20, 30), Edited=zinc(10, 20, 33)), analyte="Zinc")
    assert [each.value for each in results.samples] == [10, 20, 30, 33]
    assert "1 with different results, and both were kept: “Data”, “Edited”" in results.warnings[0]
    assert read(*book(Data=zinc(10, 20, 30), Repeats=zinc(11)), analyte="Zinc").warnings == []


@pytest.mark.parametrize(("heading", "analyte"), [("Zinc (ug/L)", "*"), ("Result (ug/L)", "Zinc")])
def test_a_sheet_for_each_well(heading, analyte):
    rows = {name: ("Site 4", f"Date|{heading}", f"{SPRING}|{name[-1]}") for name in NAMES[:2]}
    results = read(*book(**rows), analyte=analyte)
    assert (values(results), results.warnings) == ({("Zinc", "µg/L"): [1, 2]}, [])
    assert [each.well for each in results.samples] == [0, 1]
    assert "not read" not in " ".join(results.notes)


@pytest.mark.parametrize(("heading", "cell"), [("Aquifer", "A"), ("TOC", "101.5")])
def test_the_list_of_wells_may_be_among_the_files(heading, cell):
    wells = sheet(f"Well|X|Y|{heading}", f"MW-1|10|20|{cell}", file="wells.csv")
    results = read(sheet(*zinc(1)), wells)
    assert (values(results), results.warnings) == ({("Zinc", "µg/L"): [1]}, [])


def test_each_file_may_place_its_own_wells():
    head = "Well|X|Y|Date|Zinc (ug/L)"
    first = sheet(head, "A|10|20|2020-04-14|1", "A|10|20|2020-10-15|1")
    second = sheet(head, "a|10|20|2021-04-14|1", "B|30|50|2021-04-14|1", file="b.csv")
    wells = tabled_wells(None, {}, [first, second])
    assert (wells.names, wells.points.tolist()) == ({"Well": ["A", "B"]}, [[10, 20], [30, 50]])


EVERY_WELL = sheet(HEAD, *(f"{name}|Zinc|2020-04-14|1|ug/L" for name in NAMES))


@pytest.mark.parametrize(
    ("fields", "named", "expected", "warned"),
    [
        ({"Aquifer": ",,,"}, "", ",,,", False),
        ({"Aquifer": "Chalk,chalk ,,Chalk"}, "", "Chalk,Chalk,Chalk,Chalk", True),
        ({"Aquifer": "Perched,,,"}, "", "Perched,,,", True),
        ({"Aquifer": "A,B,,B"}, "", "A,B,,B", True),
        ({"Zone": "deep,deep,shallow,deep"}, "", "deep,deep,shallow,deep", False),
        ({"aqfr_cd": "110,110,,100", "network_cd": "A,P,A,A"}, "", "A,P,A,A", False),
        ({"Aquifer": "A,A,B,B", "Layer": "1,2,1,2"}, "layer", "1,2,1,2", False),
        ({"Aquifer": "A,A,B,B"}, "none", ",,,", False),
        ({"Aquifer depth": "1,2,3,4"}, "", ",,,", False),
    ],
)
def test_aquifers(fields, named, expected, warned):
    fields = {name: cells.split(",") for name, cells in fields.items()}
    results = read(EVERY_WELL, fields=fields, aquifer_field=named)
    assert (",".join(results.aquifers), bool(results.warnings)) == (expected, warned)


def test_aquifers_and_roles_may_stand_in_the_results():
    lab = sheet(
        f"{HEAD}|Aquifer|Well type",
        "MW-1|Zinc|2020-04-14|1|ug/L|Upper|Source",
        "MW-1|Zinc|2020-10-15|1|ug/L||",
        "MW-2|Zinc|2020-04-14|1|ug/L|Lower|POC",
    )
    results = read(lab, fields={"Use": ["monitoring", "extraction", "supply", "supply"]})
    assert (results.aquifers[:2], results.roles) == (["Upper", "Lower"], ["Source", "POC", "", ""])
    with pytest.raises(InputError, match="Well type") as refusal:
        read(lab, role_field="Purpose")
    assert refusal.value.parameter == "ROLE_FIELD"


ROUNDS = sheet(
    HEAD,
    *(f"MW-{at}|Zinc|2020-04-1{at}|1|ug/L" for at in (1, 2, 3)),
    *(f"MW-{at}|{name}|2020-10-1{at}|2|ug/L" for at in (1, 2, 3) for name in ("Zinc", "Lead")),
    *(f"MW-{at}|Zinc|2021-04-1{at}|3|ug/L" for at in (1, 2, 3)),
    "MW-1|GW|2020-10-09|90|m",
    "MW-1|GW|2021-04-09|91|m",
)


@pytest.mark.parametrize(
    ("analyte", "typed"),
    [("*", "2"), ("*", "2020-10-12"), ("*", "2020-10"), ("Lead", "2"), ("Lead", "Last")],
)
def test_a_round_has_one_number_whatever_the_analyte(analyte, typed):
    results = read(ROUNDS, analyte=analyte, round=typed)
    assert (results.chosen.name, {each.value for each in results.samples}) == ("2", {2})
    assert [each.level for each in results.readings.levels] == [90]


@pytest.mark.parametrize("typed", ["0", "4", "2020-07-01", "spring"])
def test_a_round_that_is_not_there_is_refused(typed):
    with pytest.raises(InputError, match="from 1 to 3"):
        read(ROUNDS, round=typed)


ROW = st.tuples(
    st.sampled_from([*NAMES[:2], "MW-9", "Trip blank"]),
    st.sampled_from(["Zinc", "Zinc, dissolved", "Lead", "GW", "pH"]),
    st.sampled_from(["2020-04-14", "2020-10-15", "never"]),
    st.sampled_from(["1", "2.5", "<1", "ND", "dry", "-999"]),
    st.sampled_from(["ug/L", "mg/L", "pCi/L", "m", ""]),
).map("|".join)


@settings(max_examples=150, derandomize=True, deadline=None)
@given(st.lists(st.lists(ROW, max_size=12), min_size=1, max_size=3))
def test_every_row_is_used_or_listed_once(files):
    good = "MW-1|Boron|2020-04-14|1|ug/L"
    sheets = [sheet(HEAD, good, *rows, file=f"{at}.csv") for at, rows in enumerate(files)]
    results = read(*sheets)
    told = sorted((each.source, each.line) for each in (*results.samples, *results.unused))
    assert told == [(at, row.line) for at, own in enumerate(sheets) for row in own.rows[1:]]
