"""Sphinx settings. The reference is made from the docstrings and the command's parsers."""

import argparse
from importlib import import_module

from obspy_vpvs import __version__
from obspy_vpvs.cli.main import COMMANDS

project = "obspy-vpvs"
release = __version__
extensions = ["myst_parser", "sphinx.ext.autodoc", "sphinx.ext.napoleon"]
html_theme = "furo"
html_show_copyright = False
myst_enable_extensions = ["dollarmath"]
myst_heading_anchors = 3
default_role = "literal"
autodoc_typehints = "none"
napoleon_use_param = False
napoleon_custom_sections = [("Attributes", "params_style")]
autodoc_default_options = {"exclude-members": "details, headline, of, placements, rows, text"}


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


def setup(app):
    app.connect("autodoc-process-signature", without_constructor)
    app.connect("source-read", add_commands)
