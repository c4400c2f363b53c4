// The shell's stored files, in localStorage.
import { note } from "./log.js";

// Sites on one host share its storage, so each keeps to the keys that begin with its own path.
const PREFIX = `moorepl ${new URL(".", location).pathname} file `;
const refused = {}; // what the storage would not take, which lasts as long as the page

// Read anew for each input, as another tab may have written since.
export function storedFiles() {
  const files = {};
  try {
    for (const key of Object.keys(localStorage)) {
      if (key.startsWith(PREFIX)) files[key.slice(PREFIX.length)] = localStorage.getItem(key);
    }
  } catch {} // the first store() says so
  return { ...files, ...refused };
}

export function store(name, content) {
  try {
    localStorage.setItem(PREFIX + name, content);
    delete refused[name];
  } catch {
    const isFirst = !Object.keys(refused).length;
    if (isFirst) note("storage is blocked or full, so a reload will lose your progress");
    refused[name] = content;
  }
}
