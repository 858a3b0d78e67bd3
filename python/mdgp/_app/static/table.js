// Step 1: how the table was read.

/** @import { Options } from "./controls.js" */
/** @import { Described } from "./dom.js" */
/** @import { ReadingOptions } from "./options.js" */
/** @import { Table } from "./types.js" */
import { columnTable } from "./columns.js";
import { button, field, fold, notice, numberBox, select, step, textBox } from "./controls.js";
import { h, remembering } from "./dom.js";
import { unmatchedNames } from "./names.js";
import { CHOICES, LABELS } from "./options.js";
import { rowList } from "./rows.js";
import { followRules, namesGroups } from "./sizes.js";
import { otherTable } from "./source.js";
import { changeWishes, nameOf, put, settings, show, state, undo } from "./store.js";
import { counted, sentence } from "./words.js";

/** @type {(name: keyof ReadingOptions) => (value: unknown) => void} */
const setter = (name) => (value) => changeWishes((own) => put(own.reading, name, value));

/**
 * These give the table other columns or rows, so what was said of the old ones goes.
 * @type {(name: keyof ReadingOptions) => (value: unknown) => void}
 */
const layoutSetter = (name) => (value) => {
  if (settings().rules.length || settings().groupings.length) {
    const texts = ["the rules and the groups were cleared; Undo brings them back"];
    show({ message: { isError: false, texts } });
  }
  changeWishes((own) => {
    const { sheet, encoding, separator, header, matrix } = own.reading;
    const layout = name === "sheet" ? {} : { sheet, encoding, separator, header, matrix };
    const hadNames = namesGroups(own);
    Object.assign(own, { reading: layout, aims: {}, rules: [], corrections: [], groupings: [] });
    delete own.absent;
    followRules(own, hadNames);
    put(own.reading, name, value);
  });
};

/** @type {(table: Table) => Described} */
function readingOptions(table) {
  const own = settings().reading, names = table.columns.map((each) => each.name);
  /** @type {(name: "id" | "latest" | "dates" | "decimal", none: string, options: Options) => Described} */
  const choice = (name, none, options) =>
    field(LABELS[name], select([["", none], ...options], own[name], setter(name)));
  return fold(
    "Change how the file is read",
    h(
      "div.row",
      {},
      choice("id", "Automatic", names),
      choice("latest", "Keep all rows", names),
      choice("dates", "Automatic", CHOICES.dates),
      choice("decimal", "Automatic", CHOICES.decimal),
    ),
    h(
      "p.quiet.small",
      {},
      "These clear the rules and the groups. Line 0 means that there are no titles.",
    ),
    h(
      "div.row",
      {},
      field(LABELS.header, numberBox(own.header, layoutSetter("header"))),
      !table.sheets.length && [
        field(
          LABELS.separator,
          textBox(own.separator, layoutSetter("separator"), { class: "short" }),
        ),
        field(LABELS.encoding, textBox(own.encoding, layoutSetter("encoding"), { class: "short" })),
      ],
      field(
        LABELS.matrix,
        select([["", "No"], ...CHOICES.matrix], own.matrix, layoutSetter("matrix")),
      ),
    ),
    h("ul.notes", {}, table.notes.map((text) => h("li", {}, sentence(text)))),
  );
}

/** @type {(doubt: Table["warnings"][number]) => Described} */
function warning({ text, remedy: { header, latest, matrix } }) {
  const words = header
    ? `Use line ${header} as the titles, and all below as rows`
    : "There are no titles";
  return notice(
    "warning",
    text,
    header !== undefined && button(words, () => layoutSetter("header")(header)),
    matrix !== undefined && [
      button("It holds distances", () => layoutSetter("matrix")("distance")),
      button("It holds similarities", () => layoutSetter("matrix")("similarity")),
    ],
    latest !== undefined && button("Keep only the last of each", () => setter("latest")(latest)),
  );
}

const rememberColumns = remembering();

/** @type {(table: Table) => Described} */
export function tableStep(table) {
  const own = settings(), balanced = table.columns.filter((each) => each.used).length;
  const use = own.reading.matrix ? "as a matrix" : `${counted(balanced, "column")} to balance`;
  const lead = `${own.table}: ${counted(table.lines.length, "row")}, ${use}`;
  const [sheet] = table.sheets;
  return step(
    1,
    "The table",
    lead,
    { inert: Boolean(state.search) },
    table.error && notice("error", table.error, state.past.length > 0 && button("Undo", undo)),
    h("div.stack", {}, table.warnings.map(warning)),
    own.reading.header === 0 &&
      notice(
        "info",
        `the first line, ${nameOf(table.lines[0])}, gets a group too`,
        button("It is a title", () => layoutSetter("header")(table.lines[0])),
      ),
    unmatchedNames(table.unmatched),
    h(
      "div.panel",
      {},
      table.sheets.length > 1 &&
        field(LABELS.sheet, select([...table.sheets].sort(), sheet, layoutSetter("sheet"))),
      rememberColumns(
        [table, JSON.stringify([own.reading, own.aims])],
        () => columnTable(table.columns),
      ),
      rowList(table),
      readingOptions(table),
      otherTable(),
    ),
  );
}
