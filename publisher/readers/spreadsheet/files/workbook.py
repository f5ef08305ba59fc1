"""Reads xlsx, ods and xls. calamine loads the values, once the workbook is known to be within our limits."""

import io
import zipfile
import zlib

from lxml import etree

from publisher.basics.phrases import phrase
from publisher.basics.problems import InputError
from publisher.model import limits
from publisher.readers.spreadsheet.files.appearance import Appearance
from publisher.readers.spreadsheet.files.ods import inspect_ods
from publisher.readers.spreadsheet.files.sheet import Sheet
from publisher.readers.spreadsheet.files.xlsx import inspect_xlsx

_ZIP = b"PK\x03\x04"
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"  # an xls file, or an xlsx file with a password
_DAMAGE = (
    zipfile.BadZipFile, zlib.error, etree.XMLSyntaxError, EOFError, LookupError, ValueError, RuntimeError,
)  # fmt: skip


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _COMPOUND_FILE))


def read_workbook(data: bytes, file: Sheet) -> list[Sheet]:
    """Return all sheets, the hidden ones empty. `file` stands for the whole file in messages."""
    from python_calamine import CalamineError, CalamineWorkbook, SheetVisibleEnum

    try:
        appearances = _inspect_package(data, file) if data.startswith(_ZIP) else _inspect_xls(data, file)
        with CalamineWorkbook.from_filelike(io.BytesIO(data)) as workbook:
            hidden = {s.name for s in workbook.sheets_metadata if s.visible != SheetVisibleEnum.Visible}
            for appearance in appearances:
                sheet = appearance.sheet
                sheet.is_hidden = sheet.is_hidden or sheet.name in hidden
                if not sheet.is_hidden:
                    appearance.fill(workbook.get_sheet_by_name(sheet.name).to_python(skip_empty_area=False))
    except (CalamineError, *_DAMAGE) as error:
        raise _damaged(file, error) from None
    return [appearance.sheet for appearance in appearances]


def _inspect_package(data: bytes, file: Sheet) -> list[Appearance]:
    with zipfile.ZipFile(io.BytesIO(data)) as package:
        size = sum(member.file_size for member in package.infolist())
        if size > min(limits.FILE_BYTES, max(limits.ZIP_RATIO_FROM, limits.ZIP_RATIO * len(data))):
            message = phrase(
                "The file unpacks to {size} MB. Our limit is {limit} MB, and {ratio} times the file's own "
                "size.",
                size=size >> 20,
                limit=limits.FILE_BYTES >> 20,
                ratio=limits.ZIP_RATIO,
            )
            raise file.error(message)
        names = package.namelist()
        if "xl/workbook.xml" in names:
            return inspect_xlsx(package, file)
        if "mimetype" not in names or b"spreadsheet" not in package.read("mimetype"):
            raise file.other_format()
        if b"encryption-data" in package.read("META-INF/manifest.xml"):
            raise _locked(file)
        return inspect_ods(package, file)


def _inspect_xls(data: bytes, file: Sheet) -> list[Appearance]:
    from publisher.readers.spreadsheet.files.xls import inspect_xls

    if "EncryptedPackage".encode("utf-16-le") in data:
        raise _locked(file)
    try:
        return inspect_xls(data, file)
    except (InputError, MemoryError):
        raise
    except Exception as error:  # xlrd meets damage with errors of every kind
        raise _locked(file) if "encrypted" in str(error) else _damaged(file, error) from None


def _locked(file: Sheet) -> InputError:
    return file.error(phrase("The file needs a password. Save a copy without one."))


def _damaged(file: Sheet, error: Exception) -> InputError:
    return file.error(
        phrase("The file is damaged or cut off ({cause}). Open it, and save it again.", cause=error)
    )
