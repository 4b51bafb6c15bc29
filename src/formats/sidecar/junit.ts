// The times in JUnit's XML. Each tool names a test in its own way, so a label is matched by its words.

import sax, { type Tag } from "sax";
import { Decimal } from "../../instance/arithmetic/decimal.js";
import { isWeight } from "../../instance/create.js";
import { inputErrorAt } from "../../support/errors.js";
import type { Input } from "../input/input.js";
import { warn } from "../options.js";
import { quotedList } from "../records/cells.js";
import type { Entry } from "./entry.js";

interface TestCase {
  /** The parts of its class's name, and then its own. */
  readonly path: readonly string[];
  readonly classname: string;
  readonly line: number;
  seconds: number;
  /** The time of a test that was always skipped says nothing. */
  skips: number;
  runs: number;
}

/** By their full names. A test that ran several times has the sum of its times. */
function parseCases(file: string, xml: string): Map<string, TestCase> {
  const [parser, cases] = [sax.parser(true), new Map<string, TestCase>()];
  const [hasDecimalComma, hasDecimalPoint] = [/time="(0,\d+|\d+,\d\d?)"/.test(xml), /time="[\d,]+\./.test(xml)];
  let last: TestCase | undefined;
  parser.onerror = ({ message }) => {
    throw inputErrorAt(file, parser.line + 1, `not valid XML: ${message.split("\n")[0]}`);
  };
  parser.onopentag = (tag) => {
    if (tag.name === "skipped" && last) last.skips++;
    if (tag.name !== "testcase") return;
    const { classname = "", name = "", time } = (tag as Tag).attributes;
    // Maven writes thousands with a comma, and some locales their decimals.
    const mayBeThousands = /^[1-9]\d{0,2},\d{3}$/.test(time ?? "");
    const isThousands = time?.includes(".") || (mayBeThousands && hasDecimalPoint);
    const seconds = Number(time?.replaceAll(",", isThousands ? "" : ".") || NaN);
    if (mayBeThousands && hasDecimalComma === hasDecimalPoint)
      throw inputErrorAt(
        file,
        parser.line + 1,
        `the comma in the time ${time} could mark thousands or decimals; write it with a point`,
      );
    if (time && !isWeight(seconds))
      throw inputErrorAt(file, parser.line + 1, `a time must be a number of seconds, found ${JSON.stringify(time)}`);
    const path = [...classname.split(/[./]|::/).filter(Boolean), name];
    const earlier = cases.get(path.join("."));
    last = earlier ?? { path, classname, line: parser.line + 1, seconds, skips: 0, runs: 0 };
    last.runs++;
    cases.set(path.join("."), last);
    if (earlier && time) earlier.seconds = Decimal.sum(Float64Array.of(earlier.seconds || 0, seconds)).toNumber();
  };
  parser.write(xml).close();
  return cases;
}

/** "tests/a.py::Sum::test_one" is "tests.a.Sum.test_one"; with any joints between the names of suites; and as lcov, which takes only word characters, spells it. */
const SPELLINGS = [
  (name: string): string =>
    name
      .trim()
      .replace(/\.py::/, ".")
      .replace(/::|[/#]/g, "."),
  (name: string): string =>
    name
      .trim()
      .replace(/\.py::/, ".")
      .replace(/\s+[>›»]\s+|::|[\s./#]+/g, "_"),
  (name: string): string =>
    name
      .trim()
      .replace(/\.py::/, ".")
      .replace(/[^\p{L}\d]+/gu, "_"),
];

/** As the runner and Stryker spell it, with nothing lost. */
function exactNames({ classname, path }: TestCase): string[] {
  const own = path[path.length - 1];
  return [own, own.replace(/ [>›] /g, " ").trim()].flatMap((name) => [
    name,
    `${classname}: ${name}`,
    `${classname} ${name}`,
  ]);
}

function indexBy(cases: Iterable<TestCase>, keysOf: (test: TestCase) => string[]): Map<string, Set<TestCase>> {
  const index = new Map<string, Set<TestCase>>();
  for (const test of cases) for (const key of keysOf(test)) index.set(key, (index.get(key) ?? new Set()).add(test));
  return index;
}

/** A label names the one test whose full name ends with it, or else all the tests of a file or a class. The other tests keep their own names. */
export function junitEntries({ name: file, options }: Input, xml: string, labels: readonly string[]): Entry[] {
  const cases = parseCases(file, xml);
  const [exact, byClass] = [
    indexBy(cases.values(), exactNames),
    indexBy(cases.values(), ({ classname }) => [classname]),
  ];
  const indexes = SPELLINGS.map((spelt) =>
    indexBy(cases.values(), ({ path }) => path.map((_, from) => spelt(path.slice(from).join(".")))),
  );
  const unused = new Set(cases.values());
  const skipped: string[] = [];
  const entries = labels.flatMap((label): Entry[] => {
    const found = [
      ...(exact.get(label) ?? SPELLINGS.map((spelt, at) => indexes[at].get(spelt(label))).find(Boolean) ?? []),
    ];
    const together = byClass.get(label);
    if (together && found.length === 0) {
      for (const test of together) unused.delete(test);
      return [
        {
          label,
          amount: Decimal.sum(Float64Array.from(together, ({ seconds }) => seconds || 0)).toNumber(),
          isSeconds: true,
        },
      ];
    }
    const [test, other] = cases.has(label) ? [cases.get(label)] : found;
    if (test && other)
      throw inputErrorAt(
        file,
        other.line,
        `${JSON.stringify(label)} could be ${[test, other].map(({ path }) => JSON.stringify(path.join("."))).join(" or ")}`,
      );
    if (test) unused.delete(test);
    if (test && test.skips === test.runs) skipped.push(label);
    return test ? [{ label, amount: test.seconds, line: test.line, isSeconds: true }] : [];
  });
  if (skipped.length > 0)
    warn(options, file, "poor-data", `these tests were skipped, so their times are too low: ${quotedList(skipped)}`);
  const free = entries.filter(({ amount }) => amount === 0).length;
  if (free > 1 && 2 * free > entries.length)
    warn(
      options,
      file,
      "poor-data",
      `${free} of ${entries.length} tests took no time, and so cost nothing to keep; --then fewest keeps few of them`,
    );
  const taken = new Set(entries.map(({ label }) => label));
  return [
    ...entries,
    ...Array.from(unused, ({ path, seconds }) => ({ label: path.join("."), amount: seconds })).filter(
      ({ label }) => !taken.has(label),
    ),
  ];
}
