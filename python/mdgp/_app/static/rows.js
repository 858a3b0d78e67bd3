// The rows, a page at a time, each of which can be left out.

/** @import { Described } from "./dom.js" */
/** @import { Table } from "./types.js" */
import { button, field, fold, inputOf, tick } from "./controls.js";
import { h } from "./dom.js";
import { LABELS } from "./options.js";
import { change, put, settings, show, toggled } from "./store.js";
import { counted, plain } from "./words.js";

const EACH_PAGE = 40;
let wanted = "", page = 0;

/** @type {(line: number, isOut: boolean) => void} */
export function leaveOut(line, isOut) {
  change((own) => put(own.reading, "skip", toggled(own.reading.skip, line, isOut)));
}

/** @type {(table: Table) => Described} */
export function rowList({ grid, lines }) {
  const skipped = new Set(settings().reading.skip), grouped = new Set(lines);
  const found = wanted
    ? grid.rows.filter((row) => plain(row.cells.join(" ")).includes(wanted))
    : grid.rows;
  const last = Math.max(0, Math.ceil(found.length / EACH_PAGE) - 1);
  page = Math.min(page, last);
  const turn = (/** @type {number} */ to) => (page = to, show());
  const oninput = (/** @type {Event} */ event) => (wanted = plain(inputOf(event).value), turn(0));
  const rows = found.slice(page * EACH_PAGE, (page + 1) * EACH_PAGE).map(({ line, name, cells }) =>
    h(
      "tr",
      { key: line, class: !grouped.has(line) && "unused" },
      h(
        "td",
        {},
        tick("", skipped.has(line), (isOut) => leaveOut(line, isOut), {
          "aria-label": `${LABELS.skip} ${name}`,
        }),
      ),
      h("th", { scope: "row" }, line),
      cells.map((cell) => h("td", {}, cell)),
    )
  );
  const titles = [LABELS.skip, "Line", ...grid.titles].map((each) =>
    h("th", { scope: "col" }, each)
  );
  const out = grid.rows.length - lines.length;
  return fold(
    `See the rows, or leave some out${out > 0 ? ` (${counted(out, "row")} left out)` : ""}`,
    h(
      "div.row",
      {},
      field("Find a row", h("input", { type: "search", oninput })),
      last > 0 && [
        button("Earlier", () => turn(page - 1), { disabled: page === 0 }),
        h("span.quiet.beside", {}, `Page ${page + 1} of ${last + 1}`),
        button("Later", () => turn(page + 1), { disabled: page === last }),
      ],
    ),
    h(
      "div.scrolls",
      { tabindex: 0, role: "group", "aria-label": "The rows" },
      h("table.rows", {}, h("thead", {}, h("tr", {}, titles)), h("tbody", {}, rows)),
    ),
  );
}
