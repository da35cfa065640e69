"""Everything about the ship that holds for all its conditions, made ready for calculation."""

from dataclasses import dataclass, field

import numpy as np

from stabbatch.geometry.solid import Array
from stabbatch.model.features.subdivision import Subdivision
from stabbatch.model.messages import MissingDataError
from stabbatch.model.settings import SEA_WATER_T_M3, Settings
from stabbatch.model.ship import Ship, Vessel
from stabbatch.stability.given.hydrostatic_table import HydrostaticTable
from stabbatch.stability.given.interpolation import Table, column
from stabbatch.stability.given.lever_tables import LeverTable
from stabbatch.stability.hull.building import build_hull, with_dimensions, with_parts
from stabbatch.stability.hull.hydrostatics import Hull
from stabbatch.stability.log import CalculationLog
from stabbatch.stability.tanks.compartments import Tank
from stabbatch.stability.tanks.trimming import build_tanks


@dataclass(frozen=True)
class Particulars:
    ship: Ship
    vessel: Vessel
    hull: Hull | None
    tanks: dict[str, Tank]
    hydrostatics: HydrostaticTable
    kn: LeverTable
    gz: LeverTable
    columns: dict[str, Table]  # the Angles and Limits columns, by field name
    density_t_m3: float  # on Vessel
    table_density_t_m3: float
    hulls: dict[str, Hull] = field(default_factory=dict)  # of the conditions that have parts of their own
    subdivision: Subdivision | None = None  # once it is worked
    is_for_messages: bool = False  # no verdict is wanted, so long work that can find no slip is left out

    @classmethod
    def of(cls, ship: Ship, log: CalculationLog) -> "Particulars":
        hull = build_hull(ship, log)
        hull, hulls = with_parts(hull, ship, log) if hull else (None, {})
        vessel = with_dimensions(ship.vessel, hull)
        density = water_density(ship.settings, log)
        if vessel.table_density_t_m3 is None and (ship.hydrostatics or ship.kn or ship.gz or ship.limits):
            log.default("Table density", f"{density:.3f} t/m³", "the tables are taken to be for the water on Vessel")
            if abs(density - SEA_WATER_T_M3) > 0.003:
                log.warn(
                    f"The ship's tables are taken to be for water of {density:g} t/m³. If they are for sea water, "
                    "add Table density 1.025 to Vessel.",
                    ship.settings.cell("water_density_t_m3"),
                )
        columns: dict[str, Table] = {
            name: column("Angles", ship.angles, name) for name in ("flooding_deg", "deck_edge_deg")
        }
        columns |= {
            name: column("Limits", ship.limits, name) for name in ("max_kg_m", "min_gm_m", "max_deadweight_moment_tm")
        }
        return cls(
            ship=ship,
            vessel=vessel,
            hull=hull,
            tanks=build_tanks(ship.compartments, hull, log),
            hydrostatics=HydrostaticTable(ship.hydrostatics, vessel.lpp_m),
            kn=LeverTable("KN", ship.kn),
            gz=LeverTable("GZ", ship.gz),
            columns=columns,
            density_t_m3=density,
            table_density_t_m3=vessel.table_density_t_m3 or density,
            hulls=hulls,
        )

    def in_table_water(self, displacement_t: float, density_t_m3: float) -> float:
        """The displacement that the tables give for the same volume."""
        return displacement_t * (self.table_density_t_m3 / density_t_m3)

    def draft_m(self, table_displacement_t: float, trim_m: float) -> float:
        if self.hydrostatics and any(row.draft_m is not None for row in self.ship.hydrostatics):
            return self.hydrostatics.draft_m(table_displacement_t, trim_m)
        volume_m3 = table_displacement_t / self.table_density_t_m3
        if self.hull is None or volume_m3 >= self.hull.solid.volume:
            raise MissingDataError("the draft is unknown: add a Hydrostatics table with Draft and Displacement")
        return float(self.hull.settle(np.array([volume_m3]), trim_m)[0][0])

    def displacement_t(self, draft_m: float, trim_m: float = 0.0) -> float:
        """In the tables' water."""
        if self.hydrostatics:
            return self.hydrostatics.displacement_t(draft_m, trim_m)
        if self.hull is None:
            raise MissingDataError("the displacement at a draft needs a hull or a Hydrostatics table")
        cuts = self.hull.solid.cut(*self.hull.waterplanes(np.array([draft_m]), np.array([trim_m])))
        return float(cuts.volume[0]) * self.table_density_t_m3

    def look_up(self, name: str, table_displacement_t: float, trim_m: float) -> float:
        return float(self.columns[name].at(table_displacement_t, trim_m, self.draft_m)[0])

    def openings(self, *, weathertight_too: bool) -> tuple[list[str], Array]:
        """Those to the outside."""
        outer = [opening for opening in self.ship.openings if not opening.is_inner]
        chosen = [opening for opening in outer if weathertight_too or not opening.weathertight]
        points = np.array([(opening.x_m, opening.y_m, opening.z_m) for opening in chosen]).reshape(-1, 3)
        return [opening.name for opening in chosen], points


def applies(conditions: tuple[str, ...], condition: str | None) -> bool:
    """Whether a row with a Conditions column counts. The limiting curves name no condition, and take every row."""
    return condition is None or not conditions or condition in conditions


def water_density(settings: Settings, log: CalculationLog) -> float:
    if settings.water_density_t_m3 is None:
        log.default("Water density", f"{SEA_WATER_T_M3} t/m³", "sea water")
    return settings.water_density_t_m3 or SEA_WATER_T_M3
