"""The service's page, as a person uses it in headless Chromium."""

import time

import pytest

TYPED = "😀 Eu nao gostei do proudo"


class Page:
    def __init__(self, browser):
        self.browser = browser

    def __call__(self, selector):
        return self.browser.find_elements("css selector", selector)

    def paste(self, text):
        """The driver cannot type an emoji."""
        self.browser.execute_script(
            "const box = document.getElementById('text'); box.value = arguments[0];"
            "box.dispatchEvent(new Event('input'))",
            text,
        )

    def wait(self, selector, expected):
        deadline = time.monotonic() + 30
        while (found := self(selector)[0].get_attribute("textContent")) != expected:
            assert time.monotonic() < deadline, found
            time.sleep(0.05)


@pytest.fixture
def page(port, browser):
    browser.get(f"http://127.0.0.1:{port}/")
    yield Page(browser)
    browser.get_log("browser")


def test_each_change_is_explained_and_can_be_undone(page):
    page("#text")[0].send_keys("Eu nao gostei do prodto")
    page.wait("#result", "Eu não gostei do produto")
    assert [kind.text for kind in page(".kind")] == ["Accent", "Typo"]
    assert all(each.text.endswith("% sure") for each in page(".confidence"))
    page(".undo")[1].click()
    page.wait("#result", "Eu não gostei do prodto")
    page.wait("#status", "1 change, 1 undone")
    focused = page.browser.switch_to.active_element
    assert focused.accessible_name == "Redo: prodto to produto"
    focused.send_keys(" ")
    page.wait("#result", "Eu não gostei do produto")
    assert page.browser.get_log("browser") == []


def test_a_choice_outlasts_edits_around_it(page):
    page.paste(TYPED)
    page.wait("#result", "😀 Eu não gostei do produto")
    other = page("#change-1 .others button")[0]
    word = other.text
    other.click()
    page(".undo")[0].click()
    page.paste(f"{TYPED}, nao")
    page.wait("#result", f"😀 Eu nao gostei do {word}, não")
    page.paste(f"📦 Ah! {TYPED}, nao")
    page.wait("#result", f"📦 Ah! 😀 Eu nao gostei do {word}, não")


def test_markup_is_shown_as_text_and_nothing_else_is_loaded(page, port):
    page.paste("<script>document.title='run'</script> Gostei do xpto &amp;")
    replaced = "<img src=x onerror=alert(1)>"
    page.wait("#result", f"<script>document.title='run'</script> Gostei do {replaced} &amp;")
    assert (page.browser.title, page("img"), len(page("script"))) == ("speller", [], 1)
    loaded = page.browser.execute_script("return performance.getEntriesByType('resource')")
    assert {each["name"] for each in loaded} == {f"http://127.0.0.1:{port}/v1/correct"}


def test_options_and_a_refusal_reach_the_page(page):
    page('#language option[value="es-MX"]')[0].click()
    page.paste("Yo tmb nesesito")
    page.wait("#result", "Yo también necesito")
    page("#slang")[0].click()
    page.wait("#result", "Yo tmb necesito")
    page("#capitalise")[0].click()
    page.paste("vivo en guadalajara")
    page.wait("#result", "Vivo en Guadalajara")
    assert page(".kind")[0].text == "Capital"
    page.browser.execute_script("text.hidden = true; text.value = 'a '.repeat(500001); refresh()")
    page.wait(
        "#status", "Not checked: the body is over the limit of 1,000,000 bytes; send it in parts."
    )
    assert page("#result")[0].text == ""


def test_it_fits_a_phone_and_every_control_has_a_name(page):
    metrics = {"width": 320, "height": 640, "deviceScaleFactor": 1, "mobile": True}
    page.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", metrics)
    try:
        page.paste(f"{TYPED} {'a1' * 60}")
        page.wait("#status", "2 changes")
        assert page.browser.execute_script("return document.documentElement.scrollWidth") == 320
        assert min(button.size["height"] for button in page("button, select")) >= 44
        assert all(control.accessible_name for control in page("button, select, input, textarea"))
    finally:
        page.browser.execute_cdp_cmd("Emulation.clearDeviceMetricsOverride", {})
