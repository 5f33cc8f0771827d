import io

import numpy as np
import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from workbench import WorkbenchError
from workbench.files.kinds import kind_of
from workbench.files.tables import ColumnChoiceNeeded, parse_table, read_table

TIMES, VALUES = [0, 0.25, 0.5, 0.75, 1], [1.5, -0.25, 0, 1.125, -3]
CLEAN = "t,value\n0,1.5\n0.25,-0.25\n0.5,0\n0.75,1.125\n1,-3\n"
GERMAN = CLEAN.replace(",", ";").replace(".", ",")
BARE = CLEAN.partition("\n")[2]
SAME_TABLE = {
    "no header": BARE,
    "semicolons": CLEAN.replace(",", ";"),
    "tabs": CLEAN.replace(",", "\t"),
    "spaces": CLEAN.replace(",", "   "),
    "comma and space": CLEAN.replace(",", ", "),
    "decimal commas": GERMAN,
    "decimal commas and tabs": GERMAN.replace(";", "\t"),
    "decimal commas and spaces": GERMAN.replace(";", " "),
    "quoted decimal commas": "\n".join('"' + line.replace(";", '","') + '"' for line in GERMAN.splitlines()),
    "declared separator": "sep=;\n" + GERMAN,
    "windows line ends": CLEAN.replace("\n", "\r\n"),
    "old mac line ends": CLEAN.replace("\n", "\r"),
    "title": "Run 3, measured in 2024\n\n" + CLEAN,
    "settings above": "Rate,4\n" + CLEAN,
    "units row": "t,value\ns,V\n" + BARE,
    "wrapped header": 't,"value\nin volts"\n' + BARE,
    "comments": "# one, two\n% three\n" + CLEAN.replace("0.5,0", "// four\n0.5,0 # five"),
    "empty rows": CLEAN.replace("\n", "\n\n,\n"),
    "empty columns": "\n".join(f",{line}," for line in CLEAN.splitlines()),
    "unicode minus": CLEAN.replace("-", "−"),
    "formulas": CLEAN.replace("0.25,", "1/4,").replace("0.75", "3*(1/4)"),
    "values first": "\n".join(",".join(line.split(",")[::-1]) for line in CLEAN.splitlines()),
    "two rows": "t,0,0.25,0.5,0.75,1\nvalue,1.5,-0.25,0,1.125,-3",
}


def workbook(*rows):
    book, data = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    book.save(data)
    return data.getvalue()


@pytest.mark.parametrize("name", SAME_TABLE)
def test_every_spelling_gives_the_clean_table(name):
    table = parse_table(SAME_TABLE[name])
    assert (table.times.tolist(), table.values.tolist(), table.warnings) == (TIMES, VALUES, ())


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252", "cp1251", "xlsx"]
)
def test_every_encoding_gives_the_clean_table(tmp_path, encoding):
    path, text = tmp_path / "Messung ü", GERMAN.replace("value", "°C").replace("-", "–")
    path.write_bytes(
        workbook(["Title"], [], ["t", "°C"], *zip(TIMES, VALUES, strict=True))
        if encoding == "xlsx"
        else text.encode(encoding)
    )
    assert (read_table(path).times.tolist(), read_table(path).values.tolist()) == (TIMES, VALUES)
    assert kind_of(path) == "table" or encoding in ("utf-16-le", "utf-16-be")


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("1.5\n-0.25\n3", [1.5, -0.25, 3]),
        ("1.5, -0.25, 3", [1.5, -0.25, 3]),
        ("1,2,3,4", [1, 2, 3, 4]),
        ("f; 1,5; -0,25; 3;", [1.5, -0.25, 3]),
        ("1,5 -0,25 3", [1.5, -0.25, 3]),
        ("1,5\n-0,25\n3", [1.5, -0.25, 3]),
        ("0,5\n0,75\n1,25", [0.5, 0.75, 1.25]),
        ("1,000\n0,707\n0,000\n-1,000", [1, 0.707, 0, -1]),
        ("Wert\n1,5\n7,25\n3,5", [1.5, 7.25, 3.5]),
        ("1.234,5\n2.000\n0,5", [1234.5, 2000, 0.5]),
        ('"1,234.5"\n"2,000"\n0.5', [1234.5, 2000, 0.5]),
        ("1\u00a0234,5\n-0,5", [1234.5, -0.5]),
        ("50%\n1.0D+01", [0.5, 10]),
    ],
)
def test_values_alone(text, values):
    table = parse_table(text)
    assert (table.times, table.values.tolist()) == (None, values)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "empty"),
        ("hello\nworld", "no numbers"),
        ("7", "only one value"),
        ("t,f\n0.5,\n1.5,", "column 2, “f”, has no values"),
        ("t,f\n0,1\n1,\n2,3", "row 3, column 2, has a gap"),
        ("t,f\n0,1\n1\n2,3", "row 3, column 2, has a gap"),
        ("0,\n1,2.5\n2,3", "row 1, column 2, has a gap"),
        ("1\n#N/A\n3", "row 2, column 1, has a gap"),
        ("NaN\n2\n3", "row 1, column 1, holds “NaN”"),
        ('1\n""\n3', "row 2, column 1, has a gap"),
        ("1,,3.5,4", "row 1, value 2, has a gap"),
        ("1\ntwo\n3", "row 2, column 1, holds “two”"),
        ("0,1.5\n1,2,5\n2,3.5", "row 2 has more cells"),
        ("1,5\n7,25\n3,5", "row 1, “1,5”, may be one number"),
        ("0\t1,234\n1\t2,345\n2\t5", "may be 1234 or 1.234"),
        ("05/01/2024,1.5\n06/01/2024,2", "day and month could be either way round"),
        ("0 s;1\n1 V;2", "is in V, but others are in s"),
        ("0;1\n1;2 apples", "“2 apples”, which is not a number"),
        ("1\n(2.5)\n3", "accountants"),
        ("0;1\n1;2\n1;3", "rows 2 and 3 are at the same time"),
        ("1\n1e200", "too large"),
    ],
)
def test_a_gap_or_a_doubt_names_its_row_and_cause(text, cause):
    with pytest.raises(WorkbenchError) as raised:
        parse_table(text)
    assert cause in str(raised.value)


def test_whole_numbers_in_even_steps_are_times_and_it_says_so():
    table = parse_table("0,1\n1,5\n2,3")
    assert (table.times.tolist(), table.values.tolist()) == ([0, 1, 2], [1, 5, 3])
    assert "a time and a value" in table.warnings[0]


def test_with_more_columns_the_user_picks(tmp_path, command, refusal):
    text = "t;left;right\n0;1;5\n1;2;7\n2;3;6"
    with pytest.raises(ColumnChoiceNeeded) as raised:
        parse_table(text)
    assert raised.value.columns == {1: "t", 2: "left", 3: "right"}
    (tmp_path / "wide.csv").write_text(text)
    assert "--value-column" in refusal("series", "--table", tmp_path / "wide.csv")
    assert (
        command("series", "--table", tmp_path / "wide.csv", "--time-column", 1, "--value-column", "Right")["a"][0] == 6
    )


def test_uneven_and_unsorted_times_are_resampled_with_warnings():
    table = parse_table("0;0\n3;6\n0.5;1\n1;2")
    assert (table.times.tolist(), table.values.tolist()) == ([0, 1, 2, 3], [0, 2, 4, 6])
    assert ["sorted" in table.warnings[0], "resampled" in table.warnings[1]] == [True, True]


@pytest.mark.parametrize("form", ["{:.2f}", "{:.4f}", "{:.6g}", "2pi*({k}/12)"])
def test_times_that_were_only_rounded_count_as_even(form):
    values = np.cos(np.arange(12) * 2.1).round(4).tolist()
    table = parse_table("\n".join(f"{form.format(2 * np.pi * k / 12, k=k)} {values[k - 1]}" for k in range(1, 13)))
    assert (table.values.tolist(), table.warnings) == (values, ())


def test_past_the_limit_a_table_is_refused():
    with pytest.raises(WorkbenchError, match="1,000,000 rows"):
        parse_table("1\n" * 3_100_000)


@given(
    st.lists(st.floats(-1e6, 1e6).map(lambda x: round(x, 5)), min_size=3, max_size=30),
    st.sampled_from([(",", "."), (";", "."), (";", ","), ("\t", ","), ("\t", "."), (" ", "."), (" ", ",")]),
    st.booleans(),
)
def test_any_table_comes_back(values, style, header):
    separator, mark = style
    rows = [separator.join(f"{x:.5f}".replace(".", mark) for x in (k / 8, value)) for k, value in enumerate(values)]
    assert parse_table("\n".join([f"t{separator}f"] * header + rows)).values.tolist() == values


@settings(max_examples=600)
@given(
    st.lists(
        st.sampled_from([*'0012,,..;;\t\n\n\n -−"#%e/()', "pi", "1e99", "nan", "t", "sep=", "\r", "9" * 30]),
        max_size=40,
    )
)
def test_any_text_gives_a_table_or_our_error(pieces):
    try:
        table = parse_table("".join(pieces))
    except WorkbenchError as error:
        assert str(error).startswith("Cannot read the pasted table: ")
    else:
        assert len(table.values) >= 2
        assert np.isfinite(table.values).all()


@given(st.data())
def test_a_damaged_workbook_gives_its_table_or_our_error(tmp_path_factory, data):
    whole, path = bytearray(workbook(*zip(TIMES, VALUES, strict=True))), tmp_path_factory.mktemp("book") / "a.xlsx"
    whole[data.draw(st.integers(4, 4000))] ^= 0x55
    path.write_bytes(whole)
    try:
        assert read_table(path).values.tolist() == VALUES
    except WorkbenchError as error:
        assert "a.xlsx" in str(error)
