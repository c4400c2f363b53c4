// The shell's stored files, in localStorage.

// Sites on one host share its storage, so each keeps to the keys that begin with its own path.
const PREFIX = `moorepl ${new URL(".", location).pathname} file `;
let answers = {}; // what became of each file that the shell has sent; see Answer in shell/storage.py

// Read anew for each input, as another tab may have written since.
export function storedFiles() {
  const files = {};
  try {
    for (const key of Object.keys(localStorage)) {
      if (key.startsWith(PREFIX)) files[key.slice(PREFIX.length)] = localStorage.getItem(key);
    }
  } catch {} // store() is then refused, and the shell says so
  return files;
}

// Replaces a file, unless it is no longer the earlier one that the shell read.
export function store(name, earlier, content) {
  try {
    const isCurrent = (localStorage.getItem(PREFIX + name) ?? "") === earlier;
    if (isCurrent) localStorage.setItem(PREFIX + name, content);
    answers[name] = isCurrent ? "stored" : "outdated";
  } catch {
    answers[name] = "refused";
  }
}

// Returns the answers since the last call.
export function takeAnswers() {
  const taken = answers;
  answers = {};
  return taken;
}
