"""Reading one heading: which field it names, in what unit, from which origin."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache, lru_cache

from stabbatch.reader.cells.datums import Datum, split_datum, title_datum
from stabbatch.reader.cells.numbers import Figure, parse_figure
from stabbatch.reader.cells.vocabulary import IGNORE, Vocabulary
from stabbatch.reader.tables.captions import field_words, stated_trim, without_trim
from stabbatch.workbook.catalogue.fields import Field, Layout
from stabbatch.workbook.units import Dimension, Unit, find_unit, is_unit
from stabbatch.workbook.words import NUMBER_MARK, Signature, alternatives, fold, is_near, signature, squash, words

IGNORED = Field("ignored", IGNORE, is_passed_over=True)

_BRACKETS = re.compile(r"[(\[{]([^()\[\]{}]*)[)\]}]")
_BREAKS = re.compile(r"[ ,;:_/]+")
_NUMBER = re.compile(r"""(?:(?<!\w)[-+])?\.?\d(?:[\d.,'"/ -]*\d)?['"°]?""")
_SIDE = re.compile(r"\b(aft|fwd|forward|port|stbd|starboard)\b")
_LONGEST_HEADING = 120
STEEPEST_HEEL_DEG = 180
# Said of a figure without changing what it is.
_HARMLESS = frozenset(words("corrected fluid solid total net actual estimated optional intact mean each side value"))


@dataclass(frozen=True)
class Heading:
    field: Field
    unit: Unit | None = None
    datum: Datum = Datum()  # noqa: RUF009
    number: Figure | None = None  # the 500 of "WL 500", or the trim that a column of volumes is for
    is_bare: bool = False  # a number and no word
    doubt: str = ""  # a part that was not understood
    context: str = ""  # the group heading above it
    parts: int = 1  # how many of the stacked cells it accounts for


@dataclass(frozen=True)
class _Name:
    field: Field
    needs_unit: bool = False
    implied_unit: str = ""


@cache
def _index(layout: Layout) -> dict[Signature | str, list[_Name]]:
    """Each name under its words in any order, and under its letters in order."""
    index: dict[Signature | str, list[_Name]] = {}
    for field in (*layout.fields, IGNORED):
        entries = [(name, _Name(field, implied_unit=field.implied_units.get(name, ""))) for name in field.names]
        for name, entry in entries + [(name, _Name(field, needs_unit=True)) for name in alternatives(field.with_unit)]:
            for key in (signature(name), squash(name)):
                index.setdefault(key, []).append(entry)
    index.pop((), None)
    index.pop("", None)
    return index


@cache
def _spellings(layout: Layout) -> list[tuple[str, frozenset[str], Field]]:
    named = [(known, entries[0].field) for known, entries in _index(layout).items() if isinstance(known, str)]
    return [(known, frozenset(known), field) for known, field in named if not field.is_passed_over and "#" not in known]


@lru_cache(maxsize=5_000)
def _nearest(layout: Layout, typed: str) -> Field | None:
    letters = frozenset(typed)
    for known, known_letters, field in _spellings(layout):
        may_be_near = abs(len(known) - len(typed)) <= 2 and len(letters ^ known_letters) <= 4 and typed.isalpha()
        if may_be_near and len(typed) > 1 and (typed == known or is_near(typed, known)):
            return field
    return None


def why_unused(heading: Heading) -> str:
    return "the Names sheet says so" if heading.field is IGNORED else "no calculation needs it"


def field_hinted_at(text: str, fields: Sequence[Field]) -> Field | None:
    """The field whose whole label an unknown heading holds, or whose unit it has if that field must not be missed."""
    text, said = fold(text), set(words(text))
    units = [*_BRACKETS.findall(text), *(unit for _, unit in _cuts(text))]
    for field in (each for each in fields if each.is_numeric and not each.is_passed_over):
        has_its_unit = field.is_unsafe_to_miss and any(find_unit(unit, field.dimension) for unit in units)
        is_cut_short = field.is_unsafe_to_miss and any(_abbreviates(text, name) for name in field.names)
        if has_its_unit or is_cut_short or (len(field.label) > 2 and said >= set(words(field.label))):
            return field
    return None


def _abbreviates(text: str, name: str) -> bool:
    """As "free surf mom" does "free surface moment"."""
    short, full = text.replace(".", " ").split(), fold(name).split()
    return 1 < len(short) <= len(full) and all(word.startswith(part) for part, word in zip(short, full, strict=False))


class HeadingReader:
    """Reads the headings of one layout."""

    def __init__(self, layout: Layout, vocabulary: Vocabulary) -> None:
        self.layout = layout
        self._vocabulary = vocabulary
        self._index = _index(layout)
        self._known: dict[str, Heading | None] = {}

    def read(self, text: str) -> Heading | None:
        if text not in self._known and len(text) > _LONGEST_HEADING:
            return None
        if text not in self._known:
            english = _in_latin_letters(text)
            whole = self._vocabulary.whole(text)
            heading = self._for_a_trim(whole) or self._read(whole) or self._run_together(whole)
            if english != text and (heading is None or heading.doubt):
                heading = self._read(fold(english)) or heading
            self._known[text] = heading
        return self._known[text]

    def read_stack(self, texts: Sequence[str]) -> Heading | None:
        """A heading of several rows, from the top down. Group headings above it may lend it their unit."""
        texts = [whole if (whole := self._vocabulary.whole(text)) != fold(text) else text for text in texts]
        numbered = [each for each in map(self.read, texts) if each and each.number and self.layout.across]
        if len(numbered) > 1:
            # Of "WL 2" and "1.5", the first is only a label.
            height = max(reversed(numbered), key=lambda each: (bool(each.number and each.number.unit), each.is_bare))
            return replace(height, parts=len(numbered))
        for start in range(len(texts)):
            if heading := self._read_from(texts[start:]):
                return self._under(heading, texts[:start])
        for start in range(len(texts)):
            for end in range(len(texts) - 1, start, -1):
                asides = "".join(f" ({_BRACKETS.sub(_unbracketed, text)})" for text in texts[end:])
                if heading := self.read(" ".join(texts[start:end]) + asides):
                    return self._under(heading, texts[:start])
        return None

    def nearest(self, text: str) -> Field | None:
        """The field that a heading may be a misspelling of, or that it would be with a unit."""
        body = split_datum(_BRACKETS.sub(" ", fold(text[:_LONGEST_HEADING])))[0]
        spellings = (
            each for name, _ in _cuts(body) for each in (_letters(name), "".join(words(name))) if _letters(name)
        )
        return next(filter(None, (_nearest(self.layout, each) for each in spellings)), None)

    def _for_a_trim(self, text: str) -> Heading | None:
        """In a sounding table, "Tr=0.5" and "Volume at even keel" head the volumes for one trim."""
        trim = stated_trim(text) if self.layout.by_trim else None
        if trim is None or self.layout.by_trim is None:
            return None
        field = self.layout[self.layout.by_trim]
        heading = self._read(f"{field.label.lower()} {without_trim(text)}") or self._read(without_trim(text))
        if heading is None or heading.field is not field or heading.doubt:
            return None
        return replace(heading, number=parse_figure(trim), datum=title_datum(text))

    def _run_together(self, text: str) -> Heading | None:
        """A known name with its qualifier and no space, as in "DISPSW"."""
        word = re.match(r"[a-z]{5,}", text)
        for at in range(len(word[0]) - 2, 2, -1) if word else ():
            heading = self._read(f"{text[:at]} {text[at:]}") if signature(text[:at]) in self._index else None
            if word and heading and heading.field.is_numeric and not heading.doubt and not is_unit(word[0][at:]):
                return heading
        return None

    def _read_from(self, texts: Sequence[str]) -> Heading | None:
        # Two numbers one above the other are a label and a height, never one number.
        if sum(bool(re.search(r"(?<![a-z^])\d", fold(text))) for text in texts) > 1 and self.layout.across:
            return None
        heading = self.read(" ".join(texts))
        return heading and replace(heading, parts=len(texts))

    def _under(self, heading: Heading, groups: Sequence[str]) -> Heading | None:
        if not groups:
            return heading
        context = self._vocabulary.translate(" ".join(groups))
        if "moment" in words(context) and heading.field.dimension is Dimension.LENGTH:
            return None
        rest, datum = split_datum(context)
        if "trim" in words(context):
            datum = title_datum(context)
        heading = replace(heading, context=context, datum=heading.datum.over(datum))
        for text in [rest, *_BRACKETS.findall(rest), *(unit for name, unit in _cuts(rest) if not name[-1:].isdigit())]:
            lent = self._with_unit(heading, text.strip(), is_about_number="halfbreadth" not in words(context))
            if lent != heading:
                return replace(lent, parts=heading.parts + 1)
        return replace(heading, parts=heading.parts + (datum != Datum()))

    def _with_unit(self, heading: Heading, text: str, is_about_number: bool) -> Heading:
        """The heading with a group's unit, which above waterlines may be that of their heights."""
        field, number = heading.field, heading.number
        if number and field.counts and find_unit(text, field.counts):
            is_height = field.counts is Dimension.LENGTH and is_about_number and "wl" in words(heading.context)
            if is_height or field.counts is not field.dimension:
                return replace(heading, number=replace(number, unit=number.unit or text))
        return replace(heading, unit=heading.unit or find_unit(text, field.dimension))

    def _read(self, text: str) -> Heading | None:
        units, remarks, datum = self._asides(_BRACKETS.findall(text))
        body = _BRACKETS.sub(" ", text).strip(" :=*")
        plain, body_datum = split_datum(body)
        worded = [aside for aside in _BRACKETS.findall(text) if not is_unit(aside)]
        # In "x fwd from AP", the "fwd" may belong to the name.
        whole_name, origin = split_datum(body.replace(" from ", " _ from "))
        attempts = [(body, remarks, datum), (whole_name.replace(" _", ""), remarks, datum.over(origin))]
        attempts.append((plain, remarks, datum.over(body_datum)))
        if worded:
            attempts.insert(0, (" ".join([body, *worded]), [], Datum()))
        doubtful = None
        for attempt, doubts, said in (each for at, each in enumerate(attempts) if each not in attempts[:at]):
            for name, unit in _cuts(attempt):
                if heading := self._named(name, [*units, unit] if unit else units, doubts):
                    if not heading.doubt:
                        return replace(heading, datum=said)
                    doubtful = doubtful or replace(heading, datum=said)
        return self._one_sided(" ".join([plain, *remarks]), units, datum.over(body_datum)) or doubtful

    def _one_sided(self, text: str, units: list[str], datum: Datum) -> Heading | None:
        """ "LCG aft" and "TCG port" are positive that way."""
        side = _SIDE.search(text)
        if not side:
            return None
        for name, unit in _cuts(" ".join(_SIDE.sub(" ", text, count=1).split())):
            heading = self._named(name, [*units, unit] if unit else units, [])
            if heading and heading.field.axis == ("x" if side[0] in ("aft", "fwd", "forward") else "y"):
                return replace(heading, datum=split_datum(f"+ {side[0]}")[1].over(datum))
        return None

    def _asides(self, asides: list[str]) -> tuple[list[str], list[str], Datum]:
        """What stood in brackets: units, other remarks, and words on origin and signs."""
        units, remarks, datum = [], [], Datum()
        for aside in asides:
            rest, said = (aside, Datum()) if is_unit(aside) else split_datum(self._vocabulary.whole(aside))
            datum = datum.over(said)
            for part in (each.strip(" .:=-") for each in re.split(r"[,;]", rest)):
                first, _, others = part.partition(" ")
                if is_unit(part):
                    units.append(part)
                elif is_unit(first) and first != "in":
                    units.append(first)
                    remarks.append(others)
                elif part:
                    remarks.append(part)
        return units, remarks, datum

    def _named(self, name: str, units: list[str], remarks: list[str]) -> Heading | None:
        name = self._vocabulary.translate(name)
        entries, number = self._entries(name), None
        if not entries or NUMBER_MARK in name:
            name, number = _split_number(name)
            entries = [entry for entry in self._entries(name) if number and _suits(number, entry.field)]
        fitting = [entry for entry in entries if any(find_unit(unit, entry.field.dimension) for unit in units)]
        entry = next(iter(fitting or [entry for entry in entries if not entry.needs_unit]), None)
        if entry is None:
            return None
        heading = Heading(entry.field, number=number, is_bare=squash(name) == NUMBER_MARK)
        return _measured(heading, [*units, entry.implied_unit] if entry.implied_unit else units, remarks)

    def _entries(self, name: str) -> list[_Name]:
        if found := self._index.get(signature(name)) or self._index.get(_letters(name)):
            return found
        # A name with its symbol: "Length between perpendiculars Lpp", "Draft, T".
        first, _, last = re.sub(r"[ ,/=-]+(?=[^ ,/=-]*$)", "\n", name).partition("\n")
        by_symbol = {entry.field for entry in self._index.get(signature(last), [])}
        return [entry for entry in self._index.get(signature(first), []) if entry.field in by_symbol]


def _measured(heading: Heading, units: list[str], remarks: list[str]) -> Heading:
    field, doubts = heading.field, list(remarks)
    for text in units:
        if unit := find_unit(text, field.dimension):
            heading = replace(heading, unit=heading.unit or unit)
        elif heading.number and field.counts and find_unit(text, field.counts):
            heading = replace(heading, number=replace(heading.number, unit=text))
        elif not (field.dimension is Dimension.TRIMMING and find_unit(text, Dimension.MOMENT)):
            doubts.append(text)
        else:
            # "MCT 1 cm (t.m)" and "MT1 (ft.LT)" have their step in the name.
            step = "in" if "f" in text else "cm"
            heading = replace(heading, unit=find_unit(f"{text}/{step}", field.dimension))
    if field.dimension is Dimension.IMMERSION:
        doubts = [text for text in doubts if text not in ("t", "tonnes", "lt")]
    doubts = [text for text in doubts if {*words(text)} - field_words(field) - _HARMLESS and not text.isdigit()]
    return replace(heading, doubt=", ".join(doubts)) if field.is_numeric else heading


def _cuts(text: str) -> Iterator[tuple[str, str]]:
    """The text as a name alone, then as each name with a unit after it."""
    yield text, ""
    for gap in _BREAKS.finditer(text):
        name, unit = text[: gap.start()], text[gap.end() :]
        if name and unit and is_unit(unit):
            yield name, unit


def _letters(name: str) -> str:
    """The name squashed, unless that would make its unit a letter of its symbol: TK in m is no TKM."""
    _, gap, last = name.rpartition(" ")
    return "" if gap and len(last) == 1 and is_unit(last) and len(squash(name)) <= 4 else squash(name)


def _in_latin_letters(text: str) -> str:
    """A heading in two languages without the one in another script. Short words may be symbols or units."""
    return text if text.isascii() else re.sub(r"[/ ]*([\u0370-\u052f]{4,}|[\u0590-\u1cff\u3040-\ud7ff]+)", " ", text)


def _split_number(name: str) -> tuple[str, Figure | None]:
    name = re.sub(r"\.? (starb|stbd|starboard)\.?$", "", name)
    match = _NUMBER.search(name)
    if not match:
        return name, None
    before, after = name[: match.start()], name[match.end() :].strip()
    unit, _, rest = after.partition(" ")
    if unit and is_unit(unit) and unit != "kn" and (figure := parse_figure(f"{match[0]} {unit}")):
        return f"{before} {NUMBER_MARK} {rest}", figure
    return f"{before} {NUMBER_MARK} {after}", parse_figure(match[0])


def _suits(number: Figure, field: Field) -> bool:
    if field.counts is None:
        return field.is_passed_over
    if number.unit and not find_unit(number.unit, field.counts):
        return False
    return field.counts is not Dimension.ANGLE or abs(number.value) <= STEEPEST_HEEL_DEG


def _unbracketed(match: re.Match[str]) -> str:
    return f", {match[1]}"
