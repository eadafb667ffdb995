"""An .xlsx file as a zip of XML parts, of which all but the changed ones are copied as they are.

A library that loads a workbook and saves it anew drops what it does not model: charts, shapes and
the stored results of formulas.
"""

import posixpath
import shutil
import zipfile
import zlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import IO, NamedTuple
from urllib.parse import unquote

from lxml import etree

from speller.errors import InputError
from speller.files.source import Source

MAX_PART_SIZE = 300_000_000
"""The most bytes of XML in a sheet. It is held in memory, where it takes about ten times that."""

Element = etree._Element


class SheetPart(NamedTuple):
    name: str
    part: str
    hidden: bool


class Package:
    """The sheets of a workbook, in order, and its shared strings."""

    def __init__(self, source: Source) -> None:
        self._source = source
        book = self._related("").get("officeDocument", {})
        part = next(iter(book.values()), "")
        related = self._related(part) if part.endswith(".xml") else {}
        if not (parts := related.get("worksheet")):
            raise InputError(f"{source.name} is no Excel workbook; save it as .xlsx or as CSV")
        self.sheets = [
            SheetPart(sheet.get("name", ""), parts[key], sheet.get("state", "visible") != "visible")
            for sheet in self.parse(part).iterfind("{*}sheets/{*}sheet")
            for attribute, key in sheet.items()
            if str(attribute).endswith("}id") and key in parts
        ]
        tables = related.get("sharedStrings", {}).values()
        self.strings = [item for table in tables for item in self.parse(table).iterfind("{*}si")]

    def parse(self, part: str) -> Element:
        with self._opened() as archive:
            if archive.getinfo(part).file_size > MAX_PART_SIZE:
                raise InputError(
                    f"{self._source.name}: {part} unpacks to more than the limit of "
                    f"{MAX_PART_SIZE:,} bytes; save the sheet as CSV, which has no limit"
                )
            with archive.open(part) as file:
                parser = etree.XMLParser(resolve_entities=False, no_network=True)
                return etree.parse(file, parser).getroot()

    def save(self, file: IO[bytes], changed: Mapping[str, Element]) -> None:
        """Write the workbook, with the `changed` parts in place of its own."""
        with self._opened() as archive, zipfile.ZipFile(file, "w") as copy:
            for member in archive.infolist():
                twin = zipfile.ZipInfo(member.filename, member.date_time)
                twin.compress_type, twin.file_size = zipfile.ZIP_DEFLATED, member.file_size
                with archive.open(member) as old, copy.open(twin, "w") as new:
                    if member.filename in changed:
                        tree = changed[member.filename].getroottree()
                        tree.write(new, encoding="UTF-8", xml_declaration=True, standalone=True)
                    else:
                        shutil.copyfileobj(old, new)

    def _related(self, part: str) -> dict[str, dict[str, str]]:
        """The parts that `part` refers to, by their kind and then by their key."""
        folder, name = posixpath.split(part)
        listing = posixpath.join(folder, "_rels", f"{name}.rels")
        with self._opened() as archive:
            if listing not in archive.namelist():
                return {}
        related: dict[str, dict[str, str]] = {}
        for link in self.parse(listing).iterfind("{*}Relationship"):
            target = posixpath.normpath(
                posixpath.join("/", folder, unquote(link.get("Target", "")))
            )
            kind = posixpath.basename(link.get("Type", ""))
            related.setdefault(kind, {})[link.get("Id", "")] = target.lstrip("/")
        return related

    @contextmanager
    def _opened(self) -> Iterator[zipfile.ZipFile]:
        try:
            with zipfile.ZipFile(self._source.name) as archive:
                yield archive
        except (
            zipfile.BadZipFile,
            zlib.error,
            etree.XMLSyntaxError,
            EOFError,
            KeyError,
            RuntimeError,
        ) as error:
            raise InputError(
                f"{self._source.name}: the workbook is damaged or cut short ({error})"
            ) from None
