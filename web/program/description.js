// The scene in words, for screen readers and the tab's title. A link's text only ever becomes text nodes.

import { element } from "./elements.js";

/** @typedef {{ title: string, paragraphs: string[], solver: string, notice: string | null }} Description */

/** @param {Description} description */
export function showDescription({ title, paragraphs, solver, notice }) {
  document.title = title ? `${title} – diskfall` : "diskfall";
  setText("title", title || "diskfall");
  setText("solver", solver);
  setText("notice", notice ?? "");
  const holder = element("description", HTMLElement);
  if (holder.textContent === paragraphs.join("")) return;
  holder.replaceChildren(
    ...paragraphs.map((textContent) => Object.assign(document.createElement("p"), { textContent })),
  );
}

/**
 * A screen reader would announce even the same text again.
 * @param {string} id
 * @param {string} text
 */
function setText(id, text) {
  const holder = element(id, HTMLElement);
  if (holder.textContent !== text) holder.textContent = text;
}
