// The transcript. A row has these fields, of which only the first is always there:
//   parts   what is shown; a part with the look "command" or "name" is a button, and "link" is a link
//   cells   the parts of each cell, if the row is in a table
//   heads   whether those cells are the table's headings
//   spoken  what a screen reader says instead
//   runs    the command that pressing the row runs
//   fix     the code that pressing the row puts in the field
import { element, make, onPress, onSinglePress, span, spans } from "./elements.js";
import { field, fill } from "./field.js";
import { announce } from "./speech.js";
import { drawTable, fitTables } from "./table.js";

const ROOM = 500_000; // characters, after which the oldest rows go
const ROW_COST = 100; // characters
// A row's first column, label or indent. If the row wraps, its other lines start after this.
const MARGIN = /^(\s*\S.{0,26}?\S {2,}(?=\S)|[\s│]*(- |\d+\. |\S{1,4}[>:] )?)/;
const LOOKS_IN_A_HEADING = ["heading", "quote", "command", "link"];

const log = element("log");
let used = 0;
let runCommand;

// Sets the function that runs the command of a button.
export function onCommand(action) {
  runCommand = action;
}

export function answer(rows) {
  add(make("div", "answer"), rows);
  speak(rows);
}

// Rows that come late join the answer above them, so that its start stays in sight.
export function postscript(rows) {
  add(log.lastChild?.className === "answer" ? log.lastChild : make("div", "answer"), rows);
  speak(rows);
}

const speak = (rows) => announce(rows.map((row) => row.spoken ?? textOf(row).replaceAll("│", " ")).join("\n"));

export const note = (text) => answer([{ parts: [["hint", `note: ${text}`]] }]);

// An input is not announced, as the user knows what they typed.
export const echo = (rows) => add(make("div", "echo"), rows);

const textOf = (row) => row.parts.map(([, text]) => text).join("");
const cost = (rowElement) => rowElement.textContent.length + ROW_COST;

function add(block, rows) {
  for (const rowElement of drawRows(rows)) {
    block.append(rowElement);
    used += cost(rowElement);
  }
  if (!block.isConnected) log.append(block);
  fitTables(block);
  while (used > ROOM) removeOldestRow();
  // This shows the start of a long answer, such as a lesson, and all of a short one.
  requestAnimationFrame(() => {
    if (block === log.lastChild) scrollToStartOf(block);
  });
}

function removeOldestRow() {
  const block = log.firstChild;
  used -= cost(block.firstChild);
  block.firstChild.remove();
  if (!block.firstChild) block.remove();
}

// scrollIntoView() would also move Safari's viewport, which viewport.js would then follow.
function scrollToStartOf(block) {
  const margin = parseFloat(getComputedStyle(block).scrollMarginTop);
  element("window").scrollTo(0, block.offsetTop - margin);
}

// Returns an element for each row, except that the rows of a table share one.
function drawRows(rows) {
  const groups = [];
  let table = null;
  for (const row of rows) {
    if (table && row.cells && !row.heads) {
      table.push(row);
    } else {
      groups.push([row]);
      table = row.cells ? groups[groups.length - 1] : null;
    }
  }
  return groups.map((group) => (group[0].cells ? drawTable(group, drawPart) : drawRow(group[0])));
}

function drawRow(row) {
  if (row.runs) return drawCommandRow(row);
  if (row.fix) return make("p", "fix", onPress(make("button", "", spans(row.parts)), () => fill(row.fix)));
  const shown = make("span", "");
  for (const part of row.parts) shown.append(drawPart(part));
  const text = textOf(row);
  const looks = row.parts.filter(([, part]) => part.trim()).map(([look]) => look);
  const isHeading = looks.includes("heading") && looks.every((look) => LOOKS_IN_A_HEADING.includes(look));
  const rowElement = make(isHeading ? "h2" : "p", "", shown);
  rowElement.style.setProperty("--margin", `${text.match(MARGIN)[0].length}ch`);
  if (row.spoken) {
    shown.setAttribute("aria-hidden", true);
    rowElement.append(make("span", "spoken", row.spoken));
  }
  return rowElement;
}

function drawPart([look, text, target]) {
  if (look === "name") return commandButton(make("button", "name", text), target, text);
  if (look === "command") return commandButton(make("button", "command", text), text, `Run ${text}`);
  if (look === "link") return Object.assign(make("a", "", text), { href: target ?? text, target: "_blank" });
  if (look === "strong") return make("strong", "", text);
  if (look === "emphasis") return make("em", "", text);
  if (look === "bar") return make("span", "bar", " ".repeat(text.length));
  return span([look, text]);
}

// page.css lays out the columns, so the spaces that pad them in a terminal are dropped.
function drawCommandRow(row) {
  const columns = row.parts.map(([look, text]) => span([look, text.trimEnd()]));
  const name = row.spoken ?? textOf(row);
  return make("p", "runs", commandButton(make("button", "", ...columns), row.runs, name));
}

function commandButton(button, command, name) {
  button.setAttribute("aria-label", name);
  return onSinglePress(button, () => runCommand(command)); // or .next might pass over a lesson
}

window.addEventListener("resize", () => fitTables(log));

// When a new input starts, show the end of the log, where an exercise's task is.
field.addEventListener("beforeinput", () => {
  if (!field.value) element("window").scrollTo(0, element("window").scrollHeight);
});
