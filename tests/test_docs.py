"""The manual's examples run, its links lead somewhere, and it explains every code."""

import inspect
import re
import shlex
from dataclasses import is_dataclass
from importlib import import_module
from pathlib import Path

import pytest

import obspy_vpvs as vpvs
from obspy_vpvs.adapters.comments.plain import stored_fields
from obspy_vpvs.core.pairing import REASONS

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"(<!-- not run -->\n)?```(\w*)\n(.*?)```", re.DOTALL)


def joined_lines(page):
    return page.read_text().replace("\\\n", "")


def examples(page):
    for skipped, language, code in BLOCK.findall(joined_lines(page)):
        if not skipped and language == "python":
            yield code
        elif not skipped and language == "sh":
            commands = re.findall(r"(?m)(?:^|&& )(?:\.venv/bin/)?obspy-vpvs (.*)$", code)
            yield from (shlex.split(command, comments=True) for command in commands)


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize("page", [p for p in PAGES if any(examples(p))], ids=lambda p: p.name)
def test_examples_run(page, run_cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    run_cli("examples")
    namespace = {}
    for example in examples(page):
        if isinstance(example, str):
            exec(compile(example, page.name, "exec"), namespace)
        else:
            status, out, err = run_cli(*example)
            assert status == 0, err
            assert out


JOBS = "wadati monitor check model tomography insitu invert associate classify live"
NUMBER = re.compile(r" *[-+]?\d+\.?\d*")


@pytest.mark.parametrize("name", ["tutorial", *JOBS.split()])
def test_a_page_shows_what_its_commands_print(name, run_cli, tmp_path, monkeypatch):
    """A line of dots stands for lines that are left out."""
    monkeypatch.chdir(tmp_path)
    run_cli("examples")
    page = joined_lines(ROOT / "docs" / f"{name}.md")
    shown = re.findall(r"obspy-vpvs (.*)\n```\n\n```text\n(.*(?:\n(?!```).*)*)", page)
    assert shown
    for command, text in shown:
        printed = run_cli(*command.split())[1]
        # The last digits of these fits may follow the machine's linear algebra.
        if command.startswith(("model", "tomography")):
            ours, theirs = (map(float, NUMBER.findall(t.split("\n")[0])) for t in (printed, text))
            assert list(ours) == pytest.approx(list(theirs), rel=0.02)
            printed, text = (NUMBER.sub(" 0", t) for t in (printed, text))
        assert re.match(".*".join(map(re.escape, text.split("\n  ..."))), printed, re.DOTALL)


def test_the_readme_shows_what_the_command_prints(run_cli, example_data):
    shown = next(code for _, kind, code in BLOCK.findall(PAGES[0].read_text()) if kind == "text")
    assert run_cli("wadati", example_data / "yoshiyama1957.xml")[1].startswith(shown)


@pytest.mark.parametrize("page", PAGES, ids=lambda p: p.name)
def test_links_lead_somewhere(page):
    links = re.findall(r"\]\((?!http)([^)#]+)", page.read_text())
    assert [link for link in links if not (page.parent / link).exists()] == []


def test_every_public_name_and_reason_is_explained():
    manual = "".join(page.read_text() for page in PAGES)
    assert [name for name in vpvs.__all__ if name not in manual or not getattr(vpvs, name)] == []
    assert [reason for reason in REASONS[1:] if f"`{reason}`" not in manual] == []


REFERENCE = re.findall(r"\.\. auto\w+:: (\S+)", (ROOT / "docs" / "python.md").read_text())


def test_the_reference_has_every_public_name():
    assert {name for name in REFERENCE if "." not in name} == set(vpvs.__all__)


@pytest.mark.parametrize("name", REFERENCE)
def test_each_field_of_a_result_has_a_line_of_its_own(name):
    module, _, own = name.rpartition(".")
    documented = getattr(import_module(module or "obspy_vpvs"), own)
    fields = stored_fields(documented) if is_dataclass(documented) else ()
    lines = re.findall(r"(?m)^(\w+) : ", inspect.getdoc(documented))
    assert [field for field in fields if field not in lines and field[0] != "_"] == []
