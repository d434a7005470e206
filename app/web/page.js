// Loads the program, and does for it what only a page can. `app/src/web.rs` is the other side.

// This is no module, as a browser loads none from the disk, where it has to say so.
"use strict";

// The query that names the version. Every file is asked for with it, so that no cache mixes two.
const VERSION = new URL(document.currentScript.src).search;
const element = (id) => document.getElementById(id);

globalThis.nestboxPage = {
  address: () => location.href.split("#")[0],
  link: () => location.hash,
  fail: (reason) => showNotice(`nestbox has stopped: ${reason}. Reload the page to start again.`),
};

function showNotice(message) {
  element("message").textContent = message;
  element("progress").hidden = true;
  element("notice").hidden = false;
}

// Says why no browser would load the program here, if that is so.
function obstacle() {
  if (location.protocol === "file:") {
    return "A browser will not run nestbox straight from the disk. Put this folder on a web server, " +
      "or run “python3 -m http.server --bind 127.0.0.1” in it and open http://127.0.0.1:8000.";
  }
  if (!globalThis.WebAssembly) return "nestbox needs WebAssembly, which this browser has turned off.";
}

async function fetchProgram() {
  const response = await fetch(`nestbox_bg.wasm${VERSION}`);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  const count = new TransformStream({
    transform(chunk, output) {
      element("progress").value += chunk.length;
      output.enqueue(chunk);
    },
  });
  return new Response(response.body.pipeThrough(count)).arrayBuffer();
}

// Plain http has no service workers, and a frame may be denied them. The page runs without one.
async function keepCopy() {
  try {
    await navigator.serviceWorker.register("offline.js");
  } catch (error) {
    console.warn(`nestbox keeps no copy for use offline: ${error.message}`);
  }
}

async function load() {
  try {
    const [glue, program] = await Promise.all([import(`./nestbox.js${VERSION}`), fetchProgram()]);
    element("notice").hidden = true;
    await glue.default({ module_or_path: program });
    keepCopy();
  } catch (error) {
    // A sandbox without that word makes the page a stranger to its own files.
    const advice = origin === "null" ? "Its frame's sandbox needs allow-same-origin." : "Reload the page to try again.";
    showNotice(`nestbox could not be loaded: ${error.message}. ${advice}`);
  }
}

// Another link to this page changes only what is after the `#`. If the user declines to leave and
// follows it again, nothing changes at all, so there is a `popstate` but no `hashchange`.
addEventListener("popstate", () => location.reload());

if (obstacle()) showNotice(obstacle());
else load();
