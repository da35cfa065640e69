"""Comparing words as people type them: any case, any spaces, look-alike letters, abbreviations, any order."""

import re
import unicodedata
from functools import lru_cache

NUMBER_MARK = "#"
Signature = tuple[str, ...]

_LOOK_ALIKES = str.maketrans(
    "авекмнорстухіαβεζκμνοτχ∆−–—‐‑‒―′″’‘”“˚⁄×·∙•",
    "abekmhopctyxiabezkmnotxδ-------'\"''\"\"°/....",
    "\u200b\u200c\u200d\u200e\u200f\u2060\ufeff\xad",
)
_BEFORE_NORMALISING = str.maketrans({"º": "°", "″": '"', "˚": "°", **{each: f" {each}" for each in "¼½¾⅛⅜⅝⅞⅓⅔"}})
_DOTTED = re.compile(r"(?<![^\W\d_])(?:[^\W\d_]\. ?)+[^\W\d_](?![^\W\d_])\.?")
_WORD = re.compile(r"[^\W\d_]+|\d+|[#∇%⊗⦻¤℄]")
_PHRASES = {
    r"(half|1/2)[ -]*(breadth|beam|width|ordinate)s?": "halfbreadth",
    r"water[ -]*lines?": "wl",
    r"light[ -]*(ship|weight)": "lightship",
    r"dead[ -]*weight": "deadweight",
    r"cent(re|er)s? of gravity": "cg",
    r"free[ -]*surfaces?": "fs",
    r"down[ -]*flood(ing)?": "flooding",
    r"base[ -]*line": "base",
    r"cent(re|er)[ -]*line": "cl",
    r"a?mid[ -]*ships?": "mid",
    r"(moment of inertia|second moment( of area)?)": "inertia",
}
_PHRASE = re.compile("|".join(f"(?P<{word}>(?<![a-z]){phrase}(?![a-z]))" for phrase, word in _PHRASES.items()))
_SAME_WORDS = """
    draft draught drafts draughts | displacement displacements disp displ displt dspl displac δ | centre center centroid
    centres centers | weight weights mass masses wt wgt | max maximum greatest | min minimum least | fwd forward fore
    | height heights ht hgt | angle angles ang | moment moments mom mmt momt | vertical vert | volume vol volumes ∇
    | longitudinal long longl longit | transverse trans transv | station stations stn stns sta st stat | frame frames fr
    | buttock buttocks butt butts btk | cg cog | deck dk | density dens ρ rho | number no nr num | flooding flood
    | condition conditions cond | compartment compartments comp compt | tank tanks | coefficient coeff coef | name names
    | mct mtc mctc mctcm | allowable allowed permissible permitted limiting | deadweight dwt dw | offset offsets
    | sounding soundings sdg | item items | note notes | lightship lwt | area areas | rule rules | curve curves | wl wls
    | table tables | load loads | hydrostatic hydrostatics hydro | opening openings | limit limits | case cases
    | perpendicular perpendiculars | unit units | value values | trim trims | percent % pct percentage
"""
_SYNONYMS = {word: group.split()[0] for group in _SAME_WORDS.split("|") for word in group.split()}
_FILLERS = frozenset({"of", "the", "at", "in", "for", "per", "moulded", "molded", "mld"})


@lru_cache(maxsize=20_000)
def fold(text: str) -> str:
    """Lower case, single spaces, plain signs, and Latin letters for the Cyrillic and Greek ones that look like them."""
    plain = unicodedata.normalize("NFKC", text.translate(_BEFORE_NORMALISING))
    return " ".join(plain.casefold().translate(_LOOK_ALIKES).split())


def words(text: str) -> list[str]:
    """The words of a text, each in its usual spelling."""
    text = _DOTTED.sub(lambda match: re.sub(r"[. ]", "", match[0]) + " ", fold(text).replace("_", " "))
    text = _PHRASE.sub(lambda match: f" {match.lastgroup} ", text)
    return [_SYNONYMS.get(word, word) for word in _WORD.findall(text) if word not in _FILLERS]


@lru_cache(maxsize=20_000)
def signature(text: str) -> Signature:
    """Equal for two texts with the same words in any order."""
    return tuple(sorted(set(words(text))))


@lru_cache(maxsize=20_000)
def squash(text: str) -> str:
    """Letters and digits only."""
    return "".join(_WORD.findall(fold(text)))


def is_near(typed: str, known: str) -> bool:
    """Whether one slip of the fingers, or two in a long word, turns one squashed word into the other."""
    shorter = min(len(typed), len(known))
    allowed = 2 if shorter >= 9 else 1
    if typed == known or shorter < 3 or abs(len(typed) - len(known)) > allowed:
        return False
    # Short symbols differ by one letter on purpose, as LCB and VCB do. Only swapped letters are a slip.
    return (shorter > 3 or sorted(typed) == sorted(known)) and _within(typed, known, allowed)


def _within(first: str, second: str, edits: int) -> bool:
    same = next((at for at, pair in enumerate(zip(first, second, strict=False)) if pair[0] != pair[1]), None)
    if same is None:
        return abs(len(first) - len(second)) <= edits
    if not edits:
        return False
    first, second = first[same:], second[same:]
    ways = [(first[1:], second[1:]), (first[1:], second), (first, second[1:])]
    if first[:2] == second[1::-1]:
        ways.append((first[2:], second[2:]))
    return any(_within(*way, edits - 1) for way in ways)


def alternatives(text: str) -> list[str]:
    """The catalogue writes lists of names as "one | another"."""
    return [each.strip() for each in text.split("|") if each.strip()]
