// Files that the user drops, chooses or saves. They pass to and from the shell as base64.
import { element, make, onPress } from "./elements.js";
import { note } from "./log.js";
import { inTurn, perform } from "./shell.js";

const LARGEST_FILE = 20 * 2 ** 20; // more than the shell accepts, so that it is the one to refuse

export function download(name, encoded) {
  const bytes = Uint8Array.from(atob(encoded), (character) => character.charCodeAt(0));
  const href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
  Object.assign(make("a", ""), { href, download: name }).click();
}

function load(files) {
  for (const file of files) {
    const reader = new FileReader();
    reader.onload = () => inTurn(() => perform("file", file.name, reader.result.split(",")[1] ?? ""));
    reader.onerror = () => note(`cannot read ${file.name}; is it a folder?`);
    reader.readAsDataURL(file.slice(0, LARGEST_FILE));
  }
}

onPress(element("open"), () => element("chooser").click());
element("chooser").onchange = ({ target }) => {
  load(target.files);
  target.value = ""; // so that the same file can be chosen again
};

for (const kind of ["dragover", "dragleave", "drop"]) {
  addEventListener(kind, (event) => {
    if (!event.dataTransfer.types.includes("Files")) return; // dragged text is the field's
    event.preventDefault();
    document.body.classList.toggle("dragging", kind === "dragover");
    if (kind === "drop") load(event.dataTransfer.files);
  });
}
