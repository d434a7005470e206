// Loads the program, and does for it what only a page can. `app/src/web.rs` is the other side.

import start from "./nestbox.js";

const element = (id) => document.getElementById(id);

function setText(id, text) {
  if (element(id).textContent !== text) element(id).textContent = text;
}

globalThis.nestboxPage = {
  address: () => location.href.split("#")[0],
  link: () => location.hash,

  tell(status, counts) {
    setText("status", status);
    setText("counts", counts);
  },

  fail(reason) {
    setText("message", `nestbox has stopped: ${reason}. Reload the page to go on from your draft.`);
    element("progress").hidden = true;
    element("notice").hidden = false;
  },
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

// Another link to this page changes only what is after the `#`.
addEventListener("hashchange", () => location.reload());

try {
  const program = await fetchProgram();
  element("notice").hidden = true;
  await start({ module_or_path: program });
  navigator.serviceWorker?.register("offline.js").catch(() => {});
} catch (error) {
  nestboxPage.fail(error.message);
}
