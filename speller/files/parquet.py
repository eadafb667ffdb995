"""Read the selected columns of a Parquet file as records, and write it back corrected.

It goes a row group at a time, and keeps the other columns, the types, the metadata, the row groups
and each column's compression.
"""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Any

import pyarrow as pa
import pyarrow.parquet as pq

from speller.errors import InputError
from speller.files.layout import column_index
from speller.files.records import Cell, Checked, Record, splice
from speller.files.selection import Selection
from speller.files.source import Source

_TEXT_TYPES = ("string", "large_string", "string_view", "null")
# The names under which pyarrow reports a compression are not all those that it takes.
_COMPRESSIONS = {"UNCOMPRESSED": "NONE", "LZ4_RAW": "LZ4"}


class ParquetTable:
    def __init__(self, source: Source, selection: Selection) -> None:
        self._source, self._into = source, selection.into
        with self._opened() as file:
            self._schema = file.schema_arrow
        self.names: list[str] = self._schema.names
        chosen = [column_index(source.name, self.names, name) for name in selection.names]
        self._chosen = chosen if self._into else sorted(set(chosen))
        for field in map(self._schema.field, chosen):
            kind = field.type.value_type if pa.types.is_dictionary(field.type) else field.type
            if str(kind) not in _TEXT_TYPES:
                raise InputError(f"{source.name}: the column {field.name!r} holds {kind}, not text")
        for name in set(self._into) & set(self.names):
            raise InputError(
                f"{source.name}: there is a column {name!r} already; give --into a new name"
            )

    def rows(self) -> Iterator[list[object]]:
        with self._opened() as file:
            for batch in file.iter_batches():
                yield from map(list, zip(*(c.to_pylist() for c in batch.columns), strict=True))

    def records(self) -> Iterator[Record]:
        """A record for each text, row by row. Its line is the row."""
        yield Record(self._source, "", (), 1)
        number = 0
        for group in self._groups():
            for row in zip(*(group.column(i).to_pylist() for i in self._chosen), strict=True):
                number += 1
                for index, text in zip(self._chosen, row, strict=True):
                    if text is not None:
                        cell = Cell(text, 0, len(text), self.names[index])
                        yield Record(self._source, text, (cell,), number)

    def save(self, checked: Iterable[Checked], file: IO[bytes]) -> None:
        """Write the table with the edits of all its `records`."""
        texts = (splice(record, edits) for record, edits in checked if record.cells)
        schema = self._schema
        for index, name in zip(self._chosen, self._into, strict=False):
            schema = schema.append(pa.field(name, schema.field(index).type))
        with pq.ParquetWriter(file, schema, **self._storage()) as writer:
            for group in self._groups():
                rows = [
                    [None if text is None else next(texts) for text in row]
                    for row in zip(
                        *(group.column(i).to_pylist() for i in self._chosen), strict=True
                    )
                ]
                columns = group.columns
                for offset, index in enumerate(self._chosen):
                    column = pa.array([row[offset] for row in rows], columns[index].type)
                    if self._into:
                        columns.append(column)
                    else:
                        columns[index] = column
                table = pa.Table.from_arrays(columns, schema=schema)
                writer.write_table(table, row_group_size=max(len(table), 1))

    def _storage(self) -> dict[str, Any]:
        with self._opened() as file:
            if not file.num_row_groups:
                return {}
            first = file.metadata.row_group(0)
            columns = list(map(first.column, range(first.num_columns)))
        codecs = {
            c.path_in_schema: _COMPRESSIONS.get(c.compression, c.compression) for c in columns
        }
        for index, name in zip(self._chosen, self._into, strict=False):
            codecs[name] = codecs[self.names[index]]
        alike = len(set(codecs.values())) == 1
        return {
            "compression": next(iter(codecs.values())) if alike else codecs,
            "use_deprecated_int96_timestamps": any(c.physical_type == "INT96" for c in columns),
        }

    def _groups(self) -> Iterator[Any]:
        with self._opened() as file:
            yield from map(file.read_row_group, range(file.num_row_groups))

    @contextmanager
    def _opened(self) -> Iterator[Any]:
        # Given a name, pyarrow would take one with a colon for an address on the network.
        with Path(self._source.name).open("rb") as file:
            try:
                yield pq.ParquetFile(file)
            except (pa.ArrowException, OSError) as error:
                raise InputError(
                    f"{self._source.name}: the Parquet file is damaged or cut short ({error})"
                ) from None
