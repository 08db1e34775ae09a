from __future__ import annotations

from collections.abc import Mapping
from datetime import date
from typing import Any

import numpy as np

from ..gwnet_plugin.core import palette
from ..gwnet_plugin.core.table import Column, Table
from ..gwnet_plugin.core.text import tr
from ..gwnet_plugin.job import (
    Algorithm,
    Crs,
    Job,
    Numbers,
    Outputs,
    Parameter,
    RasterOutput,
    Shapes,
    declare,
    styles,
)


class ExampleSite(Algorithm):
    """Loads an invented landfill site to try the other algorithms on.

    A closed landfill leaks 1,4-dioxane towards a village's supply wells. Seven monitoring wells
    have found the plume but cover little of it. Nothing here was measured, and the place on the map
    is arbitrary.

    The site also has a history, for long-term monitoring: ten years of quarterly results for
    1,4-dioxane and trichloroethene at a fuller network of 31 wells, with water levels.

    Next, open “Add wells to a network” and give it the boundary, the plume, the existing wells, the
    buildings and the supply wells. The water flows toward 110°, so three sentinel wells can guard
    the supply wells. In QGIS, Plugins ▸ gwnet ▸ Try the example site does both steps.
    """

    title = "Load the example site"
    group, manual = "start", "tutorial.md"
    requires = ()
    next_step = "augmentnetwork"
    next_inputs = {
        "DOMAIN": "OUTPUT",
        "CONCENTRATION": "CONCENTRATION",
        "EXISTING_WELLS": "EXISTING_WELLS",
        "EXCLUSIONS": "EXCLUSIONS",
        "SUPPLY_WELLS": "SUPPLY_WELLS",
    }
    next_settings = {
        "NEW_WELLS": 12,
        "SENTINEL_WELLS": 3,
        "BACKGROUND_WELLS": 1,
        "FLOW_AZIMUTH": 110,
    }

    def declare(self) -> list[Parameter]:
        return [
            declare.polygons_output(
                "OUTPUT",
                "Example boundary",
                "The site, for DOMAIN.",
                style=styles.Polygons(palette.INK, width=0.6),
            ),
            declare.raster_output(
                "CONCENTRATION",
                "Example plume",
                "1,4-dioxane in µg/L, on 25 m cells.",
                style=styles.Graded([0.0, 10.0, 30.0, 100.0, 200.0], "µg/L"),
            ),
            declare.points_output(
                "EXISTING_WELLS",
                "Example existing wells",
                "Seven monitoring wells and their concentrations.",
                style=styles.EXISTING_WELLS,
            ),
            declare.polygons_output(
                "EXCLUSIONS",
                "Example buildings, landfill and pond",
                "Areas closed to drilling.",
                style=styles.Polygons(palette.EXCLUDED, "b_diagonal"),
            ),
            declare.points_output(
                "SUPPLY_WELLS",
                "Example supply wells",
                "Three wells for drinking water.",
                style=styles.SUPPLY_WELLS,
            ),
            declare.points_output(
                "WATER_LEVELS",
                "Example water levels",
                "Four quarterly rounds at the existing wells, for the direction of flow.",
                style=styles.SMALL_POINTS,
                hidden=True,
            ),
            declare.points_output(
                "CANDIDATES",
                "Example drilling pads",
                "Candidate locations with a cost field, to try a budget.",
                style=styles.SMALL_POINTS,
                hidden=True,
            ),
            declare.points_output(
                "SURVEY",
                "Example survey",
                "54 one-off samples, to try kriging.",
                style=styles.results(),
                hidden=True,
            ),
            declare.polygons_output(
                "SOURCES",
                "Example source",
                "The leaking part of the landfill, to try a simulation.",
                style=styles.Polygons(palette.RETIRED_WELL, "f_diagonal"),
                hidden=True,
            ),
            *(
                declare.layer_output(
                    name, label, "To try a tracer test.", kind, style=style, hidden=True
                )
                for name, label, kind, style in (
                    (
                        "TEST_PLOT",
                        "Example test plot",
                        declare.POLYGONS,
                        styles.Polygons(palette.INK),
                    ),
                    ("INJECTION", "Example injection well", declare.POINTS, styles.SUPPLY_WELLS),
                    ("EXTRACTION", "Example extraction well", declare.POINTS, styles.SUPPLY_WELLS),
                )
            ),
            declare.file_output(
                "LAB_RESULTS",
                "Example lab results",
                "A year of results for the existing wells, to try importing.",
                "CSV files (*.csv)",
                by_default=False,
            ),
            declare.file_output(
                "SURVEY_RESULTS",
                "Example lab results of the survey",
                "With the survey as the wells, to try the workflow from lab results.",
                "CSV files (*.csv)",
                by_default=False,
            ),
            declare.points_output(
                "SAMPLES",
                "Example samples",
                "Ten years of results for two analytes, to try long-term monitoring.",
                style=styles.SMALL_POINTS,
                hidden=True,
            ),
            declare.table_output(
                "STANDARDS",
                "Example standards",
                "One for each analyte of the samples.",
                hidden=True,
            ),
            declare.file_output(
                "HISTORY",
                "Example lab results of ten years",
                "The samples and their water levels as a laboratory's file, to try a review.",
                "CSV files (*.csv)",
                by_default=False,
            ),
            declare.points_output(
                "HISTORY_WELLS",
                "Example wells of ten years",
                "The wells of that file, each with its aquifer and its role.",
                style=styles.EXISTING_WELLS,
                hidden=True,
            ),
            declare.points_output(
                "HISTORY_LEVELS",
                "Example water levels of ten years",
                "Forty rounds at those wells, for the direction of flow.",
                style=styles.SMALL_POINTS,
                hidden=True,
                by_default=False,
            ),
        ]

    def work(self, job: Job, outputs: Outputs) -> Numbers:
        from ..gwnet_plugin.core import example

        site, crs = example.example_site(), job.host.crs(f"EPSG:{example.EPSG}")
        name = Column("name", tr("Name"), str)
        analyte = example.DIOXANE
        limit = example.REPORTING_LIMIT

        def polygons(output: str, rings: Mapping[str, Any]) -> None:
            outputs.table(
                output, Table.of((name, rings)), Shapes.polygons(list(rings.values()), crs)
            )

        def wells(output: str, prefix: str, points: Any, *columns: tuple[Column, Any]) -> None:
            names = [f"{prefix}-{place + 1}" for place in range(len(points))]
            outputs.table(output, Table.of((name, names), *columns), Shapes.points(points, crs))

        plume = RasterOutput(
            site.grid, crs, [site.concentration], [analyte.label()], analyte=analyte
        )
        outputs.raster("CONCENTRATION", plume)
        polygons("OUTPUT", {tr("Example site"): site.boundary})
        polygons("EXCLUSIONS", site.exclusions)
        measured = site.concentration.ravel()[site.grid.cells_at(site.existing_wells)]
        column = Column("conc", tr("Concentration"), float), measured.astype(float).round(1)
        wells("EXISTING_WELLS", "MW", site.existing_wells, column)
        wells("SUPPLY_WELLS", "PW", site.supply_wells)
        rounds = example.water_levels()
        gauged = [f"MW-{place + 1}" for place in range(len(site.existing_wells))]
        levels = Table.of(
            (Column("well", tr("Well"), str), gauged * len(rounds)),
            (Column("date", tr("Date"), date), [day for day in rounds for _ in gauged]),
            (Column("level", tr("Water level"), float), np.concatenate(list(rounds.values()))),
        )
        places = np.tile(site.existing_wells, (len(rounds), 1))
        outputs.table("WATER_LEVELS", levels, Shapes.points(places, crs))
        wells("CANDIDATES", "PAD", site.candidates, (Column("cost", tr("Cost"), float), site.costs))
        count = len(site.survey)
        wells(
            "SURVEY",
            "DP",
            site.survey,
            (Column("value", tr("Concentration"), float), site.survey_values),
            (Column("detected", tr("Detected"), int), site.survey_values >= limit),
            (Column("limit", tr("Limit"), float), [limit] * count),
            (Column("time", tr("Day"), float), [example.AGE] * count),
            (Column("analyte", tr("Analyte"), str), [analyte.name] * count),
            (Column("unit", tr("Unit"), str), [analyte.unit] * count),
        )
        polygons("SOURCES", {tr("Leaking cell"): site.source})
        polygons("TEST_PLOT", {tr("Test plot"): site.test_plot})
        wells("INJECTION", "IW", site.test_wells[:1])
        wells("EXTRACTION", "EW", site.test_wells[1:2])
        outputs.text("SURVEY_RESULTS", example.survey_file)
        outputs.text("LAB_RESULTS", example.lab_file)
        _hand_over_history(outputs, crs)
        return {}


def _hand_over_history(outputs: Outputs, crs: Crs | None) -> None:
    from ..gwnet_plugin.core.example_history import AQUIFER, STANDARDS, history

    names, points, roles, results, levels = made = history()

    def hand_over(output: str, kinds: Mapping[str, type], rows: Any, wells: Any = None) -> None:
        table = Table([Column(name, name, kind) for name, kind in kinds.items()], rows)
        outputs.table(output, table, None if wells is None else Shapes.points(points[wells], crs))

    outputs.text("HISTORY", made.lab_file)
    hand_over("STANDARDS", {"analyte": str, "standard": float, "unit": str}, STANDARDS)
    wells = [(name, AQUIFER, role.value) for name, role in zip(names, roles)]
    hand_over("HISTORY_WELLS", {"name": str, "aquifer": str, "role": str}, wells, slice(None))
    read = [(names[well], day, level) for well, day, level in levels]
    kinds: dict[str, type] = {"well": str, "date": date, "level": float}
    hand_over("HISTORY_LEVELS", kinds, read, [each[0] for each in levels])
    kinds = {"well": str, "analyte": str, "date": date, "value": float, "unit": str}
    kinds |= {"detected": int, "limit": float, "qualifier": str, "line": int, "x": float}
    kinds |= {"y": float, "standard": float, "aquifer": str, "role": str, "round": int}
    samples = [
        (
            *(names[well], analyte.name, day, value if detected else value / 2, analyte.unit),
            *((1, None, "") if detected else (0, value, "<")),
            *(line, *points[well], analyte.standard, *wells[well][1:], number),
        )
        for well, analyte, day, value, detected, number, line in results
    ]
    hand_over("SAMPLES", kinds, samples, [each.well for each in results])
