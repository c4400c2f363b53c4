// Enter, Tab, Up, Down and pastes, and the buttons for them. The shell says what each one does.
// It may be loading or busy, so keys wait their turn while the user types on.
import { showNotice, showOffers } from "./aid.js";
import { element, onPress } from "./elements.js";
import { draft, field, isUsersEdit, lineAtCaret, setDraft } from "./field.js";
import { askField, inTurn, perform } from "./shell.js";
import { announce } from "./speech.js";

const waiting = new Set(); // the keys not yet answered, each with the draft that it was pressed in
let tabCompletes = false; // only after typing, so that Tab can always pass through the field
let edit = {}; // the one that the browser is making

function press(key, ...values) {
  const pressed = { draft: draft() };
  waiting.add(pressed);
  inTurn(async () => {
    const result = await askField(key, pressed.draft, ...values);
    waiting.delete(pressed);
    if (!result) return;
    for (const later of waiting) later.draft = carriedOver(later.draft, pressed.draft, result.draft);
    setDraft(carriedOver(draft(), pressed.draft, result.draft));
    if (result.offers && draft().before === result.draft.before) showOffers(result.offers);
    if (result.notice) showNotice(result.notice);
    if (key === "recall") announce(field.value || "The input is empty.");
    if (key === "complete" && !result.offers) announce(lineAtCaret());
    if (result.entered?.trim()) await perform("run", result.entered);
  });
}

// The shell has changed the draft `from` into `to`, while the user has changed it into `now`.
// Returns `to`, with what the user has typed added to it.
function carriedOver(now, from, to) {
  const text = now.before + now.after;
  const rest = text.slice(from.before.length);
  if (!text.startsWith(from.before) || !rest.endsWith(from.after)) return now;
  const typed = rest.slice(0, rest.length - from.after.length);
  const caret = Math.max(now.before.length - from.before.length, 0);
  return { before: to.before + typed.slice(0, caret), after: typed.slice(caret) + to.after };
}

// Until the shell answers, a line break keeps this input apart from what is typed next.
function breakLine(key, ...values) {
  const { before, after } = draft();
  setDraft({ before: `${before}\n`, after });
  press(key, ...values);
}

function runWhole() {
  setDraft({ before: field.value, after: "" });
  breakLine("run");
}

const reportEmptied = () => inTurn(() => askField("emptied", draft()));

export function clearField() {
  setDraft({ before: "", after: "" });
  reportEmptied();
}

function actionFor({ key, shiftKey, altKey, ctrlKey, metaKey }) {
  const { before, after } = draft();
  const hasSelection = field.selectionStart !== field.selectionEnd;
  if (key === "Enter" && (ctrlKey || metaKey)) return runWhole;
  if (key === "Enter") return () => breakLine(shiftKey || altKey ? "new_line" : "enter");
  if (shiftKey || altKey || metaKey || hasSelection) return;
  if (ctrlKey && key === " ") return () => press("complete");
  if (ctrlKey && key === "c" && getSelection().type !== "Range") return clearField;
  if (ctrlKey) return;
  if (key === "Tab" && tabCompletes && before.split("\n").pop().trim()) return () => press("complete");
  if (key === "ArrowUp" && (waiting.size || !before.includes("\n"))) return () => press("recall", 1);
  if (key === "ArrowDown" && !after.includes("\n")) return () => press("recall", -1);
}

field.addEventListener("keydown", (event) => {
  if (event.keyCode === 229) return; // the key is an input method's
  const action = actionFor(event);
  tabCompletes = event.key !== "Tab";
  if (!action) return;
  event.preventDefault();
  action();
});
field.addEventListener("blur", () => (tabCompletes = false));

// Typing or pasting anywhere else on the page goes to the field. The browser then handles the key.
document.addEventListener("keydown", (event) => {
  if (event.target !== field && isTyping(event)) field.focus({ preventScroll: true });
});

function isTyping(event) {
  const { key, ctrlKey, metaKey, target } = event;
  const isShortcut = (ctrlKey || metaKey) && !event.getModifierState("AltGraph");
  if (isShortcut) return key === "v";
  if (key === " ") return !target.closest("button"); // which it presses
  return [...key].length === 1 || ["Backspace", "Dead", "Process"].includes(key);
}

// A phone's keyboard sends no keys, only edits.
field.addEventListener("beforeinput", ({ inputType, data }) => {
  const isEnter = inputType === "insertLineBreak" || (inputType === "insertText" && data === "\n");
  const isPaste = inputType === "insertFromPaste";
  if (isUsersEdit()) edit = { isEnter, isPaste, start: field.selectionStart };
});
field.addEventListener("input", () => {
  if (!isUsersEdit()) return;
  if (edit.isEnter) press("enter");
  if (edit.isPaste) press("paste", draft().before.slice(edit.start));
  if (!field.value) reportEmptied();
  edit = {};
  tabCompletes = true;
});

onPress(element("earlier"), () => press("recall", 1));
onPress(element("later"), () => press("recall", -1));
onPress(element("complete"), () => press("complete"));
onPress(element("clear"), () => {
  field.focus({ preventScroll: true });
  clearField();
});
onPress(element("run"), runWhole);
