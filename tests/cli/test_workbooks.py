"""`speller correct` on .xlsx files, which one library writes and another reads back."""

import zipfile
from datetime import datetime
from pathlib import Path

import pytest
from command_line import invoke, run, save

openpyxl = pytest.importorskip("openpyxl", reason="needs the xlsx extra")
package = pytest.importorskip("speller.files.xlsx.package", reason="needs the xlsx extra")
xlsxwriter = pytest.importorskip("xlsxwriter", reason="needs the dev extra")

pytestmark = pytest.mark.usefixtures("in_empty_folder")

TYPED, RIGHT = "Eu nao gostei", "Eu não gostei"
DAY = datetime(2024, 3, 5)


@pytest.fixture(params=[False, True], ids=["shared strings", "inline strings"])
def book(request, in_empty_folder):
    with xlsxwriter.Workbook("in.xlsx", {"constant_memory": request.param}) as book:
        bold, day = book.add_format({"bold": True}), book.add_format({"num_format": "dd/mm/yyyy"})
        book.add_worksheet("Capa").write("A1", "Relatório, nao revisto")
        sheet = book.add_worksheet("Março")
        sheet.merge_range("B1:D1", "Avaliações de março", bold)
        sheet.write_row("B3", ["dia", "Texto", "obs"], bold)
        sheet.write("B4", DAY, day)
        sheet.write("C4", TYPED, bold)
        sheet.write("D4", TYPED)
        sheet.write_string("C6", f"=1+1 {TYPED}\r\n")
        sheet.write_formula("C7", '="Eu "&"nao gostei"', None, TYPED)
        sheet.write_rich_string("C8", "Eu n", bold, "ao gostei", " do prodto")
        sheet.write("C9", 7)
        chart = book.add_chart({"type": "bar"})
        chart.add_series({"values": "=Março!$C$9:$C$9"})
        sheet.insert_chart("H2", chart)
        book.add_worksheet("Abril").write_column("A1", ["texto", TYPED])
    return "in.xlsx"


def parts(path):
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def column(path, letter, sheet="Março", **options):
    return [cell.value for cell in openpyxl.load_workbook(path, **options)[sheet][letter]]


def test_only_the_columns_text_changes(book):
    result = invoke("correct", book, "--column", "texto", "--output", "out.xlsx")
    assert "sheet 'Março', line 3: only this sheet is read" in result.stderr
    before, after = parts(book), parts("out.xlsx")
    assert [name for name in before if before[name] != after[name]] == ["xl/worksheets/sheet2.xml"]
    sheet = openpyxl.load_workbook("out.xlsx", rich_text=True)["Março"]
    assert [cell.value for cell in sheet[4]] == [None, DAY, RIGHT, TYPED]
    assert (sheet["C4"].font.b, sheet["B4"].number_format) == (True, "dd/mm/yyyy")
    assert (sheet["C6"].value[:18], sheet["C6"].data_type) == (f"=1+1 {RIGHT}", "s")
    assert (sheet["C7"].data_type, column("out.xlsx", "C", data_only=True)[6]) == ("f", TYPED)
    assert list(map(str, sheet["C8"].value)) == ["Eu não", " gostei", " do produto"]
    assert sheet["C8"].value[1].font.b
    assert (str(sheet.merged_cells), len(sheet._charts)) == ("B1:D1", 1)


def test_a_new_column_in_place_on_named_sheets(book):
    before = column(book, "C")
    run(
        "correct",
        book,
        "-c",
        "texto",
        "--into",
        "novo",
        "-i",
        "--sheet",
        "marco",
        "--sheet",
        "Abril",
    )
    assert column(book, "C") == before
    added = column(book, "E")
    assert added[2:5] + added[6:] == ["novo", RIGHT, None, TYPED, f"{RIGHT} do produto", 7]
    assert column(book, "B", "Abril") == ["novo", RIGHT]
    assert openpyxl.load_workbook(book, read_only=True)["Abril"].max_column == 2


def test_check_gives_the_row_and_a_position_is_the_sheets(book):
    found = run("check", book, "--column", "3", "--sheet", "Março", code=1)
    assert [line.split(":")[1] for line in found.splitlines()] == ["4", "6", "8", "8"]


def test_standard_output_gets_csv(book):
    lines = run("correct", book, "--column", "texto").split("\r\n")
    assert lines[:3] == [",dia,Texto,obs", f",2024-03-05,{RIGHT},{TYPED}", f',,"=1+1 {RIGHT}']


def test_a_table_written_as_a_workbook_is_one_and_has_no_formulas():
    table = f"Título\nid;texto\n007;={TYPED}\n;\n8;#N/A\n9;a\x01b\n".encode("cp1252")
    run("correct", save("in.csv", table), "--column", "texto", "--output", "out.xlsx")
    rows = list(openpyxl.load_workbook("out.xlsx").active.rows)
    assert [[cell.value for cell in row] for row in rows[:3]] == [
        ["id", "texto"],
        ["007", f"={RIGHT}"],
        ["8", "#N/A"],
    ]
    assert {cell.data_type for row in rows for cell in row} == {"s"}
    assert run("correct", "out.xlsx", "--column", "id").endswith("9,a\x01b\r\n")


def test_lists_and_corpora_may_be_workbooks():
    run("correct", save("a.csv", "de;por\nprodto;artigo\n"), "-c", "por", "-o", "pairs.xlsx")
    assert run("correct", "--replace", "pairs.xlsx", stdin="Gosto de prodto") == "Gosto de artigo"
    assert "1 pairs" in run("evaluate", "pairs.xlsx")


@pytest.mark.parametrize(
    "arguments, message",
    [
        ("in.xlsx", "--column NAME"),
        ("in.xlsx -c review", "sheet 'Março', line 3: no column is named 'review'"),
        ("in.xlsx -c texto --sheet Maio", "there are 'Capa', 'Março', 'Abril'"),
        ("in.xlsx -c texto --sheet Março --into obs -i", "there is a column 'obs' already"),
        ("in.xlsx -c texto --format diff -o out.xlsx", "writes text"),
        ("cut.xlsx -c texto -i", "damaged or cut short"),
        ("other.zip -c texto", "no Excel workbook"),
    ],
)
def test_bad_input_gets_a_message_and_damages_nothing(book, arguments, message):
    save("cut.xlsx", Path(book).read_bytes()[:3000])
    with zipfile.ZipFile("other.zip", "w") as archive:
        archive.writestr("a.txt", TYPED)
    before = {path: path.read_bytes() for path in Path().iterdir()}
    assert message in run("correct", *arguments.split(), code=2)
    assert {path: path.read_bytes() for path in Path().iterdir()} == before


def test_an_oversized_sheet_is_refused_before_it_is_unpacked(book, monkeypatch):
    monkeypatch.setattr(package, "MAX_PART_SIZE", 100)
    assert "more than the limit of 100 bytes" in run("correct", book, "-c", "texto", code=2)
