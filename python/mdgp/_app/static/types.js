// The shapes of what the server sends, and of the page's state. docs/app.md describes `Settings`.
// A row is always known by its line.

/** @import { AimsOptions, ReadingOptions, SearchOptions, SeriesOptions, SizesOptions } from "./options.js" */

/**
 * @typedef {{ name: string, members: number[], locked: boolean }} Group
 * @typedef {{ groups: Group[], spares: number[], locked: number[] }} Grouping
 * @typedef {number | number[]} Numbers
 *
 * @typedef {object} Whom
 * @property {string} kind
 * @property {string | string[]} [by]
 * @property {number[]} [lines]
 * @property {unknown} [data] Only a job from Python has this, or `sets`.
 * @property {unknown} [sets]
 * @property {boolean} [hard]
 *
 * @typedef {Whom & Record<string, unknown>} Rule The other fields are its offer's keywords.
 *
 * @typedef {object} Saved
 * @property {string} table
 * @property {ReadingOptions} reading
 * @property {{ line: number | null, name: string, meant: number | string | null }[]} corrections
 * @property {SizesOptions} sizes
 * @property {AimsOptions} aims
 * @property {Rule[]} rules
 * @property {SearchOptions} search
 * @property {Grouping[]} groupings
 * @property {boolean} outdated
 *
 * @typedef {Saved & SeriesOptions} Settings
 * @typedef {{ table: string, settings: Settings }} Work
 * @typedef {{ work: Work | null, notes: string[], searching?: boolean, needs?: string }} Opened
 */

/**
 * @typedef {object} Column
 * @property {string} name
 * @property {string} kind
 * @property {boolean} used
 * @property {string} reason
 * @property {number} missing
 * @property {string[]} [levels]
 * @property {number | string} [least]
 * @property {number | string} [greatest]
 *
 * @typedef {object} Keyword
 * @property {string} name
 * @property {string} label
 * @property {string} help
 * @property {"tick" | "count" | "number" | "numbers" | "levels" | "labels"} control
 * @property {unknown} default
 * @property {boolean} is_needed
 * @property {boolean} qualifies
 *
 * @typedef {object} Offer
 * @property {string} kind
 * @property {string} title
 * @property {string} example
 * @property {string[]} columns
 * @property {Keyword[]} keywords
 * @property {boolean} reads_columns
 * @property {boolean} several
 * @property {boolean} is_ranked Whether the order of its columns matters.
 * @property {boolean} gives_groups Whether it can say which groups there are.
 * @property {boolean} by_hand
 * @property {boolean} hard
 *
 * @typedef {{ column: string, line: number, name: string, fits: number[], near: number[] }} Unmatched
 * @typedef {{ line: number, name: string, cells: string[] }} Row
 *
 * @typedef {object} Table
 * @property {string} key
 * @property {string | null} error
 * @property {number[]} lines Of the rows that get a group.
 * @property {Column[]} columns
 * @property {{ text: string, remedy: ReadingOptions }[]} warnings
 * @property {string[]} notes
 * @property {string[]} sheets
 * @property {Unmatched[]} unmatched
 * @property {Offer[]} offers
 * @property {{ titles: string[], rows: Row[] }} grid
 */

/**
 * @typedef {object} Plan
 * @property {string[]} names
 * @property {number[]} least
 * @property {number[]} most
 * @property {number} optional How many of the groups may stay empty.
 * @property {number} spares
 * @property {number[][]} absent The lines that miss each round.
 * @property {string[]} doubts
 * @property {string[]} warnings
 * @property {string[]} notes
 *
 * @typedef {object} Balance
 * @property {number} imbalance
 * @property {number} by_chance
 * @property {number} [within]
 * @property {number} [within_by_chance]
 * @property {boolean} even
 * @property {string} range
 * @property {Record<string, (number | null)[]>} groups
 *
 * @typedef {object} Outcome
 * @property {string} rule
 * @property {string} meaning
 * @property {boolean} hard
 * @property {boolean} met
 * @property {number} count
 * @property {string} what
 * @property {string} detail
 * @property {number[]} lines
 * @property {string[]} groups
 *
 * @typedef {object} Report
 * @property {string} summary
 * @property {string[]} names What the plan calls each of the grouping's groups.
 * @property {Record<string, Balance>} balance
 * @property {Outcome[]} rules
 *
 * @typedef {object} View
 * @property {Plan} [plan]
 * @property {string} [refusal]
 * @property {Report} [report]
 * @property {string} [lead]
 * @property {string[]} [revisits] Notes on those who get the same group again.
 * @property {boolean} [is_unfit]
 * @property {(boolean | null)[]} [hard] For each rule that can be built, whether it is hard.
 *
 * @typedef {{ line: number, gain: number, rules: { rule: string, change: number }[] }} Swap
 * @typedef {{ flags: string | null, saved: string, python: string, is_pasted: boolean }} Code
 * @typedef {{ running: boolean, groupings?: Grouping[], error?: string }} Progress
 */

export {};
