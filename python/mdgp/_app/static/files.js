// Files coming in from the user, and going back out.

/** @import { Opened } from "./types.js" */
import { ask, post } from "./api.js";
import { commit, show, showError, situation, state } from "./store.js";

const MOST_BYTES = 20e6; // one more than this is enough for the server to refuse a file

/** Saved work that came before its table. @type {Blob | null} */
let waiting = null;

/** @type {(path: string, body: Blob) => Promise<void>} */
async function open(path, body) {
  if (state.search) return showError("stop the search first");
  show({ isBusy: true, message: null });
  try {
    /** @type {Opened} */
    const first = await ask(path, body.slice(0, MOST_BYTES + 1));
    const saved = path === "settings" ? body : waiting;
    /** @type {Opened} */
    const last = saved && saved !== body ? await ask("settings", saved) : first;
    waiting = last.needs === undefined ? null : saved;
    const work = last.work ?? first.work;
    if (work) await commit(work);
    const texts = waiting
      ? [`now open the table that this work is for${last.needs && `: ${last.needs}`}`]
      : last.notes;
    if (texts.length) show({ message: { isError: false, texts } });
  } catch (error) {
    showError(error);
  }
  show({ isBusy: false });
}

/**
 * Tables first, so that a table and its saved work can be dropped together.
 * @type {(files: Iterable<File>) => Promise<void>}
 */
export async function openFiles(files) {
  const isSaved = (/** @type {File} */ file) => Number(/\.json$/i.test(file.name));
  for (const file of [...files].sort((a, b) => isSaved(a) - isSaved(b))) {
    await open(isSaved(file) ? "settings" : `table?name=${encodeURIComponent(file.name)}`, file);
  }
}

/** @type {(text: string) => Promise<void>} */
export const openText = (text) => open("paste", new Blob([text]));

export const openExample = () => open("example", new Blob());

export function chooseFiles() {
  document.getElementById("file")?.click();
}

/** @type {(kind: string, more?: object) => Promise<void>} */
export async function download(kind, more = {}) {
  try {
    const response = await post("download", JSON.stringify({ ...situation(), kind, ...more }));
    const about = JSON.parse(decodeURIComponent(response.headers.get("x-mdgp-file") ?? ""));
    const link = document.createElement("a");
    link.href = URL.createObjectURL(await response.blob());
    link.download = about.name;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
    const texts = [`your browser has downloaded ${about.name}`, ...about.notes];
    const message = { isError: false, texts };
    show({ message });
    if (texts.length === 1) {
      setTimeout(() => state.message === message && show({ message: null }), 5000);
    }
  } catch (error) {
    showError(error);
  }
}
