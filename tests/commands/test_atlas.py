"""The atlas, driven in headless Chromium."""

import json
import os
import shutil

import pytest
from support import *

pytestmark = [needs("chromium", "chromedriver"), pytest.mark.skipif(SANITIZED, reason="the page is the same")]

HOSTILE = "</script><script>document.title='x'</script>"


@pytest.fixture(scope="module")
def browser():
    from selenium import webdriver
    from selenium.webdriver.chrome.service import Service

    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    flags = "headless disable-gpu disable-quic no-first-run disable-background-networking disable-component-update disable-sync"
    for flag in flags.split() + ["no-sandbox"] * (os.geteuid() == 0):
        options.add_argument("--" + flag)
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    driver = webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)
    driver.set_window_size(1280, 900)
    yield driver
    driver.quit()


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    extra, both = tmp_path_factory.mktemp("extra"), tmp_path_factory.mktemp("atlas")
    graphs = (ROOT / "data/counterexample.g6").read_text() + ibig("make", "cycle", 64).stdout
    ibig("search", "--input", "-", "--out", extra, stdin=graphs)
    ibig("merge", ROOT / "results", extra, "--out", both)
    for name in ("templates.jsonl", "series.jsonl"):
        shutil.copy(ROOT / "results" / name, both)
    ibig("report", both)
    return both


@pytest.fixture
def page(browser, folder):
    """In a tab of its own, and drawn: the driver can return before a large page has loaded."""
    first = browser.current_window_handle
    browser.switch_to.new_window("tab")
    browser.get((folder / "index.html").as_uri())
    wait_until(lambda: browser.find_elements("css selector", "#table-sources textarea"))
    yield lambda selector: browser.find_elements("css selector", selector)
    log = browser.get_log("browser")
    browser.close()
    browser.switch_to.window(first)
    assert log == []


def choose(page, name, value):
    page(f'select[name="{name}"] option[value="{value}"]')[0].click()
    page(f'select[name="{name}"]')[0].parent.execute_script("document.forms[0].dispatchEvent(new Event('input'))")


def test_filter_open_step_and_delete(page, browser, folder):
    choose(page, "stage", "envelope")
    choose(page, "order", 15)
    assert page("#shown")[0].text == "1 to 3 of 3"
    card = page("#cards a")[0]
    id = card.get_attribute("data-id")
    record = next(r for r in map(json.loads, (folder / "catalog.jsonl").read_text().splitlines()) if r["id"] == id)
    card.send_keys("\n")
    wait_until(lambda: id in page("#title")[0].text)
    assert page("textarea[aria-label=graph6]")[0].get_attribute("value") == record["graph"]
    assert page("#view")[0].get_attribute("value") == "demands"
    browser.execute_script("$('view').value = 'circuit'; showFrame(0)")

    for _, u, v, *_ in record["circuits"][0]["steps"]:
        browser.switch_to.active_element.send_keys("\ue014")  # the right arrow key
        assert f". {u} < {v} " in page("#caption")[0].text and page("#picture .arrow.current")
    page("#step-on")[0].click()
    assert "closes the circuit" in page("#caption")[0].text

    page('#picture [data-vertex="3"]')[0].click()
    bars = {v: (left, right) for v, left, right in (map(int, bar.get_attribute("data-interval").split(",")) for bar in page(".bar"))}
    assert sorted(bars) == [v for v in range(15) if v != 3]
    rows = run(nauty("listg"), "-q", "-a", stdin=record["graph"] + "\n").stdout.split()[1:]
    filled = {int(node.get_attribute("data-vertex")) for node in page("#picture .filled")}
    for u in filled & bars.keys():
        for v in bars.keys() - filled:
            assert (rows[u][v] == "1") == (bars[u][0] <= bars[v][1] and bars[v][0] <= bars[u][1])
    browser.back()
    wait_until(lambda: browser.switch_to.active_element.get_attribute("data-id") == id)


def test_the_table_as_csv(page, folder):
    rows = [line.split(",") for line in page("textarea[aria-label=CSV]")[0].get_attribute("value").splitlines()]
    table = {row[0]: dict(zip(rows[0], row)) for row in rows[1:]}
    assert (table["16"]["complete"], table["16"]["envelope"], table["16"]["Trotter-Moore"]) == ("yes", "21", "5")
    assert table["64"]["complete"] == "no"
    assert sum(int(row["total"]) for row in table.values()) == manifest(folder)["obstructions"]


def test_every_view_of_every_kind_of_record(page, browser):
    frames = browser.execute_script("""
        let count = 0;
        for (const item of [...obstructions.slice(0, 40), ...obstructions.slice(-3)]) {
          showDetail(item);
          for (const [name, frames] of detail.views) {
            $("view").value = name;
            for (let i = 0; i < frames.length; i += 3, count++) {
              showFrame(i);
              if (/undefined|NaN|null|false/.test($("detail").innerHTML.replace(/aria-\\w+="false"/g, ""))) return item.id + " " + name;
            }
          }
          if (detail.graph.edges.length !== item.size) return item.id;
        }
        return count;""")
    assert frames > 500


def test_a_phone_needs_no_sideways_scrolling(page, browser):
    browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", dict(width=375, height=700, deviceScaleFactor=1, mobile=False))
    for place in ('""', "obstructions[100].id", '"templates"', '"series"'):
        browser.execute_script(f"location.hash = {place}; route()")
        assert browser.execute_script("return document.documentElement.scrollWidth <= innerWidth")
    browser.execute_cdp_cmd("Emulation.clearDeviceMetricsOverride", {})


def test_text_in_a_catalogue_stays_text(browser, tmp_path):
    record = json.loads(published(6)[1])
    record["families"]["trotter_moore"] = HOSTILE
    (tmp_path / "catalog.jsonl").write_text(json.dumps(record) + "\n")
    (tmp_path / "manifest.json").write_text(json.dumps({"complete_through": 0, "versions": {"ibig": HOSTILE}}))
    ibig("report", tmp_path)
    browser.get((tmp_path / "index.html").as_uri() + "#" + record["id"])
    assert browser.title.startswith("Atlas") and browser.find_element("tag name", "body").text.count(HOSTILE) == 2


def test_the_near_miss_and_the_staircase(page, browser):
    graph = browser.execute_script("const item = obstructions[900]; location.hash = item.id; route(); return item.graph")
    rows = run(nauty("listg"), "-q", "-a", stdin=graph + "\n").stdout.split()[1:]
    browser.execute_script("$('view').value = 'near miss'; showFrame(0)")
    bars = [([int(x) for x in bar.get_attribute("data-interval").split(",")], bar.get_attribute("class")) for bar in page(".bar")]
    wrong = [(a, b) for (u, ul, ur), a in bars for (v, vl, vr), b in bars
             if "filled" in a and "filled" not in b and (rows[u][v] == "1") != (ul <= vr and vl <= ur)]
    assert len(bars) == 20 and len(wrong) == 1 and all("wrong" in kind for kind in wrong[0])
    browser.execute_script("$('view').value = 'staircase'; showFrame(0)")
    assert [cell.text for cell in page("#picture .wrong")] == ["?"]


def test_the_pages_of_templates_and_series(page, browser):
    browser.execute_script("location.hash = 'series'; route()")
    cells = len(page("#series-picture td"))
    page("#blocks")[0].send_keys("\ue014")
    assert len(page("#series-picture td")) > cells > 0 and "5 blocks" in page("#series-facts")[0].text
    page('#pages a[href="#templates"]')[0].click()
    wait_until(lambda: page("#template-cards .optional"))
    page("#template-cards a")[0].click()
    wait_until(lambda: "It fits the template t12-1" in page("#facts")[0].text)


def test_the_atlas_of_another_class(browser, tmp_path):
    ibig("search", "--class", "circular-arc", "--max-order", 10, "--out", tmp_path)
    ibig("report", tmp_path)
    browser.get((tmp_path / "index.html").as_uri())
    assert "circular-arc" in browser.title and len(browser.find_elements("css selector", "#cards a")) == 7
    text = browser.execute_script("""return obstructions.map((item) => {
        showDetail(item); deleteVertex(1); return document.body.innerText + $("detail").textContent; }).join()""")
    assert "no forbidden pattern" in text and "undefined" not in text and browser.get_log("browser") == []


@pytest.mark.parametrize("order", [12, 15, 20, 28])
def test_the_demands_come_first(page, browser, order):
    graph = browser.execute_script(f"""const item = obstructions.findLast((own) => own.order === {order} && own.tree);
                                       location.hash = item.id; route(); return item.graph""")
    demands = records("classify", stdin=graph)[0]["conflicts"][0]["demands"]
    assert len(page("#picture .probe")) == sum(len(demand["chain"]) - 1 for demand in demands)
    assert len(page("#picture .tie")) >= len(demands) - 1
    assert all(f"{demand['vertex']} lies between {demand['chain'][0]} and " in page("#words")[0].text for demand in demands)


def test_the_table_of_trees_leads_to_the_gallery(page):
    page('#trees button[aria-label$="order 19 with the tree claw"]')[0].click()
    assert page("#shown")[0].text == "1 to 48 of 73" and page("#cards span")[0].text.startswith("claw")


def test_a_large_atlas_without_records(browser, tmp_path):
    graphs = [line for line in (ROOT / "results/hunted/obstructions.g6").read_text().split() if line[0] == chr(63 + 23)]
    ibig("search", "--input", "-", "--graphs-only", "--out", tmp_path, stdin="\n".join(graphs[:25000]))
    assert "other 19000" in ibig("report", tmp_path).stdout
    assert (tmp_path / "index.html").stat().st_size < 5e6
    browser.get((tmp_path / "index.html").as_uri())

    def text(selector):
        return "".join(node.text for node in browser.find_elements("css selector", selector))

    wait_until(lambda: text("#shown") == "1 to 48 of 25000")
    browser.execute_script("location.hash = obstructions[5000].id")
    wait_until(lambda: "lies between" in text("#words"))
    browser.execute_script("location.hash = obstructions[24999].id")
    wait_until(lambda: graphs[24999] in text("#caption"))
    assert len(browser.find_elements("css selector", "#picture .vertex")) == 23 and browser.get_log("browser") == []

    shutil.rmtree(tmp_path / "atlas")
    browser.execute_script("location.hash = obstructions[4000].id")
    wait_until(lambda: "must stand beside" in text("#missing"))
    browser.get_log("browser")
