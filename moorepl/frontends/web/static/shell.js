// The page's side of the worker that runs the shell: asking it, and replacing it if it dies.
// A message, either way, is a JSON list of its kind and its values.
import { element } from "./elements.js";
import { note } from "./log.js";
import { speakUnlessRunning } from "./speech.js";
import { storedFiles, takeAnswers } from "./storage.js";

const SILENT_SECONDS = 60; // a worker that owes a reply for so long is stuck
const SLOW = 1000; // milliseconds of running, after which the page says so

export const handlers = { reply: (...values) => owed.shift()(values), dead }; // main.js adds to them
const owed = []; // for each message still to be answered, the function that takes its reply
let worker, started;
let lastTurn;
let silentSeconds = 0;

const isLoading = () => document.body.dataset.state === "loading";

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

export const runCommand = (command) => inTurn(() => perform("command", command));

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
  setState("loading", "Loading moorepl… You can type already.");
  const address = location.href.split("#")[0];
  started = sendWithFiles("start", address, fragment).then(() => worker && setState("ready"));
}

function dead(why) {
  console.error(why);
  worker.terminate();
  worker = undefined;
  for (const resolve of owed.splice(0)) resolve([]);
  if (isLoading()) {
    setState("failed", `moorepl could not be loaded. ${why.trim().split("\n").pop()}`); // no traceback
    return;
  }
  note("the shell stopped unexpectedly. Your variables are lost.");
  start(""); // without the link, which may be what killed it
}

// Counts ticks and not time, so that a laptop that has slept does not lose its shell.
setInterval(() => {
  silentSeconds = owed.length && !isLoading() ? silentSeconds + 1 : 0;
  if (silentSeconds > SILENT_SECONDS) dead("Nothing has happened for a long time.");
}, 1000);
