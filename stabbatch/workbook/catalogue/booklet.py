"""The Text sheet, and the item on Vessel that chooses the report's sections."""

from stabbatch.workbook.catalogue.fields import Layout, text

# What a booklet should hold that only the office can write. A section of such a title counts as giving it.
TOPICS = {
    "description": "Description of the ship | description | general description | general description of the ship"
    " | description of the vessel",
    "instructions": "Instructions to the master | instructions | master's instructions | notes to the master"
    " | instructions for the master | use of the booklet | instructions on the use of the booklet",
    "arrangement": "General arrangement | arrangement | GA | general arrangement plan",
    "closures": "Closures and vents | closures | closing appliances | closing of openings",
    "flooding": "Precautions against flooding | flooding precautions | precautions against unintentional flooding",
    "cross_flooding": "Cross-flooding | cross-flooding arrangements | cross-flooding fittings",
    "guidance": "Safe operation | other guidance | precautions against capsizing | emergencies | heavy weather",
    "revisions": "Record of revisions | revisions | revision history",
    "permanent_ballast": "Permanent ballast | fixed ballast",
    "deck_loads": "Deck loads | deck loadings | allowable deck loadings",
    "freeboard": "Freeboard | freeboard diagram | load line",
    "inclining": "Inclining test | inclining report | inclining test report | lightship survey",
    "in_service": "In-service test | in-service inclining test",
    "operations": "Operations | towing | anchor handling | lifting | timber deck cargo",
}

TEXT = Layout(
    "text",
    (
        text("section", "Section", "heading | title | chapter",
             "The heading. Blank goes on with the section above.", choices=TOPICS),
        text("paragraph", "Paragraph", "text | words | wording | content",
             "Printed as typed. Further cells, right of the last heading, make the row a line of a table."),
        text("picture", "Picture", "image | figure | drawing | file",
             "A PNG, JPEG or SVG file in this folder. The paragraph is its caption."),
        text("covers", "Covers", "topic | counts as",
             "For a heading in your own words: what it gives of IS Code B 3.6.", choices=TOPICS),
    ),
    ("section", "paragraph"),
    named_rows=True,
)  # fmt: skip

REPORT_SECTIONS = text(
    "report_sections",
    "Report sections",
    "report contents | report form | report length",
    'Blank is full. "short" is the summary and conditions. Or a list: "short; limits", "no soundings".',
    is_list=True,
    choices={
        "full": "full | all | whole | booklet | full form",
        "short": "short | short form | daily | brief",
        "summary": "summary | summary of results",
        "messages": "warnings | warnings and notes | messages",
        "text": "text",
        "particulars": "ship | particulars",
        "method": "method | method and assumptions",
        "closing": "openings | closing of openings",
        "hand_check": "hand check | check by hand | checking a condition by hand",
        "hydrostatics": "hydrostatics",
        "cross_curves": "cross curves | KN",
        "own_tables": "own tables | ship's own tables",
        "capacities": "capacities | capacity plan",
        "limits": "limits | limiting curves",
        "grain": "grain | allowable grain heeling moments",
        "conditions": "conditions | loading conditions",
        "damage": "damage | damage stability",
        "subdivision": "subdivision | subdivision index",
        "inclining": "inclining | inclining test",
        "independent_check": "independent check",
        "soundings": "soundings | sounding tables",
        "bonjean": "Bonjean | Bonjean curves",
        "checklist": "checklist | B 3.6",
    },
)
