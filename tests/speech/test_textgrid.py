import re

import pytest

from speller.speech.textgrid import format_textgrid, write_textgrid


def test_fills_gaps_and_doubles_quotes(tmp_path):
    path = tmp_path / "a.TextGrid"
    write_textgrid(path, {"phones": [("θ", 0.1, 0.1 + 0.2), ('"', 0.3, 0.5)], "empty": []}, 1)
    text = path.read_text(encoding="utf-8")
    assert re.findall(r"size = (\d)", text) == ["2", "4", "1"]
    assert re.findall(r"xmin = (\S+)\s+xmax = (\S+)\s+text = (.*)", text) == [
        ("0.0", "0.1", '""'),
        ("0.1", "0.3", '"θ"'),
        ("0.3", "0.5", '""""'),
        ("0.5", "1.0", '""'),
        ("0.0", "1.0", '""'),
    ]


@pytest.mark.parametrize("intervals", [[("a", 0, 0.5), ("b", 0.4, 1)], [("a", 0.5, 0.5)]])
def test_refuses_what_praat_would_drop(intervals):
    with pytest.raises(ValueError, match="empty or overlaps"):
        format_textgrid({"phones": intervals}, 1)
