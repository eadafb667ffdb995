// Hides the mistakes that the filters exclude. Without scripts the page shows them all.
const rows = [...document.querySelectorAll("#mistakes tbody tr")];
const menus = [...document.querySelectorAll("#mistakes select")];
const word = document.getElementById("word");

function formsOf(row) {
  const cells = [row.querySelector("mark"), row.cells[4], row.cells[5]];
  return cells.map((cell) => cell.textContent.toLowerCase());
}

function filter() {
  const chosen = menus.filter((menu) => menu.value);
  const wanted = word.value.trim().toLowerCase();
  for (const row of rows) {
    row.hidden =
      chosen.some((menu) => row.cells[menu.dataset.column].textContent !== menu.value) ||
      !formsOf(row).some((form) => form.startsWith(wanted));
  }
  const shown = rows.filter((row) => !row.hidden).length;
  document.getElementById("shown").textContent = `${shown} of ${rows.length} shown`;
}

for (const type of ["input", "change"]) document.addEventListener(type, filter);
filter();
