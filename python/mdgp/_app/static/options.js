// deno-fmt-ignore-file
// Made from _job_options.py by `python -m mdgp._app.page_options`. Do not edit it.

/**
 * @typedef {object} ReadingOptions
 * @property {Array<string>} [columns]
 * @property {Array<string>} [ignore]
 * @property {Record<string, string | Array<string | boolean | number | null>>} [kinds]
 * @property {Array<string>} [categorical]
 * @property {Record<string, number>} [weights]
 * @property {string} [id]
 * @property {boolean} [scale]
 * @property {string | number} [sheet]
 * @property {number} [header]
 * @property {Array<number>} [skip]
 * @property {string} [latest]
 * @property {string} [matrix]
 * @property {string} [encoding]
 * @property {string} [separator]
 * @property {string} [decimal]
 * @property {string} [dates]
 */

/**
 * @typedef {object} SizesOptions
 * @property {number | "any" | Array<string> | Record<string, Array<string | boolean | number | null>>} [groups]
 * @property {number} [size]
 * @property {Array<number>} [sizes]
 * @property {Array<number>} [shares]
 * @property {number | Array<number>} [min_size]
 * @property {number | Array<number>} [max_size]
 * @property {boolean | Array<boolean>} [optional]
 * @property {number | Array<number>} [copies]
 * @property {string} [leave_out]
 */

/**
 * @typedef {object} AimsOptions
 * @property {string} [objective]
 * @property {Array<string>} [similar]
 * @property {string | Array<string | boolean | number | null>} [strata]
 * @property {number} [moments]
 * @property {boolean} [covariances]
 */

/**
 * @typedef {object} SearchOptions
 * @property {number} [seed]
 * @property {number} [effort]
 */

/**
 * @typedef {object} SeriesOptions
 * @property {number} [rounds]
 * @property {boolean} [new_groups]
 * @property {string | Array<string | boolean | number | null | Array<string | boolean | number | null | Array<string | boolean | number | null>> | object> | object} [absent]
 * @property {boolean} [front]
 */

export const LABELS = {
  groups: "Number of groups",
  size: "At most",
  sizes: "Sizes",
  shares: "Shares",
  min_size: "At least",
  max_size: "At most",
  optional: "Groups may stay empty",
  copies: "Times a group may run",
  leave_out: "Spares",
  objective: "Aim",
  similar: "Use",
  strata: "Also alike within each",
  moments: "Also match",
  covariances: "Match the correlations between numbers",
  columns: "Use",
  ignore: "Use",
  kinds: "Kind",
  categorical: "Kind",
  weights: "Weight",
  id: "Names are in",
  scale: "Use numbers as they are, so that larger ones count for more",
  sheet: "Sheet",
  header: "Titles on line",
  skip: "Leave out",
  latest: "Only the last row for each",
  corrections: "Names to check",
  matrix: "Matrix",
  encoding: "Encoding",
  separator: "Separator",
  decimal: "Decimal mark",
  dates: "Order of dates",
  rounds: "Rounds",
  new_groups: "Nobody gets the same group twice",
  absent: "Missed rounds are in",
  front: "Offer several options, from the best balance to the fewest near-twins",
  seed: "Seed",
  effort: "Search",
};

/** @type {Record<"leave_out" | "objective" | "matrix" | "decimal" | "dates", [string, string][]>} */
export const CHOICES = {
  leave_out: [["outliers", "Leave out the outliers"], ["any", "Leave out any"]],
  objective: [["diversity", "Most variety within groups"], ["average-diversity", "Most variety, whatever the sizes"], ["variance", "Same averages"], ["kplus", "Same averages and spreads"], ["dispersion", "No near-twins together"]],
  matrix: [["distance", "Of distances"], ["similarity", "Of similarities"]],
  decimal: [[".", "Point: 1.5"], [",", "Comma: 1,5"]],
  dates: [["day-first", "Day first"], ["month-first", "Month first"]],
};
