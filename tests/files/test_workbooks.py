import pytest
from workbooks import assert_cells, write_workbook

from gwnet.gwnet_plugin.files.sheets import read_sheets
from gwnet.gwnet_plugin.hosts.qgis.workbooks import read_workbook


@pytest.mark.parametrize("from_1904", [False, True])
def test_qgis_reads_the_cells_that_the_package_reads(tmp_path, from_1904):
    path = write_workbook(tmp_path / "lab.xlsx", from_1904)
    assert_cells(read_sheets(path, "INPUT", read_workbook), from_1904)
