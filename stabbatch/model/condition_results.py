"""What is found for one loading condition."""

from dataclasses import dataclass

from stabbatch.model.coverage import Coverage
from stabbatch.model.features.damage import StageResult
from stabbatch.model.features.drafts import DRAFTS, Drafts
from stabbatch.model.features.envelope import Envelope
from stabbatch.model.features.remedy import Remedy
from stabbatch.model.features.strength import STRENGTH, Strength
from stabbatch.model.messages import NOWHERE, Source
from stabbatch.model.settings import Method, Settings
from stabbatch.model.verdict import Criterion, Side, Status, governing, verdict, worst

Points = tuple[tuple[float, float], ...]

# The key of the load-line check, which runs whatever the rules are.
LOAD_LINE = "loadline"
# Checks that bind, but that say nothing of stability when they are met.
BESIDE_STABILITY = (LOAD_LINE, DRAFTS, STRENGTH)
# The key under which a condition lists what must be settled before it can pass.
OPEN_POINTS = "open"


@dataclass(frozen=True)
class Weight:
    """One line of the weight table, with everything found."""

    name: str
    weight_t: float
    vcg_m: float
    lcg_m: float | None
    tcg_m: float
    fsm_tm: float = 0.0
    is_lightship: bool = False
    group: str | None = None
    compartment: str | None = None
    fill: float | None = None
    volume_m3: float | None = None
    sounding_m: float | None = None
    density_t_m3: float | None = None  # given for liquids only
    inertia_m4: float | None = None
    free_surface_basis: str | None = None  # "actual level", "98 % full or more", ...
    vhm_m4: float | None = None
    stowage_factor_m3_t: float | None = None
    grain_factor: float | None = None
    source: Source = NOWHERE
    x_aft_m: float | None = None  # its own typed ends
    x_fwd_m: float | None = None

    @property
    def vertical_moment_tm(self) -> float:
        return self.weight_t * self.vcg_m

    @property
    def longitudinal_moment_tm(self) -> float | None:
        return None if self.lcg_m is None else self.weight_t * self.lcg_m

    @property
    def transverse_moment_tm(self) -> float:
        return self.weight_t * self.tcg_m


@dataclass(frozen=True)
class Loading:
    """The moment sums."""

    weights: tuple[Weight, ...]
    displacement_t: float
    vertical_moment_tm: float
    longitudinal_moment_tm: float | None
    transverse_moment_tm: float
    fsm_tm: float
    deadweight_t: float | None  # None where no lightship is known
    deadweight_moment_tm: float | None  # about base, with the free-surface moments

    @property
    def kg_m(self) -> float:
        return self.vertical_moment_tm / self.displacement_t

    @property
    def lcg_m(self) -> float | None:
        return None if self.longitudinal_moment_tm is None else self.longitudinal_moment_tm / self.displacement_t

    @property
    def tcg_m(self) -> float:
        return self.transverse_moment_tm / self.displacement_t

    @property
    def free_surface_correction_m(self) -> float:
        return self.fsm_tm / self.displacement_t

    @property
    def kg_fluid_m(self) -> float:
        return self.kg_m + self.free_surface_correction_m


@dataclass(frozen=True)
class Flotation:
    """Drafts on the centreline at the equilibrium heel; the rest upright, at the actual trim."""

    draft_aft_m: float | None = None
    draft_mid_m: float | None = None
    draft_fwd_m: float | None = None
    trim_m: float | None = None
    km_m: float | None = None
    kb_m: float | None = None
    bm_m: float | None = None
    lcb_m: float | None = None
    lcf_m: float | None = None
    tpc_t_per_cm: float | None = None
    mct_tm_per_cm: float | None = None
    waterline_length_m: float | None = None
    # To the underside of the keel, where that is not the baseline:
    draft_aft_extreme_m: float | None = None
    draft_mid_extreme_m: float | None = None
    draft_fwd_extreme_m: float | None = None


@dataclass(frozen=True)
class CurvePoint:
    """GZ = KN - KG(fluid) sin(heel) - TCG cos(heel), with TCG counted towards the curve's side.

    With the real shift of liquids, `liquid_shift_m` is added: what the shift gives back against the constant moment.
    """

    heel_deg: float
    gz_m: float
    kn_m: float
    area_m_rad: float  # from upright, signed
    liquid_shift_m: float = 0.0


@dataclass(frozen=True)
class Curve:
    """A GZ curve towards `side`. Angles are positive towards that side, but for `list_deg`."""

    side: Side
    table: tuple[CurvePoint, ...]  # every 5° and at the report angles, to the end of the data
    line: Points  # (heel_deg, gz_m), close enough to draw
    gm_m: float  # upright, corrected for free surface
    end_deg: float
    equilibrium_deg: float | None = None  # where the areas start: the list or loll
    list_deg: float | None = None  # positive to starboard
    loll_deg: float | None = None
    gz_max_m: float | None = None  # None where the data ends before the peak
    gz_max_deg: float | None = None
    vanishing_deg: float | None = None
    range_deg: float | None = None
    deck_edge_deg: float | None = None
    flooding_deg: float | None = None  # the lesser of the two sides
    flooding_opening: str | None = None
    dynamic_stability_deg: float | None = None
    dynamic_stability_tm_rad: float | None = None


@dataclass(frozen=True)
class Working:
    key: str  # its name in results.json
    label: str
    value: float
    unit: str = ""
    formula: str = ""


@dataclass(frozen=True)
class Arm:
    label: str
    line: Points


@dataclass(frozen=True)
class Mark:
    label: str
    heel_deg: float


@dataclass(frozen=True)
class Shade:
    label: str
    outline: Points


@dataclass(frozen=True)
class Plot:
    """A rule's picture, in (heel_deg, lever_m)."""

    side: Side
    gz: Points  # starts below 0° where the ship rolls to windward
    arms: tuple[Arm, ...] = ()
    marks: tuple[Mark, ...] = ()
    shades: tuple[Shade, ...] = ()


@dataclass(frozen=True)
class RuleResult:
    key: str  # "weather": its name under workings in results.json
    title: str
    criteria: tuple[Criterion, ...]
    workings: tuple[Working, ...] = ()
    plot: Plot | None = None
    unchecked: str | None = None  # one line on the figures that are not checked against the rule's text
    remarks: tuple[str, ...] = ()  # conventions followed
    more_plots: tuple[tuple[str, Plot], ...] = ()  # with their titles: those on another GZ curve
    envelope: Envelope | None = None

    @property
    def status(self) -> Status:
        return verdict(self.criteria)


@dataclass(frozen=True)
class Flooded:
    name: str
    permeability: float
    water_t: float | None  # None when the ship is lost
    contents_lost_t: float = 0.0


@dataclass(frozen=True)
class MomentCheck:
    heel_deg: float
    water_t: float
    lost_buoyancy_gz_m: float
    added_weight_gz_m: float
    lost_buoyancy_tm: float
    added_weight_tm: float


@dataclass(frozen=True)
class AddedWeight:
    """The same damage as water taken into the intact hull. The upright figures are for the upright waterline."""

    displacement_t: float
    kg_m: float
    kb_m: float
    km_m: float
    free_surface_correction_m: float
    gm_m: float
    stiffness_tm: float  # displacement × GM
    lost_buoyancy_stiffness_tm: float
    moments: tuple[MomentCheck, ...]


@dataclass(frozen=True)
class DamageView:
    """A cross-section through the damage in (y, z), with the final waterline."""

    x_m: float
    hull: tuple[Points, ...]
    flooded: tuple[Points, ...]
    waterline: Points


@dataclass(frozen=True)
class DamageResult:
    name: str
    flooded: tuple[Flooded, ...] = ()
    loss: Criterion | None = None  # sinks, plunges or capsizes; or why the case cannot be worked
    rules: tuple[RuleResult, ...] = ()
    displacement_t: float | None = None  # after the damaged tanks have lost their contents
    kg_m: float | None = None
    free_surface_correction_m: float | None = None
    flotation: Flotation = Flotation()
    curve: Curve | None = None
    water_t: float | None = None
    opening_freeboard_m: float | None = None
    lowest_opening: str | None = None
    margin_line_freeboard_m: float | None = None
    added_weight: AddedWeight | None = None
    view: DamageView | None = None
    stages: tuple[StageResult, ...] = ()
    found_by: tuple[str, ...] = ()  # "MARPOL side", ...; empty for a case that is only listed
    is_brief: bool = False  # one of many cases, and not among the worst: no plots, curve table or cross-check

    @property
    def criteria(self) -> tuple[Criterion, ...]:
        return _criteria(self.loss, self.rules)

    @property
    def status(self) -> Status:
        return verdict(self.criteria)

    @property
    def governing(self) -> Criterion | None:
        return governing(self.criteria)


@dataclass(frozen=True)
class ConditionResult:
    name: str
    settings: Settings  # Vessel's with its own laid over them
    errors: tuple[str, ...] = ()
    method: Method | None = None
    water_density_t_m3: float | None = None
    loading: Loading | None = None
    flotation: Flotation = Flotation()
    gm_m: float | None = None
    curve: Curve | None = None
    loss: Criterion | None = None  # sinks, plunges, capsizes or floods
    rules: tuple[RuleResult, ...] = ()
    damage: tuple[DamageResult, ...] = ()
    max_kg_m: float | None = None  # corrected for free surface
    max_kg_governing: Criterion | None = None
    advice: str | None = None
    caveats: tuple[str, ...] = ()  # to be printed beside the verdict
    coverage: tuple[Coverage, ...] = ()
    strength: Strength | None = None
    drafts: Drafts | None = None
    remedy: Remedy | None = None  # of a failing condition with ballast tanks; its text ends the advice

    @property
    def criteria(self) -> tuple[Criterion, ...]:
        """Intact only."""
        return _criteria(self.loss, self.rules)

    @property
    def all_criteria(self) -> tuple[Criterion, ...]:
        """Intact and damaged."""
        return (*self.criteria, *(criterion for case in self.damage for criterion in case.criteria))

    @property
    def kg_margin_m(self) -> float | None:
        return None if self.max_kg_m is None or self.loading is None else self.max_kg_m - self.loading.kg_fluid_m

    @property
    def status(self) -> Status:
        if self.errors:
            return "error"
        status = worst([verdict(self.criteria), *(case.status for case in self.damage)])
        judged = any(rule.key not in BESIDE_STABILITY for rule in self.rules) or any(case.rules for case in self.damage)
        return "not_checked" if status == "pass" and not judged else status

    @property
    def governing(self) -> Criterion | None:
        """The worst criterion, intact or damaged; where all are met, the one that a rising KG would fail first."""
        every = list(self.all_criteria)
        if self.status == "pass" and (first := self.max_kg_governing):
            every = [each for each in every if (each.id, each.case) == (first.id, first.case)] or every
        return governing(each for each in every if each.status != "pass" or not each.id.startswith(BESIDE_STABILITY))


def _criteria(loss: Criterion | None, rules: tuple[RuleResult, ...]) -> tuple[Criterion, ...]:
    return (*([loss] if loss else []), *(criterion for rule in rules for criterion in rule.criteria))
