"""The items on Vessel that say how the ship as built differs from its lines."""

from stabbatch.model.hull_form import Build
from stabbatch.reader.tables.item_lists import Items
from stabbatch.workbook.catalogue.build import BUILD

_OF_THE_HULL = ("shell_thickness_m", "shell_factor", "camber_m", "hull_spacing_m")
_THINNEST_M = 0.0005
# A shell thicker than this share of Lpp, or that adds more than this factor, is planking or a slip.
_THICK, _LARGE_FACTOR = 0.005, 1.03


def read_build(items: Items, *, has_hull: bool) -> Build:
    entries, log = {each.key: items[each.key] for each in BUILD}, items.book.log
    values = {key: entry.number() for key, entry in entries.items()}
    build = Build(**values, cells={key: entry.source for key, entry in entries.items() if entry})
    if build.shell_thickness_m and (build.shell_factor or 1) != 1:
        entries["shell_factor"].error("With Shell thickness, this would count the plating twice. Clear one of the two.")
    for key in ("shell_thickness_m", "keel_thickness_m"):
        if 0 < (value := values[key] or 0.0) < _THINNEST_M:
            log.slip(f"{entries[key].field.label} is {1000 * value:g} mm. Check its unit.", build.cell(key), sure=True)
    if (build.shell_thickness_m or 0.0) > _THICK * (items.book.lpp_m or 100.0):
        text = "This is a very thick shell for the ship's length, and all of it gives buoyancy."
        log.slip(text, build.cell("shell_thickness_m"), sure=False)
    if (build.shell_factor or 1.0) > _LARGE_FACTOR:
        log.slip("A steel shell gives a factor of about 1.005.", build.cell("shell_factor"), sure=False)
    for key in () if has_hull else filter(values.get, _OF_THE_HULL):
        log.note("This shapes the hull, and there is none. The ship's own tables stand as they are.", build.cell(key))
    return build


def one_hull_breadth_m(items: Items) -> float | None:
    """Breadth is over both of twin hulls, and the offsets are of one."""
    breadth_m, spacing_m = items["breadth_m"].number(), items["hull_spacing_m"].number() or 0.0
    return breadth_m - spacing_m if breadth_m and breadth_m > spacing_m else None
