"""A mark must look as matplotlib's own artist would, in the browser that shows it."""

from contextlib import nullcontext

import numpy as np
import pytest

from benchmarks.redraw import factories
from handbook.display.explorer import Explorer, Slider, core
from handbook.display.marks import dot, fill, tag, trace
from handbook.display.style import BLUE, CURVES, RED, figure, log_axes, shade_untested

# Points are written to 0.001 pt, which changes only the shading of a lone pixel at an
# edge. So a pixel counts if it is far off, or if it and its neighbours are all off.
UNLIKE_PIXELS = """async (pictures) => {
  let width;
  const [first, second] = await Promise.all(pictures.map(async (svg) => {
    const image = new Image();
    image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
    await image.decode();
    width = image.width;
    const pen = new OffscreenCanvas(image.width, image.height).getContext("2d");
    pen.fillStyle = "white";
    pen.fillRect(0, 0, image.width, image.height);
    pen.drawImage(image, 0, 0);
    return pen.getImageData(0, 0, image.width, image.height).data;
  }));
  const isOff = (i, by) => Math.abs(first[i] - second[i]) > by;
  const patch = [0, 4, 4 * width, 4 * width + 4];
  const counts = (_, i) => isOff(i, 80) || patch.every((x) => isOff(i + x, 8));
  return first.filter(counts).length;
}"""


def awkward_explorer():
    fig, ax = figure()
    ax.set(xlim=(1, 100), ylim=(0, 4))
    log_axes(ax, "x")
    x = np.geomspace(0.01, 1e4, 400)

    def draw(level):
        shade_untested(ax, (2, 50))
        trace(ax, x, level + 3 * np.sin(np.log(x)), **CURVES[1], gid="cropped")
        trace(ax, [0, 5, np.nan, 9, 60], [1, 2, 3, 2, 1], marker="s", color=BLUE)
        trace(ax, [], [])
        for height, every in ((0.3, [-1]), (0.6, 2)):
            trace(ax, [4, 8, 16], [height] * 3, marker="^", markevery=every)
        fill(ax, [3, 300, 30], [1, 2, level + 4], color=RED, alpha=0.4, zorder=2.5)
        ax.plot([1, 100], [level, level], color="black", linewidth=5)
        dot(ax, 100, level, color=BLUE, markersize=14)
        dot(ax, 1, level, color=BLUE, markersize=14, clip_on=False)
        tag(ax, 10, level, "$x^2$ & <b>", rotation=20, bbox={"facecolor": "white"})

    return Explorer(fig, draw, alt="", level=Slider("Level", 0, 2, step=1, value=1))


@pytest.fixture(scope="module")
def page(browser):
    with browser.new_page() as blank:
        yield blank


@pytest.mark.parametrize("make", [awkward_explorer, *factories()])
def test_marks_and_artists_give_one_picture(make, page, monkeypatch):
    explorer = make()
    ends = (0, len(explorer.controls[0].values) - 1)
    settings = [explorer.defaults, *((end, *explorer.defaults[1:]) for end in ends)]
    quick = list(map(explorer.frame, settings))
    monkeypatch.setattr(core, "marking", nullcontext)
    for setting, ours in zip(settings, quick, strict=True):
        theirs = explorer.frame(setting)
        assert (ours.reading, ours.notes) == (theirs.reading, theirs.notes)
        assert page.evaluate(UNLIKE_PIXELS, [ours.svg, theirs.svg]) == 0


@pytest.mark.parametrize(
    ("right", "wrong"),
    [
        ('<g transform="translate(', '<g transform="translate(1) translate('),
        ("opacity: 0.4", "opacity: 0.3"),
    ],
)
def test_the_comparison_sees_a_slight_fault(right, wrong, page):
    svg = awkward_explorer().frame((1,)).svg
    assert page.evaluate(UNLIKE_PIXELS, [svg, svg.replace(right, wrong)]) > 0
