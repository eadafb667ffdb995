"""Excel workbooks: `package` opens the zip, `cells` reads and sets a cell, `workbook` corrects."""
