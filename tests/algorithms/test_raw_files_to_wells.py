from pathlib import Path

import pytest

import gis_tools


@pytest.mark.parametrize("case", ["idaho", "gwsdat csv", "gwsdat workbook", "p10"])
def test_from_the_raw_file_to_proposed_wells(data, tmp_path, case):
    def run(algorithm, **given):
        typed = {
            name: str(each) if isinstance(each, Path) else each for name, each in given.items()
        }
        return gis_tools.run(algorithm, typed)

    domain, wells, plume = (tmp_path / name for name in ("domain.csv", "wells.gpkg", "plume.tif"))
    east, north = (11_600, 20_450) if case == "p10" else (160, 130)
    domain.write_text(f'id,WKT\n1,"POLYGON((0 0, {east} 0, {east} {north}, 0 {north}, 0 0))"\n')
    if case == "p10":
        folder = data / "mt3d" / "P10"
        model = run(
            "importmodeloutput",
            INPUT=folder / "MT3D001.UCN",
            GRID=folder / "MT3D.CNF",
            LAYER=0,
            OUTPUT=plume,
        )
        siting = {"BAND": model["BAND_COUNT"], "BACKGROUND": 5, "COVER_DISTANCE": 200}
    else:
        lab = {"INPUT": data / "gwsdat" / "Basic_Example.xlsx", "ANALYTE": "benzene"}
        siting = {"EXISTING_WELLS": wells, "BACKGROUND": 10, "COVER_DISTANCE": 12}
        if case == "gwsdat csv":
            lab.update(
                INPUT=data / "gwsdat" / "BasicExample_WellData.csv",
                WELLS=data / "gwsdat" / "BasicExample_WellCoords.csv",
            )
        if case == "idaho":
            domain = data / "inl" / "inl_outline.gpkg"
            lab = {
                "INPUT": data / "inl" / "samples_plume_analytes.csv",
                "WELLS": data / "inl" / "sites.gpkg",
                "ANALYTE": "Tritium",
                "FILTER": "medium_cd='WG'",
                "DATE_FROM": "2015-01-01",
            }
            siting.update(BACKGROUND=150, COVER_DISTANCE=750)
        run("importresults", **lab, OUTPUT=wells)
        run(
            "krigeplume",
            INPUT=wells,
            DOMAIN=domain,
            CELL_SIZE=400 if case == "idaho" else 4,
            OUTPUT=plume,
        )
    result = run(
        "augmentnetwork",
        DOMAIN=domain,
        CONCENTRATION=plume,
        NEW_WELLS=4,
        **siting,
        OUTPUT=tmp_path / "new.gpkg",
    )
    assert result["WELL_COUNT"] == 4
    assert result["OBJECTIVE"] > 1.05 * result["EXISTING_OBJECTIVE"]
    assert result["GAP_ACHIEVED"] < 1.5
