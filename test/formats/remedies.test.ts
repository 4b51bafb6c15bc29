// Follows every remedy of every case.
import { expect, it } from "vitest";
import { packageFile } from "../../src/host/node/paths.js";
import { InputError, readInstance, solve } from "../../src/index.js";
import { optionsFor } from "../../src/options/check.js";
import { OPTIONS } from "../../src/options/table.js";
import { readCsv } from "../helpers/studies.js";

const folder = packageFile("test/fixtures/cases");

function optionsOf(flags) {
  const pairs = flags
    .split("--")
    .slice(1)
    .map((flag) => {
      const [name, text] = flag.trim().split(" ");
      const option = name.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
      const { kind } = OPTIONS[option];
      if (["weights", "edgeValues", "sites"].includes(option)) return [option, `${folder}/${text}`];
      return [option, text === undefined ? true : kind.flag === "number" ? Number(text) : (kind.parse?.(text) ?? text)];
    });
  return optionsFor("read", Object.fromEntries(pairs));
}

/** What the user would say where a remedy asks, and the answer that some remedy must lead to. */
const KNOWN = {
  "expression.txt": [{ above: 0 }, 3],
  "distance.csv": [{ atMost: 5 }, 2],
  "covered-flag.csv": [{}, 2],
  "pairs.txt": [{}, 1],
  "counts-people-times.txt": [{ atMost: 12 }, 2],
  "ids-in-cells.csv": [{}, 2],
  "late-header.csv": [{}, 2],
  "two-header-rows.xls": [{}, 2],
  "wage-row.csv": [{}, 490],
  "bits-with-totals.csv": [{}, 4],
  "any-column.csv": [{}, 3],
  "pivot-all.csv": [{}, 3],
  "crosstab-all.csv": [{}, 2],
  "fixed-cost-row.csv": [{}, 7],
  "total-row-long.csv": [{}, 2],
  "index-name-row.csv": [{}, 2],
  "square-plus-column.csv": [{}, 3],
  "point-thousands.csv": [{}, 900],
  "ic50-point-thousands.txt": [{}, 2],
  "towns-xy.csv": [{}, 3],
  "towns-latlon.csv": [{}, 3],
  "towns-lat-long.csv": [{}, 6],
  "grid-cells.csv": [{}, 1.5],
  "no-route-minus-one.csv": [{}, 4],
  "pairs-distance-first.csv": [{}, 3],
  "hamlets-column.csv": [{}, 4],
  "dales.csv": [{}, 820],
  "population-thousands.csv": [{}, 4],
};

/** The optima at the ends of all the ways on from here. */
async function follow(file, options, reasons) {
  const read = await readInstance(`${folder}/${file}`, options).catch((error) =>
    error instanceof InputError ? error : Promise.reject(error),
  );
  const notices = read instanceof InputError ? [read] : read.warnings;
  const about = `${JSON.stringify(options)} after ${reasons.join(" / ")}`;
  if (reasons.length > 0) expect(read.code, `${read.message}: ${about}`).not.toBe("bad-option");
  for (const { reason } of notices) expect(reason, `a circle, with ${about}`).not.toBe(reasons.at(-1));
  const found =
    read instanceof InputError
      ? []
      : [(await solve(read, { threads: 1, budget: options.smallestRadius && 2 })).objective];
  for (const { reason, remedies } of reasons.length < 3 ? notices.slice(0, 1) : []) {
    for (const { options: more, asks } of remedies) {
      const known = KNOWN[file]?.[0] ?? {};
      const asked = asks && (asks.some((name) => name in known) ? known : { [asks[0]]: 1 });
      const lists = Object.keys(more).filter((name) => OPTIONS[name].kind.isRepeatable);
      const added = Object.fromEntries(lists.map((name) => [name, [options[name] ?? [], more[name]].flat()]));
      found.push(...(await follow(file, { ...options, ...more, ...added, ...asked }, [...reasons, reason])));
    }
  }
  return found;
}

it.for(readCsv(`${folder}/expected.tsv`, "\t").filter(({ expected }) => /refused|warned/.test(expected)))(
  "$file $flags",
  async ({ file, flags }) => {
    const optima = await follow(file, optionsOf(flags), []);
    if (file in KNOWN) expect(optima).toContain(KNOWN[file][1]);
  },
);
