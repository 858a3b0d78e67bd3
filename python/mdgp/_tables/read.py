"""The stages of reading, in their order."""

import os
from dataclasses import replace
from typing import Any

from mdgp._errors import InputError
from mdgp._tables import notes
from mdgp._tables.choices import Choices
from mdgp._tables.columns.column import Column
from mdgp._tables.columns.conventions import Conventions
from mdgp._tables.columns.directory import Directory
from mdgp._tables.columns.echoes import echoes
from mdgp._tables.columns.overrides import Overrides
from mdgp._tables.columns.repeats import nameless, newest_first, repeats
from mdgp._tables.columns.typed import typed_columns
from mdgp._tables.grid.files import LoadedFile
from mdgp._tables.grid.frames import read_frame
from mdgp._tables.grid.grid import Grid
from mdgp._tables.layout.locate import locate
from mdgp._tables.layout.table import Table
from mdgp._tables.matrix.block import Block, find_block
from mdgp._tables.matrix.entries import read_distances
from mdgp._tables.matrix.suspect import matrix_doubt
from mdgp._tables.notice import Notice, warning
from mdgp._tables.reading import Reading

Laid = Table | Block


def lay_out(source: Any, choices: Choices) -> Laid:
    """The first stages, after which the columns have their names."""

    def laid(grid: Grid) -> Laid:
        return find_block(grid, choices) if choices.matrix else locate(grid, choices)

    if not isinstance(source, str | os.PathLike | LoadedFile):
        return laid(read_frame(source))
    file = source if isinstance(source, LoadedFile) else LoadedFile.at(source)
    try:
        return laid(file.grid(choices.sheet, choices.encoding, choices.separator))
    except InputError as error:
        raise InputError(f"{file.name}: {error}") from None


def table_of(laid: Laid) -> Table:
    return laid.table if isinstance(laid, Block) else laid


def _of_matrix(block: Block, choices: Choices) -> Reading:
    table, places = replace(block.table, corrections=choices.corrections), set(block.places)
    distances, notices = read_distances(block, choices)
    labels = [name for name, title in table.titles.items() if title.place == block.label_place]

    def column(name: str) -> Column:
        if table.titles[name].place in places:
            return Column(name, "number", "it is a column of the matrix")
        if name in labels:
            return Column(name, "id", "it labels the matrix", left_out="ids")
        return Column(name, "text", "it is not of the matrix", left_out="beside the matrix")

    columns = list(map(column, table.titles))
    notices = [*table.grid.notices, *notes.on_rows(table), *notices]
    notices.append(Notice(f"read as a matrix of {choices.matrix} between {len(distances):,} rows"))
    id_column = None if choices.id is None else table.find(choices.id)
    directory = Directory(table, tuple(labels if id_column is None else [id_column]))
    return Reading(table, columns, directory, notices, {}, id_column, choices.decimal, distances)


def _of_table(table: Table, choices: Choices) -> Reading:
    table = replace(table, corrections=choices.corrections)
    overrides = Overrides.of(table, choices)
    conventions = Conventions(table, choices.decimal, choices.dates)
    columns, directory = typed_columns(table, overrides, conventions)
    # Where a rule reads the ids, the user knows that they repeat.
    ids = () if overrides.labels.intersection(directory.columns) else directory.columns
    notices = [
        *(warning(column.fault) for column in columns if column.fault and not column.left_out),
        *table.grid.notices,
        *notes.on_rows(table),
        *table.notices,
        *repeats(table, ids),
        *nameless(table, columns, directory.columns),
        *(() if choices.latest is None else newest_first(columns)),
        *(list(matrix_doubt(table, columns)) or echoes(columns)),
        *notes.on_columns(columns),
        *notes.on_weights(columns, overrides.weights),
        *(notice for column in columns for notice in column.notices),
    ]
    return Reading(
        table, columns, directory, notices, overrides.weights, overrides.id, choices.decimal
    )


def read_laid(laid: Laid, choices: Choices) -> Reading:
    return _of_matrix(laid, choices) if isinstance(laid, Block) else _of_table(laid, choices)
