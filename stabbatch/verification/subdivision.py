"""The subdivision index of a box, from integrals of the damage's density and the wall-sided formula."""

from math import atan, degrees, radians, sin, tan

from scipy.integrate import quad

from stabbatch.verification.known_case import Answer, KnownCase

_LENGTH_M, _BREADTH_M, _DEPTH_M, _HOLD_M, _PERMEABILITY = 120.0, 20.0, 12.0, 30.0, 0.95
_VENT_M = (8.0, 10.5)  # y and z
_DRAFTS = {"deepest": (7.0, 7.8, 0.4), "partial": (6.2, 8.0, 0.4), "light": (5.0, 7.8, 0.2)}  # draft, KG and weight


def _within(j: float) -> float:
    """That a damage lies within a stretch J, clear of the terminals: its density times its room to move."""
    first, second = (lambda y: (11 - 65.34 * y) * (j - y)), (lambda y: (2.2 - 7.26 * y) * (j - y))
    return float(quad(first, 0, min(j, 5 / 33))[0] + quad(second, 5 / 33, min(max(j, 5 / 33), 10 / 33))[0])


def _s(draft_m: float, kg_m: float) -> float:
    """With the hold open the box sinks level, and is wall-sided until the vent goes under."""
    sunk_m = draft_m * _LENGTH_M / (_LENGTH_M - _PERMEABILITY * _HOLD_M)
    bm_m = _BREADTH_M**2 / (12 * sunk_m)
    range_deg = degrees(atan((_VENT_M[1] - sunk_m) / _VENT_M[0]))
    heel = radians(range_deg)
    gz_m = sin(heel) * (sunk_m / 2 + bm_m - kg_m + bm_m / 2 * tan(heel) ** 2)
    return float((min(gz_m / 0.12, 1) * min(range_deg / 16, 1)) ** 0.25)


def index_case() -> KnownCase:
    aft_m, fwd_m = (_LENGTH_M - _HOLD_M) / 2, (_LENGTH_M + _HOLD_M) / 2
    ends_m = {"Aft": (0, aft_m), "Hold": (aft_m, fwd_m), "Fore": (fwd_m, _LENGTH_M)}
    p_hold, j_end = _within(_HOLD_M / _LENGTH_M), aft_m / _LENGTH_M
    partial = {name: p_hold * _s(draft_m, kg_m) for name, (draft_m, kg_m, _) in _DRAFTS.items()}
    attained = sum(weight * partial[name] for name, (_, _, weight) in _DRAFTS.items())
    by_hand, integral = "p·s of the hold, with the wall-sided GZ up to the vent", "integral of the density, 7-1.1.1"
    return KnownCase(
        "Subdivision index",
        "A box 120 × 20 × 12 m in three zones. It survives only the flooding of its middle 30 m, when a vent 8 m off "
        "the centreline and 10.5 m above base ends the range.",
        {
            "Vessel": [
                ("Item", "Value"),
                ("Hull", "box"),
                *(("Lpp (m)", _LENGTH_M), ("Breadth (m)", _BREADTH_M), ("Depth (m)", _DEPTH_M)),
                *(("Rules", "none"), ("Subdivision rules", "SOLAS 2020 cargo")),
            ],
            "Compartments": [
                (
                    "Name",
                    "x aft (m)",
                    "x fwd (m)",
                    "y min (m)",
                    "y max (m)",
                    "z bottom (m)",
                    "z top (m)",
                    "Permeability",
                ),
                *((name, *x_m, -10, 10, 0, _DEPTH_M, _PERMEABILITY) for name, x_m in ends_m.items()),
            ],
            "Openings": [
                ("Name", "x (m)", "y (m)", "z (m)"),
                *((f"Vent {x_m} {way:+}", x_m, way * _VENT_M[0], _VENT_M[1]) for x_m in (2, 118) for way in (1, -1)),
            ],
            "Subdivision": [
                ("Draft name", "Draft (m)", "KG (m)"),
                *((name, *row[:2]) for name, row in _DRAFTS.items()),
            ],
        },
        [
            Answer("Required index R", "", "subdivision.required_index", 1 - 128 / 272, 1e-6, "1 − 128/(Ls + 152)"),
            Answer("p of the middle zone", "", "subdivision.zones[2].p", p_hold, 1e-6, integral),
            Answer("p of an end zone", "", "subdivision.zones[1].p", (_within(j_end) + j_end) / 2, 1e-6, integral),
            *(
                Answer(f"Index, {name} draft", "", f"subdivision.drafts[{name}].attained_index", value, 2e-4, by_hand)
                for name, value in partial.items()
            ),
            Answer("Attained index A", "", "subdivision.attained_index", attained, 2e-4, "0.4·As + 0.4·Ap + 0.2·Al"),
        ],
    )
