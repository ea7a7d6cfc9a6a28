// A plain script, so that it still runs, and can say so, where the modules cannot.
"use strict";

{
  const script = /** @type {HTMLScriptElement} */ (document.currentScript);

  /** @param {string} id */
  const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

  const explainFailure = () => {
    let text = "Part of diskfall could not be downloaded, or this browser is too old for it. Check the connection.";
    if (location.protocol === "file:") {
      text =
        "diskfall cannot run from a folder. Serve the folder, as with python3 -m http.server, and open that address.";
    } else if (self.origin === "null") {
      text = "The page around diskfall does not let it load. Open it in a tab of its own.";
    }
    byId("message").textContent = text;
    byId("progress").hidden = true;
    byId("remedies").hidden = false;
  };

  byId("reload").addEventListener("click", () => location.reload());
  import("./main.js").then(({ main }) => main(Number(script.dataset.bytes)), explainFailure);
}
