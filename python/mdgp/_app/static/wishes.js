// Step 2: the sizes, the rules and the aim.

/** @import { Described } from "./dom.js" */
/** @import { AimsOptions } from "./options.js" */
/** @import { Settings, Table } from "./types.js" */
import { field, fold, notice, numberBox, select, step, tick } from "./controls.js";
import { h } from "./dom.js";
import { CHOICES, LABELS } from "./options.js";
import { rulesPanel } from "./rules.js";
import { sizesPanel } from "./sizes.js";
import { changeWishes, put, settings, state } from "./store.js";

/** @type {[string, string][]} */
const MOMENTS = [["", "Nothing more"], ["3", "Skew"], ["4", "Skew and tails"]];

/** @type {(name: keyof AimsOptions) => (value: unknown) => void} */
const setter = (name) => (value) => changeWishes((own) => put(own.aims, name, value));

/** A job from Python may list its values itself. @type {(value: unknown) => string} */
const columnIn = (value) =>
  typeof value === "object" ? "As in the saved file" : String(value ?? "");

/** A matrix has no features to match. @type {(own: Settings) => string} */
const usualObjective = (own) => own.reading.matrix ? "diversity" : "kplus";

/** @type {(objective: string) => void} */
function setObjective(objective) {
  changeWishes((own) => {
    const { aims } = own;
    put(aims, "objective", objective === usualObjective(own) ? "" : objective);
    delete aims.moments;
    delete aims.covariances;
  });
}

/** @type {(rounds: number, front: boolean) => void} */
function setSeries(rounds, front) {
  changeWishes((own) => {
    Object.assign(own, { rounds, front });
    if (rounds === 1) {
      delete own.new_groups;
      delete own.absent;
    }
  });
}

/** @type {(table: Table) => Described} */
function roundOptions(table) {
  const { new_groups, absent } = settings(), names = table.columns.map(({ name }) => name);
  const setAbsent = (/** @type {string} */ name) => changeWishes((own) => put(own, "absent", name));
  const setNewGroups = (/** @type {boolean} */ isOn) =>
    changeWishes((own) => put(own, "new_groups", isOn || undefined));
  return h(
    "div.row",
    {},
    field(
      LABELS.absent,
      select([["", "Nobody misses any"], ...names], columnIn(absent), setAbsent),
    ),
    tick(LABELS.new_groups, Boolean(new_groups), setNewGroups),
  );
}

/** @type {(table: Table) => Described} */
function aimPanel(table) {
  const { aims, rounds = 1, front, reading, new_groups, absent } = settings();
  const objective = aims.objective ?? usualObjective(settings());
  const strata = table.offers.find(({ kind }) => kind === "Spread")?.columns ?? [];
  return h(
    "div.panel",
    {},
    h("h3", {}, "Aim and rounds"),
    h(
      "div.row",
      {},
      field(LABELS.objective, select(CHOICES.objective, objective, setObjective)),
      field(
        LABELS.rounds,
        numberBox(rounds, (count) => setSeries(count ?? 1, false), { min: 1, max: 50 }),
      ),
      h("p.quiet.beside", {}, "With several rounds, few pairs meet twice."),
    ),
    Boolean(rounds > 1 || new_groups || absent) && roundOptions(table),
    fold(
      "More aims",
      h(
        "div.row",
        {},
        field(
          LABELS.strata,
          select([["", "Nothing"], ...strata], columnIn(aims.strata), setter("strata")),
        ),
        objective === "kplus" &&
          field(
            LABELS.moments,
            select(
              MOMENTS,
              String(aims.moments ?? ""),
              (value) => setter("moments")(value && Number(value)),
            ),
          ),
      ),
      objective === "kplus" &&
        tick(
          LABELS.covariances,
          Boolean(aims.covariances),
          (isOn) => setter("covariances")(isOn || undefined),
        ),
      tick(
        LABELS.scale,
        reading.scale === false,
        (isOn) => changeWishes((own) => put(own.reading, "scale", isOn ? false : undefined)),
      ),
      tick(
        LABELS.front,
        Boolean(front),
        (front) => setSeries(1, front),
      ),
    ),
  );
}

/** @type {(table: Table) => Described} */
export function wishesStep(table) {
  const { plan, refusal } = state.view, problem = !table.error && (refusal || state.clash);
  return step(
    2,
    "The wishes",
    "Only the sizes are needed. A rule outranks the balance.",
    { inert: Boolean(state.search) },
    sizesPanel(),
    rulesPanel(table),
    aimPanel(table),
    h(
      "div.stack",
      { class: problem && "pinned" },
      problem && notice("error", problem),
      plan?.warnings.map((text) => notice("warning", text)),
      plan?.notes.map((text) => notice("info", text)),
    ),
  );
}
