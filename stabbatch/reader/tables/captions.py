"""Text round a table: "All dimensions in mm", "Trim 0.5 m by the stern", "Tank: DB 2 P"."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from itertools import groupby

from stabbatch.model.messages import Source
from stabbatch.reader.cells.datums import Datum, title_datum
from stabbatch.reader.cells.vocabulary import Vocabulary
from stabbatch.workbook.catalogue.fields import Field
from stabbatch.workbook.grid import Cell
from stabbatch.workbook.units import Unit, find_unit, is_unit
from stabbatch.workbook.words import alternatives, fold, words

_LONGEST_CAPTION = 500
_UNIT_LEAD = re.compile(r"\bin\b|\bunits?\b(?: are| is)?[ :=]*|[(\[]|^")
_CLAUSE = re.compile(r"[,;]|\.(?= |$)| and (?=.*\bin\b)| - ")
_EVERYTHING = frozenset(
    words(
        "all dimensions dimension dims units lengths length values offsets measurements distances figures weights"
        " centres levers arms coordinates table hydrostatic curves data moments volumes"
    )
)
_ONE_THING = frozenset(
    words(
        "draft trim spacing sounding ullage station frame x waterline halfbreadth height deflection pendulum vcg lcg"
        " tcg kn gz displacement buttock"
    )
)
_NUMBER = r"[-+]?(?:\d{1,3}(?: \d{3})+|\d+)?[.,]?\d+(?:[.,]\d+)?"
_SIDE = r"(?<![a-z])(stern|aft|head|bow|fwd|forward)\b"
_TRIM_UNIT = r"(?P<unit>(?:mm|cm|m|ft|feet|deg\w*)\b|°)"
_TRIM_LINK = r"(?:[ ()\[\].:=]|\b(?:by|the|of|is|in|stern|head|bow|aft|fwd|forward|mm|cm|m|ft)\b|, (?=[cm]?m|ft))*?"
_TRIMS = (
    re.compile(rf"(?<![a-z])tr(?:im(?:med)?)?(?![a-z]){_TRIM_LINK}(?:- )?(?P<number>{_NUMBER}) ?{_TRIM_UNIT}?"),
    re.compile(rf"(?P<number>{_NUMBER}) ?{_TRIM_UNIT} (?:(?:\w+ )?trim\b|by (?:the )?(?:stern|head|bow))"),
)
_LEVEL_KEEL = re.compile(r"\b(even|level)[ -]*(keel|trim)\b|\b(zero|no) trim\b")
# Conventions, and the other uses of the word.
_NO_TRIM_GIVEN = re.compile(
    r"\(?(\+ ?ve|positive|negative|- ?ve|\+(?= ?[a-z]))[^,;)\d]*\)?|\b(free|to|change)[ -]trim\b"
)


@dataclass(frozen=True)
class Caption:
    """One line of loose text, or a sheet's name."""

    text: str
    source: Source
    cells: tuple[Cell, ...] = ()


def captions_of(cells: Iterable[Cell]) -> list[Caption]:
    lines = (tuple(line) for _, line in groupby(sorted(set(cells), key=lambda cell: cell[:3]), lambda cell: cell.row))
    return [Caption(" ".join(cell.text for cell in line)[:_LONGEST_CAPTION], line[0].source, line) for line in lines]


class Remarks:
    """What the captions of a table say about its units, origin and signs. Earlier captions go first."""

    def __init__(self, titles: Sequence[str], others: Sequence[str] = ()) -> None:
        self.titles = [fold(text) for text in titles]
        self._texts = [*self.titles, *map(fold, others)]
        self._units = [said for text in self._texts for said in _units_said(text)]
        self.datum = Datum()
        for text in self._texts:
            # A footnote on fresh water is about something else than the table itself.
            said = title_datum(text)
            self.datum = self.datum.over(said if text in self.titles else replace(said, water_t_m3=None))

    def unit_for(self, field: Field, subject: frozenset[str] | None = None) -> Unit | None:
        subject = subject or field_words(field)
        own = [unit for about, unit in self._units if about & subject]
        general = [unit for about, unit in self._units if not about]
        return next(filter(None, (find_unit(unit, field.dimension) for unit in own + general)), None)

    def say(self, pattern: str) -> bool:
        return any(re.search(pattern, text) for text in self._texts)


@cache
def field_words(field: Field) -> frozenset[str]:
    return frozenset(word for name in field.names for word in words(name))


@lru_cache(maxsize=5_000)
def _units_said(text: str) -> list[tuple[frozenset[str], str]]:
    """Each unit that a text names, with the things it is for: none for everything."""
    said = []
    for clause in _CLAUSE.split(text):
        for lead in _UNIT_LEAD.finditer(clause := clause.strip()):
            subject = frozenset(words(clause[: lead.start()]))
            if lead[0] == "in" and subject and not subject & (_EVERYTHING | _ONE_THING):
                continue
            rest = clause[lead.end() :] if lead[0] else clause
            units = [_leading_unit(part, whole=not lead[0]) for part in re.split(r" and | & ", rest)]
            if subject and not subject & (_EVERYTHING | _ONE_THING) and lead[0] in "([":
                # Beside a drawing's scale, "(mm)" is not about the table. A table in mm shows it by its size anyway.
                units = [unit for unit in units if unit not in ("mm", "cm", "kg")]
            said += [(subject & _ONE_THING, unit) for unit in units if unit]
    return said


def _leading_unit(text: str, whole: bool) -> str:
    """The unit that a text starts with. Of "feet, inches and eighths" that is feet."""
    tokens = re.split(r"[)\]]", text)[0].split()
    for count in [len(tokens)] if whole else range(min(3, len(tokens)), 0, -1):
        unit = " ".join(tokens[:count])
        # "in KN tables" and "(St 5)" are no units.
        if unit not in ("kn", "st", "in", "") and is_unit(unit):
            return unit
    return ""


def stated(text: str, field: Field) -> str | None:
    """The figure, with its unit, that a folded caption gives for a field: "assumed kg (m) = 7.5" gives "7.5 m"."""
    match = _statement(field).search(text)
    if not match:
        return None
    unit = next((each for each in (match["after"], match["before"]) if each and find_unit(each, field.dimension)), "")
    return f"{match['number']} {unit}".strip()


@cache
def _statement(field: Field) -> re.Pattern[str]:
    names = [re.escape(fold(name)).replace(r"\ ", r"\W*?").replace("draft", "dra(?:f|ugh)t") for name in field.names]
    return re.compile(
        rf"(?<![a-z])(?:{'|'.join(name for name in names if len(name) > 1 or not name.isascii())})(?: of| is)?[ ,_]*"
        rf"(?:[(\[]?(?P<before>(?:m|cm|mm|ft|t|lt|t/m3))[)\]]?)?[ :=(]*(?P<number>{_NUMBER}) ?(?P<after>[a-z/3'\"°]*)"
    )


def stated_trim(text: str) -> str | None:
    """The trim that a folded caption gives, with its unit and side: "0.5 m stern"."""
    text = _NO_TRIM_GIVEN.sub(" ", text.replace("_", " "))
    match = next(filter(None, (pattern.search(text) for pattern in _TRIMS)), None)
    if not match:
        return "0" if _LEVEL_KEEL.search(text) else None
    in_label = re.search(rf"[(\[ ]{_TRIM_UNIT}[)\] :=]", text[match.start() : match.start("number")])
    side = re.search(_SIDE, text[max(0, match.start() - 10) :]) or re.match(r" ?([af])\b", text[match.end() :])
    parts = (match["number"], match["unit"] or (in_label and in_label["unit"]), side and side[1])
    return " ".join(part for part in parts if part)


def without_trim(text: str) -> str:
    """A folded heading without the words in which `stated_trim` finds its trim."""
    for pattern in (*_TRIMS, _LEVEL_KEEL, rf"(by (the )?)?{_SIDE}", r"\b(at|for|on|[af])\b|[(\[] *[)\]]"):
        text = re.sub(pattern, " ", text)
    return " ".join(text.split()).strip(" ,=:")


def stated_name(caption: Caption, labels: str, vocabulary: Vocabulary) -> str | None:
    """The name in a caption such as "Loading condition 2: Arrival", where `labels` holds "loading condition"."""
    text = caption.text
    if len(caption.cells) > 1 and not re.search("[:=]", caption.cells[0].text):
        text = f"{caption.cells[0].text}: {caption.cells[1].text}"
    elif len(caption.cells) > 1:
        text = " ".join(cell.text for cell in caption.cells[: 2 if caption.cells[0].text[-1] in ":=" else 1])
    label, *name = re.split(r" ?[:=] ?| [-–—] ", text, maxsplit=1)
    label_words = {word for word in words(vocabulary.translate(label)) if not word.isdigit()} - {"number", "name", "#"}
    is_label = any(label_words == set(words(each)) for each in alternatives(labels))
    return name[0].strip() or None if name and is_label else None
