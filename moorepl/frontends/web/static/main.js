// Puts the page together, and follows links.
import { look } from "./aid.js";
import { element, onPress, onSinglePress } from "./elements.js";
import { field, fill } from "./field.js";
import { download } from "./files.js";
import { clearField } from "./keys.js";
import { answer, echo, onCommand, postscript } from "./log.js";
import { handlers, inTurn, perform, start } from "./shell.js";
import { store } from "./storage.js";
import "./viewport.js";

function status(dialect, lesson) {
  element("dialect").textContent = `Dialect: ${dialect}`;
  element("exercise").textContent = lesson;
  element("lesson").hidden = !lesson;
  element("bar").classList.toggle("in-lesson", Boolean(lesson));
  look();
}

function address(fragment) {
  const link = location.pathname + location.search + (fragment && `#${fragment}`);
  if (location.hash.slice(1) !== fragment) history.replaceState(null, "", link);
}

function follow(fragment, mayReplace) {
  inTurn(async () => {
    const code = await perform("link", fragment);
    if (!code) return;
    if (mayReplace || !field.value.trim()) fill(code);
    else answer([{ parts: [["hint", "from the link: "], ["", code]], fix: code }]);
  });
}

const pressed = new Set(); // the commands of buttons, until they have run

// On a slow phone, people press again because nothing has happened yet.
function runCommand(command) {
  if (pressed.has(command)) return;
  pressed.add(command);
  if (command === ".skip" && !element("lesson").hidden) clearField(); // it was for that exercise
  inTurn(() => perform("command", command).finally(() => pressed.delete(command)));
}

Object.assign(handlers, { address, answer, download, echo, postscript, status, store });
onCommand(runCommand);
start(location.hash);
follow(location.hash, false); // what was typed while it loaded stays

addEventListener("hashchange", () => follow(location.hash, true));
for (const name of ["tutorial", "hint", "skip", "leave"]) {
  onSinglePress(element(name), () => runCommand(`.${name}`));
}
onPress(element("retry"), () => location.reload());
document.querySelector("main").onclick = ({ target, currentTarget }) => {
  if (target === currentTarget || element("entry").contains(target)) field.focus();
};
