"""Tables as spreadsheets and analysis programs save them: text with any delimiter, or .xlsx.

Say which columns you want, and take them whole:

    table = read_table(path, [Field("id", required=True), Field("V", Dimension.FORCE)])
    ids, forces = table.texts("id"), table.numbers("V", SI)
    table.stop_if_faulty()

`TableFile` opens a workbook once, for the tables on several of its sheets.
"""

from slabcheck.inputs.tables.headings import Field
from slabcheck.inputs.tables.reading import Dialect, TableFile, read_table
from slabcheck.inputs.tables.table import Table

__all__ = ["Dialect", "Field", "Table", "TableFile", "read_table"]
