// Each column's kind, use and weight.

/** @import { Described } from "./dom.js" */
/** @import { Column, Settings } from "./types.js" */
import { numberBox, select, textBox } from "./controls.js";
import { h } from "./dom.js";
import { LABELS } from "./options.js";
import { changeWishes, put, settings, toggled } from "./store.js";
import { fromTo } from "./words.js";

/** @type {[string, string][]} */
const KINDS = [
  ["number", "Number"],
  ["date", "Date"],
  ["ordinal", "Ordered levels"],
  ["category", "Category"],
  ["set", "Several ticks"],
  ["people", "Names of others"],
  ["id", "Name or id"],
  ["text", "Free text"],
  ["empty", "Empty"],
];
/** @type {[string, string][]} */
const USES = [["mix", "Balance"], ["similar", "Put alike together"], ["none", "Don’t balance"]];
const COMPARABLE = ["number", "date", "ordinal", "category", "set"];

/**
 * By entries, since a column may be called "__proto__".
 * @type {(own: Settings, field: "kinds" | "weights", name: string, value: unknown) => void}
 */
function assign(own, field, name, value) {
  const others = Object.entries(own.reading[field] ?? {}).filter(([key]) => key !== name);
  put(
    own.reading,
    field,
    Object.fromEntries(value === undefined ? others : [...others, [name, value]]),
  );
}

/** @type {(own: Settings, name: string) => number | undefined} */
const weightOf = (own, name) => new Map(Object.entries(own.reading.weights ?? {})).get(name);

/** @type {(column: Column, kind: string | string[]) => void} */
function setKind({ name, levels }, kind) {
  changeWishes((own) => {
    assign(own, "kinds", name, kind === "ordinal" && levels ? levels : kind);
    if (typeof kind === "string" && !COMPARABLE.includes(kind)) {
      assign(own, "weights", name, undefined);
      put(own.aims, "similar", toggled(own.aims.similar, name, false));
    }
  });
}

/**
 * A weight also asks for a column that would be left out.
 * @type {(column: Column, use: string) => void}
 */
function setUse({ name }, use) {
  changeWishes((own) => {
    put(own.reading, "ignore", toggled(own.reading.ignore, name, use === "none"));
    put(own.aims, "similar", toggled(own.aims.similar, name, use === "similar"));
    if (own.reading.columns) {
      own.reading.columns = toggled(own.reading.columns, name, use !== "none");
    }
    assign(own, "weights", name, use === "none" ? undefined : weightOf(own, name) ?? 1);
  });
}

/** @type {(column: Column) => string} */
function brief({ levels, least, greatest, missing }) {
  const ends = [least, greatest].map((end) =>
    typeof end === "number" ? Number(end.toPrecision(6)) : end
  );
  const values = levels
    ? levels.slice(0, 6).join(", ") + (levels.length > 6 ? ", …" : "")
    : ends[0] !== undefined && fromTo(ends[0], ends[1] ?? "");
  return [values, missing && `${missing} blank`].filter(Boolean).join(" · ");
}

/** @type {(column: Column) => Described} */
function columnRow(column) {
  const { name, kind, used, levels } = column, own = settings();
  const use = own.aims.similar?.includes(name) ? "similar" : used ? "mix" : "none";
  const setOrder = (/** @type {string} */ text) =>
    setKind(column, text.split("<").map((each) => each.trim()));
  const setWeight = (/** @type {number | undefined} */ weight) =>
    changeWishes((own) => assign(own, "weights", name, weight ?? 1));
  const order = kind === "ordinal" && levels &&
    textBox(levels.join(" < "), setOrder, { "aria-label": `Order of ${name}, from the least` });
  return h(
    "tr",
    { key: name, class: !used && "unused" },
    h("th", { scope: "row" }, name),
    h(
      "td.holds",
      {},
      order || h("span", {}, brief(column)),
      h(
        "small",
        {},
        column.reason.replace(/; left out \((names|ids|empty|labels).*/, "").replace(
          "left out",
          "not balanced",
        ),
      ),
    ),
    h(
      "td",
      {},
      select(KINDS, kind, (kind) => setKind(column, kind), {
        "aria-label": `${LABELS.kinds} of ${name}`,
      }),
    ),
    h(
      "td",
      {},
      select(USES, use, (use) => setUse(column, use), {
        "aria-label": `${LABELS.ignore} of ${name}`,
        disabled: !COMPARABLE.includes(kind),
      }),
    ),
    h(
      "td",
      {},
      used &&
        numberBox(weightOf(own, name) ?? 1, setWeight, {
          "aria-label": `${LABELS.weights} of ${name}`,
          step: "any",
        }),
    ),
  );
}

/** @type {(columns: Column[]) => Described} */
export function columnTable(columns) {
  const titles = ["Column", "Holds", LABELS.kinds, LABELS.ignore, LABELS.weights].map((each) =>
    h("th", { scope: "col" }, each)
  );
  return h(
    "table.columns",
    {},
    h("thead", {}, h("tr", {}, titles)),
    h("tbody", {}, columns.map(columnRow)),
  );
}
