"""Each figure of the papers: what the record says of it, and the code that draws it."""

from dataclasses import dataclass
from importlib import import_module
from typing import TYPE_CHECKING

from handbook import project
from handbook.record import PAPERS, Item, read_record

if TYPE_CHECKING:
    from handbook.style import BookFigure

# Functions of `handbook.figures`. A figure that is not here is lost.
DRAWN_BY = {
    "tatur-povarekho-fig1": "squeeze_film.belarus_film",
    "yudin-2004-fig1": "drag.five_zones",
    "yudin-2004-fig2": "drag.exit_angle_curves",
    "yudin-2004-fig3": "drag.gap_curves",
    "yudin-2004-fig4": "warped_discs.relative_torque",
    "antonyuk-2022-fig1": "dishing_sketches.dished_disc",
    "antonyuk-2022-fig2": "flatness_sketches.spline_sketch",
    "antonyuk-2022-fig3": "dishing_sketches.loading_scheme",
    "antonyuk-2022-fig4": "dishing.two_indices",
    "antonyuk-2022-fig5": "flatness_sketches.pack_sketch",
    "antonyuk-2022-fig6": "flatness_sketches.roller_sketch",
    "antonyuk-2022-fig8": "flatness_sketches.awkward_discs_sketch",
    "antonyuk-2022-fig9": "flatness_sketches.hub_sketch",
    "voytenko-2021-fig1": "satellites_sketches.clutch_sketch",
    "marinushkin-2008-fig1": "contact_stress_sketches.contact_scheme",
    "marinushkin-2008-fig2": "mixed_lubrication_theory.rough_contact_sketch",
    "marinushkin-2008-fig3": "mixed_lubrication_theory.oil_layers_sketch",
    "marinushkin-2008-fig4": "mixed_lubrication.friction_against_speed",
    "marinushkin-2008-fig5": "gear_life_sketches.rig_scheme",
    "marinushkin-2008-fig7": "mixed_lubrication.friction_torque",
}


@dataclass(frozen=True)
class PaperFigure:
    name: str
    paper: str
    item: Item

    @property
    def is_lost(self) -> bool:
        return self.item.verdict == "lost"

    @property
    def is_plot(self) -> bool:
        return self.item.verdict == "reconstructed"

    @property
    def files(self) -> dict[str, str]:
        """What each of its files is, and that file's name."""
        endings = {"SVG": ".svg", "PDF": ".pdf", "PNG": ".png"}
        if self.is_plot:
            endings |= {"curves": ".csv", "inputs": "-inputs.csv"}
        return {kind: self.name + ending for kind, ending in endings.items()}

    def draw(self) -> "BookFigure":
        module, function = DRAWN_BY[self.name].split(".")
        return getattr(import_module(f"handbook.figures.{module}"), function)()


def paper_figures() -> dict[str, PaperFigure]:
    figures = [
        PaperFigure(f"{paper}-fig{item.id.removeprefix('Fig. ')}", paper, item)
        for paper in PAPERS
        for item in read_record(project.SOURCE / "book" / "record" / f"{paper}.toml")
        if item.kind == "figure"
    ]
    return {figure.name: figure for figure in figures}
