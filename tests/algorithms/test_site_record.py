"""Samples and standards as users have them, read as the record of a site."""

import csv
from datetime import date

import numpy as np
import pytest
from qgis.core import QgsProcessingContext, QgsProcessingException

from gis_tools import NORTH, WEST, Log, box, moved, points, run
from gwnet.gwnet_plugin.core.site_record import Role
from gwnet.gwnet_plugin.inputs.site_record import parameters
from gwnet.gwnet_plugin.inputs.site_record.reader import RecordInput, site_area
from gwnet.gwnet_plugin.job import Algorithm, declare

pytestmark = pytest.mark.qgis_only
TWO = """well,date,analyte,value,unit
A,2020-01-15,"Tritium, wu",900,pCi/L
A,2020-01-15,"1,1-DCE",3,ug/L
A,2020-01-15,Chloride,30,mg/L
A,2020-07-15,Chloride,40,mg/L
"""


@pytest.fixture
def read(tmp_path):
    """Run an algorithm that only reads. A text with several lines stands for a file."""
    from gwnet.gwnet_plugin.hosts.qgis.algorithm import ProcessingAlgorithm

    def read(samples, needed=False, placed=False, **given):
        log = Log()

        class Reading(Algorithm):
            title, group = "Read", "start"

            def declare(self):
                domain = declare.polygons("DOMAIN", "", "", optional=True)
                own = [*parameters.standards(), *parameters.window(), *parameters.choices()]
                return [parameters.samples(), *own, domain, declare.table_output("OUTPUT", "", "")]

            def work(self, job, outputs):
                reader = RecordInput(job)
                log.record = reader.read(frame := reader.frame(), needed, placed)
                log.area = site_area(job, frame, log.record) if placed else None
                return {}

        given["SAMPLES"] = samples
        for name, text in given.items():
            if isinstance(text, str) and "\n" in text:
                (tmp_path / f"{name}.csv").write_text(text, encoding="utf-8")
                given[name] = str(tmp_path / f"{name}.csv")
        algorithm = ProcessingAlgorithm(Reading())
        algorithm.initAlgorithm()
        algorithm.processAlgorithm(given, QgsProcessingContext(), log)
        log.warned = "\n".join(log.warnings)
        return log

    return read


def results(log):
    record = log.record
    return [
        (own.analyte.name, record.names[well], str(date.fromordinal(day)), value, bool(detected))
        for own in record.analytes
        for well, day, value, detected in zip(own.wells, own.days, own.values, own.detected)
    ]


def written(log):
    return [f"{'' if detected else '<'}{value:g}" for *_, value, detected in results(log)]


def standards(log):
    return {own.analyte.name: own.analyte.standard for own in log.record.analytes}


def test_the_examples_samples_its_lab_file_and_their_import_are_one_record(read, tmp_path):
    files = {
        "SAMPLES": "s.gpkg",
        "HISTORY": "h.csv",
        "HISTORY_WELLS": "w.gpkg",
        "STANDARDS": "t.csv",
    }
    site = run("examplesite", {name: str(tmp_path / file) for name, file in files.items()})
    ready = read(site["SAMPLES"], True, True, STANDARDS=site["STANDARDS"])
    assert standards(ready) == {"1,4-dioxane": 5, "Trichloroethene": 5}
    assert (len(ready.record.rounds), len(ready.record.names), ready.warned) == (40, 31, "")
    assert ready.area.contains(ready.record.points).all()
    assert results(read(site["HISTORY"])) == results(ready)
    given = {"INPUT": site["HISTORY"], "WELLS": site["HISTORY_WELLS"], "ANALYTE": "*"}
    for ending in ("csv", "shp"):
        saved = str(tmp_path / f"imported.{ending}")
        run("importresults", given, STANDARDS=site["STANDARDS"], SAMPLES=saved)
        imported = read(saved, True)
        assert (results(imported), imported.warned) == (results(ready), "")
        assert imported.record.roles == ready.record.roles
        assert imported.record.aquifers == ready.record.aquifers
        np.testing.assert_array_equal(imported.record.points, ready.record.points)
        np.testing.assert_array_equal(*(at.record.analytes[0].rounds for at in (imported, ready)))


@pytest.mark.parametrize("name", ["inl_chromium", "gwsdat_benzene"])
def test_a_tidy_file_has_the_limit_as_the_value_of_a_non_detect(read, data, name):
    with (path := data / "ltmo" / f"{name}.csv").open() as file:
        rows = list(csv.DictReader(file))
    expected = [
        ("", at["well"], at["date"], float(at["value"]), at["detected"] == "1") for at in rows
    ]
    log = read(str(path))
    assert (sorted(results(log)), log.warned) == (sorted(expected), "")


def test_years_and_months_are_dates_and_months_alone_are_not(read):
    assert [at[2] for at in results(read("year,month,value\n1983,2,1\n1984,Mar,2\n"))] == [
        "1983-02-01",
        "1984-03-01",
    ]
    with pytest.raises(QgsProcessingException, match=r"SAMPLES.*no dates in any of month, value"):
        read("month,value\n2,54.2\n4,44.3\n")


def test_results_are_read_as_an_import_reads_them(read):
    log = read(
        "Quarterly results\nLocation;Sample Date;Parameter;Result;Units;Flag;RL\n"
        "MW-1;13.01.2020;TCE;<5;ug/L;;\nmw-1;13.02.2020;tce;0,007;mg/L;;\n"
        "MW-1;13.03.2020;TCE;2;ug/L;U;\nMW-1;13.04.2020;TCE;ND;ug/L;;1\n"
        "MW-1;13.05.2020;TCE;12 J [14];ug/L;;\nMW-1;13.06.2020;TCE;900;ug/L;R;\n"
        "MW-1;13.07.2020;TCE;dry;ug/L;;\nMW-1;;TCE;3;ug/L;;\nMW-1;13.08.2020;TCE;0;ug/L;;0,5\n"
        "MW-1;13.09.2020;TCE;-9999;ug/L;;\nMW-1;13.01.2020;GW;92,3;Level;;\n"
    )
    assert written(log) == ["<5", "7", "<2", "<1", "13", "<0.5"]
    assert (log.record.names, list(standards(log))) == (["MW-1"], ["TCE"])
    for left_out in ("no date): 10.", "spiked sample): 8.", "negative mass): 9, 12."):
        assert left_out in log.warned


def test_an_imports_marks_hold_whatever_its_qualifiers_say(read):
    log = read(
        "well,analyte,date,value,unit,detected,limit,qualifier,line\n"
        "A,Tritium,2020-01-15,50,pCi/L,0,100,R,2\nA,Tritium,2020-07-15,-30,pCi/L,1,,NN,3\n"
    )
    assert (written(log), log.warned) == (["<100", "-30"], "")


def test_marks_may_be_written_as_decimals_and_a_mass_of_zero_is_below_all_others(read):
    rows = "2020-01-15,4,0.0\n2020-07-15,0,1.0\n2021-01-15,2,1.0\n"
    assert written(read(f"date,value,detected\n{rows}")) == ["<4", "<2", "2"]


def test_a_table_of_wells_beside_the_results_does_not_place_them(read, data):
    record = read(str(data / "gwsdat" / "Basic_Example.xlsx")).record
    assert [len(each) for each in record.analytes] == [137] * 3
    assert np.isnan(record.points).all()


def test_fractions_are_analytes_of_their_own_and_a_stray_unit_is_named(read):
    log = read(
        "well,date,analyte,fraction,value,unit\nA,2020-01-15,Uranium,Total,9,ug/L\n"
        "A,2020-01-15,Uranium,Dissolved,4,ug/L\nA,2020-07-15,Uranium,Total,8,ug/L\n"
        "A,2021-01-15,Uranium,Total,6,pCi/L\n",
        STANDARDS="analyte,standard,unit\nUranium,0.03,mg/L\n",
    )
    assert standards(log) == {"Uranium, dissolved": 30, "Uranium, total": 30}
    assert written(log) == ["4", "9", "8"]
    assert "in pCi/L do not convert to µg/L" in log.warned


def test_wells_are_told_apart_by_name_and_aquifer_and_placed_in_the_sites_crs(read):
    places = np.array([[WEST + 10, NORTH - 10]] * 3 + [[WEST + 90, NORTH - 50]])
    layer = points(
        moved(places, "EPSG:32616", "EPSG:4326"),
        "EPSG:4326",
        well=["A", "A", "B", "C"],
        aquifer=["Upper", "Lower", "upper", "Upper"],
        well_type=["Source", "Sentinel", "Tail", ""],
        date=["2020-01-15"] * 4,
        value=[1.0, 2.0, 3.0, 4.0],
    )
    domain = box(WEST, NORTH - 100, WEST + 100, NORTH)
    record = read(layer, DOMAIN=domain).record
    np.testing.assert_allclose(record.points, places, atol=1e-3, rtol=0)
    assert record.roles == [Role.SOURCE, Role.SENTINEL, Role.PLUME, Role.NONE]
    parts = {name: at.analytes[0].values.tolist() for name, at in record.by_aquifer().items()}
    assert parts == {"Lower": [2], "Upper": [1, 3, 4]}
    assert written(read(layer, AQUIFER="lower")) == ["2"]
    assert list(read(layer, AQUIFER="*").record.by_aquifer()) == [""]


def test_rounds_of_two_imports_that_were_merged_are_worked_out_again(read):
    text = "well,date,value,round\nA,2020-01-15,1,1\nA,2020-07-15,2,2\nA,2021-01-15,3,{}\n"
    assert [at.name for at in read(text.format(7)).record.rounds] == ["1", "2", "7"]
    assert read(text.format(1)).record.analytes[0].rounds.tolist() == [0, 1, 2]


def test_analytes_and_dates_are_chosen(read):
    assert list(standards(read(TWO, ANALYTE="1,1-DCE, tritium"))) == ["1,1-DCE", "Tritium, wu"]
    log = read(TWO, DATE_FROM="2020-07-15", DATE_TO="2020-07-15", STANDARD=250)
    assert (written(log), standards(log), len(log.record.rounds)) == (["40"], {"Chloride": 250}, 1)


@pytest.mark.parametrize(
    "table",
    [
        'analyte,standard,unit\nTritium,740,Bq/L\n"1,1-dce",0.007,mg/L\nChloride,none,\n',
        "Cleanup goals\n\nCAS;Constituent;Source;MCL\n1;TRITIUM;EPA;20 000 pCi/l\n2;1,1-DCE;EPA;7,0 ppb\n"
        "3;Chloride;;\n4;Lead;EPA;TT\n",
        "Stoff\tEinheit\tGrenzwert\nTritium\tpCi/L\t2e4\n1,1-DCE\tµg/l\t7\nChloride\t\t-\n",
    ],
)
def test_a_table_of_standards_is_converted_and_may_leave_an_analyte_out(read, table):
    log = read(TWO, True, STANDARDS=table)
    assert (standards(log), log.warned) == ({"1,1-DCE": 7, "Tritium, wu": 20_000}, "")
    assert standards(read(TWO, STANDARDS=table))["Chloride"] is None


@pytest.mark.parametrize(
    ("own", "tabled"), [("Chromium", "Chromium (VI)"), ("Chromium, hexavalent", "Chromium")]
)
def test_another_valence_has_another_standard(read, own, tabled):
    samples = f'date,analyte,value,unit\n2020-01-15,"{own}",3,ug/L\n'
    assert standards(read(samples, STANDARDS=f"analyte,standard\n{tabled},10 ug/L\n")) == {
        own: None
    }


def test_the_table_holds_over_the_field_which_is_in_its_rows_unit(read):
    samples = (
        "well,date,analyte,value,unit,standard\nA,2020-01-15,TCE,3,ug/L,\n"
        "A,2020-07-15,TCE,3,ug/L,\nA,2021-01-15,TCE,0.004,mg/L,0.005\nA,2020-01-15,PCE,3,ug/L,5\n"
    )
    assert standards(read(samples, True)) == {"PCE": 5, "TCE": 5}
    assert standards(read(samples, STANDARDS="analyte,goal (ug/L)\nPCE,1\n")) == {
        "PCE": 1,
        "TCE": 5,
    }


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"STANDARD": 5}, "STANDARD.*One standard cannot serve several analytes"),
        (
            {"STANDARDS": "analyte,standard\nTritium,5 ug/L\n"},
            "ug/L, which does not convert to the pCi/L",
        ),
        ({"STANDARDS": "analyte,standard\nChloride,6-9\n"}, "standard of Chloride is “6-9”"),
        ({"STANDARDS": "analyte,mcl,unit\nChloride,250,mg/L\nChloride,100,mg/L\n"}, "Rows 2, 3"),
        (
            {"STANDARDS": "analyte,standard\nChloride,250 mg/L\n", "needed": True},
            r"no standard for “1,1-DCE”, “Tritium, wu”.*\(STANDARDS\).*\(ANALYTE\)",
        ),
        ({"ANALYTE": "Benzene"}, "ANALYTE.*“Benzene” is not among.*“Chloride”"),
        ({"DATE_FROM": "2021-01-01"}, "DATE_FROM.*from 2020-01-15 to 2020-07-15"),
        ({"AQUIFER": "Deep"}, "AQUIFER.*No well is in an aquifer named “Deep”"),
        ({"placed": True}, "SAMPLES.*no coordinates"),
    ],
)
def test_what_cannot_be_read_is_refused(read, given, message):
    with pytest.raises(QgsProcessingException, match=message):
        read(TWO, **given)
