// The rules that have been added, and those on offer.

/** @import { Child, Described } from "./dom.js" */
/** @import { Keyword, Offer, Rule, Table } from "./types.js" */
import { button, cluster, field, fold, rowPicker, select, tick } from "./controls.js";
import { focus, h } from "./dom.js";
import { keywordControl } from "./keywords.js";
import { followRules, namesGroups } from "./sizes.js";
import { changeWishes, nameOf, put, settings, state, toggled } from "./store.js";

const BY_HAND = "\0", FIRST_OFFERED = 6;

/** @typedef {(name: string) => (value: unknown) => void} Setter */

/** @type {(edit: (rules: Rule[]) => unknown) => void} */
function changeRules(edit) {
  changeWishes((own) => {
    const hadNames = namesGroups(own);
    edit(own.rules);
    followRules(own, hadNames);
  });
}

/** @type {(rule: Rule) => string[]} */
const columnsOf = (rule) => [rule.by ?? []].flat();

/** @type {(rule: Rule, set: Setter) => Described} */
function chosenRows({ lines = [] }, set) {
  const chips = lines.map((line) =>
    button(`${nameOf(line)} ×`, () => set("lines")(toggled(lines, line, false)), {
      class: "chip",
      "aria-label": `Remove ${nameOf(line)}`,
    })
  );
  const picker = rowPicker("Add a name…", (line) => set("lines")(toggled(lines, line, true)));
  return h("div.row", {}, h("div.ticks", {}, chips), picker);
}

/** @type {(rule: Rule, offer: Offer, k: number, set: Setter) => Child} */
function source(rule, offer, k, set) {
  if (rule.data || rule.sets) return h("p.quiet.beside", {}, "As listed in the saved file.");
  if (!offer.reads_columns) return null;
  const chosen = columnsOf(rule);
  if (offer.several) {
    const rank = (/** @type {string} */ name) =>
      offer.is_ranked && chosen.includes(name) ? ` (choice ${chosen.indexOf(name) + 1})` : "";
    const ticks = [...new Set([...offer.columns, ...chosen])].map((name) =>
      tick(
        name + rank(name),
        chosen.includes(name),
        (isIn) => set("by")(toggled(chosen, name, isIn)),
      )
    );
    return cluster(offer.is_ranked ? "Columns, from the first choice on" : "Columns", ticks);
  }
  const setSource = (/** @type {string} */ value) =>
    changeRules((rules) => {
      const { by: _by, lines: _lines, levels: _levels, ...rest } = rules[k];
      rules[k] = { ...rest, ...(value === BY_HAND ? { lines: [] } : value && { by: value }) };
    });
  /** @type {[string, string][]} */
  const first = [["", "Choose…"], [BY_HAND, "Names that I pick"]];
  const options = [...first.slice(0, offer.by_hand ? 2 : 1), ...offer.columns];
  return field(
    offer.by_hand ? "Who" : "Column",
    select(options, rule.lines ? BY_HAND : chosen[0], setSource),
  );
}

/** What the user has still to give. @type {(rule: Rule, offer: Offer) => string} */
function lackOf(rule, offer) {
  if (rule.lines) return rule.lines.length < 2 ? "Add two names or more." : "";
  if (offer.reads_columns && !(columnsOf(rule).length || rule.data || rule.sets)) {
    if (offer.several) return "Choose one column or more.";
    return offer.by_hand ? "Choose who." : "Choose a column.";
  }
  const missing = offer.keywords.find(({ name, is_needed }) => is_needed && !rule[name]);
  return missing ? `Fill in “${missing.label}”.` : "";
}

/** @type {(rule: Rule, k: number, table: Table) => Described} */
function ruleRow(rule, k, table) {
  const offer = /** @type {Offer} */ (table.offers.find(({ kind }) => kind === rule.kind));
  /** @type {Setter} */
  const set = (name) => (value) =>
    changeRules((rules) =>
      name === "lines" ? Reflect.set(rules[k], name, value) : put(rules[k], name, value)
    );
  const isHard = rule.hard ?? state.view.hard?.[k] ?? offer.hard, lack = lackOf(rule, offer);
  const levels = table.columns.find(({ name }) => name === columnsOf(rule)[0])?.levels ?? [];
  const control = (/** @type {Keyword} */ keyword) =>
    keywordControl(keyword, rule[keyword.name], levels, set(keyword.name));
  const rare = offer.keywords.filter(({ qualifies, is_needed }) => qualifies && !is_needed);
  const more = h(
    "details.more",
    { open: rare.some(({ name }) => name in rule) },
    h("summary", {}, rare.map(({ label }) => label).join(" · ")),
    h("div.row", {}, rare.map(control)),
  );
  const strength = select(
    [["hard", "Must"], ["wish", "If possible"]],
    isHard ? "hard" : "wish",
    (value) => set("hard")(value === "hard"),
  );
  const remove = () => (changeRules((rules) => rules.splice(k, 1)), focus("rules"));
  return h(
    "li.rule",
    {},
    h(
      "div",
      {},
      h("h4", { id: `rule-${k}`, tabindex: -1 }, offer.title),
      h("p.quiet.small", {}, offer.example),
    ),
    h(
      "div.row",
      { role: "group", "aria-labelledby": `rule-${k}` },
      source(rule, offer, k, set),
      rule.lines && chosenRows(rule, set),
      offer.keywords.filter((keyword) => !rare.includes(keyword)).map(control),
      field("How firmly", strength),
      lack && h("p.lack", {}, lack),
      more,
    ),
    button("Remove", remove, { class: "plain", "aria-label": `Remove the rule ${offer.title}` }),
  );
}

/** @type {(offer: Offer) => Described} */
function offerButton({ kind, title, example, columns, by_hand }) {
  /** @type {Partial<Rule>} */
  const start = {};
  if (by_hand && !columns.length) start.lines = [];
  if (!by_hand && columns.length === 1) start.by = columns[0];
  const add = () => {
    changeRules((rules) => rules.push({ kind, ...start }));
    focus(`rule-${settings().rules.length - 1}`);
  };
  return button([h("b", {}, title), h("small", {}, example)], add, { class: "offer" });
}

/** @type {(table: Table) => Described} */
export function rulesPanel(table) {
  const fitting = table.offers.filter((offer) =>
    offer.by_hand || offer.columns.length || !offer.reads_columns
  );
  const others = table.offers.filter((offer) => !fitting.includes(offer)).map(({ title }) => title);
  return h(
    "div.panel",
    {},
    h("h3", { id: "rules", tabindex: -1 }, "Rules"),
    h("ul.rules", {}, settings().rules.map((rule, k) => ruleRow(rule, k, table))),
    h(
      "div.offers",
      { role: "group", "aria-label": "Add a rule" },
      fitting.slice(0, FIRST_OFFERED).map(offerButton),
    ),
    fold(
      "More rules",
      h("div.offers", {}, fitting.slice(FIRST_OFFERED).map(offerButton)),
      others.length > 0 &&
        h(
          "p.quiet.small",
          {},
          `No column fits these: ${others.join("; ")}. A column’s kind can be changed in step 1.`,
        ),
    ),
  );
}
