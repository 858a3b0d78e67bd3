// A control for each keyword that a rule declares.

/** @import { Maybe } from "./dom.js" */
/** @import { Keyword, Numbers } from "./types.js" */
import { cluster, field, numberBox, numbersBox, textBox, tick } from "./controls.js";
import { toggled } from "./store.js";

const MOST_LEVELS = 40;

/** @typedef {(value: unknown) => void} Setter */

/** @type {(label: string, levels: string[], value: unknown, set: Setter) => Maybe} */
function levelTicks(label, levels, value, set) {
  const chosen = Array.isArray(value) ? value.map(String) : [];
  const ticks = [...new Set([...levels.slice(0, MOST_LEVELS), ...chosen])].map((level) =>
    tick(level, chosen.includes(level), (isIn) => set(toggled(chosen, level, isIn)))
  );
  return ticks.length > 0 && cluster(`${label} (or else for all)`, ticks);
}

/** Text with commas is a list. @type {(text: string) => string | string[]} */
const nameOrList = (text) => text.includes(",") ? text.split(",").map((each) => each.trim()) : text;

/**
 * `levels` are those of the rule's column.
 * @type {(keyword: Keyword, value: unknown, levels: string[], set: Setter) => Maybe}
 */
export function keywordControl({ label, help, control, default: usual }, value, levels, set) {
  if (typeof value === "object" && !Array.isArray(value)) { // A job from Python gave it by label.
    return field(
      label,
      textBox("", () => {}, { placeholder: "As in the saved file", disabled: true }),
    );
  }
  if (control === "levels") return levelTicks(label, levels, value, set);
  if (control === "tick") {
    const setTick = (/** @type {boolean} */ isOn) => set(isOn === usual ? undefined : isOn);
    return tick(label, Boolean(value ?? usual), setTick, { title: help });
  }
  const props = { title: help, placeholder: String(usual ?? "") };
  if (control === "labels") {
    const text = [value ?? []].flat().join(", ");
    return field(label, textBox(text, (text) => set(nameOrList(text)), props));
  }
  if (control === "numbers") {
    return field(label, numbersBox(/** @type {Numbers | undefined} */ (value), set, props));
  }
  const range = control === "number" ? { step: "any", min: undefined } : {};
  const number = /** @type {number | undefined} */ (value);
  return field(label, numberBox(number, set, { ...props, ...range }));
}
