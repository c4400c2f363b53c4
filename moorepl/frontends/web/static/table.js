// Draws a table, and stacks its rows if it does not fit. moorepl/table.py does the same in text.
import { make } from "./elements.js";

const NARROWEST_LAST_COLUMN = 30; // characters

const textOf = (cell) => cell.map(([, text]) => text).join("");

export function drawTable(rows, drawPart) {
  const labels = rows[0].heads ? rows[0].cells.map(textOf) : [];
  const table = make("table", "");
  for (const row of rows) {
    const cells = row.cells.map((cell, column) => {
      const parts = cell.map(drawPart);
      if (row.heads) return make("th", "", ...parts);
      if (labels[column] && textOf(cell)) parts.unshift(make("span", "label faint", `${labels[column]}: `));
      return make("td", "", ...parts);
    });
    table.append(make("tr", row.heads ? "heads" : "", ...cells));
  }
  const longest = Math.max(...rows.map((row) => textOf(row.cells[row.cells.length - 1]).length));
  table.style.setProperty("--last-column", `${Math.min(longest, NARROWEST_LAST_COLUMN)}ch`);
  return make("div", "table", table);
}

// Decides for each table in an element whether it is stacked.
export function fitTables(parent) {
  const frames = [...parent.querySelectorAll(".table")];
  for (const frame of frames) frame.classList.remove("stacked");
  const tooWide = frames.filter((frame) => frame.scrollWidth > frame.clientWidth);
  for (const frame of tooWide) frame.classList.add("stacked");
}
