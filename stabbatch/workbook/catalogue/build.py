"""The ship as it is built: its frames, its parts, and the items on Vessel that its lines leave out."""

from stabbatch.workbook.catalogue import shared
from stabbatch.workbook.catalogue.arrangement import EFFECTS, SHAPE
from stabbatch.workbook.catalogue.fields import SHARE, Field, Layout, length, passed_over, text
from stabbatch.workbook.units import Dimension

BUILD = (
    length("shell_thickness_m", "Shell thickness", "shell plating | shell plate thickness | mean shell thickness",
           "Mean, outside the moulded lines. Drafts stay moulded.", bounds=(0, 0.2), shown_unit="mm"),
    Field("shell_factor", "Shell factor", Dimension.NUMBER, "appendage factor | shell and appendage factor",
          "Or this: extreme displacement over moulded, such as 1.005.", bounds=(1, 1.15)),
    length("keel_thickness_m", "Keel thickness", "keel plate thickness | keel plate",
           "Below the baseline, for extreme drafts. Blank is the shell's.", bounds=(0, 1.5), shown_unit="mm"),
    length("camber_m", "Deck camber", "", "At the centreline, where the deck is widest.", bounds=(0, 5)),
    length("design_trim_m", "Design trim", "rake of keel | keel rake | drag of keel",
           "The keel's rake between the perpendiculars, for extreme drafts.", axis="trim", bounds=(-10, 10)),
    length("hull_spacing_m", "Hull spacing", "demihull spacing | hull centreline spacing",
           "Between the centrelines of twin hulls. Give one hull, and Breadth over both.", bounds=(0.01, 200)),
)  # fmt: skip

FRAMES = Layout(
    "frames",
    (
        Field("frame", "Frame", Dimension.NUMBER, "fr | frame number | frame no | fr no | number",
              "The first frame, the last, and each at which the spacing changes."),
        shared.X.but(aliases=f"{shared.X.aliases} | position | distance | frame position"),
        length("spacing_m", "Spacing", "frame spacing", "Optional. It is checked against x."),
        passed_over("description"),
    ),
    ("frame", "x"),
)  # fmt: skip

PARTS = Layout(
    "parts",
    (
        text("name", "Name", "part | part name | item | description", "What overlaps counts once."),
        *(each.but(note=each.note.partition(" It may")[0].partition(" Rows")[0]) for each in SHAPE),
        text("effect", "Effect", "", '"add on deck" counts only what stands over the deck, as for a forecastle.',
             choices={**EFFECTS, "add on deck": "add on deck | on deck | add over deck"}),
        Field("permeability", "Permeability", Dimension.FRACTION, "perm | μ",
              "Of an added part that the sea gets into: 25 for timber. Blank is watertight.", bounds=SHARE,
              is_unsafe_to_miss=True),
        shared.CONDITIONS,
        passed_over("number | type | kind"),
    ),
    ("name", "x_aft | file"),
    named_rows=True,
)  # fmt: skip
