"""`{gallery}` shows the papers' figures, and the build exports them beside the site."""

import html
import shutil
from pathlib import Path

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util.docutils import SphinxDirective

from handbook import project
from handbook.gallery.catalogue import PaperFigure, paper_figures
from handbook.gallery.export import MANIFEST, export
from handbook.record import PAPERS
from handbook.site import PROGRESS

PAGE = "book/reference/gallery"
FOLDER = "figures"


class Gallery(SphinxDirective):
    def run(self) -> list[nodes.Node]:
        self.env.note_reread()
        blocks = []
        for paper, authors in PAPERS.items():
            own = [x for x in paper_figures().values() if x.paper == paper]
            blocks += [f"## {authors}", *map(self.entry, own)]
        return self.parse_text_to_nodes(
            "\n\n".join(blocks), allow_section_headings=True
        )

    def entry(self, figure: PaperFigure) -> str:
        item, folder = figure.item, "../" * self.env.docname.count("/") + FOLDER
        lines = [f"**{item.id} · {item.title}** {{bdg-light}}`{item.verdict}`"]
        if figure.is_lost:
            lines += [item.finding]
        else:
            alt = html.escape(f"{item.title}, {item.verdict}")
            links = (
                f'<a download href="{folder}/{name}">{kind}</a>'
                for kind, name in figure.files.items()
            )
            lines += [
                f'<img loading="lazy" src="{folder}/{figure.name}.svg" alt="{alt}">',
                f"`{figure.name}` is {{numref}}`{item.label}` of the book.",
                f'<p class="downloads">Download: {" · ".join(links)}</p>',
            ]
        return "\n\n".join([":::{div} record-item gallery-item", *lines, ":::"])


def export_figures(app: Sphinx, error: Exception | None) -> None:
    if error or PAGE not in app.env.found_docs:
        return
    folder = Path(app.outdir, FOLDER)
    stamp = folder / ".stamp"
    sources = project.files_under(
        project.LIB, project.PACKAGE / "figures", project.PACKAGE / "gallery"
    )
    shared = (project.PACKAGE / name for name in ("style.py", "sketch.py"))
    wanted = project.fingerprint([*sources, *shared])
    if not stamp.is_file() or stamp.read_text(encoding="ascii") != wanted:
        print(f"{PROGRESS}exporting the papers' figures", flush=True)
        shutil.rmtree(folder, ignore_errors=True)
        export([], folder, say=lambda line: None)
        (folder / MANIFEST).unlink()
        stamp.write_text(wanted, encoding="ascii")


def setup(app: Sphinx) -> None:
    app.add_directive("gallery", Gallery)
    app.connect("build-finished", export_figures)
