// How many groups, and how large.

/** @import { Child, Described } from "./dom.js" */
/** @import { SizesOptions as Sizes } from "./options.js" */
/** @import { Numbers, Plan, Settings } from "./types.js" */
import { ask } from "./api.js";
import { field, fold, inputOf, numberBox, numbersBox, select, textBox } from "./controls.js";
import { h } from "./dom.js";
import { CHOICES, LABELS } from "./options.js";
import { change, changeWishes, put, settings, showError, state } from "./store.js";
import { counted, fromTo, groupTitle } from "./words.js";

const USUAL_SIZE = 4; // what a new table starts with

/** @type {[string, string][]} */
const WAYS = [
  ["size", "By group size"],
  ["groups", "By number of groups"],
  ["min_size", "By a range of sizes"],
  ["bounds", "By number, with free sizes"],
  ["sizes", "Exact sizes"],
  ["shares", "In proportions"],
  ["rule", "As the choices or earlier groups say"],
  ["table", "As the table of groups says"],
  ["any", "Into any number of groups"],
];
/** @type {[string, string][]} */
const OPTIONAL = [["", "Automatic"], ["true", "Yes"], ["false", "No"]];

/** @type {(groups: Sizes["groups"]) => boolean} */
const isTable = (groups) => typeof groups === "object" && !Array.isArray(groups);

/** What stays when the user divides in another way. @type {(sizes: Sizes) => Sizes} */
function kept(sizes) {
  const names = ["leave_out", "optional", "copies"];
  return Object.fromEntries(Object.entries(sizes).filter(([name]) => names.includes(name)));
}

/** @type {(way: string, own: Settings) => boolean} */
function isOnOffer(way, own) {
  if (way === "rule") return namesGroups(own);
  // Only a matrix can hold the negative distances that make it worth having several groups.
  if (way === "any") return Boolean(own.reading.matrix);
  return way !== "table";
}

/** @type {(sizes: Sizes) => string} */
function wayOf({ groups, size, sizes, shares, min_size, max_size }) {
  if (isTable(groups)) return "table";
  if (groups === "any") return "any";
  if (sizes || shares) return sizes ? "sizes" : "shares";
  const isBounded = min_size !== undefined || max_size !== undefined;
  if (groups !== undefined) return isBounded ? "bounds" : "groups";
  return isBounded ? "min_size" : size === undefined ? "rule" : "size";
}

/** The new way starts from about the groups that there are. @type {(way: string) => void} */
function setWay(way) {
  const rows = state.table?.lines.length ?? 4, count = state.view.plan?.names.length ?? 2;
  const before = settings().sizes.groups, groups = Array.isArray(before) ? before : count;
  const [least, most] = [Math.max(1, Math.floor(rows / count)), Math.ceil(rows / count)];
  /** @type {Record<string, Sizes>} */
  const starts = {
    size: { size: most },
    groups: { groups },
    min_size: { min_size: least, max_size: least + 1 },
    rule: {},
    any: { groups: "any" },
    bounds: { groups, min_size: least, max_size: most },
    sizes: { sizes: Array.from({ length: count }, (_, g) => Math.floor((rows + g) / count)) },
    shares: { shares: [70, 30] },
  };
  changeWishes((own) => own.sizes = { ...starts[way], ...kept(own.sizes) });
}

/** @type {(name: keyof Sizes) => (value: unknown) => void} */
const setter = (name) => (value) => changeWishes((own) => put(own.sizes, name, value));

/** @type {(sizes: Sizes, way: string) => Child[]} */
function fields(sizes, way) {
  const least = field(LABELS.min_size, numbersBox(sizes.min_size, setter("min_size")));
  const most = field(LABELS.max_size, numbersBox(sizes.max_size, setter("max_size")));
  if (way === "any") return [most];
  if (way === "table") return [least, most];
  const { groups } = sizes, names = Array.isArray(groups) ? groups : [];
  const count = Array.isArray(groups) ? groups.length : Number(groups),
    isCounted = ["groups", "bounds"].includes(way);
  /** @type {(name: "sizes" | "shares") => (value: Numbers | undefined) => void} */
  const listSetter = (name) => (value) => value !== undefined && setter(name)([value].flat());
  const setNames = (/** @type {string} */ text) => {
    const listed = text.split(/[,;]/).map((each) => each.trim()).filter(Boolean);
    if (listed.length === state.view.plan?.names.length && isCounted) {
      change((own) => own.sizes.groups = listed); // the same groups, by other names
    } else if (listed.length && !isCounted && way !== "sizes" && way !== "shares") {
      // Names say how many groups there are.
      changeWishes((own) => own.sizes = { groups: listed, ...kept(sizes) });
    } else setter("groups")(listed.length ? listed : isCounted ? count : undefined);
  };
  const setCount = (/** @type {number | undefined} */ length = 1) =>
    setter("groups")(
      names.length && length <= 200
        ? Array.from({ length }, (_, g) => names[g] ?? `Group ${g + 1}`)
        : length,
    );
  const hasBounds = ["min_size", "bounds"].includes(way), needed = { min: 1, required: true };
  return [
    isCounted && field(LABELS.groups, numberBox(count, setCount, needed)),
    way === "size" && field(LABELS.size, numberBox(sizes.size, setter("size"), needed)),
    way === "groups" && sizes.leave_out &&
    field("Each of size", numberBox(sizes.size, setter("size"), { min: 1 })),
    hasBounds && least,
    hasBounds && most,
    way === "sizes" &&
    field(LABELS.sizes, numbersBox(sizes.sizes, listSetter("sizes"), { class: "" })),
    way === "shares" &&
    field(LABELS.shares, numbersBox(sizes.shares, listSetter("shares"), { class: "" })),
    field(
      "Group names, if you like",
      textBox(names.join(", "), setNames, { placeholder: "Oak, Elm, Ash" }),
    ),
  ];
}

/** @type {(event: Event) => Promise<void>} */
async function openGroupTable(event) {
  const input = inputOf(event), [file] = input.files ?? [];
  if (!file) return;
  try {
    /** @type {Sizes} */
    const { groups } = await ask(`groups?name=${encodeURIComponent(file.name)}`, file);
    const { leave_out } = settings().sizes;
    changeWishes((own) => own.sizes = { groups, ...(leave_out && { leave_out }) });
  } catch (error) {
    showError(error);
  }
  input.value = "";
}

/** @type {(sizes: Sizes) => Described} */
function namedGroups({ optional, copies }) {
  const setOptional = (/** @type {string} */ value) =>
    setter("optional")(value && value === "true");
  // A job from Python may have a value for each group.
  const shown = Array.isArray(optional) ? "Some of them" : String(optional ?? "");
  return fold(
    "Groups that may not run, or run twice",
    h(
      "div.row",
      {},
      field(LABELS.optional, select(OPTIONAL, shown, setOptional)),
      field(LABELS.copies, numbersBox(copies, setter("copies"), { placeholder: "1" })),
      field(
        "A table with a row for each group",
        h("input", { type: "file", onchange: openGroupTable }),
      ),
    ),
  );
}

/** @type {(plan: Plan, sizes: Sizes) => string} */
function outcome({ names, least, most, optional, spares }, { groups, leave_out }) {
  const sizes = fromTo(Math.min(...least), Math.max(...most));
  if (groups === "any") return "The search chooses how many groups there are.";
  const hasTakenNames = !Array.isArray(groups) && names.some((name) => groupTitle(name) === name);
  const listed = names.slice(0, 12).map(groupTitle).join(", ") + (names.length > 12 ? ", …" : "");
  const rest = spares
    ? ` That leaves ${counted(spares, "spare")}.`
    : " Nobody is left over; for spares, set a smaller size.";
  return `That makes ${optional ? "up to " : ""}${counted(names.length, "group")} of ${sizes}${
    hasTakenNames ? `: ${listed}` : ""
  }.${leave_out ? rest : ""}`;
}

/**
 * A rule that names groups says how many there are, unless the user has said so.
 * @type {(own: Settings, hadNames: boolean) => void}
 */
export function followRules(own, hadNames) {
  const { size, leave_out, ...others } = own.sizes, hasNames = namesGroups(own);
  if (
    hasNames === hadNames || Object.keys(others).length ||
    size !== (hasNames ? USUAL_SIZE : undefined)
  ) return;
  own.sizes = { ...(!hasNames && { size: USUAL_SIZE }), ...(leave_out && { leave_out }) };
}

/** @type {(own: Settings) => boolean} */
export const namesGroups = ({ rules }) =>
  rules.some(({ kind, by, data }) =>
    (by || data) && state.table?.offers.some((offer) => offer.kind === kind && offer.gives_groups)
  );

/** @type {() => Described} */
export function sizesPanel() {
  const { sizes } = settings(), way = wayOf(sizes), { plan } = state.view;
  const setSpares = (/** @type {string} */ value) =>
    changeWishes((own) => {
      put(own.sizes, "leave_out", value);
      if (!value && way === "groups") delete own.sizes.size;
    });
  return h(
    "div.panel",
    {},
    h("h3", {}, "Sizes"),
    h(
      "div.row",
      {},
      field(
        "Divide",
        select(
          WAYS.filter(([each]) => way === each || isOnOffer(each, settings())),
          way,
          setWay,
        ),
      ),
      ...fields(sizes, way),
      field(
        LABELS.leave_out,
        select([["", "None: all get a group"], ...CHOICES.leave_out], sizes.leave_out, setSpares),
      ),
    ),
    h("p.outcome", { role: "status" }, plan && outcome(plan, sizes)),
    namedGroups(sizes),
  );
}
