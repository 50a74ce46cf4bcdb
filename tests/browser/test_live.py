"""The book under `read`: real ipywidgets, and what becomes of their kernel."""

from urllib.request import urlopen

import psutil
import pytest
from playwright.sync_api import expect
from websocket import WebSocketBadStatusException, create_connection

from handbook import project
from handbook.publish import pages
from tests.browser.figure import Figure
from tests.reader import eventually, reading

PAGES = [name.removeprefix("book/") for name in pages.listed_pages(project.SOURCE)]


def open_live(new_page, reader, **options):
    page = new_page(**options)
    page.goto(reader.url())
    figure = Figure(page)
    figure.wait_for_mode("live")
    return page, figure


@pytest.mark.parametrize("name", PAGES)
def test_every_explorer_goes_live(name, reader, new_page):
    page = new_page()
    page.goto(reader.url(name))
    assert "token" not in page.url
    for index in range(page.locator(".explorer").count()):
        figure = Figure(page, index)
        figure.wait_for_mode("live")
        expect(figure.root.locator(".jupyter-widgets").first).to_be_visible()
        figure.try_every_control()
        for field in figure.fields.all():
            is_whole = field.evaluate("x => x.scrollWidth <= x.clientWidth")
            assert is_whole, field.input_value()


def test_settings_and_focus_survive_the_handover(reader, new_page):
    page = new_page()
    held = []
    page.route("**/thebe/index.js", lambda route: held.append(route))
    page.goto(reader.url())
    figure = Figure(page)
    expect(figure.status).to_contain_text("Python is starting")
    figure.change(
        lambda: figure.choices.first.select_option(
            index=0 if figure.choices.first.input_value() != "0" else 1
        )
    )
    figure.nudge(figure.sliders.first)
    setting, readouts = figure.setting, figure.readouts
    figure.wait_for_mode("frames")

    held[0].continue_()
    figure.wait_for_mode("live")
    assert (figure.setting, figure.readouts) == (setting, readouts)
    expect(figure.sliders.first).to_be_focused()
    expect(figure.sliders.first).to_have_attribute("aria-valuetext", readouts[0])


def test_far_sections_wait_for_the_reader_and_not_for_the_sidebar(reader, new_page):
    page = new_page(viewport={"width": 1280, "height": 500})
    page.route("**/thebe/index.js", lambda route: None)
    # Without its time limit, only a stir can end the wait.
    page.route(
        "**/live.js*",
        lambda route: route.fulfill(
            content_type="text/javascript",
            body=route.fetch().text().replace("WAIT_MS = 2000", "WAIT_MS = 2e6"),
        ),
    )
    page.goto(reader.url("beyond/heavy-film"))
    page.evaluate("""() => new Promise((scrolled) => {
      const sidebar = document.querySelector(".bd-sidebar-primary");
      sidebar.addEventListener("scroll", () => setTimeout(scrolled));
      sidebar.scrollTop = sidebar.scrollTop ? 0 : 50;
    })""")
    assert page.locator("html.page-opening").count() == 1
    page.mouse.move(700, 300)
    page.mouse.wheel(0, 200)
    expect(page.locator("html.page-opening")).to_have_count(0)
    # The theme's work on loading was put off, and not lost.
    expect(page.locator("pre:not([tabindex])")).to_have_count(0)


def test_formulas_are_set_even_if_python_never_starts(reader, new_page):
    page = new_page()
    page.route("**/thebe/index.js", lambda route: route.abort())
    page.goto(reader.url("wet/heat"))
    expect(page.locator(".math:not(:has(mjx-container))")).to_have_count(0)
    figure = Figure(page)
    figure.root.get_by_role("button", name="Restart Python").click()
    figure.wait_for_mode("live")


@pytest.mark.parametrize("width", [1280, 390])
def test_a_number_is_typed_by_keyboard(width, reader, new_page):
    page, figure = open_live(new_page, reader, viewport={"width": width, "height": 800})
    field, opening = figure.fields.first, figure.picture()

    def enter(text):
        figure.sliders.first.focus()
        page.keyboard.press("Tab")
        expect(field).to_be_focused()
        page.keyboard.type(text)
        figure.change(lambda: page.keyboard.press("Enter"))

    enter("37,5")
    expect(field).to_have_value("37.5\N{NO-BREAK SPACE}°C")
    expect(figure.sliders.first).to_have_attribute(
        "aria-valuetext", field.input_value()
    )
    between = figure.picture()
    enter("-300")
    expect(figure.caption).to_contain_text('Oil temperature typed as "-300"')
    expect(field).to_have_attribute("aria-invalid", "true")
    assert len({opening, between, figure.picture()}) == 3
    enter("248 °F")
    expect(field).to_have_value("120\N{NO-BREAK SPACE}°C")
    expect(field).to_have_attribute("aria-invalid", "false")
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
    figure.change(figure.reset.click)
    assert figure.picture() == opening


def test_a_drag_builds_no_backlog(alone, new_page):
    page = new_page()
    sent = []
    page.on(
        "websocket", lambda socket: socket.on("framesent", lambda f: sent.append(f))
    )
    page.goto(alone.url())
    figure = Figure(page)
    figure.wait_for_mode("live")
    slider = figure.sliders.first
    slider.scroll_into_view_if_needed()
    track = figure.root.locator(".noUi-base").first.bounding_box()
    last = round(float(slider.get_attribute("aria-valuemax")))
    assert last >= 10

    # A suspended kernel is the slowest there is: every update sent would queue up.
    kernels = alone.kernels()
    for kernel in kernels:
        kernel.suspend()
    try:
        sent.clear()
        slider.hover()
        page.mouse.down()
        for x in (track["x"], track["x"] + track["width"] + 5):
            page.mouse.move(x, track["y"], steps=30)
        page.mouse.up()
        expect(slider).to_have_attribute("aria-valuenow", f"{last}.0")
        assert len(sent) <= 1
    finally:
        for kernel in kernels:
            kernel.resume()
    eventually(lambda: figure.setting.split(",")[0] == str(last))
    assert 1 <= len(sent) <= 3


def test_a_tap_moves_a_live_slider(reader, new_page):
    _, figure = open_live(
        new_page, reader, viewport={"width": 390, "height": 800}, has_touch=True
    )
    track = figure.root.locator(".noUi-base").first
    figure.change(lambda: track.tap(position={"x": 280, "y": 3}))


def test_a_dead_kernel_gives_way_to_frames_and_can_be_restarted(alone, new_page):
    _, figure = open_live(new_page, alone)
    opening = figure.setting
    figure.change(lambda: figure.sliders.first.press("End"))
    setting, readouts = figure.setting, figure.readouts
    for kernel in alone.kernels():
        kernel.kill()

    figure.wait_for_mode("frames")
    expect(figure.status).to_contain_text("Python stopped. Precomputed frames")
    expect(figure.caption).to_have_attribute("data-setting", setting)
    assert figure.readouts == readouts
    figure.change(figure.reset.click)
    assert figure.setting == opening

    figure.root.get_by_role("button", name="Restart Python").click()
    figure.wait_for_mode("live")
    figure.try_every_control()


def test_closing_a_page_frees_its_kernel(alone, new_page):
    page, _ = open_live(new_page, alone)
    assert alone.kernels()
    page.context.new_cdp_session(page).send(
        "Emulation.setScriptExecutionDisabled", {"value": True}
    )  # as in a crash, the page says no farewell
    page.close()
    eventually(lambda: page.context.cookies() and not alone.kernels(), seconds=30)


def test_pages_that_leave_before_their_kernels_come_leave_one_spare(alone):
    for _ in range(3):
        create_connection(alone.lease(alone.token)).shutdown()
    last = create_connection(alone.lease(alone.token))
    last.recv()
    last.close()
    eventually(lambda: not alone.kernels() and len(alone.all_kernels()) == 1)


def test_a_kernel_is_lent_only_to_our_own_pages(reader, new_page):
    page = new_page()
    page.goto(reader.url("using"))
    login = "; ".join(f"{x['name']}={x['value']}" for x in page.context.cookies())
    create_connection(reader.lease(""), cookie=login).close()
    for stranger in ({}, {"cookie": login, "origin": "http://127.0.0.1"}):
        with pytest.raises(WebSocketBadStatusException, match="403"):
            create_connection(reader.lease(""), **stranger)


def test_a_tab_from_an_earlier_run_is_told_to_open_the_new_address(alone, new_page):
    page, figure = open_live(new_page, alone)
    page.context.clear_cookies()
    for kernel in alone.kernels():
        kernel.kill()
    figure.root.get_by_role("button", name="Restart Python").click()
    expect(figure.status).to_contain_text("open its new address")


def test_a_page_takes_the_spare_kernel_even_if_one_has_died(alone, new_page):
    eventually(lambda: len(alone.all_kernels()) == 1)
    (spare,) = alone.all_kernels()
    open_live(new_page, alone)
    assert alone.kernels() == [spare]
    eventually(lambda: len(alone.all_kernels()) == 2)
    (spare,) = set(alone.all_kernels()) - {spare}
    spare.kill()
    open_live(new_page, alone)


def test_a_kernel_serves_the_next_page_afresh(alone, new_page):
    page, figure = open_live(new_page, alone)
    opening = figure.picture()
    eventually(lambda: len(alone.all_kernels()) == 2)
    both = set(alone.all_kernels())
    for _ in range(3):
        figure.change(lambda: figure.sliders.first.press("End"))
        assert figure.picture() != opening
        page.reload()
        figure.wait_for_mode("live")
        assert figure.picture() == opening
        assert set(alone.kernels()) & both


def test_back_brings_a_page_to_life_again(reader, new_page):
    page, figure = open_live(new_page, reader)
    for event in ("pagehide", "pageshow"):  # as when the browser keeps the page whole
        page.evaluate(
            f"dispatchEvent(new PageTransitionEvent('{event}', {{persisted: true}}))"
        )
    figure.wait_for_mode("live")
    figure.try_every_control()


def test_many_tabs_share_a_few_kernels_and_revive_when_shown(alone, new_page):
    page, figure = open_live(new_page, alone)
    tabs = []
    for _ in range(9):
        tabs.append(create_connection(alone.lease(alone.token)))
        tabs[-1].recv()
    assert len(alone.kernels()) == 4
    assert len(alone.all_kernels()) <= 5
    figure.wait_for_mode("frames")
    page.evaluate("document.dispatchEvent(new Event('visibilitychange'))")
    figure.wait_for_mode("live")
    for tab in tabs:
        tab.close()


def test_kernels_asked_of_jupyter_itself_are_as_few(site):
    with reading() as reader:
        for _ in range(6):
            urlopen(f"{reader.origin}/api/kernels?token={reader.token}", b"{}").close()
        assert len(reader.kernels()) == 4
        assert len(reader.all_kernels()) <= 5


def test_ctrl_c_leaves_no_kernel_and_the_page_carries_on(site, new_page):
    with reading() as reader:
        _, figure = open_live(new_page, reader)
        eventually(lambda: len(reader.all_kernels()) == 2)  # with the next spare
        kernels = reader.all_kernels()
        assert reader.interrupt() == 0
    assert not any(
        k.is_running() and k.status() != psutil.STATUS_ZOMBIE for k in kernels
    )
    figure.wait_for_mode("frames")
    expect(figure.status).to_contain_text("Python stopped")
    figure.try_every_control()
