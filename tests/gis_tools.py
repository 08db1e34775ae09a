"""Make inputs, run algorithms and read outputs, in real QGIS."""

from dataclasses import dataclass

import numpy as np
from osgeo import gdal, osr
from qgis.core import (
    NULL,
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsFeature,
    QgsGeometry,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingUtils,
    QgsProject,
    QgsVectorFileWriter,
    QgsVectorLayer,
)

import truth

gdal.UseExceptions()
UTM = "EPSG:32616"
WEST, NORTH = 500_000.0, 4_401_000.0
NORTH_UP = (WEST, 10, 0, NORTH, 0, -10)


def write_raster(path, values, transform=NORTH_UP, crs=UTM, nodata=None, kind=gdal.GDT_Float32):
    bands = np.reshape(values, (-1, *np.shape(values)[-2:]))
    dataset = gdal.GetDriverByName("GTiff").Create(str(path), *bands.shape[:0:-1], len(bands), kind)
    if transform:
        dataset.SetGeoTransform(transform)
    if crs:
        reference = osr.SpatialReference()
        reference.SetFromUserInput(crs)
        dataset.SetSpatialRef(reference)
    for place, band in enumerate(bands, start=1):
        dataset.GetRasterBand(place).WriteArray(band)
        if nodata is not None:
            dataset.GetRasterBand(place).SetNoDataValue(nodata)
    return str(path)


def read_raster(path):
    dataset = gdal.Open(str(path))
    return dataset.ReadAsArray(), dataset.GetGeoTransform()


def layer(kind, shapes, crs=UTM, name="layer", **fields):
    """A memory layer of WKT shapes. Each field is a list of values, typed by its first."""
    # A plain double would be saved to five decimals.
    types = {int: "integer", float: "double(0,0)", str: "string"}
    declared = "".join(f"&field={key}:{types[type(values[0])]}" for key, values in fields.items())
    made = QgsVectorLayer(f"{kind}?index=no{declared}", name, "memory")
    made.setCrs(QgsCoordinateReferenceSystem(crs))
    for place, shape in enumerate(shapes):
        feature = QgsFeature(made.fields())
        feature.setAttributes([values[place] for values in fields.values()])
        if shape:
            feature.setGeometry(QgsGeometry.fromWkt(shape))
        assert made.dataProvider().addFeature(feature)
    made.updateExtents()
    return made


def points(coordinates, crs=UTM, **fields):
    return layer(
        "Point",
        [f"POINT({x!r} {y!r})" for x, y in np.reshape(coordinates, (-1, 2)).tolist()],
        crs,
        **fields,
    )


def ring(west, south, east, north):
    return f"({west} {south}, {east} {south}, {east} {north}, {west} {north}, {west} {south})"


def box(west, south, east, north, crs=UTM):
    return layer("Polygon", [f"POLYGON({ring(west, south, east, north)})"], crs)


def moved(coordinates, source, target):
    transform = QgsCoordinateTransform(
        *map(QgsCoordinateReferenceSystem, (source, target)), QgsProject.instance()
    )
    return np.array([list(transform.transform(x, y)) for x, y in np.reshape(coordinates, (-1, 2))])


def save(source, path):
    options = QgsVectorFileWriter.SaveVectorOptions()
    options.driverName = QgsVectorFileWriter.driverForExtension(path.suffix)
    QgsVectorFileWriter.writeAsVectorFormatV3(source, str(path), source.transformContext(), options)
    return str(path)


def small_site(folder):
    """The parameters of a quick run on 20 × 12 cells of 10 m."""
    return {
        "DOMAIN": box(WEST, NORTH - 120, WEST + 200, NORTH),
        "CONCENTRATION": write_raster(folder / "plume.tif", truth.plume((12, 20))),
        "NEW_WELLS": 3,
        "COVER_DISTANCE": 25,
    }


class Log(QgsProcessingFeedback):
    def __init__(self):
        super().__init__()
        self.lines, self.warnings = [], []

    def pushInfo(self, line):
        self.lines.append(line)

    def reportError(self, line, fatal=False):
        print(line)

    def pushWarning(self, line):
        self.warnings.append(line)


@dataclass
class Run:
    results: dict
    log: Log
    context: QgsProcessingContext

    def __getitem__(self, name):
        return self.results[name]

    @property
    def warnings(self):
        return "\n".join(self.log.warnings)

    def layer(self, name="OUTPUT"):
        return QgsProcessingUtils.mapLayerFromString(self.results[name], self.context)

    def column(self, field, name="OUTPUT"):
        return [
            None if row[field] == NULL else row[field] for row in self.layer(name).getFeatures()
        ]

    def points(self, name="OUTPUT"):
        return np.array(
            [list(row.geometry().asPoint()) for row in self.layer(name).getFeatures()]
        ).reshape(-1, 2)


other_host = None
"""What runs the algorithms in place of QGIS, for the length of one test."""


def run(name, parameters, log=None, **more):
    """Run an algorithm as `processing.run` does; a refusal raises `QgsProcessingException`."""
    algorithm = QgsApplication.processingRegistry().createAlgorithmById(f"gwnet:{name}")
    context, log = QgsProcessingContext(), log or Log()
    context.setProject(QgsProject.instance())
    context.setInvalidGeometryCheck(context.invalidGeometryCheck().__class__(2))
    parameters = {"OUTPUT": "TEMPORARY_OUTPUT", **parameters, **more}
    if other_host:
        # QGIS passes over a key that is no parameter, and the command refuses it.
        known = {key: at for key, at in parameters.items() if algorithm.parameterDefinition(key)}
        return Run(other_host(name, known, log), log, context)
    results, _ = algorithm.run(parameters, context, log, {}, False)
    assert {type(value) for value in results.values()} <= {int, float, str, type(None), type(NULL)}
    return Run(results, log, context)
