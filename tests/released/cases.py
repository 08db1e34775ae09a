"""Small runs of every algorithm: by name, an id and its parameters as Processing takes them.

A text that names a file of inputs.py stands for that file. Every output is asked for, in its usual
format, unless the case gives it another ending, TEMPORARY_OUTPUT or None. A function gets the same
values under the names in lower case, with a word for each choice.
"""

DOMAIN = {"DOMAIN": "boundary.geojson"}
WELLS = {"EXISTING_WELLS": "wells.geojson", "EXCLUSIONS": "buildings.geojson"}
MOVED = {"EXISTING_WELLS": "wells-mercator.geojson", "EXCLUSIONS": "buildings-degrees.geojson"}
PADS = {"CANDIDATES": "pads.geojson", "COST_FIELD": "cost"}
NAMED = {"NAME_PREFIX": "P", "SEED": 3}
DIOXANE = {"ANALYTE": "1,4-dioxane", "UNIT": "ug/L", "STANDARD": 10}
DATED = {"START_DATE": "2015-01-01"}
ENSEMBLE = {"ENSEMBLE": "ensemble.nc"}
TEMPORARY = "TEMPORARY_OUTPUT"

# fmt: off
LAB = {"INPUT": "lab.csv", "WELLS": "wells.geojson", "ANALYTE": "1,4-dioxane"}
PLACED = {"GRID": "model.cnf", "CRS": "EPSG:32616", "ORIGIN_X": 612_000, "ORIGIN_Y": 4_455_000}
SCALED = {**PLACED, **DIOXANE, "LAYER": 0, "ROTATION": 15, "CELL_SIZE": 30, "LENGTH_UNIT": 2, "INACTIVE": 555}
PLUME = {**DOMAIN, "CONCENTRATION": "plume.tif", "COVER_DISTANCE": 130}
COVER = {**PLUME, "NEW_WELLS": 2}
SURVEY = {**DOMAIN, "INPUT": "survey.geojson", "CELL_SIZE": 100}
RENAMED = {"INPUT": "renamed.geojson", "FIELD": "dioxane"}
MODEL = {"SILL": 2.0, "RANGE": 500, "NUGGET": 0.1, "ANISOTROPY": 0.5, "AZIMUTH": 110, "MODEL": 1}
FITTED = {"TREND": 1, "FIT": 2, "FLOOR": 0.5, "SAME_PLACE": 1}
DESIGN = {**DOMAIN, **MODEL, "CELL_SIZE": 120, "EFFORT": 0}
FLOW = {**DOMAIN, "SOURCES": "source.geojson", "FLOW_AZIMUTH": 110, "GRADIENT": 0.008, "CELL_SIZE": 80, "ALPHA_L": 40, "ALPHA_T": 8}
LEAK = {**FLOW, "SOURCE_CONCENTRATION": 300}
AQUIFER = {"DURATION": 3000, "CONDUCTIVITY": 8, "THICKNESS": 12, "POROSITY": 0.25, "RETARDATION": 1.2}
LOADED = {**FLOW, **AQUIFER, **DIOXANE, "SOURCE_RATE": 5000, "SOURCE_START": 100, "SOURCE_END": 2500, "HALF_LIFE": 4000, "RECHARGE": 1e-5, "DIFFUSION": 1e-4}
UNEVEN = {**FLOW, "FLOW_AZIMUTH": None, "GRADIENT": None, "CELL_SIZE": 120, "CONDUCTIVITY_RASTER": "k.tif"}
PUMPED = {
    **UNEVEN, "HEAD_LINES": "rivers.geojson", "HEAD_FIELD": "stage", "STORAGE": 0.01,
    "SOURCES": "leaks.geojson", "CONCENTRATION_FIELD": "c", "RATE_FIELD": "load", "START_FIELD": "on", "END_FIELD": "off",
    "PUMPING_WELLS": "pumps.geojson", "PUMP_RATE_FIELD": "q", "PUMP_START_FIELD": "on", "PUMP_END_FIELD": "off", "PUMP_CONCENTRATION_FIELD": "c",
}
MAPPED = {**UNEVEN, "HEAD_RASTER": "heads.tif", "EDGE_ONLY": True, "SOURCE_CONCENTRATION": 300}
OBSERVED = {"INPUT": "survey.geojson", "CALIBRATE": [4]}
BOUNDS = {"CONDUCTIVITY": (2, 40), "FLOW_AZIMUTH": (90, 130), "ALPHA_L": (10, 90), "ALPHA_T": (1, 20), "SOURCE": (100, 90_000), "HALF_LIFE": (500, 90_000), "GRADIENT": (0.001, 0.02)}
BOUNDED = {f"{end}_{name}": value for name, ends in BOUNDS.items() for end, value in zip(("MIN", "MAX"), ends)}
VARIED = {"SILL": 0.5, "RANGE": 400, "REALIZATIONS": 4, "TIME_COUNT": 3}
ENSEMBLE_RUN = {**LEAK, **VARIED, "REALIZATIONS": 40, "SEED": 3}
INTERRUPTED = {**LEAK, **VARIED, "REALIZATIONS": 400, "TIME_COUNT": 1, "CELL_SIZE": 120, "DURATION": 500, "THREADS": 1}
TRACER = {"DOMAIN": "plot.geojson", "INJECTION": "injection.geojson", "EXTRACTION": "extraction.geojson", "CELL_SIZE": 1, "ALPHA_L": 0.6, "ALPHA_T": 0.4, "BUDGET": 30, "TIME_COUNT": 4}
MEAN = {**DOMAIN, "MEAN_CONCENTRATION": 10, "GRADIENT_1": 0.01, "GRADIENT_2": 0.05, "GRADIENT_3": 0.3}
SPACED = {"SPACING_1": 300, "SPACING_2": 200}
ELLIPSE = {**DOMAIN, "SEMI_MAJOR": 300, "SEMI_MINOR": 120, "CELL_SIZE": 100}
TRAVELLED = {**DOMAIN, "TRAVEL_DISTANCE": 900, "LNK_VARIANCE": 1, "SCALE_1": 5, "DETECTION_LIMIT": 1e-9, "CELL_SIZE": 100}

RECORDED = {
    "site": ("examplesite", {}),
    "lab": ("importresults", {**LAB, "STATISTIC": 1, "UNIT": "mg/L", "DATE_FROM": "2024-03-01"}),
    "model": ("importmodeloutput", {"INPUT": "model.ucn", **PLACED}),
    "runs": ("importensemble", {"INPUT": [f"runs/run{run}.tif" for run in range(4)], "DAYS": "30, 60", "STANDARD": 10, "STRIDE": 2}),
    "pads": ("augmentnetwork", {**PLUME, **WELLS, **PADS, "NEW_WELLS": 3, "BUDGET": 27_000, "SUPPLY_WELLS": "supply.geojson", "BACKGROUND": 3}),
    "stages": ("augmentnetwork", {**PLUME, **NAMED, "NEW_WELLS": 3, "STAGES": "1,2", "MIN_SPACING": 250, "WELL_COST": 900, "GAP": 5, "TIME_LIMIT": 200}),
    "score": ("evaluatenetwork", {**PLUME, **WELLS, "WELLS": "supply.geojson", "SUPPLY_WELLS": "supply.geojson"}),
    "variogram": ("fitvariogram", {"INPUT": "survey.geojson", "MODEL": 1, "LAG_COUNT": 8}),
    "krige": ("krigeplume", {**SURVEY, "VARIOGRAM": "variogram.geojson", "STANDARD": 10, "BACKGROUND": 1}),
    "design": ("krigingdesign", {**DESIGN, **WELLS, **PADS, "BUDGET": 30_000, "CRITERION": 2, "WEIGHTS": "times.tif", "BAND": 2}),
    "reduce": ("reducenetwork", {**SURVEY, **MODEL, "RETIRE": 4, "STANDARD": 10, "REQUIRED_FIELD": "detected", "SAMPLE_COST": 300}),
    "simulate": ("simulateplume", {**LOADED, "TIME_COUNT": 3}),
    "calibrate": ("calibrateplume", {**LEAK, "INPUT": "survey.geojson", "CALIBRATE": [0, 4]}),
    "ensemble": ("simulateensemble", {**LEAK, **VARIED, "STANDARD": 10, "SOURCE_VARIANCE": 0.2, "SEED": 3}),
    "schedule": ("spacetimedesign", {**ENSEMBLE, **WELLS, **PADS, **DATED, "SAMPLES": 5, "SAMPLE_COST": 500}),
    "update": ("updateplume", {**ENSEMBLE, **DATED, "SAMPLES": "samples.geojson", "ERROR_SD": 1}),
    "detect": ("detectionnetwork", {**ENSEMBLE, "DETECTION_LIMIT": 30, "BOUNDARY": "fence.geojson", "NEW_WELLS": 1, "CANDIDATES": "pads.geojson"}),
    "tracer": ("tracertest", {**TRACER, **DATED, "GRADIENT": 0.01, "FLOW_AZIMUTH": 70, "ESTIMATE": [2, 3]}),
    "grid": ("gridspacing", {**MEAN, "NEW_WELLS": 12}),
    "hit": ("hitprobability", {**ELLIPSE, "GRID_TYPE": 1}),
    "lab-to-wells": ("labtowells", {**DOMAIN, "INPUT": "survey-lab.csv", "WELLS": "survey.geojson", "CELL_SIZE": 100, "NEW_WELLS": 2}),
    "calibrate-to-wells": ("calibratetowells", {**DOMAIN, "INPUT": "survey.geojson", "SOURCES": "source.geojson", "CELL_SIZE": 120, "NEW_WELLS": 2}),
    "site-to-schedule": ("sitetoschedule", {**DOMAIN, **DATED, "SOURCES": "source.geojson", "CELL_SIZE": 120, "REALIZATIONS": 30, "SAMPLES": 3}),
}
"""These give a release's record its fields, so each must run on every release and must stay."""

OTHERS = {
    "site-temporary": ("examplesite", {"OUTPUT": TEMPORARY, "CONCENTRATION": TEMPORARY, "SURVEY": ".csv", "EXCLUSIONS": ".shp", "CANDIDATES": ".xlsx", "SOURCES": None}),
    "lab-odd": ("importresults", {
        "INPUT": "lab-odd.csv", "WELLS": "wells-xy.csv", "WELL_FIELD": "Well", "X_FIELD": "Ost", "Y_FIELD": "Nord", "CRS": "EPSG:32616", "ANALYTE": "1,4-dioxane",
        "ENCODING": "cp1250", "DATE_ORDER": 1, "DECIMAL": 2, "STATISTIC": 2, "NONDETECT": 1, "FILTER": "\"Druh\" = 'GW'", "WELL_COLUMN": "Bod", "ANALYTE_COLUMN": "Látka",
        "DATE_COLUMN": "Kdy", "VALUE_COLUMN": "Kolik", "UNIT_COLUMN": "Míra", "QUALIFIER_COLUMN": "Znak", "LIMIT_COLUMN": "Mez",
    }),
    "lab-bare": ("importresults", {"INPUT": "lab-bare.csv", "WELLS": "wells-mercator.geojson", "DETECTION_LIMIT": 1.5, "FILE_UNIT": "ug/L", "DATE_ORDER": 1, "DECIMAL": 1, "DATE_TO": "2024-10-01", "STATISTIC": 3, "NONDETECT": 2, "STANDARD": 5}),
    "lab-workbook": ("importresults", {**LAB, "INPUT": "lab.xlsx", "SHEET": "Wells", "ANALYTE": "chloride", "OUTPUT": ".shp", "SAMPLES": ".csv", "UNUSED": TEMPORARY}),
    "model-scaled": ("importmodeloutput", {"INPUT": "model.ucn", **SCALED}),
    "model-plain": ("importmodeloutput", {"INPUT": "model.ucn", "CELL_SIZE": 100, "LAYER": 2}),
    "runs-of-models": ("importensemble", {"FOLDER": "models/", "PATTERN": "MT3D001.UCN", "TIME_UNIT": 365.25, **SCALED}),
    "runs-in-folder": ("importensemble", {"FOLDER": "runs/"}),
    "cover-defaults": ("augmentnetwork", {**DOMAIN, "CONCENTRATION": "times.tif", "NEW_WELLS": 2, "COVERAGE_GOAL": 50, "OUTPUT": TEMPORARY, "COVERAGE": None}),
    "cover-invalid": ("augmentnetwork", {**COVER, "DOMAIN": "invalid.geojson", "CONCENTRATION": "coded.tif", "BAND": 2, "EXISTING_WELLS": "several.geojson", "SNAP_EXISTING": True, "EXCLUSIONS": "empty.geojson"}),
    "cover-degrees": ("augmentnetwork", {**COVER, **MOVED, "CONCENTRATION": "plume-degrees.tif", "OUTPUT": ".geojson"}),
    "cover-feet": ("augmentnetwork", {**COVER, **WELLS, "DOMAIN": "boundary-degrees.geojson", "CONCENTRATION": "plume-feet.tif", "COVER_DISTANCE": 430}),
    "cover-plain": ("augmentnetwork", {**COVER, "DOMAIN": "boundary-plain.shp", "CONCENTRATION": "plain.tif"}),
    "cover-part": ("augmentnetwork", {**COVER, "CONCENTRATION": "part.tif", "CANDIDATES": "pads.geojson", "SOLVER": 1, "PULP_SOLVER": "COIN_CMD"}),
    "score-turned": ("evaluatenetwork", {**DOMAIN, **MOVED, "CONCENTRATION": "turned.tif", "WELLS": "renamed.geojson", "WELL_FIELD": "label", "BAND": 1, "BACKGROUND": 4, "COVERAGE_GOAL": 40, "COMPARE": False, "SNAP_EXISTING": True, "SEED": 2}),
    "score-unlabelled": ("evaluatenetwork", {**PLUME, "CONCENTRATION": "plain.tif", "WELLS": "wells.geojson", "COMPARE": False}),
    "variogram-fitted": ("fitvariogram", {**RENAMED, **FITTED, "TRANSFORM": 2, "MODEL": 2, "MAX_DISTANCE": 700, "FIT_ANISOTROPY": True, "OUTPUT": ".csv"}),
    "variogram-given": ("fitvariogram", {**MODEL, "INPUT": "survey-degrees.geojson", "FIT": 1}),
    "estimate": ("estimateplume", {**SURVEY, "STANDARD": 5, "SOURCES": "source.geojson", "FLOW_AZIMUTH": 110, "THICKNESS": 10, "POROSITY": 0.25, "REALIZATIONS": 40, "SEED": 3}),
    "krige-defaults": ("krigeplume", SURVEY),
    "krige-block": ("krigeplume", {**SURVEY, **RENAMED, **MODEL, **FITTED, "TRANSFORM": 2, "BLOCK": True, "NEIGHBOURS": 12, "HOLD": False, "FAR_FIELD": 2}),
    "krige-feet": ("krigeplume", {"DOMAIN": "boundary-feet.shp", "INPUT": "survey-mercator.gpkg", "CELL_SIZE": 330, "FAR_FIELD": 1}),
    "krige-degrees": ("krigeplume", {**SURVEY, **MODEL, "DOMAIN": "boundary-degrees.geojson"}),
    "design-fitted": ("krigingdesign", {**DOMAIN, **FITTED, **NAMED, "EXISTING_WELLS": "renamed.geojson", "FIELD": "dioxane", "TRANSFORM": 2, "NEW_WELLS": 2, "CELL_SIZE": 150, "CRITERION": 1, "EFFORT": 0.02, "ERROR_SD": 0.2, "TARGET_AREA": "target.geojson"}),
    "design-target": ("krigingdesign", {**DESIGN, **MOVED, "TARGET_VARIANCE": 0.1, "WELL_COST": 700}),
    "design-loss": ("krigingdesign", {**DOMAIN, "CELL_SIZE": 150, "EFFORT": 0, "VARIOGRAM": "variogram.geojson", "LOSS": 100_000, "WELL_COST": 5000, "COST_RASTER": "costs.tif", "EITHER_SIDE": True}),
    "reduce-fitted": ("reducenetwork", {**SURVEY, **RENAMED, **FITTED, "CELL_SIZE": 150, "REQUIRED_FIELD": "keep", "SUPPLY_WELLS": "supply.geojson", "TOLERANCE": 2, "SAMPLES_PER_YEAR": 2, "TRANSFORM": 0, "FAR_FIELD": 2, "SEED": 4}),
    "reduce-saved": ("reducenetwork", {**SURVEY, "INPUT": "survey-degrees.geojson", "CELL_SIZE": 150, "VARIOGRAM": "variogram.geojson", "BACKGROUND": 1, "RETIRE": 2}),
    "trends": ("welltrends", {"SAMPLES": "samples.gpkg", "ANALYTE": "1,4-dioxane", "STANDARD": 5, "SEASONS": 2, "RECENT_YEARS": 3, "ATTAINMENT_RESULTS": 6}),
    "stability": ("plumestability", {"SAMPLES": "samples.gpkg", "ANALYTE": "1,4-dioxane", "STANDARD": 5, "DATE_FROM": "2021-01-01", "CELL_SIZE": 40, "THICKNESS": 10}),
    "frequency": ("samplingfrequency", {"SAMPLES": "samples.gpkg", "ANALYTE": "1,4-dioxane", "STANDARD": 5, "RECEPTORS": "supply.geojson", "VELOCITY": 0.2, "FLOW_AZIMUTH": 110, "SAMPLE_COST": 450, "PERMIT_MAX_INTERVAL": 12}),
    "record": ("checkrecord", {"SAMPLES": "samples.gpkg", "ANALYTE": "1,4-dioxane", "STANDARD": 5}),
    "summary": ("summarisereview", {"INTERVALS": "intervals.geojson", "TRENDS": "trends.geojson", "SAMPLE_COST": 450}),
    "simulate-pumped": ("simulateplume", PUMPED),
    "simulate-mapped": ("simulateplume", MAPPED),
    "simulate-degrees": ("simulateplume", {**LEAK, "DOMAIN": "boundary-degrees.geojson", "SOURCES": "source-degrees.geojson", "CONDUCTIVITY_RASTER": "k.tif"}),
    "calibrate-bounded": ("calibrateplume", {
        **LOADED, **RENAMED, **BOUNDED, "CELL_SIZE": 150, "CALIBRATE": [1, 5, 6], "DETECTED_FIELD": "found", "LIMIT_FIELD": "rl", "TIME_FIELD": "sampled", "START_DATE": "2017-01-01",
        "HEAD_WELLS": "aquifer.geojson", "WELL_HEAD_FIELD": "level", "LOG_ERROR_SD": 0.5, "HEAD_SD": 0.3, "FLOOR": 1, "SILL": 0.4, "RANGE": 300, "SEED": 2,
    }),
    "calibrate-pumped": ("calibrateplume", {**PUMPED, **OBSERVED, "STORAGE": 1e-4, "CELL_SIZE": 150}),
    "calibrate-mapped": ("calibrateplume", {**MAPPED, **OBSERVED, "CALIBRATE": [2, 3]}),
    "ensemble-loaded": ("simulateensemble", {**LOADED, **VARIED, **MODEL, "SILL": 0.4, "SOURCE_SPREAD": 0.3, "AZIMUTH_SPREAD": 5, "CONDUCTIVITY_SPREAD": 0.2, "SOURCE_TREND": -1e-4, "SOURCE_VARIANCE": 0.1, "SOURCE_SCALE": 200, "STRIDE": 2, "THREADS": 2}),
    "ensemble-leaks": ("simulateensemble", {**FLOW, "SILL": 0, "RANDOM_LEAK": True, "REALIZATIONS": 4}),
    "ensemble-measured": ("simulateensemble", {**LEAK, "DOMAIN": "boundary-degrees.geojson", "MEASUREMENTS": "aquifer.geojson", "MEASUREMENT_FIELD": "slug", "REALIZATIONS": 3}),
    "ensemble-pumped": ("simulateensemble", {**PUMPED, **VARIED}),
    "ensemble-mapped": ("simulateensemble", {**MAPPED, "REALIZATIONS": 3}),
    "ensemble-resumed": ("simulateensemble", INTERRUPTED),
    "schedule-budget": ("spacetimedesign", {
        **ENSEMBLE, **MOVED, **NAMED, "BUDGET": 9000, "WELL_COST": 2000, "SAMPLE_COST": 600, "ERROR_SD": 2, "RELATIVE_ERROR": 20, "SAMPLE_FROM": 1500, "SAMPLE_TO": 3650,
        "TARGET_AREA": "target.geojson", "TARGET_FROM": 2000, "TARGET_TO": 3650, "WEIGHTS": "times.tif", "BAND": 2, "TRANSFORM": 1, "FLOOR": 0.5, "HOLDOUT": 30,
    }),
    "schedule-share": ("spacetimedesign", {**ENSEMBLE, **DATED, "TARGET_SHARE": 60, "PAST_SAMPLES": "samples.geojson", "TIME_FIELD": "date", "SKIP_OUTSIDE": True}),
    "schedule-fewest": ("spacetimedesign", {**ENSEMBLE, **DATED, "PAST_SAMPLES": "samples.geojson", "AIM": 1, "TOLERANCE": 10}),
    "schedule-anew": ("spacetimedesign", {**ENSEMBLE, **DATED, "PAST_SAMPLES": "samples.geojson", "AIM": 2}),
    "update-renamed": ("updateplume", {**ENSEMBLE, **DATED, "SAMPLES": "renamed.geojson", "FIELD": "dioxane", "TIME_FIELD": "sampled", "DETECTED_FIELD": "found", "LIMIT_FIELD": "rl", "SKIP_OUTSIDE": True, "RELATIVE_ERROR": 30, "TRANSFORM": 1, "FLOOR": 0.5}),
    "update-logarithm": ("updateplume", {**ENSEMBLE, **DATED, "SAMPLES": "samples.geojson", "TIME_FIELD": "date", "RELATIVE_ERROR": 30, "TRANSFORM": 1, "FLOOR": 0.5}),
    "update-table": ("updateplume", {**ENSEMBLE, "SAMPLES": "survey-xy.csv", "SKIP_OUTSIDE": True, "TRANSFORM": 2}),
    "flow": ("flowdirection", {**DOMAIN, "INPUT": "aquifer.geojson", "FIELD": "level", "LEVEL_UNIT": 2, "CELL_SIZE": 100, "ROUND_GAP": 7, "KEEP_OUTLIERS": True}),
    "compare": ("comparenetworks", {**ENSEMBLE, **MOVED, "NETWORKS": ["supply.geojson", "several.geojson"], "NAMES": "A,B", "STANDARD": 10, "WELL_COST": 900, "SAMPLE_COST": 50, "COVER_DISTANCE": 150, "COST_FIELD": "price", "FLOW_AZIMUTH": 110, "TIME": 3650, "HOLDOUT": 40, "SEED": 3}),
    "detect-existing": ("detectionnetwork", {**ENSEMBLE, **MOVED, **NAMED, "DETECTION_LIMIT": 40, "BOUNDARY": "target.geojson", "NEW_WELLS": 2, "STANDARD": 45, "HOLDOUT": 10, "GAP": 1, "TIME_LIMIT": 200}),
    "delineate": ("delineateplume", {**ENSEMBLE, **DOMAIN, **MOVED, **NAMED, "STANDARD": 30, "NEW_WELLS": 3, "STAGES": "1,2", "MIN_SPACING": 100, "WELL_COST": 900, "DETECTION_LIMIT": 2, "RELATIVE_ERROR": 10, "HOLDOUT": 50}),
    "delineate-pads": ("delineateplume", {**ENSEMBLE, **PADS, "STANDARD": 30, "NEW_WELLS": 3, "BUDGET": 27_000, "SUPPLY_WELLS": "supply.geojson"}),
    "tracer-sets": ("tracertest", {
        **TRACER, **NAMED, "CANDIDATES": "spots.geojson", "COST_FIELD": "drilling", "SAMPLE_COST_FIELD": "analysis", "PARAMETER_SETS": "sets.geojson", "CRITERION": 1, "ESTIMATE": [0, 2, 4],
        "PUMP_RATE": 12, "TRACER_MASS": 600, "INJECTION_TIME": 0.4, "DURATION": 8, "THICKNESS": 9, "TRANSMISSIVITY": 25, "STORAGE": 0.05, "POROSITY": 0.4, "RETARDATION": 1.1,
        "ERROR_SD": 0.5, "DETECTION_LIMIT": 0.1, "PRIOR_SD": 0.8, "RELATIVE_ERROR": 0.1, "PUMP_TIME": 6,
    }),
    "tracer-weights": ("tracertest", {**TRACER, "ESTIMATE": [2, 5], "PARAMETER_WEIGHTS": "1 2", "CANDIDATE_SPACING": 2, "EXCLUSIONS": "source.geojson", "WELL_COST": 8, "SAMPLE_COST": 2}),
    "tracer-natural": ("tracertest", {**TRACER, "EXTRACTION": None, "GRADIENT": 0.05, "FLOW_AZIMUTH": 90, "CRITERION": 2, "ESTIMATE": [2, 3], "CANDIDATES": "spots.geojson"}),
    "grid-rated": ("gridspacing", {**DOMAIN, **SPACED, "CONCENTRATION": "times.tif", "BAND": 1, "GRADIENT_3": 0.3, "FLOW_AZIMUTH": 110, "SPACING_3": 5, "FORMULA": 0, "EXCLUSIONS": "buildings.geojson", "NAME_PREFIX": "P"}),
    "grid-target": ("gridspacing", {
        **MEAN, "DOMAIN": "boundary-degrees.geojson", "THICKNESS": 20, "LNK_VARIANCE": 0.5, "SCALE_1": 5, "SCALE_2": 4, "SCALE_3": 1, "ALPHA_L": 0.5, "ALPHA_T": 0.05, "TARGET_INDEX": 0.5,
        "MAX_SPACING_1": 500, "FORMULA": 1, "WELL_COST": 4000, "SCREEN_COST": 300, "MEASUREMENT_SD": 0.1, "CONFIRM": False, "MAX_WELLS": 60, "MAX_SCREENS": 6,
    }),
    "grid-source": ("gridspacing", {**DOMAIN, "SOURCE": "source.geojson", "FLOW_AZIMUTH": 110, "SOURCE_DEPTH": 5, "MACRO_2": 2, "MACRO_3": 0.05, "MASS_RATE": 30, "POROSITY": 0.25, "VELOCITY": 0.2, "NEAR_FIELD": 100, "NEW_WELLS": 10, "CONFIRM": False}),
    "grid-existing": ("gridspacing", {**MEAN, "EXISTING_WELLS": "renamed.geojson", "WELL_FIELD": "label", "SPACING_3": 5}),
    "hit-target": ("hitprobability", {**ELLIPSE, **NAMED, "DOMAIN": "boundary-feet.geojson", "SEMI_MAJOR": 1000, "SEMI_MINOR": 400, "CELL_SIZE": 330, "FLOW_AZIMUTH": 110, "AZIMUTH_SD": 15, "TARGET_PROBABILITY": 0.8, "SPACING_RATIO": 2, "MAX_WELLS": 200, "EXCLUSIONS": "buildings.geojson"}),
    "hit-screens": ("hitprobability", {**ELLIPSE, **SPACED, "SCREEN_DEPTHS": "4, 9", "SCREEN_LENGTH": 1.5, "THICKNESS": 15, "SEMI_VERTICAL": 3, "PLUME_DEPTH": 6}),
    "hit-existing": ("hitprobability", {**TRAVELLED, "EXISTING_WELLS": "renamed.geojson", "WELL_FIELD": "label", "STRENGTH": 2, "FRACTION": 0.3}),
    "hit-range": ("hitprobability", {**TRAVELLED, **SPACED, "SCALE_1": None, "LNK_RANGE": 15}),
    "lab-to-wells-set": ("labtowells", {
        **DOMAIN, "INPUT": "survey-lab.csv", "WELLS": "survey-xy.csv", "CRS": "EPSG:32616", "ANALYTE": "1,4-dioxane", "STATISTIC": 2, "DATE_FROM": "2024-01-01", "FILTER": "\"Well\" <> 'DP-1'", "UNIT": "mg/L", "DATE_ORDER": 3,
        "DECIMAL": 1, "DETECTION_LIMIT": 0.002, "CELL_SIZE": 100, "KRIGING_BACKGROUND": 0.001, "STANDARD": 0.01, "BACKGROUND": 0.004, "NEW_WELLS": 2, "COVERAGE_GOAL": 50, "EXCLUSIONS": "buildings.geojson",
    }),
    "lab-to-delineation": ("labtodelineation", {**DOMAIN, "INPUT": "survey-lab.csv", "WELLS": "survey.geojson", "CELL_SIZE": 100, "STANDARD": 5, "NEW_WELLS": 2}),
    "review": ("reviewnetwork", {"INPUT": "history.csv", "WELLS": "history_wells.gpkg", "ANALYTE": "1,4-dioxane", "STANDARD": 5, "DATE_FROM": "2022-01-01", "CELL_SIZE": 60}),
    "calibrate-to-wells-set": ("calibratetowells", {**LEAK, **AQUIFER, **WELLS, "INPUT": "survey.geojson", "FIELD": "VALUE", "DURATION": 3700, "FLOW_AZIMUTH": 108, "CELL_SIZE": 150, "BACKGROUND": 4, "NEW_WELLS": 1, "COVERAGE_GOAL": 50}),
    "site-to-schedule-set": ("sitetoschedule", {**LEAK, **AQUIFER, **WELLS, **VARIED, "FLOW_AZIMUTH": 108, "RANGE": 300, "CELL_SIZE": 120, "REALIZATIONS": 25, "SEED": 2, "SAMPLES": 3, "WELL_COST": 3000, "SAMPLE_COST": 200}),
}


def _changed(case, **changes):
    algorithm, parameters = RECORDED[case]
    return algorithm, {**parameters, **changes}


REFUSED = {
    "no-domain": _changed("pads", DOMAIN=None),
    "missing-file": _changed("pads", DOMAIN="missing.geojson"),
    "broken-file": _changed("pads", DOMAIN="broken.geojson"),
    "empty-domain": _changed("pads", DOMAIN="empty.geojson"),
    "points-as-domain": _changed("pads", DOMAIN="wells.geojson"),
    "far-domain": _changed("pads", DOMAIN="far.geojson"),
    "no-wells": _changed("pads", NEW_WELLS=0),
    "too-many-wells": _changed("pads", NEW_WELLS=501),
    "word-as-number": _changed("pads", COVER_DISTANCE="far"),
    "no-such-band": _changed("pads", BAND=3),
    "no-such-cost": _changed("pads", COST_FIELD="price"),
    "small-budget": _changed("pads", BUDGET=10),
    "high-background": _changed("pads", BACKGROUND=1e6),
    "table-as-raster": _changed("pads", CONCENTRATION="lab.csv"),
    "odd-stages": _changed("stages", STAGES="2,5"),
    "no-such-solver": _changed("stages", SOLVER=7),
    "nothing-to-score": _changed("score", WELLS="empty.geojson"),
    "unknown-format": _changed("score", COVERAGE=".docx"),
    "no-such-analyte": _changed("lab", ANALYTE="benzene"),
    "no-analyte": _changed("lab", ANALYTE=None),
    "odd-unit": _changed("lab", UNIT="furlongs"),
    "late-date": _changed("lab", DATE_FROM="2031-01-01"),
    "odd-date": _changed("lab", DATE_FROM="spring"),
    "odd-filter": _changed("lab", FILTER="\"Well\" = = 1"),
    "no-such-sheet": _changed("lab", INPUT="lab.xlsx", SHEET="Soil"),
    "other-wells": _changed("lab", WELLS="supply.geojson"),
    "cut-model": _changed("model", INPUT="cut.ucn"),
    "no-such-layer": _changed("model", LAYER=3),
    "model-in-degrees": _changed("model", CRS="EPSG:4326"),
    "one-run": _changed("runs", INPUT=["runs/run0.tif"]),
    "other-grids": _changed("runs", INPUT=["times.tif", "turned.tif"]),
    "falling-days": _changed("runs", DAYS="60, 30"),
    "no-such-field": _changed("variogram", FIELD="zinc"),
    "few-lags": _changed("variogram", LAG_COUNT=2),
    "few-results": _changed("variogram", INPUT="pumps.geojson", FIELD="c"),
    "table-as-points": _changed("krige", INPUT="survey-xy.csv"),
    "tiny-cells": _changed("krige", CELL_SIZE=0.001),
    "no-cells": _changed("krige", CELL_SIZE=0),
    "not-a-variogram": _changed("krige", VARIOGRAM="sets.geojson"),
    "no-weights": _changed("design", WEIGHTS=None),
    "negative-sill": _changed("design", SILL=-1),
    "retire-all": _changed("reduce", RETIRE=54),
    "no-gradient": _changed("simulate", GRADIENT=None),
    "high-porosity": _changed("simulate", POROSITY=30),
    "far-source": _changed("simulate", SOURCES="far.geojson"),
    "early-end": _changed("simulate", SOURCE_END=50),
    "crossed-bounds": _changed("calibrate", MIN_CONDUCTIVITY=50, MAX_CONDUCTIVITY=5),
    "dates-without-start": _changed("calibrate", **RENAMED, TIME_FIELD="sampled"),
    "one-realization": _changed("ensemble", REALIZATIONS=1),
    "not-an-ensemble": _changed("schedule", ENSEMBLE="plume.tif"),
    "nothing-to-thin": _changed("schedule", AIM=1),
    "samples-without-start": _changed("update", START_DATE=None),
    "no-limit": _changed("detect", DETECTION_LIMIT=0),
    "injection-outside": _changed("tracer", INJECTION="leaks.geojson"),
    "tracer-budget": _changed("tracer", BUDGET=1),
    "no-mean": _changed("grid", MEAN_CONCENTRATION=None),
    "no-plume-size": _changed("hit", SEMI_MAJOR=None, SEMI_MINOR=None),
    "certainty": _changed("hit", TARGET_PROBABILITY=1.5),
    "step-refuses": _changed("lab-to-wells", ANALYTE="benzene"),
}
# fmt: on

CASES = {**RECORDED, **OTHERS, **{f"refused-{name}": case for name, case in REFUSED.items()}}


def located(value, inputs):
    """Put the path of an input in place of its name."""
    if isinstance(value, list):
        return [located(each, inputs) for each in value]
    is_file = isinstance(value, str) and (value == "missing.geojson" or (inputs / value).exists())
    return str(inputs / value) if is_file else value
