"""Reading one workbook, sheet by sheet in the order in which they depend on each other."""

from dataclasses import replace
from pathlib import Path

from stabbatch.model.hull_form import Box, HullFile, Offsets
from stabbatch.model.messages import InputError, Message
from stabbatch.model.ship import Reading, Ship
from stabbatch.model.tables import AngleRow
from stabbatch.reader.book import Book
from stabbatch.reader.cells.user_names import Lookup
from stabbatch.reader.log import ReadingLog
from stabbatch.reader.sheet_kinds import Sheet, sort_sheets
from stabbatch.reader.sheets.booklet import read_booklet
from stabbatch.reader.sheets.companions import Companions
from stabbatch.reader.sheets.criteria import read_criteria
from stabbatch.reader.sheets.flooding.damage import read_damage
from stabbatch.reader.sheets.flooding.openings import read_openings
from stabbatch.reader.sheets.flooding.subdivision import read_subdivision
from stabbatch.reader.sheets.given.levers import read_levers
from stabbatch.reader.sheets.given.own_tables import read_angles, read_hydrostatics, read_limits
from stabbatch.reader.sheets.hull.build import read_build
from stabbatch.reader.sheets.hull.frames import read_frames
from stabbatch.reader.sheets.hull.markings import with_markings
from stabbatch.reader.sheets.hull.offsets import read_offsets
from stabbatch.reader.sheets.inclining import read_inclining
from stabbatch.reader.sheets.loading.conditions import ConditionBuilder, read_condition_list
from stabbatch.reader.sheets.names import read_names
from stabbatch.reader.sheets.settings import read_settings
from stabbatch.reader.sheets.shapes.parts import read_parts
from stabbatch.reader.sheets.strength import with_strength
from stabbatch.reader.sheets.strength.lightship import check_lightship
from stabbatch.reader.sheets.strength.places import check_load_ends
from stabbatch.reader.sheets.tanks.compartments import read_compartments
from stabbatch.reader.sheets.tanks.soundings import with_soundings
from stabbatch.reader.sheets.topside.decks import read_decks
from stabbatch.reader.sheets.topside.windage import read_windage
from stabbatch.reader.sheets.vessel import read_particulars, read_vessel
from stabbatch.reader.slips.leftovers import close_ledger, uncounted_rows
from stabbatch.reader.slips.loading import check_loading
from stabbatch.reader.slips.tables import check_tables
from stabbatch.workbook.catalogue import sheets as kinds
from stabbatch.workbook.catalogue.sheets import SheetKind
from stabbatch.workbook.files import load_grids, read_bytes

UNFORESEEN = "stabbatch could not follow the layout of this workbook"


def read(path: Path) -> Reading:
    try:
        content = read_bytes(path)
        book = Book(load_grids(content), ReadingLog())
    except InputError as error:
        return Reading(path, messages=(error.message(),))
    try:
        reader = _ShipReader(path, book)
        ship = reader.read()
    except InputError as error:
        return Reading(path, messages=(error.message(),), content=content)
    except Exception as error:  # the night's other workbooks must go on, whatever this one holds
        book.log.error(f"{UNFORESEEN} ({type(error).__name__}: {error}). Mend any problems listed here and try again.")
        return Reading(path, messages=book.log.messages(), content=content)
    log = book.log
    order = {grid.name: at for at, grid in enumerate(book.grids)}
    understood = sorted(log.understood, key=lambda each: order[each.sheet])
    companions = tuple(reader.companions.paths)
    messages = _addressed(log.messages(), ship)
    return Reading(
        path,
        ship,
        messages,
        tuple(understood),
        tuple(log.defaults.values()),
        companions,
        content,
        uncounted_rows(book, ship),
    )


def _addressed(messages: tuple[Message, ...], ship: Ship | None) -> tuple[Message, ...]:
    """Each message with its condition's own spelling. An error about no condition of the ship stops them all."""
    names = Lookup("condition", [each.name for each in ship.conditions] if ship else [], "Loads")
    return tuple(replace(each, condition=each.condition and names.find(each.condition)) for each in messages)


class _ShipReader:
    def __init__(self, path: Path, book: Book) -> None:
        self.path, self.book, self.log = path, book, book.log
        read_names(book)
        self.sheets = sort_sheets(book)
        self.items = read_particulars(self._of(kinds.VESSEL), book)
        book.frames = read_frames(self._of(kinds.FRAMES), book, self.items)
        self.companions = Companions(self.items, path)

    def read(self) -> Ship | None:
        if not self.sheets:
            self.log.error(
                'No sheet of this workbook describes a ship. "stabbatch new" writes one with the right sheets.'
            )
            return None
        vessel = read_vessel(self.items, self.path, self.companions.logo())
        ship = Ship(vessel, read_settings(self.items.__getitem__, self.log), self._hull())
        build = read_build(self.items, has_hull=bool(ship.hull))
        vessel = replace(vessel, frames=self.book.frames, build=build)
        ship = replace(ship, vessel=with_markings(vessel, self._of(kinds.MARKS), self.items))
        ship = self._with_conditions(with_strength(self._with_tables(ship), self.sheets, self.items))
        ship = replace(ship, vessel=replace(ship.vessel, table_density_t_m3=self.book.table_density_t_m3))
        check_tables(ship, self.log)
        check_lightship(ship, self.log)
        check_load_ends(ship, self.log)
        ship = check_loading(ship, self.log)
        ship = replace(ship, booklet=read_booklet(self._of(kinds.TEXT), self.companions))
        close_ledger(self.sheets, ship, self.items)
        return ship

    def _of(self, *wanted: SheetKind) -> list[Sheet]:
        return [sheet for sheet in self.sheets if sheet.kind in wanted]

    def _hull(self) -> Offsets | Box | HullFile | None:
        named, offsets = self.companions.hull(), read_offsets(self._of(kinds.OFFSETS), self.book, self.items)
        if named and offsets:
            self.log.warn("These offsets were not used, since Vessel names another hull.", offsets.source)
        return named or offsets

    def _with_tables(self, ship: Ship) -> Ship:
        book = self.book
        angles: list[AngleRow] = []
        hydrostatics = read_hydrostatics(self._of(kinds.HYDROSTATICS), book, angles)
        levers = read_levers(self._of(kinds.KN, kinds.GZ), book, self.items["assumed_kg_m"])
        compartments = read_compartments(self._of(kinds.COMPARTMENTS), book, self.companions)
        return replace(
            ship,
            hydrostatics=hydrostatics,
            kn=levers.kn,
            gz=levers.gz,
            angles=read_angles(self._of(kinds.ANGLES), book, [*angles, *levers.angles]),
            limits=read_limits(self._of(kinds.LIMITS), book),
            compartments=with_soundings(compartments, self._of(kinds.SOUNDINGS), book),
            openings=read_openings(self._of(kinds.OPENINGS), book, [each.name for each in compartments]),
            inclining=read_inclining(self._of(kinds.INCLINING), book, ship.vessel.markings.marks),
            subdivision=read_subdivision(self._of(kinds.SUBDIVISION), book, self.items),
        )

    def _with_conditions(self, ship: Ship) -> Ship:
        """The conditions, and the sheets that refer to them by name."""
        book, lightship = self.book, ship.vessel.lightship
        listed = read_condition_list(self._of(kinds.CONDITIONS), book, ship.settings)
        builder = ConditionBuilder(book, ship.settings, lightship, ship.compartments)
        conditions = builder.build(listed, self._of(kinds.LOADS), has_lightship=bool(lightship or ship.inclining))
        names = Lookup("condition", [each.name for each in conditions], "Loads")
        own_criteria, limit_changes = read_criteria(self._of(kinds.CRITERIA), book, names)
        return replace(
            ship,
            conditions=conditions,
            windage=read_windage(self._of(kinds.WINDAGE), book, names),
            damage_cases=read_damage(self._of(kinds.DAMAGE), book, builder.loads.lookup, names),
            parts=read_parts(self._of(kinds.PARTS), book, self.companions, names, has_hull=bool(ship.hull)),
            decks=read_decks(self._of(kinds.DECK_AREAS), book, names),
            own_criteria=own_criteria,
            limit_changes=limit_changes,
        )
