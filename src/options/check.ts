import { distance } from "fastest-levenshtein";
import { InputError } from "../support/errors.js";
import type { Warnings } from "../support/warnings.js";
import {
  OPTIONS,
  type Option,
  type OptionName,
  type Options,
  type OptionsFor,
  optionNames,
  type Use,
} from "./table.js";

const NAMES = Object.keys(OPTIONS) as OptionName[];
const FUNCTIONS: Readonly<Record<Use, string>> = {
  read: "readInstance",
  reduce: "reduce",
  solve: "solve",
  explain: "explain",
  verify: "verify",
};

/** Those of the given options that this use takes, in the table's order. Null counts as not given. */
export function optionsFor<Wanted extends Use>(use: Wanted, given: object): OptionsFor<Wanted> {
  const entries = optionNames(({ uses }) => uses.includes(use)).map((name) => {
    const [value, { parse }] = [(given as Options)[name], OPTIONS[name].kind];
    return [name, typeof value === "string" && parse ? parse(value) : value];
  });
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined && value !== null));
}

/** Throws at the first value that its option cannot take. */
export function checkValues(options: object): void {
  for (const [name, value] of Object.entries(options)) {
    const { accepts, choices, expects, fault } = OPTIONS[name as OptionName].kind;
    if (accepts(value)) continue;
    if (choices) throw new InputError(`unknown ${name} ${JSON.stringify(value)}; choose from ${choices.join(", ")}`);
    const subject = name === "gap" ? "the gap" : name.replace(/^timeLimit$/, "the time limit");
    const got = `got ${typeof value === "object" ? JSON.stringify(value) : value}`;
    throw new InputError([`${subject} must be ${expects}`, got, fault?.(value)].filter(Boolean).join("; "));
  }
}

function warnOfUnknown(name: string, warnings: Warnings): void {
  const near = NAMES.find((known) => distance(known.toLowerCase(), name.toLowerCase()) <= name.length / 4);
  warnings.add("unknown-option", `there is no option ${JSON.stringify(name)}${near ? `; the nearest is ${near}` : ""}`);
}

/** The options of this use, checked. Any other is named in a warning. */
export function checkedOptions<Wanted extends Use>(use: Wanted, given: object, warnings: Warnings): OptionsFor<Wanted> {
  const options = optionsFor(use, given);
  checkValues(options);
  for (const [name, value] of Object.entries(given)) {
    if (value === undefined || value === null) continue;
    const option: Option | undefined = Object.hasOwn(OPTIONS, name) ? OPTIONS[name as OptionName] : undefined;
    if (option === undefined) warnOfUnknown(name, warnings);
    else if (!option.uses.includes(use))
      warnings.add(
        "unused-option",
        `${FUNCTIONS[use]} does not use the option ${name}; ${FUNCTIONS[option.uses[0]]} does`,
      );
    else if (option.kind.flag === "boolean" && typeof value === "string")
      warnings.add("assumed", `${name} is ${JSON.stringify(value)}, which is taken as ${Boolean(value)}`);
  }
  return options;
}
