"""What the index is taken over, and what it leaves to the user."""

from stabbatch.model.grouping import some_of
from stabbatch.model.messages import InputError
from stabbatch.rules.subdivision.floodings import Spaces
from stabbatch.rules.subdivision.required import LEAST_CARGO_LENGTH_M
from stabbatch.rules.subdivision.survival import permeability
from stabbatch.stability.damage.breach import Interior
from stabbatch.stability.log import CalculationLog
from stabbatch.stability.subdivision.residuals import REACH_DEG

UNCHECKED = (
    "The formulas are checked against a national translation of the 2009 text and a class society's rules of 2024. "
    "The ro-ro values of s, the stages of a cargo ship and openings under water at a stage rest on the second alone."
)
# Of the hull's length: by more than the first a typed terminal is remarked on, and by the second it stops the pass.
_NOTABLE, _DOUBTFUL = 0.005, 0.03


def terminals_m(interior: Interior, log: CalculationLog) -> tuple[float, float]:
    """The ends of Ls."""
    typed, solid = interior.particulars.ship.subdivision, interior.hull.bare.solid
    stern_m, stem_m = float(solid.low[0]), float(solid.high[0])
    aft_m = stern_m if typed.aft_terminal_m is None else typed.aft_terminal_m
    fwd_m = aft_m + typed.subdivision_length_m if typed.subdivision_length_m else stem_m
    source = typed.cells.get("subdivision_length_m") or typed.cells.get("aft_terminal_m")
    if typed.subdivision_length_m is None:
        log.default("Subdivision length", f"{fwd_m - aft_m:.2f} m", "to the forward end of the hull")
    off = max(abs(aft_m - stern_m), abs(fwd_m - stem_m)) / (stem_m - stern_m)
    if source and off > _NOTABLE:
        why = f"Ls runs from x = {aft_m:.2f} to {fwd_m:.2f} m, and the hull from {stern_m:.2f} to {stem_m:.2f} m"
        text = f"{why}. Ls is not Lpp: it takes in the overhangs."
        if off > 0.25:
            raise InputError(f"{text} Correct it, or leave it blank.", source)
        log.warn(text, source)
        if off > _DOUBTFUL:
            log.withhold_pass("subdivision_length", "Ls is the length of the hull", why)
    slack_m = _NOTABLE * (fwd_m - aft_m)
    if outside := [x_m for x_m in typed.zone_limits_m if not aft_m - slack_m <= x_m <= fwd_m + slack_m]:
        text = f"The zone limit at x = {outside[0]:g} m lies outside Ls, {aft_m:.2f} to {fwd_m:.2f} m. Correct it."
        raise InputError(text, typed.cells["zone_limits_m"])
    if max(typed.wing_bulkheads_m, default=0.0) > interior.hull.breadth_m / 2 + slack_m:
        text = "A wing bulkhead lies more than B/2 from the shell. Type each one's distance from the shell."
        raise InputError(text, typed.cells["wing_bulkheads_m"])
    if max(typed.watertight_decks_m, default=0.0) > interior.hull.solid.high[2] + slack_m:
        raise InputError("A watertight deck lies above the hull. Correct it.", typed.cells["watertight_decks_m"])
    return aft_m, fwd_m


def declare(spaces: Spaces, length_m: float, log: CalculationLog) -> tuple[str, ...]:
    """Logs the gaps of the verdict, and gives the conventions followed. `length_m` is L."""
    ship = spaces.interior.particulars.ship
    if all(each.is_inner for each in ship.openings):
        log.withhold_pass("subdivision_openings", "The openings are listed", "no Openings are given")
    if spaces.is_passenger:
        log.not_checked("SOLAS II-1 regulations 8 and 8-1", "a passenger ship must meet them as well as the index")
    else:
        log.not_checked("SOLAS II-1 regulation 8", "it is for passenger ships, and is not covered")
        if ship.subdivision.persons_on_board:
            log.not_used("Persons on board", "R of a cargo ship follows from its length")
        if (ship.settings.passengers or 0) > 12:
            why = "with more than 12 Passengers, type SOLAS 2020 passenger"
            log.withhold_pass("subdivision_rules", "The ship is a cargo ship", why)
        if length_m < LEAST_CARGO_LENGTH_M:
            log.warn(f"SOLAS gives R for a cargo ship from L = 80 m. Its formula is used at {length_m:.1f} m.")
    if not ship.conditions:
        log.not_checked("Intact stability", "the workbook has no loading condition")
    log.not_checked("Bottom damage, SOLAS II-1 regulation 9", "the index is for side damage")
    log.not_checked(
        "Escape routes, controls and pipes, SOLAS II-1/7-2.5", "only the points that are listed on Openings count"
    )
    if any(each.is_inner for each in ship.openings):
        log.not_checked("Time to equalise", "flooding through an inner opening is taken to end within 10 minutes")
    if spaces.either_way and not spaces.tries_dry:
        log.not_checked("Tanks at a permeability of 0 in the index", "Damaged tanks is flooded")
    if spaces.is_passenger and not spaces.stages:
        log.not_checked("Intermediate stages in the index", "Intermediate stages is 0")
    if kinder := some_of(
        (
            e.name
            for e in ship.compartments
            if e.permeability is not None and e.permeability < permeability(e.space, "light")
        ),
        "spaces",
    ):
        why = f"{kinder}: each needs a calculation to support it, at every draft"
        log.not_checked("Typed permeabilities under those of SOLAS II-1/7-3", why)
    log.default("Permeabilities in the index", "those of SOLAS II-1/7-3 by Type", "where none is typed")
    where = "of every flooding" if spaces.stages_always else "where the flooding spreads through an inner opening"
    return (
        "Each partial index is the mean of the two sides.",
        f"GZ is by lost buoyancy, free in trim, to {REACH_DEG:g}° towards the list; with no list, to the worse side.",
        "s is the least of all extents that reach down from the deck H to the base or to any deck below it"
        + (", with tanks at a permeability of 0 or 0.95." if spaces.either_way and spaces.tries_dry else "."),
        f"There are {spaces.stages} intermediate stages {where}.",
    )
