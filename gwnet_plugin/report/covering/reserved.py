"""What is said of the sentinel, background and hot-spot wells."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from ...core.attributes import Points
from ...core.covering.augment import Augmentation
from ...core.covering.clean_wells import UNLIKELY, clean_level, cleanness, in_plume
from ...core.covering.hot_spots import HotSpot
from ...core.covering.options import Role
from ...core.covering.paths import peaks_downgradient
from ...core.covering.reserved import ReservedWells
from ...core.setting import Setting
from ...core.text import listed, percent, rounded, tr


@dataclass(frozen=True, eq=False)
class ReservedFindings:
    """`names` follow the reserved wells."""

    reserved: ReservedWells
    names: np.ndarray
    existing: Points
    supply: Points
    setting: Setting

    @classmethod
    def of(
        cls,
        reserved: ReservedWells,
        result: Augmentation,
        ranked: Sequence[str],
        existing: Points,
        supply: Points,
        setting: Setting,
    ) -> ReservedFindings:
        """`ranked` are the names of all the new wells, by rank."""
        names = np.array(ranked, dtype=object)[np.argsort(result.score.order)[: result.reserved]]
        return cls(reserved, names, existing, supply, setting)

    def finding(self) -> Iterator[str]:
        for role in self.reserved.ground:
            if self._have(role).any():
                supply = self._supply_wells() if role is Role.SENTINEL else ()
                yield " ".join([*self._clean_wells(role), *supply])
        first = len(self.names) - len(self.reserved.in_plumes)
        for name, part in zip(self.names[first:], self.reserved.in_plumes):
            yield tr(
                "{well} is set at the highest open place of the {name} plume, which would "
                "otherwise have no well.",
                well=name,
                name=part.name,
            )
        if on_peaks := sorted(self.names[:first][self._have(Role.PLUME)[:first]]):
            yield (
                tr("{name} samples a hot spot.", name=on_peaks[0])
                if len(on_peaks) == 1
                else tr("Each of {names} samples a hot spot.", names=listed(on_peaks, 20))
            )
        if known := len(self.reserved.sampled) - len(on_peaks):
            yield tr("Existing wells already sample {count} of the hot spots.", count=known)

    def _have(self, role: Role) -> np.ndarray:
        return np.array([each is role for each in self.reserved.roles], dtype=bool)

    def _clean_wells(self, role: Role) -> Iterator[str]:
        reserved, plume, mine = self.reserved, self.reserved.plume, self._have(role)
        points = reserved.points[mine]
        apart = [rounded(each, 2) for each in np.sort(plume.distance_to(points))]
        span = (
            apart[0]
            if apart[0] == apart[-1]
            else tr("{low} to {high}", low=apart[0], high=apart[-1])
        )
        values = {
            "names": listed(sorted(self.names[mine]), 20),
            "distance": f"{span} {self.setting.unit}",
            "azimuth": round(reserved.azimuth or 0) % 360,
        }
        if role is Role.SENTINEL:
            one = tr(
                "With the water flowing toward {azimuth}°, sentinel well {names} watches the "
                "plume's path from {distance} beyond its edge.",
                **values,
            )
            many = tr(
                "With the water flowing toward {azimuth}°, sentinel wells {names} watch the "
                "plume's path from {distance} beyond its edge.",
                **values,
            )
        else:
            one = tr("Background well {names} stands {distance} upgradient of the plume.", **values)
            many = tr(
                "Background wells {names} stand {distance} upgradient of the plume.", **values
            )
        yield one if len(points) == 1 else many
        level, doubt = plume.analyte.amount(clean_level(plume)), cleanness(plume, points)[0].max()
        if plume.uncertain:
            # Where none of the plumes exceeds, one more might have.
            doubt = max(doubt, 1 / len(plume.uncertain.plumes))
            yield tr(
                "The probability of exceeding {level} there is at most {probability}.",
                level=level,
                probability=percent(np.ceil(100 * doubt - 1e-9), 0),
            )
        elif (highest := plume.site.concentration_at(points).max()) > 0:
            yield tr(
                "The map shows at most {highest} there; confirm that when drilling.",
                highest=plume.analyte.amount(highest, 2),
            )
        else:
            yield tr("The map shows clean water there; confirm that when drilling.")
        watching = reserved.ground[role].watchers(plume, self.existing.coordinates).any(axis=0)
        if names := [name for name, chosen in zip(self.existing.names(), watching.flat) if chosen]:
            yield (
                tr("Existing well {name} serves the same purpose.", name=names[0])
                if len(names) == 1
                else tr("Existing wells {names} serve the same purpose.", names=listed(names))
            )

    def _supply_wells(self) -> Iterator[str]:
        """Name, for each supply well that the plume may reach, the well most squarely before it."""
        reserved, ground = self.reserved, self.reserved.ground[Role.SENTINEL]
        wells = np.vstack([reserved.points, self.existing.coordinates])
        names, supply = [*self.names, *self.existing.names()], self.supply.names()
        pairs, unwatched = {}, []
        for corridor, watching in zip(ground.corridors, ground.watchers(reserved.plume, wells)):
            if (number := corridor.supply_well) is not None and watching.any():
                best = int(np.where(watching, corridor.watch(wells)[:, 0], -1).argmax())
                gap = rounded(corridor.end - corridor.path.place(wells[[best]])[0][0], 2)
                pairs[number] = tr(
                    "{well} stands {distance} before supply well {supply}.",
                    well=names[best],
                    distance=f"{gap} {self.setting.unit}",
                    supply=supply[number],
                )
            elif number is not None:
                unwatched.append(supply[number])
        yield from (pairs[number] for number in sorted(pairs))
        if unwatched:
            yield tr(
                "The plume may also reach these supply wells, which have no sentinel well directly "
                "before them: {names}.",
                names=listed(sorted(unwatched)),
            )
        elif supply and not pairs and not in_plume(reserved.plume, self.supply.coordinates).any():
            yield tr("No supply well lies in the plume's path, unless its pumping draws the plume.")

    def cautions(self) -> Iterator[str]:
        reserved, plume = self.reserved, self.reserved.plume
        if reserved.azimuth is not None and peaks_downgradient(plume.site, reserved.azimuth):
            yield tr(
                "The plume is strongest at its downgradient end, which is unusual. Check that "
                "{azimuth}° is where the water goes, and not where it comes from.",
                azimuth=round(reserved.azimuth) % 360,
            )
        for role, ground in reserved.ground.items():
            counts = {
                "count": int(self._have(role).sum()),
                "asked": reserved.options.clean_wells[role],
            }
            if counts["count"] < counts["asked"]:
                yield (
                    tr(
                        "Only {count} of the {asked} sentinel wells could be sited in clean water "
                        "within the limits. The others go to the plume.",
                        **counts,
                    )
                    if role is Role.SENTINEL
                    else tr(
                        "Only {count} of the {asked} background wells could be sited in clean "
                        "water within the limits. The others go to the plume.",
                        **counts,
                    )
                )
            if role is Role.SENTINEL and not ground.corridors[0].holds(ground.points).any():
                yield tr(
                    "No open place ahead of the plume's main toe is known to be clean, so no "
                    "sentinel well watches it. Extend the domain, or allow more places."
                )
        doubtful = (cleanness(plume, reserved.points)[0] > UNLIKELY) & ~self._have(Role.PLUME)
        if doubtful.any():
            yield tr(
                "These wells have a probability of over {probability} of being in the plume, since "
                "no surer place is open: {names}. Delineate the plume before relying on them.",
                probability=percent(100 * UNLIKELY, 0),
                names=listed(sorted(self.names[doubtful]), 20),
            )
        reached = in_plume(plume, self.supply.coordinates)
        if Role.SENTINEL in reserved.ground and reached.any():
            yield tr(
                "These supply wells lie inside the plume, so no sentinel well can warn them: "
                "{names}. Sample them.",
                names=listed(np.array(self.supply.names())[reached].tolist()),
            )
        if reserved.unreachable:
            yield tr(
                "No open place lies on these hot spots: {spots}. Allow more places to sample them.",
                spots=self._listed(reserved.unreachable),
            )
        if reserved.left:
            yield tr(
                "The wells or the budget ran out before these hot spots: {spots}.",
                spots=self._listed(reserved.left),
            )

    def _listed(self, spots: list[HotSpot]) -> str:
        plume, peaks = self.reserved.plume, np.array([spot.peak for spot in spots])
        grid, values = plume.site.grid, plume.site.concentration.ravel()[peaks]
        (column, xs), (_, ys) = self.setting.coordinate_columns(grid.centres(peaks), grid)
        write = column.write or str
        return listed(
            [
                f"{plume.analyte.amount(at)} ({write(x)}, {write(y)})"
                for at, x, y in zip(values, xs, ys)
            ],
            5,
        )

    def method(self) -> Iterator[str]:
        if self.reserved.ground:
            yield tr(
                "The sentinel and background wells were sited first, one by one; their places are "
                "not claimed to be optimal. The plume's path carries on from each of its toes, "
                "down the slope of a head raster if one is given, and otherwise between the "
                "direction of flow and that in which the toe points. Each sentinel well takes the "
                "clean place that best watches the part of that path, or the way to a supply well, "
                "that other wells do not. Background wells are sited likewise, upgradient of the "
                "plume's head. Travel times and the capture zones of supply wells are not modelled."
            )
        if self.reserved.sampled:
            yield tr(
                "A hot spot is a peak whose concentration falls by a third before any higher one "
                "is reached. Its well takes the highest open place on it."
            )
