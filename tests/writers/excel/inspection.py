"""Writing an annotated workbook and looking at it with other libraries than wrote it."""

import posixpath
import re
import zipfile
from collections import Counter

import formualizer
from lxml import etree
from openpyxl import load_workbook

import stabbatch
from stabbatch.model.ship import RESULT_SHEET_MARK
from stabbatch.writers.excel import write_workbook

_SHEET_ORDER = [
    *("sheetPr", "dimension", "sheetViews", "sheetFormatPr", "cols", "sheetData", "sheetProtection", "autoFilter"),
    *("mergeCells", "conditionalFormatting", "dataValidations", "hyperlinks", "printOptions", "pageMargins"),
    *("pageSetup", "headerFooter", "rowBreaks", "ignoredErrors", "drawing", "legacyDrawing", "tableParts", "extLst"),
]


class Annotated:
    """Every one is checked for the faults that bring up Excel's repair prompt."""

    def __init__(self, source, results=None):
        self.results = results or stabbatch.analyse(source)
        self.path = source.with_name(f"{source.stem} results.xlsx")
        self.notes = write_workbook(self.results, self.path)
        check_package(self.path)
        self.shown = load_workbook(self.path, data_only=True)

    @property
    def result_sheets(self):
        return [sheet for sheet in self.shown.worksheets if str(sheet["A1"].value).startswith(RESULT_SHEET_MARK)]

    def recalculated(self, edits=None):
        """The whole file in the formula engine, after edits given by sheet and cell. Gives a cell's value."""
        engine = formualizer.load_workbook_bytes(self.path.read_bytes())
        for (sheet, address), value in (edits or {}).items():
            cell = self.shown[sheet][address]
            engine.set_value(sheet, cell.row, cell.column, value)
        engine.evaluate_all()
        return lambda cell: engine.get_value(cell.parent.title, cell.row, cell.column)


def find(sheet, label, heading):
    """The first cell in a row that starts with the label, under the nearest such heading above it."""
    columns = {}
    for row in sheet.iter_rows():
        if str(row[0].value).startswith(label) and heading in columns:
            return row[columns[heading]]
        if row[0].fill.fgColor.rgb == "FFE4EAF2":
            columns = {str(cell.value).replace("\n", " "): cell.column - 1 for cell in row}
    raise LookupError(f"{label} under {heading}")


def texts(sheet):
    return "\n".join(value for row in sheet.iter_rows(values_only=True) for value in row if isinstance(value, str))


def parts(path):
    with zipfile.ZipFile(path) as archive:
        assert len({name.casefold() for name in archive.namelist()}) == len(archive.namelist())
        return {name: archive.read(name) for name in archive.namelist()}


def check_package(path):
    found = parts(path)
    trees = {name: etree.fromstring(data) for name, data in found.items() if name.endswith((".xml", ".rels"))}
    _check_links(found, trees)
    styles = next(tree for tree in trees.values() if tree.tag.endswith("}styleSheet"))
    counts = {etree.QName(each).localname: len(each) for each in styles}
    assert all(int(each.get("count", len(each))) == len(each) for each in styles)
    for style in styles.iterfind("{*}cellXfs/*"):
        assert all(int(style.get(f"{kind}Id", 0)) < counts[f"{kind}s"] for kind in ("font", "fill", "border"))
    _check_workbook(trees["xl/workbook.xml"])
    sheets = [tree for tree in trees.values() if tree.tag.endswith("}worksheet")]
    assert sum(view.get("tabSelected") == "1" for sheet in sheets for view in sheet.iter("{*}sheetView")) == 1
    for sheet in sheets:
        _check_sheet(sheet, counts)
    for chart in (tree for tree in trees.values() if tree.tag.endswith("}chartSpace")):
        for axis in chart.iter("{*}valAx"):
            assert max(Counter(each.tag for each in axis).values()) == 1


def _check_links(found, trees):
    types = trees["[Content_Types].xml"]
    overridden = {each.get("PartName")[1:] for each in types.iter("{*}Override")}
    suffixes = {each.get("Extension") for each in types.iter("{*}Default")} | {"xml"}
    assert overridden <= found.keys()
    assert all(name in overridden or name.rpartition(".")[2] in suffixes for name in found)
    for name, listing in trees.items():
        if name.endswith(".rels"):
            folder = posixpath.dirname(posixpath.dirname(name))
            assert len({link.get("Id") for link in listing}) == len(listing)
            for link in listing:
                target = posixpath.normpath(posixpath.join(folder, link.get("Target"))).lstrip("/")
                assert link.get("TargetMode") == "External" or target in found
        else:
            listing = trees.get(f"{posixpath.dirname(name)}/_rels/{posixpath.basename(name)}.rels", ())
            used = trees[name].xpath("//@*[local-name()='id' and contains(namespace-uri(), 'relationships')]")
            assert set(used) <= {link.get("Id") for link in listing}


def _check_workbook(book):
    names = [sheet.get("name") for sheet in book.iter("{*}sheet")]
    assert len({name.casefold() for name in names}) == len({each.get("sheetId") for each in book.iter("{*}sheet")})
    assert len({name.casefold() for name in names}) == len(names)
    assert not any(len(name.encode("utf-16-le")) > 62 or re.search(r"[][:*?/\\]|^'|'$", name) for name in names)
    defined = [(each.get("name"), each.get("localSheetId")) for each in book.iter("{*}definedName")]
    assert len(set(defined)) == len(defined)
    for each in book.iter("{*}definedName"):
        if each.get("name").startswith("_xlnm."):
            assert names[int(each.get("localSheetId"))].replace("'", "''") in each.text


def _check_sheet(sheet, counts):
    order = [_SHEET_ORDER.index(etree.QName(each).localname) for each in sheet]
    assert order == sorted(order)
    rows = [int(row.get("r")) for row in sheet.iter("{*}row")]
    assert rows == sorted(set(rows))
    for row in sheet.iter("{*}row"):
        cells = [(len(cell.get("r")), cell.get("r")) for cell in row]
        assert cells == sorted(set(cells))
        assert all(int(cell.get("s", 0)) < counts["cellXfs"] for cell in row)
    assert all(int(rule.get("dxfId", -1)) < counts.get("dxfs", 0) for rule in sheet.iter("{*}cfRule"))
    for formula in sheet.iter("{*}f"):
        assert len(formula.text or "") < 8192
        assert all(len(text) <= 255 for text in re.findall(r'"([^"]*)"', formula.text or ""))
