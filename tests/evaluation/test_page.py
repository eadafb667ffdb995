"""The report's page, as headless Chromium shows it."""

from dataclasses import replace

import pytest

from speller.evaluation import evaluate, page, read_corpus, render_page
from speller.evaluation.confidence import confidence_curve
from speller.results import Correction

MARKUP = "<script>document.title='run'</script><img/src=x>\"&amp;$title"


@pytest.fixture
def show(browser, write):
    """Opens the page of some reports, and gives a function that finds its elements."""

    def open_page(reports, **options):
        browser.get(write("report.html", render_page(reports, **options)).as_uri())
        assert browser.get_log("browser") == []
        return lambda selector: browser.find_elements("css selector", selector)

    return open_page


@pytest.fixture
def reports(corpus, replacing):
    proposals = [[Correction(1, 2, "fogao", "fogão", "diac", 0.9)], [], []]
    report = evaluate(replacing(fogao="fogão", do="de"), corpus)
    return {
        "ours": replace(report, curve=confidence_curve(proposals, corpus)),
        "theirs": evaluate(replacing(pezado="pecado"), corpus),
    }


def test_systems_stand_side_by_side_in_table_and_charts(show, browser, reports):
    find = show(reports)
    assert [cell.text for cell in find("#totals th")] == ["Rate", "Of", "ours", "theirs"]
    assert find("#totals tbody tr")[1].text.startswith("Correction 5 20.0%")
    bars = find("#classes .bar")
    assert len(bars) == 2 * 7
    [drawn] = [bar for bar in bars if bar.rect["width"] > 1]
    assert drawn.get_attribute("textContent").startswith("ours, non-word diac: 100.0%")
    assert len({bar.value_of_css_property("fill") for bar in bars}) == 2
    assert [figure.is_displayed() for figure in find("#confidence svg")] == [True] * 3
    assert find("[src], [href]") == []
    assert browser.execute_script("return performance.getEntriesByType('resource')") == []


def test_mistakes_can_be_filtered(show, reports):
    find = show(reports)

    def shown_after(menu, value):
        find(f'#{menu} option[value="{value}"]')[0].click()
        return [mark.text for mark in find("#mistakes mark") if mark.is_displayed()]

    assert find("#shown")[0].text == "14 of 14 shown"
    assert shown_after("class", "non-word phono") == ["pezado", "pezado"]
    assert shown_after("outcome", "miscorrected") == ["pezado"]
    assert shown_after("system", "ours") == []
    shown_after("outcome", "")
    assert shown_after("class", "right token") == ["do"]
    assert find("#mistakes tbody tr:not([hidden]) td")[3].text == "Vc vai gosta do tablete"
    find("#word")[0].send_keys("GOS")
    assert shown_after("class", "") == ["gosta"]


def test_users_text_is_shown_as_text(show, browser, write):
    corpus = read_corpus(write("a.jsonl", [(f"{MARKUP}|a{MARKUP}", f"{MARKUP}|b{MARKUP}")]))
    report = evaluate(lambda tokens: [tokens[0], f"c{MARKUP}"], corpus)
    report = replace(report, curve=confidence_curve([[]], corpus))
    find = show({MARKUP: report}, title=MARKUP, notes=[MARKUP])
    assert browser.title == find("header p")[0].text == MARKUP
    assert (len(find("script")), find("img")) == (1, [])
    find("#system option")[1].click()
    system, _, _, *texts = (cell.text for cell in find("#mistakes td"))
    assert [system, *texts] == [MARKUP, f"{MARKUP} a{MARKUP}", f"c{MARKUP}", f"b{MARKUP}"]


def test_a_long_list_of_mistakes_is_cut_and_says_so(reports, monkeypatch):
    monkeypatch.setattr(page, "MOST_MISTAKES", 2)
    html = render_page(reports)
    assert html.count("<mark>") == 4
    assert "10 more are left out" in html


def test_a_lone_surrogate_can_be_written(write):
    corpus = read_corpus(write("a.jsonl", '{"tokens": ["\\ud83d", "x"], "gold": ["\\ud83d", "y"]}'))
    assert b"? <mark>x</mark>" in render_page({"none": evaluate(list, corpus)}).encode()
