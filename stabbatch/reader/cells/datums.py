"""What a heading or title says about origin, signs and water: "from midship", "+ve aft", "in salt water"."""

import re
from dataclasses import dataclass, fields, replace
from functools import lru_cache

from stabbatch.model.settings import SEA_WATER_T_M3

_ORIGINS = {
    "AP": r"a\.? ?p\.?p?|aft(?:er)? p(?:erp\w*|p)\.?|fr(?:ame|\.)? ?0",
    "midship": r"a?mid[- ]?ships?|mid[- ]?(?:length|lpp|perp\w*)|mid|m\.?s\.?|l(?:pp|bp)?/2|[⊗⦻¤]",
    "FP": r"f\.? ?p\.?p?|(?:fwd|forward|fore) p(?:erp\w*|p)\.?",
}
_PLACE = "(?:" + "|".join(f"(?P<{name}>{pattern})" for name, pattern in _ORIGINS.items()) + r")(?!\w)"
_LEAD = (
    r"(?:(?P<way>fwd|forward|aft|abaft)\.?(?: of| from)?"
    r"|from|frm|about|rel\w*\.? to|wrt|ref\.?|origin:?(?: is)?(?: at)?)"
)
_FROM_ORIGIN = re.compile(rf"(?:measured )?\b{_LEAD} (?:the )?{_PLACE}")
_BARE_ORIGIN = re.compile(rf"(?<!\w)(?:at )?{_PLACE}")
_WAY = r"(?:by |to |towards? )?(?:the )?\b(fwd|forward|bow|head|aft|stern|port|ps|stbd|starboard|stb|sb|[fasp])\b\.?"
_SIGN = r"(\+ ?ve\b|\+|\bpositive\b|\bpos\b\.?|- ?ve\b|\bnegative\b|\bneg\b\.?|-)"
_LINK = r"[ :=(]*(?:is |for |when |means )?(?:trim )?"
_SIGNED = re.compile(rf"{_SIGN}{_LINK}{_WAY}|{_WAY}{_LINK}{_SIGN}(?! ?\d)")
_BY_THE_END = re.compile(r"\bby (?:the )?(stern|head|bow)\b")
_WATER = re.compile(r"(?:\bin )?\b(?:(s\.?w\b\.?|(?:salt|sea)[ -]?water|salt\b)|f\.?w\b\.?|fresh(?:[ -]?water)?)")
_DENSITY = re.compile(r"(?:(?:density(?: of water)?|ρ|rho|s\.?g\.?|at|@)[ :=]*)(1[.,]0\d*|0[.,]99\d*)(?: ?t/m\^?3)?")
_NOISE = re.compile(
    r"\b(?:(?:above|abv\.?|ab\.?|from|over) (?:the )?(?:moulded )?(?:base ?line|base|b\.?l\b\.?|keel)|a\.?b\.?l\b\.?"
    r"|(?:from|off) (?:the )?(?:cent(?:re|er)[ -]?line|c\.?l\b\.?)"
    r"|from (?:the )?(?:zero p(?:oin)?t\.?|origin)|\+ ?up|[fp] ?/ ?[as]\b|mou?lded|mld\b\.?|approx\w*)"
)
_CONVENTION = re.compile(
    r"\b(lc[gbf]s?|tcgs?|[xy]|longitudinal|origin|datum|distances?|measured|positions?|cent(re|er)s|levers|trims?"
    r"|positive|negative)\b|\+"
)
_SUBJECT = re.compile(r"(?=\b(?:trims?|lc[gbf]s?|x|longitudinal)\b)|;")


@dataclass(frozen=True)
class Datum:
    """None is "not said". A sign is that of forward, of starboard, and of trim by the stern."""

    origin: str | None = None
    x_sign: int | None = None
    y_sign: int | None = None
    trim_sign: int | None = None
    water_t_m3: float | None = None

    def over(self, other: "Datum") -> "Datum":
        said = {each.name: getattr(self, each.name) for each in fields(self)}
        return replace(other, **{name: value for name, value in said.items() if value is not None})


def split_datum(text: str) -> tuple[str, Datum]:
    """A folded heading without its words on origin, signs and water, and what they said."""
    text, datum = _split(_NOISE.sub(" ", text))
    if place := _BARE_ORIGIN.search(text):
        text, datum = _BARE_ORIGIN.sub(" ", text), replace(datum, origin=_origin(place))
    return " ".join(text.split()), datum


@lru_cache(maxsize=5_000)
def title_datum(text: str) -> Datum:
    """What a folded title says. It may speak of both x and trim, so a sign goes with the subject before it."""
    datum = Datum()
    for clause in _SUBJECT.split(text):
        # "Trim 1 m by the head" and "Ballast aft of midship" are no conventions.
        _, said = _split(_BY_THE_END.sub(" ", clause) if re.search(r"\d", clause) and "pos" not in clause else clause)
        if not _CONVENTION.search(text):
            said = Datum(water_t_m3=said.water_t_m3)
        about_trim = re.search(r"\b(trims?|stern|head)\b", clause)
        datum = datum.over(replace(said, x_sign=None) if about_trim else replace(said, trim_sign=None))
    return datum


def _split(text: str) -> tuple[str, Datum]:
    datum = Datum()
    if place := _FROM_ORIGIN.search(text):
        x_sign = None if not place["way"] else 1 if place["way"].startswith("f") else -1
        text, datum = _FROM_ORIGIN.sub(" ", text), Datum(_origin(place), x_sign)
    text, datum = _split_signs(text, datum)
    if water := _WATER.search(text):
        text, datum = _WATER.sub(" ", text), replace(datum, water_t_m3=SEA_WATER_T_M3 if water[1] else 1.0)
    if density := _DENSITY.search(text):
        text, datum = _DENSITY.sub(" ", text), replace(datum, water_t_m3=float(density[1].replace(",", ".")))
    return text, datum


def _split_signs(text: str, datum: Datum) -> tuple[str, Datum]:
    pairs = [(match[1] or match[4], match[2] or match[3]) for match in _SIGNED.finditer(text)]
    # A lone hyphen before "fwd" is punctuation.
    pairs = [pair for pair in pairs if pair[0] != "-"]
    if pairs:
        text = _SIGNED.sub(" ", text)
    elif end := _BY_THE_END.search(text):
        text, pairs = _BY_THE_END.sub(" ", text), [("+", end[1])]
    for word, way in pairs:
        sign = 1 if word[0] in "+p" else -1
        if way in ("fwd", "forward", "bow", "head", "f", "aft", "stern", "a"):
            ahead = sign if way[0] in "fbh" else -sign
            datum = replace(datum, x_sign=ahead, trim_sign=-ahead)
        else:
            datum = replace(datum, y_sign=sign if way[0] == "s" else -sign)
    return text, datum


def _origin(match: re.Match[str]) -> str:
    return next(name for name in _ORIGINS if match[name])
