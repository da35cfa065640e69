"""The waterline of an inclining test or a survey, fitted to drafts and freeboards read along the ship."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from stabbatch.model.features.drafts import FittedReading, WaterReading
from stabbatch.model.messages import InputError
from stabbatch.stability.afloat.drafts import share_of_lpp, zero_m
from stabbatch.stability.hull.hydrostatics import Hull
from stabbatch.stability.log import CalculationLog
from stabbatch.stability.particulars import Particulars

# In shares of Lpp: how far apart the readings must be for a trim, and how far from both ends one must be for a sag.
_FOR_TRIM, _FOR_SAG = 0.4, 0.2
# With no hull to measure, this share of the sag counts in the mean draft, as in (aft + 6·mid + fwd)/8.
_USUAL_SAG_SHARE = 0.75
_STRIPS = 80


@dataclass(frozen=True)
class ReadWaterline:
    """On the centreline it is a parabola, `sag_m` deeper at midship than the line between the perpendiculars."""

    aft_m: float
    fwd_m: float
    sag_m: float | None  # None: nothing is read near midship
    list_tangent: float | None  # positive to starboard; None: one side only is read
    readings: tuple[FittedReading, ...]

    def plane_m(self, hull: Hull | None) -> tuple[float, float]:
        """The midship draft and trim of the plane that displaces as much, about the same centre along the ship."""
        draft_m, trim_m, sag_m = (self.aft_m + self.fwd_m) / 2, self.aft_m - self.fwd_m, self.sag_m or 0.0
        if hull is None or not sag_m:
            return draft_m + _USUAL_SAG_SHARE * sag_m, trim_m
        x_m = hull.solid.low[0] + (np.arange(_STRIPS) + 0.5) / _STRIPS * (hull.solid.high[0] - hull.solid.low[0])
        along = 2 * (x_m - hull.midship_m) / hull.lpp_m
        water_m = draft_m - trim_m / 2 * along + sag_m * (1 - along**2)
        breadths_m = np.array([hull.slicer.breadths(x, np.array([z]))[0] for x, z in zip(x_m, water_m, strict=True)])
        if np.count_nonzero(breadths_m > 0) < 2:
            return draft_m, trim_m  # outside the hull, which the hydrostatics report
        # Weighted by breadth, least squares leaves no volume and no moment between the plane and the parabola.
        slope_m, mean_m = np.polyfit(along, water_m, 1, w=np.sqrt(np.abs(breadths_m)))
        return float(mean_m), -2 * float(slope_m)


def fit_waterline(particulars: Particulars, readings: Sequence[WaterReading], log: CalculationLog) -> ReadWaterline:
    """By least squares: height = mean + trim + sag + list, each term as far as the readings can tell it."""
    datums_m = np.array([_datum_m(particulars, each, log) for each in readings])
    water_m = datums_m + [-each.value_m if each.is_freeboard else each.value_m for each in readings]
    shares = np.array([share_of_lpp(particulars, each.x_m) for each in readings])
    y_m, used = np.array([each.y_m for each in readings]), np.array([each.used for each in readings])
    if not used.any() or np.ptp(shares[used]) < _FOR_TRIM:
        text = f"The readings give no trim: they must span {100 * _FOR_TRIM:g} % of Lpp. Type one aft and one forward."
        raise InputError(text, readings[0].source)
    terms = {"aft": 1 - shares, "fwd": shares}
    if (np.minimum(shares[used] - shares[used].min(), shares[used].max() - shares[used]) >= _FOR_SAG).any():
        terms["sag"] = 4 * shares * (1 - shares)
    # A list can be told from trim and sag only where the readings' y does not follow from their x.
    with_list = np.column_stack([*terms.values(), y_m])[used]
    if y_m[used].min() < 0 < y_m[used].max() and np.linalg.matrix_rank(with_list, 0.05) > len(terms):
        terms["list"] = y_m
    matrix = np.column_stack(list(terms.values()))
    solution = np.linalg.lstsq(matrix[used], water_m[used], rcond=None)[0]
    found = dict(zip(terms, (solution.round(10) + 0.0).tolist(), strict=True))  # so that even keel is exactly that
    columns = zip(readings, datums_m.tolist(), water_m.tolist(), (water_m - matrix @ solution).tolist(), strict=True)
    fitted = tuple(_fitted(*each) for each in columns)
    return ReadWaterline(found["aft"], found["fwd"], found.get("sag"), found.get("list"), fitted)


def _fitted(given: WaterReading, datum_m: float, water_m: float, residual_m: float) -> FittedReading:
    draft_m, freeboard_m = (None, given.value_m) if given.is_freeboard else (given.value_m, None)
    return FittedReading(
        given.name, given.x_m, given.y_m, draft_m, freeboard_m, datum_m, water_m, residual_m, given.used
    )


def _datum_m(particulars: Particulars, reading: WaterReading, log: CalculationLog) -> float:
    if not reading.is_freeboard:
        return zero_m(particulars, reading.x_m, reading.datum_m, log)
    if reading.datum_m is not None:
        return reading.datum_m
    hull = particulars.hull
    edge = hull.top_edge if hull and hull.has_deck else np.empty((0, 3))
    if not len(edge) or not edge[:, 0].min() <= reading.x_m <= edge[:, 0].max():
        text = f'No hull gives the deck at "{reading.name}". Under z, type the height that it is measured from.'
        raise InputError(text, reading.source)
    log.default("Freeboards are measured from", "the hull's moulded deck at side", "no z is given")
    x_m, _, z_m = edge[edge[:, 0].argsort()].T
    return float(np.interp(reading.x_m, x_m, z_m))
