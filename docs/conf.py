"""Sphinx settings. The reference is made from the docstrings and the command's parsers."""

import argparse
from importlib import import_module

from docutils.nodes import SkipNode
from latex2mathml.converter import convert

from obspy_vpvs import __version__
from obspy_vpvs.cli.main import COMMANDS

project = "obspy-vpvs"
release = __version__
extensions = ["myst_parser", "sphinx.ext.autodoc", "sphinx.ext.napoleon"]
html_theme = "furo"
html_show_copyright = False
html_static_path = html_css_files = ["manual.css"]
myst_update_mathjax = False
myst_enable_extensions = ["dollarmath"]
myst_heading_anchors = 3
default_role = "literal"
autodoc_typehints = "none"
napoleon_use_param = False
napoleon_custom_sections = [("Attributes", "params_style")]
add_module_names = False
autodoc_member_order = "bysource"
# Browsers draw MathML themselves, so equations need no script from the internet.
html_math_renderer = "mathml"


def add_commands(app, page, source):
    if page != "commands":
        return
    for name, summary in COMMANDS.items():
        parser = argparse.ArgumentParser(
            f"obspy-vpvs {name}",
            description=summary,
            formatter_class=lambda prog: argparse.HelpFormatter(prog, width=84),
        )
        import_module(f"obspy_vpvs.cli.{name}").add_arguments(parser)
        source[0] += f"\n## {name}\n\n```text\n{parser.format_help()}```\n"


def without_constructor(app, what, name, thing, options, signature, returns):
    """Users get results from the functions, and never build them."""
    return ("", None) if what == "class" and not name.endswith("LiveClassifier") else None


def inline_math(writer, node):
    writer.body.append(convert(node.astext()))
    raise SkipNode


def block_math(writer, node):
    writer.body.append(f'<div class="math">{convert(node.astext(), display="block")}</div>')
    raise SkipNode


def setup(app):
    app.add_html_math_renderer("mathml", (inline_math, None), (block_math, None))
    app.connect("autodoc-process-signature", without_constructor)
    app.connect("source-read", add_commands)
