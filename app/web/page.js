// Loads the program, and does for it what only a page can. `app/src/web.rs` is the other side.

import start from "./nestbox.js";

const DRAFTS = "nestbox/draft/";
const TIMES = "nestbox/time/";
const element = (id) => document.getElementById(id);

// Each tab holds a lock on its name, so a draft whose name is free has lost its tab.
const tab = crypto.getRandomValues(new Uint32Array(2)).join("-");
navigator.locks?.request(tab, () => new Promise(() => {})).catch(() => {});
let liveTabs = [tab];
let drafts = 0;
let hasUnsavedWork = false;

async function findLiveTabs() {
  const held = (await navigator.locks?.query())?.held ?? [];
  liveTabs = [tab, ...held.map((lock) => lock.name)];
}

// A browser may forbid storage altogether.
function fromStorage(read) {
  try {
    return read(localStorage);
  } catch {
    return undefined;
  }
}

function setText(id, text) {
  if (element(id).textContent !== text) element(id).textContent = text;
}

globalThis.nestboxPage = {
  address: () => location.href.split("#")[0],
  link: () => location.hash,

  tell(status, counts, isUnsaved) {
    setText("status", status);
    setText("counts", counts);
    hasUnsavedWork = isUnsaved;
  },

  fail(reason) {
    setText("message", `nestbox has stopped: ${reason}. Reload the page to go on from your draft.`);
    element("progress").hidden = true;
    element("notice").hidden = false;
  },

  pickFile: () => element("picker").click(),

  onFile(receive, mostBytes) {
    async function open(file) {
      if (!file) return;
      if (file.size > mostBytes) return alert(`${file.name} is over the limit of ${mostBytes >> 20} MiB.`);
      try {
        // Its drafts are about to be offered.
        await findLiveTabs();
        receive(file.name, new Uint8Array(await file.arrayBuffer()));
      } catch (error) {
        alert(`Cannot read ${file.name}: ${error.message}`);
      }
    }
    element("picker").addEventListener("change", async ({ target }) => {
      await open(target.files[0]);
      // So that choosing the same file again is a change.
      target.value = "";
    });
    addEventListener("dragover", (event) => event.preventDefault());
    addEventListener("drop", (event) => {
      event.preventDefault();
      open(event.dataTransfer.files[0]);
    });
  },

  download(name, text) {
    const href = URL.createObjectURL(new Blob([text], { type: "application/toml" }));
    Object.assign(document.createElement("a"), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  },

  stored: (key) => fromStorage((storage) => storage.getItem(key)) ?? undefined,

  store(key, text) {
    try {
      if (text === undefined) {
        localStorage.removeItem(key);
        localStorage.removeItem(TIMES + key);
      } else {
        localStorage.setItem(key, text);
        localStorage.setItem(TIMES + key, Date.now());
      }
    } catch (error) {
      return error.name === "QuotaExceededError" ? "the browser's storage is full" : error.message;
    }
  },

  newDraftKey: () => `${DRAFTS}${tab}/${++drafts}`,

  orphanedKeys() {
    const isOrphan = (key) => key.startsWith(DRAFTS) && !liveTabs.includes(key.split("/")[2]);
    return (fromStorage(Object.keys) ?? []).filter(isOrphan);
  },

  secondsSinceStored: (key) => (Date.now() - Number(nestboxPage.stored(TIMES + key))) / 1000,
};

async function fetchProgram() {
  const response = await fetch("nestbox_bg.wasm");
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  const count = new TransformStream({
    transform(chunk, output) {
      element("progress").value += chunk.length;
      output.enqueue(chunk);
    },
  });
  return new Response(response.body.pipeThrough(count)).arrayBuffer();
}

addEventListener("beforeunload", (event) => hasUnsavedWork && event.preventDefault());
// Another link to this page changes only what is after the `#`.
addEventListener("hashchange", () => location.reload());

try {
  const program = await fetchProgram();
  await findLiveTabs();
  element("notice").hidden = true;
  await start({ module_or_path: program });
  navigator.serviceWorker?.register("offline.js").catch(() => {});
} catch (error) {
  nestboxPage.fail(error.message);
}
