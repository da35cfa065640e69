"""Ice and absorbed water as rows of the weight table, against hand sums."""

import pytest

from stabbatch.model.arrangement import Windage, WindageOutline
from stabbatch.model.features.decks import Deck
from stabbatch.model.loading import Load
from tests.ships import BOX_T, box, criterion, loaded

DECKS = (Deck("Main deck", 1400.0, 12.0, 55.0), Deck("House", 200.0, 18.0, 15.0))
# Above 6 m: 600 m² at (50, 9) and 120 m² at (15, 15).
PROFILE = Windage(
    outlines=(
        WindageOutline("Hull", ((0, 0), (100, 0), (100, 12), (0, 12))),
        WindageOutline("House", ((5, 12), (5, 18), (25, 18), (25, 12))),
    )
)
TIMBER = [Load("Packages", 400.0, 14.0, 60.0, 0.5, group="On deck")]


def rows(condition, group):
    weights = [each for each in condition.loading.weights if each.group == group]
    return [figure for each in weights for figure in (each.weight_t, each.vcg_m, each.lcg_m)]


@pytest.mark.parametrize("factor", [1.0, 0.5])
def test_icing(factor):
    found = loaded(box(given={"icing": factor, "rules": ()}, decks=DECKS, windage=PROFILE))
    side = 0.015 * 1.05 * 720
    vcg, lcg = 0.015 * 1.10 * (600 * 9 + 120 * 15) / side, (600 * 50 + 120 * 15) / 720
    assert rows(found, "Icing") == pytest.approx([42 * factor, 12, 55, 6 * factor, 18, 15, side * factor, vcg, lcg])
    assert found.loading.displacement_t == pytest.approx(BOX_T + factor * (48 + side))


def test_ice_on_timber():
    given = {"icing": 1.0, "rules": (), "bow_length_m": 40.0}
    stow = (Deck("Stow", 1600.0, 15.0, 50.0, is_timber=True),)
    found = loaded(box(given=given, decks=stow, windage=PROFILE, vessel={"summer_draft_m": 10.0}))
    assert rows(found, "Icing")[0] == pytest.approx(1.6 * 30 * 2.3 * (1520 - 351.8) / 2000 * 1.2 * 40 / 16)


@pytest.mark.parametrize(("share", "weight"), [(None, 40), (0.15, 60)])
@pytest.mark.parametrize("name", ["packages", "On deck"])
def test_absorbed_water(name, share, weight):
    found = loaded(box(more=TIMBER, given={"timber_loads": (name,), "absorbed_water": share, "rules": ()}))
    assert rows(found, "Absorbed water") == pytest.approx([weight, 14, 60])


def test_none_is_added_where_it_is_turned_off():
    given = {"timber_loads": ("Packages",), "absorbed_water": 0.0, "icing": 0.0, "rules": ()}
    assert len(loaded(box(more=TIMBER, given=given, decks=DECKS)).loading.weights) == 2


@pytest.mark.parametrize(
    ("given", "parts", "key", "words"),
    [
        ({"icing": 1.0}, {"windage": PROFILE}, "icing", "Deck areas"),
        ({"icing": 1.0}, {"decks": DECKS}, "icing", "windage"),
        ({"absorbed_water": 0.1}, {}, "absorbed_water", "Timber loads"),
        ({"timber_loads": ("Pakages",)}, {}, "absorbed_water", "Pakages"),
    ],
)
def test_missing_data_stops_the_pass(given, parts, key, words):
    found = loaded(box(2.0, more=TIMBER, given=given, **parts))
    assert found.status == "incomplete" and words in criterion(found, f"open.{key}").reason
