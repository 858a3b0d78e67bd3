// The groups as cards, whose members move by dragging or by keys.

/** @import { Described, Props } from "./dom.js" */
/** @import { Grouping } from "./types.js" */
import { button } from "./controls.js";
import { focus, h, remembering } from "./dom.js";
import { choose, move, SPARES, titleOf, toggleGroupLock, toggleLock, UNPLACED } from "./moves.js";
import { grouping, groupings, nameOf, settings, state } from "./store.js";
import { figure } from "./words.js";

const DRAGGED = "application/x-mdgp-line";

/** @typedef {{ place: number, lines: number[] }} Card */

const byName = new Intl.Collator(undefined, { numeric: true });

/** @type {(lines: number[]) => number[]} */
const inOrder = (lines) => lines.sort((a, b) => byName.compare(nameOf(a), nameOf(b)));

/** @type {(own: Grouping) => number[]} */
export const absentFrom = (own) => state.view.plan?.absent[groupings().indexOf(own)] ?? [];

/** Those that are on show. @type {(own: Grouping) => Card[]} */
export function cardsOf(own) {
  const waiting = new Set(state.table?.lines), hasSpares = Boolean(settings().sizes.leave_out);
  for (const line of absentFrom(own)) waiting.delete(line);
  const seated = (/** @type {number[]} */ lines) =>
    inOrder(lines.filter((line) => waiting.delete(line)));
  const cards = own.groups.map((group, place) => ({ place, lines: seated(group.members) }));
  if (hasSpares) cards.push({ place: SPARES, lines: seated(own.spares) });
  return waiting.size ? [{ place: UNPLACED, lines: [...waiting] }, ...cards] : cards;
}

/** @type {(event: KeyboardEvent, line: number) => void} */
function onKey(event, line) {
  const own = grouping();
  if (!own || event.ctrlKey || event.metaKey || event.altKey) return;
  const cards = cardsOf(own), k = cards.findIndex(({ lines }) => lines.includes(line));
  const row = cards[k].lines.indexOf(line);
  const across = { ArrowLeft: -1, ArrowRight: 1 }[event.key],
    down = { ArrowUp: -1, ArrowDown: 1 }[event.key];
  const onward = across === 1 ? cards.slice(k + 1) : cards.slice(0, k).reverse();
  let next = line;
  if (across && event.shiftKey) {
    if (onward[0] && onward[0].place !== UNPLACED) move(line, onward[0].place);
  } else if (across) {
    const lines = onward.find(({ lines }) => lines.length)?.lines;
    next = lines?.[Math.min(row, lines.length - 1)] ?? line;
  } else if (down) {
    next = cards[k].lines[row + down] ?? line;
  } else if (event.key.toLowerCase() === "l") {
    toggleLock(line);
  } else return;
  event.preventDefault();
  focus(`person-${next}`);
}

/** @typedef {{ line: number, name: string, tag: string, isLocked: boolean, isFailed: boolean, isChosen: boolean }} Person */

/** @type {(person: Person, k: number) => Described} */
function personItem({ line, name, tag, isLocked, isFailed, isChosen }, k) {
  const marks = [
    h("span.name", {}, name),
    tag && h("span.tag", {}, tag),
    isFailed &&
    h("span.mark.failed", {
      role: "img",
      "aria-label": "a rule is not met",
      title: "A rule is not met",
    }),
    isLocked && h("span.mark.lock", { role: "img", "aria-label": "locked" }),
  ];
  // Not a <button>, which Firefox will not drag.
  return h(
    "li",
    { key: line },
    h("div.person", {
      id: `person-${line}`,
      role: "button",
      tabindex: k === 0 ? 0 : -1,
      draggable: "true",
      "aria-pressed": isChosen,
      onclick: () => choose(isChosen ? null : line),
      onkeydown: (/** @type {KeyboardEvent} */ event) => {
        if (!["Enter", " "].includes(event.key)) return onKey(event, line);
        event.preventDefault();
        choose(line);
        focus("chosen");
      },
      ondragstart: (/** @type {DragEvent} */ event) =>
        event.dataTransfer?.setData(DRAGGED, `${line}`),
    }, marks),
  );
}

/** @type {(place: number) => Props} */
function dropTarget(place) {
  /** @type {(event: DragEvent, isOver: boolean) => boolean} */
  const mark = (event, isOver) => {
    if (!event.dataTransfer?.types.includes(DRAGGED)) return false;
    event.preventDefault();
    /** @type {HTMLElement} */ (event.currentTarget).toggleAttribute("data-over", isOver);
    return true;
  };
  return place === UNPLACED ? {} : {
    ondragover: (/** @type {DragEvent} */ event) => void mark(event, true),
    ondragleave: (/** @type {DragEvent} */ event) => void mark(event, false),
    ondrop: (/** @type {DragEvent} */ event) => {
      if (mark(event, false)) move(Number(event.dataTransfer?.getData(DRAGGED)), place);
    },
  };
}

/** The group's figures in the column that is on show. @type {(g: number) => string} */
function footing(g) {
  const balance = state.view.report?.balance, column = state.shownColumn;
  if (g < 0 || !balance || !Object.hasOwn(balance, column)) return "";
  const { groups } = balance[column],
    kind = state.table?.columns.find(({ name }) => name === column)?.kind;
  if (kind === "date" || kind === "number") {
    const mean = groups.mean[g];
    if (typeof mean !== "number") return "";
    return `Average ${
      kind === "date" ? new Date(mean * 864e5).toISOString().slice(0, 10) : figure(mean)
    }`;
  }
  if (kind === "ordinal") return "";
  return Object.entries(groups).filter(([, counts]) => counts[g]).map(([level, counts]) =>
    `${counts[g]} ${level}`
  ).join(", ");
}

/** @type {Map<number, ReturnType<typeof remembering>>} */
const memories = new Map();

/** @typedef {{ place: number, title: string, people: Person[], isLocked: boolean, fault: string, foot: string }} Shown */

/** @type {(shown: Shown) => Described} */
function card({ place, title, people, isLocked, fault, foot }) {
  const lock = place >= 0 && button(h("span.mark.lock"), () => toggleGroupLock(place), {
    class: "icon",
    "aria-pressed": isLocked,
    "aria-label": `Lock ${title}`,
    title: isLocked ? "Unlock this group" : "Lock this group",
  });
  return h(
    "div.card",
    {
      key: place,
      role: "group",
      "aria-label": title,
      class: isLocked ? "locked" : place < 0 && "aside",
      "--rows": people.length,
      ...dropTarget(place),
    },
    h("div.card-top", {}, h("h3", {}, title), h("span.count", {}, people.length), lock),
    h("ul", {}, people.map(personItem)),
    fault && h("p.fault", {}, fault),
    foot && h("p.foot", {}, foot),
  );
}

/** @type {(own: Grouping) => Described} */
export function board(own) {
  const { report, plan } = state.view, unmet = report?.rules.filter((each) => !each.met) ?? [];
  const failed = new Set(unmet.flatMap((each) => each.lines)), locked = new Set(own.locked);
  const column = state.table?.grid.titles.indexOf(state.shownColumn) ?? -1;
  const numbers = new Map(plan?.names.map((name, g) => [name, g]));
  const cards = cardsOf(own).map(({ place, lines }) => {
    const name = report?.names[place] ?? "", g = numbers.get(name) ?? -1;
    const size = plan && g >= 0 &&
      (lines.length > plan.most[g] ? "Larger" : lines.length < plan.least[g] && "Smaller");
    const rules = unmet.filter((each) => each.groups.includes(name)).map((each) =>
      `Not met: ${each.rule}`
    );
    /** @type {Shown} */
    const shown = {
      place,
      title: titleOf(place),
      isLocked: Boolean(own.groups[place]?.locked),
      fault: [size && `${size} than asked`, ...rules].filter(Boolean).join(". "),
      foot: footing(g),
      people: lines.map((line) => ({
        line,
        name: nameOf(line),
        tag: state.rows.get(line)?.cells[column] ?? "",
        isLocked: locked.has(line),
        isFailed: failed.has(line),
        isChosen: line === state.chosen,
      })),
    };
    const remember = memories.get(place) ?? remembering();
    memories.set(place, remember);
    return remember([JSON.stringify(shown)], () => card(shown));
  });
  return h("div.cards", { inert: Boolean(state.search) }, cards);
}
