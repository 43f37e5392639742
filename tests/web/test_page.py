"""The page in a real Chromium."""

import csv
import os
import re
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright
from rdkit import Chem

import fickian
from fickian.web import limits

MARKUP = '<img src=x onerror="window.ran=1"><b id="planted">name</b>'
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
DROP = """([name, text]) => {
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([text], name));
  dispatchEvent(new DragEvent("drop", { dataTransfer }));
}"""
expect.set_options(timeout=30_000)


@pytest.fixture(scope="module")
def browser():
    names = ("chromium", "chromium-browser", "google-chrome")
    if not (program := next(filter(None, map(shutil.which, names)), None)):
        missing = pytest.fail if os.environ.get("FICKIAN_REQUIRE_BROWSER") == "1" else pytest.skip
        missing("the page's tests need Chromium, and there is none on the PATH")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=QUIET)


@pytest.fixture
def page(browser, address):
    """No script may fail, break the page's policy or ask another server."""
    page, faults = browser.new_page(base_url=address), []
    page.set_default_timeout(60_000)
    page.on("pageerror", faults.append)
    page.on("console", lambda line: "Security Policy" in line.text and faults.append(line.text))
    page.on("request", lambda sent: sent.url.startswith(address) or faults.append(sent.url))
    yield page
    page.close()
    assert faults == []


def field(page, label):
    return page.locator(".view:visible").get_by_label(label, exact=True)


def shown(page):
    return page.locator(".value:visible").first


def written(D):
    figures, exponent = f"{D:.2e}".split("e")
    return f"{figures} × 10{ {'-09': '⁻⁹', '-10': '⁻¹⁰'}[exponent] } m²/s"


def test_a_question_by_keyboard_and_the_way_back(page):
    page.goto("/")
    field(page, "Solute").press_sequentially("caffei")
    expect(page.get_by_role("option").first).to_have_text("caffeine")
    for key in ("ArrowDown", "Enter", "Tab", *"PBS", "Tab", *"37", "Enter"):
        page.keyboard.press(key)
    D = fickian.dilute("caffeine", "PBS", "37C").value
    expect(shown(page)).to_have_text(written(D))
    assert page.url.endswith("?solute=caffeine&solvent=PBS&T=37C")
    page.wait_for_function("() => document.querySelector('.species img').naturalWidth > 0")
    expect(page.locator(".inputs a").first).to_have_attribute("href", re.compile("doi.org/10."))

    page.get_by_label("Unit of D", exact=True).select_option("um2/s")
    expect(shown(page)).to_have_text(f"{float(f'{D / 1e-12:.3g}'):g} µm²/s")
    page.go_back()
    expect(shown(page)).to_have_text(written(D))
    page.go_back()
    expect(field(page, "Solute")).to_have_value("")
    page.go_forward()
    expect(field(page, "Temperature")).to_have_value("37")


def test_an_error_stands_beside_its_field_with_a_suggestion_to_follow(page):
    page.goto("/?solute=cafeine&solvent=water&T=300")
    expect(field(page, "Solute")).to_have_accessible_description(re.compile("unknown compound"))
    expect(field(page, "Solute")).to_be_focused()
    page.get_by_role("link", name="Use caffeine").click()
    expect(page.locator(".question")).to_have_text("caffeine in water at 300 K")
    expect(page.get_by_role("alert")).to_have_count(0)


def test_the_plots_the_formula_and_the_methods_fit_a_phone(page):
    page.set_viewport_size({"width": 360, "height": 740})
    page.goto("/?solute=methanol&solvent=water&T=25C&from=10&to=50")
    by_temperature, by_composition = (page.locator(".plot").nth(place) for place in (0, 1))
    expect(by_temperature.locator(".chart .band").first).to_be_visible()
    expect(by_composition.locator(".chart")).to_contain_text("methanol (wt%)")
    by_temperature.locator(".chart").press("End")
    D = fickian.dilute("methanol", "water", "50C").value
    expect(by_temperature.locator(".readout")).to_contain_text(f"50 °C: {D / 1e-9:.2f} (")
    expect(page.get_by_text("from 283.15 to 323.15 K")).to_be_visible()
    page.get_by_role("link", name="wilke-chang", exact=True).click()
    expect(page.locator(".badge")).to_have_text("predicted by wilke-chang")
    assert page.evaluate("document.documentElement.scrollWidth") == 360


def test_a_bare_number_takes_the_unit_beside_it_and_in_an_address_is_si(page):
    page.goto("/?solute=sphere+radius+50+nm&solvent=water&T=300&viscosity=0.01&unit=um2/s")
    expect(shown(page)).to_have_text("0.439 µm²/s")  # kT/(6πηR)
    field(page, "Unit of viscosity").select_option(label="mPa·s")
    field(page, "Your own viscosity").fill("1")
    field(page, "Your own viscosity").press("Enter")
    expect(shown(page)).to_have_text("4.39 µm²/s")


def test_size_from_a_measured_coefficient(page):
    page.goto("/?view=size")
    field(page, "Measured D").fill("4.9 × 10⁻⁸")
    field(page, "Unit of the measured D").select_option("cm2/s")
    field(page, "Medium").fill("water")
    page.get_by_role("button", name="Find the size").press("Enter")
    expect(shown(page)).to_have_text(re.compile(r"50\.\d nm"))  # kT/(6πηD) with 0.890 mPa·s


def test_an_upload_is_answered_and_its_markup_stays_text(page):
    page.goto("/?view=file")
    field(page, "Answers as").select_option("csv")
    table = f"solute,solvent,T_K\ncaffeine,water,298.15\n{MARKUP},water,298.15\n"
    file = {"name": "<i>list.csv", "mimeType": "text/csv", "buffer": table.encode()}
    page.locator("#upload").set_input_files(file)
    with page.expect_download() as download:
        page.get_by_role("link", name="Download the answers").click()
    rows = list(csv.DictReader(download.value.path().read_text("utf-8-sig").splitlines()))
    D = fickian.dilute("caffeine", "water").value
    assert float(rows[0]["D_pred_m2_s"]) == pytest.approx(D, rel=1e-3, abs=0)
    assert download.value.suggested_filename == "_i_list-answers.csv"
    expect(page.get_by_role("heading", name="<i>list.csv")).to_be_visible()
    expect(page.get_by_role("cell", name=MARKUP, exact=True)).to_be_visible()


def test_a_dropped_list_of_molecules_is_asked_for_what_it_lacks(page):
    page.goto("/")
    sdf = "".join(f"{Chem.MolToMolBlock(Chem.MolFromSmiles(s))}$$$$\n" for s in ("CCO", "CC=O"))
    page.evaluate(DROP, ["library.sdf", sdf])
    expect(field(page, "Medium")).to_have_accessible_description(re.compile("no column solvent"))
    field(page, "Medium").fill("10 wt% glycerool")
    field(page, "Temperature").fill("37")
    field(page, "Temperature").press("Enter")
    page.get_by_role("link", name="Use 10 wt% glycerol").click()
    expect(page.locator("#file .results")).to_contain_text("2 answered")


def test_a_file_past_the_limit_is_not_even_sent(page, tmp_path):
    with (path := tmp_path / "large.csv").open("wb") as file:
        file.truncate(limits.UPLOAD_BYTES + 1)
    methods = set()
    page.on("request", lambda sent: methods.add(sent.method))
    page.goto("/?view=file")
    page.locator("#upload").set_input_files(path)
    expect(page.get_by_role("alert")).to_contain_text("over 50 MB")
    assert methods == {"GET"}


def test_a_name_that_holds_markup_stays_text(page):
    page.goto("/")
    field(page, "Solute").fill(MARKUP)
    field(page, "Medium").fill("water")
    field(page, "Medium").press("Enter")
    expect(page.get_by_role("alert")).to_contain_text("<img src=x")
    page.reload()
    expect(page.get_by_role("alert")).to_contain_text("<img src=x")
    expect(field(page, "Solute")).to_have_value(MARKUP)
    assert page.locator("#planted").count() == 0
    assert page.evaluate("window.ran") is None
