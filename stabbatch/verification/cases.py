"""The built-in cases. Every expected value is a closed form or a hand calculation that uses none of stabbatch."""

from math import atan, cos, degrees, radians, sin, sqrt, tan

import numpy as np
from scipy.integrate import quad
from scipy.optimize import brentq

from stabbatch.verification.known_case import Answer, KnownCase, Sheets
from stabbatch.verification.subdivision import index_case

_LOADS = ("Condition", "Item", "Weight (t)", "VCG (m)", "LCG (m)", "TCG (m)")
_BOXES = ("Name", "x aft (m)", "x fwd (m)", "y min (m)", "y max (m)", "z bottom (m)", "z top (m)", "Permeability")
_SHIP = "conditions[Loaded]"


def _vessel(*items: tuple[str, object]) -> list[tuple[str, object]]:
    return [("Item", "Value"), *items]


def _box(
    length_m: float, breadth_m: float, depth_m: float, rules: str, *more: tuple[str, object]
) -> list[tuple[str, object]]:
    size = ("Lpp (m)", length_m), ("Breadth (m)", breadth_m), ("Depth (m)", depth_m)
    return _vessel(("Hull", "box"), *size, ("Water density (t/m3)", 1.025), ("Rules", rules), *more)


def _wall_sided_m(gm_m: float, bm_m: float, heel_deg: float) -> float:
    return sin(radians(heel_deg)) * (gm_m + bm_m / 2 * tan(radians(heel_deg)) ** 2)


def _wall_sided_area_m_rad(gm_m: float, bm_m: float, heel_deg: float) -> float:
    cosine = cos(radians(heel_deg))
    return gm_m * (1 - cosine) + bm_m / 2 * (1 / cosine + cosine - 2)


def _box_barge() -> KnownCase:
    length, breadth, depth, draft = 100.0, 20.0, 10.0, 5.0
    kb, bm = draft / 2, breadth**2 / (12 * draft)

    def past_the_deck_edge_m(heel_deg: float) -> float:
        # Half immersed, the waterline goes through the box's centre, and B follows from the box laid on its side.
        return depth / 2 * sin(radians(heel_deg)) - _wall_sided_m(
            depth**2 / (6 * breadth) - breadth / 4, depth**2 / (6 * breadth), 90 - heel_deg
        )

    at, kn = "hydrostatics[5]", "cross_curves[10250].kn"
    return KnownCase(
        "Box",
        "A box 100 × 20 × 10 m at 5 m draft in water of 1.025 t/m³.",
        {
            "Vessel": _box(
                length, breadth, depth, "none", ("Report drafts (m)", draft), ("Report displacements (t)", 10250)
            )
        },
        [
            Answer("Displacement", "t", f"{at}.displacement_t", 1.025 * length * breadth * draft, 0.001, "ρ·L·B·d"),
            Answer("KM", "m", f"{at}.km_m", kb + bm, 0.0001, "d/2 + B²/12d"),
            Answer("MCT", "t·m/cm", f"{at}.mct_tm_per_cm", 1.025 * breadth * length**2 / 1200, 0.001, "ρ·B·L²/1200"),
            Answer(
                "Wetted surface",
                "m²",
                f"{at}.wetted_surface_m2",
                length * breadth + 2 * draft * (length + breadth),
                0.001,
                "L·B + 2d·(L + B)",
            ),
            Answer("KN at 20°", "m", f"{kn}[20].kn_m", _wall_sided_m(kb + bm, bm, 20), 0.0001, "wall-sided formula"),
            *(
                Answer(
                    f"KN at {heel}°",
                    "m",
                    f"{kn}[{heel}].kn_m",
                    past_the_deck_edge_m(heel),
                    0.0001,
                    "wall-sided formula, box on its side",
                )
                for heel in (40, 60, 90)
            ),
        ],
    )


def _wigley() -> KnownCase:
    length, breadth, draft = 100.0, 10.0, 6.25
    heights = [*np.linspace(0, draft, 9).tolist(), 8.0, 10.0]
    offsets = [
        [
            x,
            *(
                round(breadth / 2 * (1 - (2 * x / length - 1) ** 2) * (1 - min(0, z / draft - 1) ** 2), 4)
                for z in heights
            ),
        ]
        for x in range(0, 101, 5)
    ]
    size = ("Lpp (m)", length), ("Breadth (m)", breadth), ("Depth (m)", 10), ("Report drafts (m)", draft)
    forms = [
        ("Volume", "m³", "volume_m3", 4 / 9 * length * breadth * draft, "4/9·L·B·d"),
        ("Waterplane area", "m²", "waterplane_area_m2", 2 / 3 * length * breadth, "2/3·L·B"),
        ("KB", "m", "kb_m", 5 / 8 * draft, "5/8·d"),
        ("IT", "m⁴", "it_m4", 4 / 105 * length * breadth**3, "4/105·L·B³"),
        ("IL", "m⁴", "il_m4", length**3 * breadth / 30, "L³·B/30"),
    ]
    return KnownCase(
        "Wigley hull",
        "The parabolic hull 100 × 10 m at 6.25 m draft, faired from 21 stations and 11 waterlines.",
        {"Vessel": _vessel(*size, ("Rules", "none")), "Offsets": [["x (m)", *heights], *offsets]},
        [
            Answer(name, unit, f"hydrostatics[6.25].{key}", value, round(value / 1000, 4), form)
            for name, unit, key, value, form in forms
        ],
    )


def _wall_sided() -> KnownCase:
    km, bm, weight = 7.4, 3.6, 22500.0
    particulars = ("KM (m)", km), ("BM (m)", bm), ("Deck edge angle (deg)", 30), ("Dynamic stability angle (deg)", 25)
    loads = [
        _LOADS,
        ("Loaded", "Ship", weight, 6.6),
        ("Listed", "Ship", weight, km, None, 0.02),
        ("Lolled", "Ship", weight, 7.5),
    ]
    return KnownCase(
        "Wall-sided ship",
        "22,500 t with KM 7.4 m and BM 3.6 m: at GM 0.8 m; at GM 0 with G 0.02 m off centre; at GM −0.1 m.",
        {"Vessel": _vessel(*particulars, ("Rules", "none")), "Loads": loads},
        [
            Answer(
                "GZ at 25°", "m", f"{_SHIP}.gz[25].gz_m", _wall_sided_m(0.8, bm, 25), 0.0001, "sin φ·(GM + ½BM·tan²φ)"
            ),
            Answer(
                "Dynamic stability to 25°",
                "t·m·rad",
                f"{_SHIP}.dynamic_stability_tm_rad",
                weight * _wall_sided_area_m_rad(0.8, bm, 25),
                0.1,
                "the same, integrated",
            ),
            Answer(
                "List at zero GM",
                "deg",
                "conditions[Listed].list_deg",
                degrees(atan((2 * 0.02 / bm) ** (1 / 3))),
                0.005,
                "tan³φ = 2·TCG/BM",
            ),
            Answer(
                "Loll",
                "deg",
                "conditions[Lolled].loll_deg",
                degrees(atan(sqrt(2 * 0.1 / bm))),
                0.005,
                "tan²φ = −2·GM/BM",
            ),
        ],
    )


def _slack_tank() -> KnownCase:
    gm_solid, bm = 3 + 16**2 / 72 - (9594 * 5.5 + 246 * 1.5) / 9840, 16**2 / 72
    correction = 1.025 * 10 * 8**3 / 12 / 9840
    loads = [
        (*_LOADS, "Compartment", "Fill (%)", "Density (t/m3)"),
        ("Loaded", "Ship", 9594, 5.5, 50, 0),
        ("Loaded", "Ballast", *[None] * 4, "Tank", 50, 1.025),
    ]
    return KnownCase(
        "Slack tank",
        "A box 100 × 16 × 12 m of 9,840 t, with a tank 10 × 8 × 6 m half full of sea water that shifts as it heels.",
        {
            "Vessel": _box(100, 16, 12, "none", ("Free surface method", "shift")),
            "Compartments": [_BOXES, ("Tank", 45, 55, -4, 4, 0, 6)],
            "Loads": loads,
        },
        [
            Answer(
                "Free-surface correction", "m", f"{_SHIP}.free_surface_correction_m", correction, 0.00001, "ρ·l·b³/12Δ"
            ),
            Answer(
                "GZ at 30°",
                "m",
                f"{_SHIP}.gz[30].gz_m",
                _wall_sided_m(gm_solid - correction, bm - correction, 30),
                0.0001,
                "wall-sided formula, ship less tank",
            ),
        ],
    )


def _bilging() -> KnownCase:
    length, breadth, draft, kg = 100.0, 16.0, 6.0, 5.5
    effective = length - 0.6 * 20
    sunk = length * draft / effective
    bm = effective * breadth**3 / 12 / (length * breadth * draft)
    hold, flat = f"{_SHIP}.damage[Hold]", f"{_SHIP}.damage[Bottom]"
    lost = 10 * breadth * 1.5
    sunk_flat = draft + lost / (length * breadth)
    kb_flat = (length * breadth * sunk_flat**2 / 2 - lost * 0.75) / (length * breadth * draft)
    # The fore peak is lost whole, which leaves a box of 94 m whose centre is 3 m aft of G.
    short, even = 94.0, length * draft / 94.0
    bml = short**2 / (12 * even)
    slope = brentq(lambda t: t * (even / 2 + bml - kg + bml / 2 * t**2) - 3, 0, 1)
    sheets: Sheets = {
        "Vessel": _box(length, breadth, 12, "none"),
        "Loads": [_LOADS, ("Loaded", "Ship", 1.025 * length * breadth * draft, kg, 50, 0)],
        "Compartments": [
            _BOXES,
            ("Hold", 40, 60, -8, 8, 0, 12, 0.6),
            ("Aft", 20, 25, -8, 8, 0, 1.5, 1),
            ("Fore", 75, 80, -8, 8, 0, 1.5, 1),
            ("Peak", 94, 100, -8, 8, 0, 12, 1),
        ],
        "Damage": [("Case", "Compartments"), ("Hold", "Hold"), ("Bottom", "Aft; Fore"), ("Peak", "Peak")],
    }
    return KnownCase(
        "Bilging",
        "A box 100 × 16 × 12 m at 6 m draft, KG 5.5 m. Bilged in turn: a 20 m midship hold of permeability 0.6; "
        "10 m of double bottom 1.5 m deep; the foremost 6 m.",
        sheets,
        [
            Answer("Hold: draft", "m", f"{hold}.draft_mid_m", sunk, 0.0001, "L·d/(L − μ·l)"),
            Answer("Hold: GM", "m", f"{hold}.gm_m", sunk / 2 + bm - kg, 0.0001, "lost buoyancy"),
            Answer(
                "Hold: GZ at 20°",
                "m",
                f"{hold}.gz[20].gz_m",
                _wall_sided_m(sunk / 2 + bm - kg, bm, 20),
                0.0001,
                "wall-sided formula",
            ),
            Answer(
                "Hold: water taken in", "t", f"{hold}.water_t", 1.025 * 0.6 * 20 * breadth * sunk, 0.01, "ρ·μ·l·B·d"
            ),
            Answer("Bottom: KB", "m", f"{flat}.kb_m", kb_flat, 0.0001, "moments of volume"),
            Answer(
                "Fore peak: draft forward",
                "m",
                f"{_SHIP}.damage[Peak].draft_fwd_m",
                even + 53 * slope,
                0.0002,
                "wall-sided formula, lengthwise",
            ),
        ],
    )


def _grain() -> KnownCase:
    weight, bm, gm = 9840.0, 16**2 / 72, 0.8
    arm = 1.12 * 1500 / 1.25 / weight

    def residual(heel_deg: float) -> float:
        return _wall_sided_m(gm, bm, heel_deg) - arm * (1 - 0.005 * heel_deg)

    heel = brentq(residual, 0, 30)
    loads = [
        (*_LOADS, "VHM (m4)", "Stowage factor (m3/t)", "Grain factor"),
        ("Loaded", "Ship", weight, 3 + bm - gm, 50, 0, 1500, 1.25, 1.12),
    ]
    return KnownCase(
        "Grain",
        "A box 100 × 16 × 12 m of 9,840 t, GM 0.8 m, flooding at 35°; VHM 1,500 m⁴, 1.25 m³/t, factor 1.12.",
        {"Vessel": _box(100, 16, 12, "Grain", ("Flooding angle (deg)", 35)), "Loads": loads},
        [
            Answer("λ0", "m", f"{_SHIP}.workings.grain.lambda0_m", arm, 0.00001, "f·VHM/(SF·Δ)"),
            Answer(
                "Heel",
                "deg",
                f"{_SHIP}.criteria[grain.heel].actual",
                heel,
                0.005,
                "root of the wall-sided GZ less the arm",
            ),
            Answer(
                "Residual area",
                "m·rad",
                f"{_SHIP}.criteria[grain.residual_area].actual",
                radians(quad(residual, heel, 35)[0]),
                0.00002,
                "the same, integrated",
            ),
        ],
    )


def _weather() -> KnownCase:
    weight, bm, gm = 9840.0, 16**2 / 72, 0.8
    kg, lw1 = 3 + bm - gm, 504 * 700 * 6.5 / (1000 * 9.81 * weight)
    period = 2 * (0.373 + 0.023 * 16 / 6 - 0.043) * 16 / sqrt(gm)
    x1, s = 0.96 - 0.1 * (16 / 6 - 2.6), 0.065 - 0.006 * (period - 12)  # between the tables' rows
    roll = 109 * 0.7 * x1 * sqrt((0.73 + 0.6 * (kg - 6) / 6) * s)
    steady, gust = (brentq(lambda heel, arm=arm: _wall_sided_m(gm, bm, heel) - arm, 0, 30) for arm in (lw1, 1.5 * lw1))

    def over_the_gust(start_deg: float, end_deg: float) -> float:
        under = _wall_sided_area_m_rad(gm, bm, end_deg) - _wall_sided_area_m_rad(gm, bm, start_deg)
        return under - 1.5 * lw1 * radians(end_deg - start_deg)

    wind = ("Windage area (m2)", 700), ("Windage lever (m)", 6.5), ("Bilge", "sharp"), ("Flooding angle (deg)", 35)
    at = f"{_SHIP}.workings.weather"
    return KnownCase(
        "Weather and general criteria",
        "A box 100 × 16 × 12 m of 9,840 t, GM 0.8 m, flooding at 35°, sharp bilges; windage 700 m² at Z = 6.5 m.",
        {
            "Vessel": _box(100, 16, 12, "IMO general; IMO weather", *wind),
            "Loads": [_LOADS, ("Loaded", "Ship", weight, kg, 50, 0)],
        },
        [
            Answer(
                "Area 0 to 30°",
                "m·rad",
                f"{_SHIP}.criteria[imo.area_0_30].actual",
                _wall_sided_area_m_rad(gm, bm, 30),
                0.00002,
                "wall-sided formula, integrated",
            ),
            Answer(
                "Deck edge angle", "deg", f"{_SHIP}.deck_edge_deg", degrees(atan(6 / 8)), 0.005, "tan φ = freeboard/½B"
            ),
            Answer("lw1", "m", f"{at}.lw1_m", lw1, 0.00001, "IS Code A 2.3.2"),
            Answer("Roll period", "s", f"{at}.roll_period_s", period, 0.001, "IS Code A 2.3.4"),
            Answer("Roll to windward", "deg", f"{at}.roll_deg", roll, 0.005, "IS Code A 2.3.4 and its tables"),
            Answer("Steady heel", "deg", f"{at}.steady_heel_deg", steady, 0.005, "root of the wall-sided GZ less lw1"),
            Answer(
                "Area a",
                "m·rad",
                f"{at}.area_a_m_rad",
                -over_the_gust(steady - roll, gust),
                0.00002,
                "wall-sided formula, integrated",
            ),
            Answer(
                "Area b",
                "m·rad",
                f"{at}.area_b_m_rad",
                over_the_gust(gust, 35),
                0.00002,
                "wall-sided formula, integrated",
            ),
        ],
    )


def _strength() -> KnownCase:
    length, cargo, hold, limit = 100.0, 4000.0, 40.0, 400_000.0
    at = f"{_SHIP}.strength.points"
    shear, moment = -9.81 * cargo * (length - hold) / (2 * length), -9.81 * cargo * (length - hold) / 8
    return KnownCase(
        "Strength",
        "A box 100 × 20 × 10 m of 2,000 t spread evenly, with W = 4,000 t over the middle l = 40 m. It may sag by "
        "400,000 kN·m.",
        {
            "Vessel": _box(length, 20, 10, "none"),
            "Lightship": [("Item", "Weight (t)", "x aft (m)", "x fwd (m)", "VCG (m)"), ("Hull", 2000, 0, length, 5)],
            "Loads": [(*_LOADS[:4], "x aft (m)", "x fwd (m)"), ("Loaded", "Cargo", cargo, 5, 30, 30 + hold)],
            "Strength": [
                ("Name", "x (m)", "Max shear (kN)", "Max hogging (kN.m)", "Max sagging (kN.m)"),
                *((name, x, 30_000, limit, limit) for name, x in (("Bulkhead", 30), ("Midship", 50), ("Bow", length))),
            ],
        },
        [
            Answer("Shear at the hold's end", "kN", f"{at}[Bulkhead].shear_kn", shear, 0.01, "−g·W·(L − l)/2L"),
            Answer("Moment at midship", "kN·m", f"{at}[Midship].moment_knm", moment, 0.1, "−g·W·(L − l)/8"),
            Answer("Moment at the bow", "kN·m", f"{at}[Bow].moment_knm", 0.0, 0.1, "a free end"),
            Answer(
                "Share of the permissible moment",
                "%",
                f"{_SHIP}.criteria[strength.moment].actual",
                -100 * moment / limit,
                0.001,
                "moment / limit",
            ),
        ],
    )


CASES = (
    _box_barge(),
    _wigley(),
    _wall_sided(),
    _slack_tank(),
    _bilging(),
    _grain(),
    _weather(),
    _strength(),
    index_case(),
)
