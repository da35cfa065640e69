"""The least that makes an .ods or .xlsb file, written from the formats' specifications."""

import struct
import zipfile
from xml.sax.saxutils import escape

from tests.reader.books import Formatted

_ODS_SPACES = {
    "office": "urn:oasis:names:tc:opendocument:xmlns:office:1.0",
    "table": "urn:oasis:names:tc:opendocument:xmlns:table:1.0",
    "text": "urn:oasis:names:tc:opendocument:xmlns:text:1.0",
    "calcext": "urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0",
}
_LINKS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"


def write_zip(path, parts):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, data in parts.items():
            archive.writestr(name, data)
    return path


def read_zip(path):
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def _ods_cell(value):
    if value is None:
        return "<table:table-cell/>"
    if isinstance(value, Formatted):
        return f'<table:table-cell office:value-type="percentage" office:value="{value.value}"/>'
    if isinstance(value, str):
        kind = "error" if value.startswith("#") else "string"
        attributes = f'office:value-type="string" calcext:value-type="{kind}"'
        return f"<table:table-cell {attributes}><text:p>{escape(value)}</text:p></table:table-cell>"
    return f'<table:table-cell office:value-type="float" office:value="{value}"/>'


def write_ods(path, sheets, last_row=""):
    tables = "".join(
        f'<table:table table:name="{name}">'
        + "".join(f"<table:table-row>{''.join(map(_ods_cell, row))}</table:table-row>" for row in rows)
        + f"{last_row}</table:table>"
        for name, rows in sheets.items()
    )
    spaces = " ".join(f'xmlns:{prefix}="{name}"' for prefix, name in _ODS_SPACES.items())
    body = f"<office:body><office:spreadsheet>{tables}</office:spreadsheet></office:body>"
    content = f"<office:document-content {spaces}>{body}</office:document-content>"
    return write_zip(path, {"mimetype": "application/vnd.oasis.opendocument.spreadsheet", "content.xml": content})


def _record(kind, body=b""):
    def seven_bits(number):
        return bytes([number]) if number < 128 else bytes([number % 128 + 128]) + seven_bits(number // 128)

    return seven_bits(kind) + seven_bits(len(body)) + body


def _wide(text):
    return struct.pack("<I", len(text)) + text.encode("utf-16-le")


def _xlsb_cell(column, value):
    start = struct.pack("<II", column, isinstance(value, Formatted))
    if isinstance(value, str):
        return _record(3, start + b"\x17") if value == "#REF!" else _record(6, start + _wide(value))
    if isinstance(value, int):
        return _record(2, start + struct.pack("<i", value * 100 << 2 | 3))
    return _record(5, start + struct.pack("<d", value.value if isinstance(value, Formatted) else value))


def _xlsb_row(row):
    """A number that follows another cell takes the short record, as some programs write it."""
    return b"".join(
        _record(16, struct.pack("<Id", 0, value))
        if isinstance(value, float) and column and row[column - 1] is not None
        else _xlsb_cell(column, value)
        for column, value in enumerate(row)
        if value is not None
    )


def _links(targets):
    links = (
        f'<Relationship Id="r{at}" Type="{_LINKS}/{kind}" Target="{part}"/>' for at, (kind, part) in enumerate(targets)
    )
    return f'<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">{"".join(links)}</Relationships>'


def write_xlsb(path, sheets):
    parts = {
        "_rels/.rels": _links([("officeDocument", "xl/workbook.bin")]),
        "xl/_rels/workbook.bin.rels": _links(
            [*(("worksheet", f"worksheets/{at}.bin") for at in range(len(sheets))), ("styles", "styles.bin")]
        ),
        "xl/workbook.bin": b"".join(
            _record(156, bytes(8) + _wide(f"r{at}") + _wide(name)) for at, name in enumerate(sheets)
        ),
        "xl/styles.bin": _record(617, bytes(4))
        + b"".join(_record(47, struct.pack("<HH12x", 0, each)) for each in (0, 9)),
    }
    for at, rows in enumerate(sheets.values()):
        parts[f"xl/worksheets/{at}.bin"] = b"".join(
            _record(0, struct.pack("<I21x", index)) + _xlsb_row(row) for index, row in enumerate(rows)
        )
    return write_zip(path, parts)
