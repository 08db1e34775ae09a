import re
import shutil
from pathlib import Path

from qgis.core import QgsApplication

from checkout import DATA, ROOT
from gis_tools import Log
from manual import commands, script

PAGES = [ROOT / "README.md", ROOT / "i18n" / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]


def test_the_reference_is_that_of_the_algorithms(plugin):
    written = {
        each.name: each.read_text(encoding="utf-8") for each in ROOT.glob("docs/reference/*")
    }
    assert written == script("build-reference")["pages"](), "Run scripts/build-reference."


def test_links_lead_somewhere():
    links = [
        (page, *link.partition("#")[::2])
        for page in PAGES
        for link in re.findall(r"\]\(([^)]+)\)", page.read_text(encoding="utf-8"))
    ]
    assert len(links) > 100
    for page, file, anchor in links:
        target = page.parent / file if file else page
        assert target.is_file(), (page.name, file)
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.MULTILINE)
            anchors = [re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings]
            assert anchor in anchors, (page.name, file, anchor)


def test_every_command_runs_from_processing_run(plugin, tmp_path, monkeypatch):
    """The workflows' commands run in test_installed.py, through qgis_process itself."""
    import processing

    monkeypatch.chdir(tmp_path)
    pages = sorted({each.name for each in ROOT.glob("docs/*.md")} - {"tutorial.md", "workflows.md"})
    if DATA.is_dir():
        shutil.copytree(
            DATA / "mt3d" / "P10", tmp_path, dirs_exist_ok=True, copy_function=shutil.copyfile
        )
        tmp_path.chmod(0o700)
    else:
        pages.remove("model-output.md")
    ran = [each for page in ["tutorial.md", *pages] for each in commands(page)]
    for name, given in ran:
        algorithm = QgsApplication.processingRegistry().algorithmById(f"gwnet:{name}")
        assert all(map(algorithm.parameterDefinition, given)), name
        outputs = [each.name() for each in algorithm.destinationParameterDefinitions()]
        results = processing.run(algorithm, given, feedback=Log())
        assert all(Path(results[each]).stat().st_size for each in outputs if each in given), name
    assert len({name for name, _ in ran}) >= 17
