// What goes with the text in the field: its colours, preview, signature and completions.
import { element, make, onPress, spans } from "./elements.js";
import { draft, field, lineAtCaret, paint, setDraft } from "./field.js";
import { askField, notify } from "./shell.js";
import { announce } from "./speech.js";

const MOST_OFFERS = 40;
const offers = element("offers");
let isLooking = false;
let offeredFor; // the text before the caret, while completions are shown
let noticeFor; // the field's text, while a notice about it is shown

export async function look() {
  if (noticeFor !== undefined && noticeFor !== field.value) closeNotice();
  if (offeredFor !== undefined && offeredFor !== draft().before) closeOffers();
  if (isLooking) return;
  isLooking = true;
  const asked = draft();
  const seen = await askField("look", asked);
  isLooking = false;
  if (!seen) return;
  paint(seen.colours);
  element("preview").textContent = seen.preview;
  element("guide").replaceChildren(spans(seen.guide));
  if (JSON.stringify(asked) !== JSON.stringify(draft())) look();
}

export function showNotice(text) {
  noticeFor = field.value;
  notify(text);
}

function closeNotice() {
  noticeFor = undefined;
  notify("");
}

export function showOffers(listed) {
  offeredFor = draft().before;
  offers.replaceChildren(...listed.slice(0, MOST_OFFERS).map(offerButton));
  offers.hidden = !listed.length;
  const shown = listed.length > MOST_OFFERS ? `The first ${MOST_OFFERS} of ` : "";
  notify(`${shown}${listed.length || "No"} completions.`);
}

function offerButton([text, replaced, description]) {
  const button = make("button", "", make("b", "", text), " ", make("span", "faint", description));
  return onPress(button, () => {
    const { before, after } = draft();
    field.focus();
    setDraft({ before: before.slice(0, before.length - replaced.length) + text, after });
    closeOffers();
    announce(lineAtCaret());
  });
}

function closeOffers() {
  if (offers.contains(document.activeElement)) field.focus();
  offeredFor = undefined;
  offers.hidden = true;
  notify("");
}

field.addEventListener("input", look);
document.addEventListener("selectionchange", () => document.activeElement === field && look());
element("desk").addEventListener("keydown", ({ key }) => {
  if (key === "Escape" && offeredFor !== undefined) closeOffers();
});
