// Reports of test suites that do not say which test ran what.
import { inputErrorAt } from "../../support/errors.js";
import type { Input } from "../input/input.js";

const EACH_APART = "Run each test alone, save each run as an lcov file in one folder, and pass the folder";
const REPORTS: readonly (readonly [start: RegExp, name: string, advice: string])[] = [
  [
    /<coverage\b[^>]*\bline-rate=/,
    "Cobertura's XML",
    `In Python, run pytest --cov --cov-context=test, and then coverage json --show-contexts. Otherwise: ${EACH_APART}`,
  ],
  [/<coverage\b[^>]*\bgenerated=/, "Clover's XML", EACH_APART],
  [/JACOCO\/\/DTD|<report\b[^>]*>\s*<sessioninfo/, "JaCoCo's XML", EACH_APART],
  [/<testsuites?[\s>]/, "JUnit's XML", "It has the tests' times, which --weights takes beside a file of coverage"],
  [/^mode: (set|count|atomic)\n\S+:\d+\.\d+,/, "Go's cover profile", EACH_APART],
  [/^\s*\{.{0,1000}"statementMap"/s, "Istanbul's JSON", EACH_APART],
  [/^\s*\{.{0,200}"gcovr\/format_version"/s, "gcovr's JSON", EACH_APART],
];

export function refuseTotalsOnly({ name, head }: Input): void {
  const [, kind, advice] = (/^\s*(<|\{|mode: )/.test(head) && REPORTS.find(([start]) => start.test(head))) || [];
  if (kind)
    throw inputErrorAt(name, undefined, `this is ${kind}, which does not say which test ran a line. ${advice}`, {
      code: "wrong-kind",
    });
}
