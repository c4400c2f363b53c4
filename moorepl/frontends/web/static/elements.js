// Finding and making elements. Text only ever becomes a text node.

export const element = (id) => document.getElementById(id);

export function make(tag, className, ...children) {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children);
  return made;
}

// A part is a pair of a look, which names classes in page.css, and a text.
export const span = ([look, text]) => make("span", look.replaceAll(".", " "), text);

export function spans(parts) {
  const made = make("span", "");
  for (const part of parts) made.append(span(part));
  return made;
}

// The field keeps the focus through a tap, or a phone would hide its keyboard.
export function onPress(button, action) {
  button.onmousedown = (event) => event.preventDefault();
  button.onclick = (event) => {
    event.preventDefault();
    if (document.activeElement === button) element("code").focus();
    action(event);
  };
  return button;
}

const DOUBLE_TAP = { milliseconds: 400, pixels: 25 };
let lastTap = { timeStamp: -Infinity };

// For a button that must not act twice. The page may move under a double tap, so its second half
// is known by its time and place, whichever button it lands on. Not every phone counts taps.
export function onSinglePress(button, action) {
  return onPress(button, (event) => {
    if (!isSecondTap(event)) action(event);
  });
}

function isSecondTap(event) {
  if (!event.detail) return false; // a key has pressed the button
  const earlier = lastTap;
  lastTap = event;
  const isSoon = event.timeStamp - earlier.timeStamp < DOUBLE_TAP.milliseconds;
  const distance = Math.hypot(event.clientX - earlier.clientX, event.clientY - earlier.clientY);
  return event.detail > 1 || (isSoon && distance < DOUBLE_TAP.pixels);
}
