"""From a file's bytes to grids. The type is told from the content, never from the name.

The general spreadsheet libraries lose error cells and percent formats, or fill the whole rectangle out to a stray
cell. A lost #REF! would count as a blank, so the three zipped formats are read here, cell by cell.
"""

from pathlib import Path

from stabbatch.model.messages import InputError
from stabbatch.workbook import size_limits
from stabbatch.workbook.files.common import DAMAGED, NO_WORKBOOK, PASSWORD, is_result_sheet
from stabbatch.workbook.files.ods import is_locked_ods, read_ods
from stabbatch.workbook.files.package import Package
from stabbatch.workbook.files.xls import read_xls
from stabbatch.workbook.files.xlsb import read_xlsb
from stabbatch.workbook.files.xlsx import read_xlsx
from stabbatch.workbook.grid import Grid

_ZIP = b"PK\x03\x04"
_COMPOUND_FILE = bytes.fromhex("d0cf11e0a1b11ae1")
_OTHER_FILES = {
    b"%PDF": "a PDF document",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"solid": "an STL file",
    b"<": "a web page or XML text",
    b"\xff\xfe": "plain text, such as CSV,",
}


def read_bytes(path: Path) -> bytes:
    try:
        if not path.is_file():
            raise InputError("There is no such file.")
        size_limits.refuse_over(path.stat().st_size / size_limits.BYTES_PER_MB, size_limits.FILE_MB, "MB of file size")
        return path.read_bytes()
    except OSError as error:
        raise InputError(f"The file cannot be opened ({error.strerror}). Close it elsewhere and try again.") from error


def load_grids(content: bytes) -> list[Grid]:
    """The user's own sheets, without the result sheets of an earlier run. Raises InputError."""
    try:
        grids = _grids(content)
    except InputError:
        raise
    except Exception as error:  # a damaged file can fail anywhere in zip, XML or record parsing
        raise InputError(DAMAGED) from error
    return [grid for grid in grids if not is_result_sheet(grid)]


def _grids(content: bytes) -> list[Grid]:
    if content.startswith(_COMPOUND_FILE):
        if "EncryptedPackage".encode("utf-16-le") in content:
            raise InputError(PASSWORD)
        return read_xls(content)
    if not content.startswith(_ZIP):
        raise InputError(_what_else(content))
    package = Package(content)
    if is_locked_ods(package):
        raise InputError(PASSWORD)
    if package.has("content.xml"):
        return read_ods(package)
    main = package.main_part()
    if main is None or "workbook" not in main.casefold():
        raise InputError(NO_WORKBOOK.format("a zip archive or another kind of document"))
    return read_xlsb(package, main) if main.endswith(".bin") else read_xlsx(package, main)


def _what_else(content: bytes) -> str:
    if not content:
        return "The file is empty. Save or copy the workbook again."
    start = content[:2000].removeprefix(b"\xef\xbb\xbf").lstrip()
    for mark, kind in _OTHER_FILES.items():
        if start.startswith(mark):
            return NO_WORKBOOK.format(kind)
    return NO_WORKBOOK.format("some other file" if b"\0" in start else "plain text, such as CSV,")
