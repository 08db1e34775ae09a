"""A workbook of every kind of cell, and the texts that each host must read from it."""

from datetime import date, time

import openpyxl
from openpyxl.utils.datetime import CALENDAR_MAC_1904

DAY = date(2020, 1, 31)
ROWS = [
    ["Results for the first quarter"],
    [],
    ["Well", "Date", "Result", "Time"],
    ["007", DAY, 0.1 + 0.2, time(9, 30)],
    [None, date(2020, 6, 3), "<0,5"],
    [],
    [430_512_112_554_301, "3 June 2020", 1e-7, True],
]
TYPED = [[DAY, time(9, 30), 1, 1250.5], [], [DAY, None, 2**40, 3]]
"""With no heading above them, GDAL gives these columns a type."""


def write_workbook(path, from_1904=False):
    book = openpyxl.Workbook()
    if from_1904:
        book.epoch = CALENDAR_MAC_1904
    book.active.title = "Empty"
    for name, rows in {'Lab\'s "µ"': ROWS, "Typed": TYPED}.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.worksheets[1].merge_cells("A4:A5")
    book.save(path)
    return path


def assert_cells(sheets, from_1904=False):
    lab, typed = (each for each in sheets if each.rows)
    day, june = ("2020-01-31", "2020-06-03") if from_1904 else ("2020/01/31", "2020/06/03")
    assert lab.name == 'Lab\'s "µ"'
    assert lab.rows == [
        (1, ["Results for the first quarter", "", "", ""]),
        (3, ["Well", "Date", "Result", "Time"]),
        (4, ["007", day, "0.3", "09:30:00"]),
        (5, ["", june, "<0,5", ""]),
        (7, ["430512112554301", "3 June 2020", "1e-07", "1"]),
    ]
    assert typed.rows == [(1, [day, "09:30:00", "1", "1250.5"]), (3, [day, "", str(2**40), "3"])]
