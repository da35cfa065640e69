"""The package's imports point one way, and the manual keeps up with the code."""

import ast
import re
from pathlib import Path

import pytest

from stabbatch.model.settings import DamageRule, Rule
from stabbatch.rules.catalogue import LIMITS

ROOT = Path(__file__).parents[2]
MAY_IMPORT = {
    "model": {"version"},
    "geometry": {"model", "thinning"},
    "stability": {"model", "geometry"},
    "rules": {"model", "stability"},
    "workbook": {"model"},
    "reader": {"model", "workbook"},
    "writers": {"model", "workbook", "resources", "thinning", "version"},
}


@pytest.mark.parametrize("package", MAY_IMPORT)
def test_imports_point_one_way(package):
    imported = {
        node.module.split(".")[1]
        for path in (ROOT / "stabbatch" / package).rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text("utf-8")))
        if isinstance(node, ast.ImportFrom) and (node.module or "").startswith("stabbatch.")
    }
    assert imported - {package} <= MAY_IMPORT[package]


def test_the_manual_names_every_rule_set_and_criterion():
    page = "".join(page.read_text("utf-8") for page in (ROOT / "docs").glob("*.md"))
    assert [name for name in (*Rule, *DamageRule, *LIMITS) if f"`{name}`" not in page] == []


def test_links_in_the_manual_lead_somewhere():
    pages = [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]
    links = [(page, link) for page in pages for link in re.findall(r"\]\(([^)#:]+)[)#]", page.read_text("utf-8"))]
    assert links
    assert [(page.name, link) for page, link in links if not (page.parent / link).exists()] == []
