// The page's side of the worker that runs the shell: asking it, and replacing it if it dies.
// A message, either way, is a JSON list of its kind and its values.
import { element } from "./elements.js";
import { note } from "./log.js";
import { speakUnlessRunning } from "./speech.js";
import { storedFiles, takeAnswers } from "./storage.js";

const SILENT_SECONDS = 60; // a worker that owes a reply for so long is stuck
const STALLED_SECONDS = 20; // a download that brings nothing for so long has probably stopped
const SLOW = 1000; // milliseconds of running, after which the page says so
const LOADING = "Loading moorepl… You can type already.";

// main.js adds to these.
export const handlers = { reply: (...values) => owed.shift()(values), downloading, downloaded, dead };
const owed = []; // for each message still to be answered, the function that takes its reply
let worker, started;
let lastTurn;
let phase; // the worker's: "downloading", "starting" or "started"
let silentSeconds = 0;

export function notify(text) {
  element("notice").textContent = text;
}

function setState(state, text = "") {
  document.body.dataset.state = state;
  notify(text);
  speakUnlessRunning();
}

// Returns the reply, and whether the shell waits to hear what became of the files that it wrote.
// Both are undefined if the worker dies first.
function send(...message) {
  if (!worker) return Promise.resolve([]);
  worker.postMessage(JSON.stringify(message));
  return new Promise((resolve) => owed.push(resolve));
}

// Asks about the field, which changes nothing that is stored.
export async function askField(question, ...values) {
  const [reply] = await send("field", null, question, ...values);
  return reply;
}

async function sendWithFiles(kind, ...values) {
  let [reply, awaitsAnswers] = await send(kind, storedFiles(), ...values);
  while (awaitsAnswers) [, awaitsAnswers] = await send("stored", storedFiles(), takeAnswers());
  takeAnswers(); // any that the shell did not wait for
  return reply;
}

// What changes the shell is done one task at a time, so each one sees what the last has stored.
export function inTurn(task) {
  lastTurn = Promise.resolve(lastTurn).then(() => started).then(task).catch(console.error);
}

export async function perform(kind, ...values) {
  const asked = worker;
  if (!asked) return;
  setState("running");
  const slow = setTimeout(notify, SLOW, "Running… Code that does not end is stopped at the time limit.");
  const reply = await sendWithFiles(kind, ...values);
  clearTimeout(slow);
  if (worker === asked) setState("ready");
  return reply;
}

export function start(fragment) {
  const name = `moorepl ${Math.random()}`;
  const own = new Worker("worker.js", { type: "module", name });
  const receive = (kind, ...values) => {
    if (worker !== own) return; // a late message from a worker that has been replaced
    silentSeconds = 0;
    if (kind === "locked") navigator.locks.request(name, () => receive("dead", "The worker ended."));
    else handlers[kind](...values);
  };
  worker = own;
  worker.onmessage = ({ data }) => receive(...JSON.parse(data));
  worker.onerror = (event) => receive("dead", event.message ?? "The file worker.js did not load.");
  worker.postMessage(element("sources").textContent);
  phase = "downloading";
  silentSeconds = 0;
  setState("loading", LOADING);
  const address = location.href.split("#")[0];
  started = sendWithFiles("start", address, fragment).then(() => {
    if (!worker) return;
    phase = "started";
    setState("ready");
  });
}

// More bytes have come. A download that had stalled may go on after all.
function downloading() {
  if (document.body.dataset.state === "failed") setState("loading", LOADING);
}

function downloaded() {
  downloading();
  phase = "starting"; // which has no time limit, as it is slow on an old phone
}

function dead(why) {
  console.error(why);
  worker.terminate();
  worker = undefined;
  for (const resolve of owed.splice(0)) resolve([]);
  if (phase !== "started") {
    setState("failed", `moorepl could not be loaded. ${why.trim().split("\n").pop()}`); // no traceback
    return;
  }
  note("the shell stopped unexpectedly. Your variables are lost.");
  start(""); // without the link, which may be what killed it
}

// Counts ticks and not time, so that a laptop that has slept does not lose its shell.
setInterval(() => {
  silentSeconds = owed.length ? silentSeconds + 1 : 0;
  if (phase === "downloading" && silentSeconds === STALLED_SECONDS) {
    setState("failed", "The download of moorepl has stalled. Check your connection, and try again.");
  }
  if (phase === "started" && silentSeconds > SILENT_SECONDS) dead("Nothing has happened for a long time.");
}, 1000);
