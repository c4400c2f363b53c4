// The worker: loads Pyodide and moorepl, and passes messages between the page and tab.py.

const TYPES = { mjs: "text/javascript", wasm: "application/wasm" }; // not every host knows these
const FOLDER = "/site";

// Runs before Pyodide's own imports. Python compiles each module of its zipped library twice, the
// first time only to learn its file's name; sparing that saves about a fifth of the start.
const SITECUSTOMIZE = `
from zipimport import zipimporter

def get_filename(importer, name):
    ending = "/__init__.py" if importer.is_package(name) else ".py"
    return f"{importer.archive}/{name.replace('.', '/')}{ending}"

zipimporter.get_filename = get_filename
`;

const EMPTY_WEBASSEMBLY = new Uint8Array([0, 97, 115, 109, 1, 0, 0, 0]);

const post = (...message) => postMessage(JSON.stringify(message));

// What Pyodide needs of the browser and the host. It would fail later, and not say why.
async function checkNeeds() {
  if (typeof WebAssembly === "undefined") {
    throw new Error("This browser has no WebAssembly, or a strict security setting turns it off.");
  }
  const forbidden = (what) => () => {
    throw new Error(`This host's content security policy forbids ${what}, which the page needs.`);
  };
  const copy = URL.createObjectURL(new Blob([], { type: TYPES.mjs }));
  await Promise.all([fetch(copy), import(copy)]).catch(forbidden("blob: addresses"));
  await WebAssembly.compile(EMPTY_WEBASSEMBLY).catch(forbidden("WebAssembly"));
}

// Returns a file's content in pieces, and tells the page of each, so that it can notice a stall.
async function piecesOf(url) {
  const response = await fetch(url);
  if (!response.ok) throw new Error(response.statusText);
  const reader = response.body.getReader();
  const pieces = [];
  for (;;) {
    post("downloading");
    const { done, value } = await reader.read();
    if (done) return pieces;
    pieces.push(value);
  }
}

// The check is made on a local copy, which tells a changed file from one that did not come.
async function download([url, digest]) {
  const name = url.split("?")[0].split("/").pop();
  const pieces = await piecesOf(url).catch(() => {
    throw new Error(`${url} did not load. Check your connection, and reload.`);
  });
  const type = TYPES[name.split(".").pop()];
  const copy = URL.createObjectURL(new Blob(pieces, { type }));
  await fetch(copy, { integrity: `sha256-${digest}` }).catch(() => {
    throw new Error(`${name} is not the file that this page expects. If the site has changed, reload.`);
  });
  return [name, copy];
}

async function load(digests) {
  await checkNeeds();
  const copies = Object.fromEntries(await Promise.all(Object.entries(digests).map(download)));
  post("downloaded");

  // Pyodide fetches its own files, unchecked. It gets the checked copies, and nothing else.
  const fetchCopy = fetch.bind(self);
  self.fetch = (url) => fetchCopy(copies[String(url).split("/").pop()]);
  // In a browser too old for its WebAssembly, Pyodide would only warn, and wait for ever.
  const { instantiateStreaming } = WebAssembly;
  WebAssembly.instantiateStreaming = (...given) =>
    instantiateStreaming(...given).catch((error) => {
      post("dead", `This browser cannot run it; try a newer one. ${error.message}`);
    });
  const { loadPyodide } = await import(copies["pyodide.mjs"]);
  const pyodide = await loadPyodide({
    indexURL: FOLDER,
    createPyodideModule: (await import(copies["pyodide.asm.mjs"])).default,
    fsInit: (files, { sitePackages }) =>
      files.writeFile(`${sitePackages}/sitecustomize.py`, SITECUSTOMIZE),
    env: { PYTHONPATH: `${FOLDER}/python`, XDG_CACHE_HOME: `${FOLDER}/cache`, XDG_STATE_HOME: "/state" },
  });
  const bundle = await (await fetch("moorepl.zip")).arrayBuffer();
  pyodide.unpackArchive(bundle, "zip", { extractDir: FOLDER });
  pyodide.pyimport("importlib").invalidate_caches();
  const send = (message) => postMessage(message);
  return pyodide.pyimport("moorepl.frontends.web.tab").Tab(send, `${FOLDER}/lessons`);
}

// Held for life, so that the page learns at once of an end that raises no error.
navigator.locks?.request(self.name, () => new Promise(() => post("locked"))).catch(() => {});

let tab;

// The first message lists the files to load, and the rest are for the shell.
onmessage = async ({ data }) => {
  if (tab) (await tab).receive(data);
  else tab = load(JSON.parse(data));
};

onunhandledrejection = ({ reason }) => post("dead", reason?.message ?? String(reason));
