"""`SAMPLES`, its standards, its dates and its choices, as the record of a site."""

from __future__ import annotations

from collections import Counter
from dataclasses import replace
from datetime import date

import numpy as np

from ...core.analyte import Analyte
from ...core.errors import InputError
from ...core.site_record import AnalyteRecord, SiteRecord, rounds_of
from ...core.text import listed, tr
from ...files.lab_results.cautions import of_kinds
from ...files.lab_results.qualifiers import ResultStatus
from ...files.lab_results.quantities import are_alike
from ...files.lab_results.readings import Measured, measured_in
from ...job import Area, Job
from ..aquifers import is_mixed, named_aquifer
from ..frame import Frame, warn_of_no_crs
from ..vectors import VectorInput
from .analytes import chosen_analytes, in_one_unit, with_analytes, with_limits
from .columns import SampleColumns, combinations
from .dates import read_days, round_numbers
from .results import Results, read_numbers, read_results
from .standards import with_standards
from .wells import in_natural_order, read_wells

_MARGIN = 0.05


class RecordInput:
    """The table of `SAMPLES`. `crs` is that of its wells, if it has any and tells it."""

    def __init__(self, job: Job) -> None:
        self.job, self._columns = job, SampleColumns(job)
        self._days = read_days(self._columns)
        self._wells = read_wells(job, self._columns)
        self._placed = np.isfinite(self._wells.points).all(axis=1)
        self.crs, self.has_points = self._wells.crs, bool(self._placed.any())

    def corners(self) -> np.ndarray:
        """Return the corners of the box around the wells in `crs`; zeros if none has a place."""
        points = self._wells.points[self._placed] if self.has_points else np.zeros((1, 2))
        (west, south), (east, north) = points.min(axis=0), points.max(axis=0)
        return np.array([(west, north), (east, north), (east, south), (west, south)])

    @property
    def headings(self) -> list[str]:
        return self._columns.headings

    def cells_by_well(self, heading: str) -> list[tuple[str, str, int]]:
        """Return each distinct text of a column at each well, with its name and the row's line."""
        texts, wells = self._columns.texts(self.headings.index(heading)), self._wells
        rows, lines = combinations([wells.of_row, texts.codes])[0], self._columns.lines
        return [(wells.names[wells.of_row[row]], texts[row], int(lines[row])) for row in rows]

    def frame(self) -> Frame:
        """Choose working coordinates for the `DOMAIN` if one is given, and else for the wells."""
        if self.job.given("DOMAIN"):
            domain = VectorInput(self.job, "DOMAIN")
            return Frame.for_new_grid(self.job, domain.crs or self.crs, domain.corners())
        return Frame.for_new_grid(self.job, self.crs, self.corners())

    def read(self, frame: Frame, needs_standards: bool, needs_points: bool = False) -> SiteRecord:
        """Return the results that are chosen, and only the wells and rounds that have any.

        The points are in working coordinates. Where the job `needs_points`, wells that have none
        are left out.
        """
        job, wells, days = self.job, self._wells, self._days
        results = self._concentrations()
        numbers = np.zeros(len(days), dtype=int)
        rows = results.rows[days[results.rows] > 0]
        numbers[rows] = round_numbers(self._columns, rows, wells.of_row[rows], days[rows])
        parts = self._with_standards(self._by_analyte(results, needs_points), needs_standards)
        rows = np.concatenate([own.rows for _, own in parts])
        used, of_result = np.unique(wells.of_row[rows], return_inverse=True)
        rounds, places = rounds_of(of_result, days[rows], numbers[rows])
        ends = np.cumsum([len(own.rows) for _, own in parts])
        analytes = [
            AnalyteRecord.of_results(analyte, at, days[own.rows], own.values, own.detected, when)
            for (analyte, own), at, when in zip(
                parts, np.split(of_result, ends), np.split(places, ends)
            )
        ]
        names, aquifers = ([each[at] for at in used] for each in (wells.names, wells.aquifers))
        roles = [wells.roles[at] for at in used]
        if wells.of_blanks and not is_mixed(job):
            job.warn(wells.of_blanks, "SAMPLES")
        points = self._points(frame, used)
        return SiteRecord(names, points, aquifers, roles, analytes, rounds, is_mixed(job))

    def _concentrations(self) -> Results:
        results = read_results(self._columns)
        measured = results.each(measured_in, object)
        kept = measured == Measured.CONCENTRATION
        if not kept.any() or self.job.text("ANALYTE").strip(" *"):
            kept |= measured == Measured.FIELD
        if not kept.any():
            message = tr("The samples are of water levels or free product. Give concentrations.")
            raise InputError(message, "SAMPLES")
        if others := {results.entries[at].analytes[0] for at in np.unique(results.kinds[~kept])}:
            message = tr(
                "These are not concentrations, and play no part: {names}.",
                names=listed(sorted(others)),
            )
            self.job.say(message)
        results = results.where(kept)
        self._check_any(self._days[results.rows] > 0, tr("they have no date"))
        return results

    def _by_analyte(self, results: Results, needs_points: bool) -> list[tuple[Analyte, Results]]:
        job = self.job
        results, analytes = with_analytes(results)
        present = [analytes.distinct[at] for at in np.unique(analytes.codes)]
        chosen = chosen_analytes(sorted(present, key=in_natural_order), job.text("ANALYTE"))
        kept = analytes.each(set(chosen).__contains__, bool) & self._in_aquifer()[results.rows]
        if not kept.any():
            message = tr("That aquifer has no result of {analytes}.", analytes=listed(chosen))
            raise InputError(f"{message} {tr('Choose another.')}", "AQUIFER")
        days = self._days[results.rows]
        kept = self._without(results, kept, days == 0, tr("they have no date"))
        kept = self._in_window(days, kept)
        rejected = results.each(lambda entry: entry.meaning is ResultStatus.REJECTED)
        kept = self._without(results, kept, rejected, tr("rejected, or a blank or spiked sample"))
        for blank, reason in self._unnamed(results, analytes.each(bool, bool)):
            kept = self._without(results, kept, blank, reason)
        self._warn_of_kinds(results.rows[kept])
        if needs_points:
            kept &= self._with_points(self._wells.of_row[results.rows], kept)
        carried = read_numbers(self._columns, self._columns.named("standard"))
        parts, unread = [], np.zeros(len(self._days), dtype=bool)
        for name in chosen:
            job.advance(0.0)
            own = results.where(kept & (analytes.codes == analytes.distinct.index(name)))
            if len(own.rows):
                analyte, own = with_limits(job, *in_one_unit(job, name, own, carried[own.rows]))
                unread[own.rows[np.isnan(own.values)]] = True
                parts.append((analyte, own.where(np.isfinite(own.values))))
        reason = tr("no number, a code such as -999, or a negative mass")
        self._without(results, kept, unread[results.rows], reason)
        parts = [(analyte, own) for analyte, own in parts if len(own.rows)]
        self._check_any(np.ones(len(parts), dtype=bool), reason)
        if absent := [name for name in chosen if name not in {each.name for each, _ in parts}]:
            job.say(tr("No result is left of {names}.", names=listed(list(filter(None, absent)))))
        if not parts[0][0].name and ";" not in (name := job.text("ANALYTE").strip(" *")):
            parts[0] = replace(parts[0][0], name=name), parts[0][1]
        return parts

    def _warn_of_kinds(self, rows: np.ndarray) -> None:
        for place in self._columns.table.roles.get("kind", ()):
            texts = self._columns.texts(place)
            counts = zip(texts.distinct, map(int, np.bincount(texts.codes[rows])))
            if not are_alike(kinds := Counter({kind: n for kind, n in counts if kind and n})):
                problem = of_kinds(self._columns.headings[place], kinds)
                self.job.warn(f"{problem} {tr('Select those of groundwater.')}", "SAMPLES")

    def _unnamed(self, results: Results, named: np.ndarray) -> list[tuple[np.ndarray, str]]:
        wells = np.array(list(map(bool, self._wells.names)))[self._wells.of_row[results.rows]]
        reasons = (wells, tr("they name no well")), (named, tr("they name no analyte"))
        return [(~own, reason) for own, reason in reasons if own.any()]

    def _with_standards(
        self, parts: list[tuple[Analyte, Results]], needed: bool
    ) -> list[tuple[Analyte, Results]]:
        analytes = with_standards(self.job, [analyte for analyte, _ in parts], needed)
        without = listed([each.name for each in analytes if needed and each.standard is None], 20)
        parts = [(at, own) for at, (_, own) in zip(analytes, parts) if at.standard or not needed]
        if not parts:
            message = tr("It gives no standard for any of {names}. Give one.", names=without)
            raise InputError(message, "STANDARDS")
        if without:
            self.job.say(tr("These have no standard, and were left out: {names}.", names=without))
        return parts

    def _in_aquifer(self) -> np.ndarray:
        aquifers = self._wells.aquifers
        chosen = named_aquifer(self.job, aquifers)
        return np.array([chosen in (None, each) for each in aquifers])[self._wells.of_row]

    def _in_window(self, days: np.ndarray, kept: np.ndarray) -> np.ndarray:
        first, last = self.job.day("DATE_FROM"), self.job.day("DATE_TO")
        low, high = (first or date.min).toordinal(), (last or date.max).toordinal()
        if not (within := kept & (low <= days) & (days <= high)).any():
            message = tr(
                "No result lies between {start} and {end}. The results are from {first} to "
                "{last}; change the dates, or clear them.",
                start=first or "…",
                end=last or "…",
                first=date.fromordinal(days[kept].min()),
                last=date.fromordinal(days[kept].max()),
            )
            raise InputError(message, "DATE_FROM" if first else "DATE_TO")
        return within

    def _with_points(self, wells: np.ndarray, kept: np.ndarray) -> np.ndarray:
        placed = self._placed[wells]
        if not (placed & kept).any():
            message = tr(
                "The table has no coordinates. Name their columns x and y, or give points."
            )
            raise InputError(message, "SAMPLES")
        if names := [self._wells.names[at] for at in np.unique(wells[kept & ~placed])]:
            message = tr("Wells with no coordinates were left out: {wells}.", wells=listed(names))
            self.job.warn(message, "SAMPLES")
        return placed

    def _without(
        self, results: Results, kept: np.ndarray, faulty: np.ndarray, reason: str
    ) -> np.ndarray:
        self._check_any(kept & ~faulty, reason)
        if len(lines := self._columns.lines[results.rows[kept & faulty]]):
            message = tr(
                "These rows were left out ({reason}): {rows}.",
                reason=reason,
                rows=listed(lines.tolist()),
            )
            self.job.warn(message, "SAMPLES")
        return kept & ~faulty

    def _check_any(self, kept: np.ndarray, reason: str) -> None:
        if not kept.any():
            message = tr("None of the results can be used ({reason}). Check them.", reason=reason)
            raise InputError(message, "SAMPLES")

    def _points(self, frame: Frame, wells: np.ndarray) -> np.ndarray:
        job, points, placed = self.job, self._wells.points[wells], self._placed[wells]
        if self._columns.layer and len(self._columns.layer.points):
            warn_of_no_crs(job, "SAMPLES", self.crs, frame.crs)
        elif self.has_points and frame.crs and not self.crs:
            job.say(tr("The table's x and y are taken to be in the CRS of the site."))
        if self.crs and frame.crs and self.crs != frame.crs and placed.any():
            points[placed] = job.host.transform(points[placed], self.crs, frame.crs)
            if len(lost := wells[placed & ~np.isfinite(points).all(axis=1)]):
                message = tr(
                    "{well} cannot be moved from {crs} to the CRS of the site. Check its "
                    "coordinates and the layer's CRS.",
                    well=self._wells.names[lost[0]],
                    crs=self.crs.name,
                )
                raise InputError(message, "SAMPLES")
        return frame.to_working(points)


def wells_outline(record: SiteRecord) -> np.ndarray:
    """Return a closed ring round the sampled wells, a twentieth of their extent outside them."""
    points = record.points[record.sampled_wells()]
    points = points[np.isfinite(points).all(axis=1)]
    angles = np.radians(np.arange(0, -360, -5))
    directions = np.column_stack([np.cos(angles), np.sin(angles)])
    reaches = (points - points.mean(axis=0)) @ directions.T
    margin = _MARGIN * float(np.ptp(reaches, axis=0).max()) or 1.0
    ring = points[reaches.argmax(axis=0)] + margin * directions
    return np.vstack([ring, ring[:1]])


def site_area(job: Job, frame: Frame, record: SiteRecord) -> Area:
    """Return the `DOMAIN` in the frame's CRS, or without one the outline of the wells."""
    if not job.given("DOMAIN"):
        return job.host.union([[frame.from_working(wells_outline(record))]])[0]
    area = VectorInput(job, "DOMAIN").domain(frame.crs)
    points = record.points[np.isfinite(record.points).all(axis=1)]
    frame.check_near(frame.from_working(points), np.vstack(area.rings()), "SAMPLES")
    return area
