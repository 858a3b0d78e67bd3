// Step 3: making the groups, and working on them.

/** @import { Child, Described } from "./dom.js" */
/** @import { Grouping, Table } from "./types.js" */
import { balancePanel } from "./balance.js";
import { absentFrom, board, cardsOf } from "./cards.js";
import { button, field, notice, rowPicker, select, step } from "./controls.js";
import { focus, h } from "./dom.js";
import { choose, unlockAll, UNPLACED } from "./moves.js";
import { LABELS } from "./options.js";
import { personPanel } from "./person.js";
import { startSearch, stopSearch } from "./search.js";
import {
  change,
  grouping,
  groupings,
  nameOf,
  put,
  refresh,
  settings,
  show,
  state,
} from "./store.js";

/** @type {[string, string][]} */
const EFFORTS = [["", "Quick"], ["10", "Thorough"], ["100", "Very thorough"]];

export const roundTitle = (/** @type {number} */ k) =>
  `${settings().front ? "Option" : "Round"} ${k + 1}`;

/** @type {(round: number) => void} */
function showRound(round) {
  show({ round, chosen: null });
  focus(`tab-${round}`);
  refresh();
}

/** @type {(count: number) => Described} */
function tabs(count) {
  const onkeydown = (/** @type {KeyboardEvent} */ event) => {
    const by = { ArrowLeft: count - 1, ArrowRight: 1 }[event.key];
    if (by) showRound((state.round + by) % count);
  };
  const listed = Array.from({ length: count }, (_, k) =>
    button(roundTitle(k), () => showRound(k), {
      id: `tab-${k}`,
      role: "tab",
      tabindex: k === state.round ? 0 : -1,
      "aria-selected": k === state.round,
      "aria-controls": "board",
    }));
  return h("div.tabs", { role: "tablist", onkeydown }, listed);
}

/** @type {(table: Table) => Described} */
function toolbar(table) {
  const { search, view } = state, has = Boolean(grouping());
  const hasLocks = groupings().some((own) =>
    own.locked.length || own.groups.some((each) => each.locked)
  );
  const start = !has ? "Make the groups" : hasLocks ? "Regroup the rest" : "Regroup";
  const setEffort = (/** @type {string} */ value) =>
    change((own) => put(own.search, "effort", value && Number(value)));
  const find = (/** @type {number} */ line) => (choose(line), focus(`person-${line}`));
  return h(
    "div.row.toolbar",
    {},
    search
      ? button(search.isStopping ? "Stopping…" : "Stop", stopSearch, {
        id: "go",
        class: "primary working",
      })
      : button(start, () => startSearch(), { id: "go", class: "primary", disabled: !view.plan }),
    field(
      LABELS.effort,
      select(EFFORTS, String(settings().search.effort ?? ""), setEffort, {
        disabled: Boolean(search),
      }),
    ),
    hasLocks && button("Unlock all", unlockAll, { disabled: Boolean(search) }),
    h("span.gap"),
    has &&
      field(
        "Show on cards",
        select(
          [["", "Names only"], ...table.grid.titles],
          state.shownColumn,
          (shownColumn) => show({ shownColumn }),
        ),
      ),
    has && rowPicker("Find a name…", find),
  );
}

/** @type {(own: Grouping | undefined) => Child} */
function standing(own) {
  const { plan, report } = state.view;
  if (state.search) return null;
  if (state.failure) return notice("error", state.failure);
  if (!plan) return state.view.refusal && notice("warning", "first settle the problem shown above");
  if (!own) return null;
  const keep = (/** @type {string} */ text) => button(text, () => startSearch(true));
  if (cardsOf(own)[0]?.place === UNPLACED) {
    return notice("warning", "some rows have no group yet", keep("Place them, moving few others"));
  }
  const text = "the table or the wishes have changed since these groups were made";
  return (settings().outdated || state.view.is_unfit) &&
    notice(report ? "info" : "warning", text, keep("Adjust, moving as few as possible"));
}

/** @type {(table: Table) => Described} */
export function groupsStep(table) {
  const own = grouping(), count = groupings().length, { report, lead } = state.view;
  const panel = count > 1 && { role: "tabpanel", "aria-labelledby": `tab-${state.round}` };
  const absent = own ? absentFrom(own) : [];
  const isShown = (/** @type {number} */ line) =>
    table.lines.includes(line) && !absent.includes(line);
  const chosen = state.chosen !== null && isShown(state.chosen) ? state.chosen : null;
  return step(
    3,
    "The groups",
    own
      ? "Drag a name to move it, or choose it to lock it and see its best swaps."
      : "Then you can move people by hand, lock them, and regroup the rest.",
    {},
    toolbar(table),
    standing(own),
    h("div.stack", {}, state.view.plan?.doubts.map((text) => notice("warning", text))),
    count > 1 && [tabs(count), h("p.quiet", {}, lead)],
    h("div.stack", {}, state.view.revisits?.map((text) => notice("info", text))),
    absent.length > 0 && h("p.quiet", {}, `Absent: ${absent.map(nameOf).join(", ")}.`),
    own && h(
      "div.board",
      { id: "board", key: "board", "aria-busy": Boolean(state.search), ...panel },
      h(
        "div",
        {},
        board(own),
        h(
          "p.quiet.small.keys",
          {},
          "Keys: arrows go between names, Shift with ← or → moves one, L locks it, and Enter shows its swaps.",
        ),
      ),
      h(
        "div.side",
        {},
        chosen !== null && personPanel(own, chosen),
        report && balancePanel(report),
      ),
    ),
    !own && h("p.empty", { key: "empty" }, state.search ? "Searching…" : "No groups yet."),
  );
}
