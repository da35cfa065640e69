"""The ship in one condition: the parts that it carries, the trim that its tanks are sounded at, its keel drafts."""

from dataclasses import replace

from stabbatch.model.condition_results import Flotation, Weight
from stabbatch.model.hull_form import Build
from stabbatch.model.loading import Condition, Load
from stabbatch.model.messages import InputError
from stabbatch.model.settings import Method
from stabbatch.stability.afloat.intact import intact_state
from stabbatch.stability.afloat.loading import moment_sums, weigh, with_liquids
from stabbatch.stability.afloat.state import LostError
from stabbatch.stability.log import CalculationLog
from stabbatch.stability.particulars import Particulars
from stabbatch.stability.tanks.compartments import Tank

_SETTLED_M, _MOST_ROUNDS = 1e-5, 30


def for_condition(
    particulars: Particulars, condition: Condition, lightship: Weight | None, log: CalculationLog
) -> Particulars:
    """The trim follows from the tanks' contents, and those from the trim, so the two are worked in turn."""
    particulars = replace(particulars, hull=particulars.hulls.get(condition.name, particulars.hull))
    method = particulars.ship.settings.overridden_by(condition.settings).method
    if (
        particulars.hull
        and particulars.hull.parts
        and method != Method.HULL
        and (method or particulars.kn or particulars.gz)
    ):
        log.not_used("Parts in the intact GZ curve", "it does not come from the hull")
    sounded = [load for load in condition.loads if _is_corrected(load, particulars)]
    if not sounded:
        return particulars
    trim_m, trimmed = 0.0, _at_trim(particulars, 0.0)
    for _ in range(_MOST_ROUNDS):
        try:
            found_m = _trim_m(trimmed, condition, lightship)
        except (InputError, LostError):
            return trimmed  # the condition's own working meets it again, and reports it
        if found_m is None:
            log.warn("The trim is not known, so the soundings are read as on even keel.", sounded[0].source)
            return trimmed
        if abs(found_m - trim_m) < _SETTLED_M:
            break
        trim_m, trimmed = found_m, _at_trim(particulars, found_m)
    else:
        log.withhold_pass("soundings", "The soundings are corrected for trim", "the trim does not settle: type volumes")
    for load in sounded:
        _report(load, trimmed.tanks[load.compartment or ""], trim_m, log)
    return trimmed


def with_extreme_drafts(flotation: Flotation, build: Build) -> Flotation:
    if not build.has_extreme_drafts:
        return flotation
    moulded = {0.0: flotation.draft_aft_m, 0.5: flotation.draft_mid_m, 1.0: flotation.draft_fwd_m}
    aft_m, mid_m, fwd_m = (None if draft is None else build.extreme_draft_m(draft, at) for at, draft in moulded.items())
    return replace(flotation, draft_aft_extreme_m=aft_m, draft_mid_extreme_m=mid_m, draft_fwd_extreme_m=fwd_m)


def _is_corrected(load: Load, particulars: Particulars) -> bool:
    is_sounded = load.fill is None and load.volume_m3 is None and (load.sounding_m, load.ullage_m) != (None, None)
    return is_sounded and load.compartment is not None and particulars.tanks[load.compartment].knows_trim


def _at_trim(particulars: Particulars, trim_m: float) -> Particulars:
    lpp_m = particulars.vessel.lpp_m
    return replace(particulars, tanks={name: tank.at_trim(trim_m, lpp_m) for name, tank in particulars.tanks.items()})


def _trim_m(particulars: Particulars, condition: Condition, lightship: Weight | None) -> float | None:
    settings, log = particulars.ship.settings.overridden_by(condition.settings), CalculationLog()
    weights = [*([lightship] if lightship else []), *weigh(condition.loads, particulars.tanks, settings, log)]
    loaded = with_liquids(moment_sums(weights, condition.source), particulars.tanks, settings, log)
    return intact_state(particulars, loaded, settings, log).flotation.trim_m


def _report(load: Load, tank: Tank, trim_m: float, log: CalculationLog) -> None:
    word = "ullage" if load.sounding_m is None else "sounding"
    source, trims_m = load.cell(f"{word}_m"), [trim for trim, _ in tank.given.soundings_by_trim]
    lying = f"{abs(trim_m):.2f} m by the {'stern' if trim_m >= 0 else 'head'}"
    if trims_m and not trims_m[0] - 0.005 <= trim_m <= trims_m[-1] + 0.005:
        log.warn(f'The trim, {lying}, is beyond the tables of "{tank.name}". The nearest is used.', source)
        log.caveat("A tank is sounded at a trim beyond its tables.")
    else:
        log.note(f'The {word} of "{tank.name}" is corrected for the trim of {lying}.', source)
    log.default("Soundings in the weight tables", "as on even keel", "the typed ones are at the condition's trim")
