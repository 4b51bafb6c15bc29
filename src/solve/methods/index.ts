import { InputError, oneOf } from "../../support/errors.js";
import type { Method } from "../portfolio/method.js";
import { anneal } from "./anneal/method.js";
import { atBound } from "./at-bound/method.js";
import { branch } from "./branch/method.js";
import { cores } from "./cores/method.js";
import { cuts } from "./cuts/method.js";
import { dense } from "./dense/method.js";
import { deviceDense, deviceLp } from "./device/methods.js";
import { highs } from "./highs/method.js";
import { lagrange } from "./lagrange/method.js";
import { local } from "./local/method.js";
import { lp } from "./lp/method.js";
import { neighbourhoods } from "./neighbourhoods/method.js";
import { pairs } from "./pairs/method.js";
import { short } from "./short/method.js";
import { tables } from "./tables/method.js";
import { tabu } from "./tabu/method.js";

/** Among equals, the earlier one has the next turn. */
export const METHODS: readonly Method[] = [
  branch,
  anneal,
  lp,
  cores,
  local,
  tabu,
  lagrange,
  atBound,
  dense,
  pairs,
  short,
  tables,
  cuts,
  neighbourhoods([lp, cores, local, dense, tables]),
  highs,
  deviceDense,
  deviceLp,
];

/** From names such as "lp,local". A name after "no-" is left out: of the others that are `named`, or else of all. */
export function chooseMethods(list: string | readonly string[]): { methods: Method[]; named: Method[] } {
  const words = [list].flat().flatMap((text) => text.split(",").map((word) => word.trim()));
  const names = METHODS.map(({ name }) => name);
  for (const word of words) oneOf("method", word.replace(/^no-/, ""), names);
  const isAll = words.every((word) => word.startsWith("no-"));
  const methods = METHODS.filter(({ name }) => (isAll || words.includes(name)) && !words.includes(`no-${name}`));
  if (words.length === 0 || methods.length === 0) throw new InputError("methods must leave at least one method");
  return { methods, named: isAll ? [] : methods };
}
