"""`{library} module …` documents those modules of `lib`, and `lib.name` links to it."""

import re
from importlib import import_module

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.util.docutils import SphinxDirective

import lib
from handbook.extension.units import VERBATIM

_SUBSCRIPT = re.compile(r"(?<=\b[^\W\d_])_([^\W_²³]{1,3})(?![^\W²³])")
_BESIDE = re.compile(r"(?<=,)\s*\\q?quad\b")


class Library(SphinxDirective):
    required_arguments = 1
    final_argument_whitespace = True

    def run(self) -> list[nodes.Node]:
        lines = ["```{eval-rst}", ".. currentmodule:: lib", ""]
        for name in self.arguments[0].split():
            module = import_module(f"lib.{name}")
            self.env.note_dependency(str(module.__file__))
            # The first line only names the module; the rest is about its functions.
            lines += (module.__doc__ or "").splitlines()[1:]
            # Functions first: a reader meets most classes only as their results.
            for member in sorted(module.__all__, key=lambda x: x[0].isupper()):
                kind = "class" if isinstance(getattr(lib, member), type) else "function"
                lines += ["", f".. auto{kind}:: {member}"]
                lines += ["   :members:"] if kind == "class" else []
            lines += [""]
        return self.parse_text_to_nodes("\n".join([*lines, "```"]))


def link_names(app: Sphinx, doctree: nodes.document) -> None:
    """Where there is no entry for a name, Sphinx leaves it as plain code."""
    for literal in list(doctree.findall(nodes.literal)):
        package, _, name = literal.astext().partition(".")
        linked = isinstance(literal.parent, nodes.reference | addnodes.pending_xref)
        if package == "lib" and name in lib.__all__ and not linked:
            link = addnodes.pending_xref(
                "",
                literal.deepcopy(),
                refdomain="py",
                reftype="obj",
                reftarget=literal.astext(),
                refdoc=app.env.docname,
            )
            literal.replace_self(link)


def lower_subscripts(app: Sphinx, doctree: nodes.document) -> None:
    """A docstring writes the symbol of the outer radius as r_o, even in its prose."""
    for entry in doctree.findall(addnodes.desc_content):
        for text in list(entry.findall(nodes.Text)):
            parts = _SUBSCRIPT.split(text)
            if len(parts) > 1 and not isinstance(text.parent, VERBATIM):
                pieces = [
                    nodes.subscript(text=part) if index % 2 else nodes.Text(part)
                    for index, part in enumerate(parts)
                ]
                text.parent.replace(text, pieces)


def stack_equations(app: Sphinx, doctree: nodes.document) -> None:
    """Equations that a docstring sets side by side are too wide for the page."""
    for entry in doctree.findall(addnodes.desc_content):
        for block in entry.findall(nodes.math_block):
            latex = block.astext().strip()
            if r"\begin" not in latex and len(parts := _BESIDE.split(latex)) > 1:
                lines = r"\\[1ex]".join(parts)
                block[:] = [nodes.Text(rf"\begin{{gathered}}{lines}\end{{gathered}}")]


def skip_stock_docstrings(
    app: Sphinx, what: str, name: str, member: object, skip: bool, options: object
) -> bool | None:
    """A named tuple's own docstring describes its fields, and Python's adds nothing."""
    return True if str(member.__doc__).startswith("Alias for field number") else None


def setup(app: Sphinx) -> None:
    app.setup_extension("sphinx.ext.autodoc")
    app.setup_extension("sphinx.ext.napoleon")
    app.add_directive("library", Library)
    app.connect("autodoc-skip-member", skip_stock_docstrings)
    app.connect("doctree-read", link_names)
    app.connect("doctree-read", lower_subscripts)
    app.connect("doctree-read", stack_equations)
