// Test suites as their tools write them.
import { expect, it } from "vitest";
import { readAs } from "./samples.js";

const mutation = (killedBy, more = {}) =>
  JSON.stringify({
    files: {
      "m.js": {
        mutants: [
          {
            id: "7",
            status: "Killed",
            mutatorName: "Logical",
            location: { start: { line: 3 } },
            killedBy,
            coveredBy: ["1", "2"],
          },
        ],
      },
    },
    testFiles: { "s.js": { tests: [{ id: "1", name: "adds" }] }, "t.js": { tests: [{ id: "2", name: "adds" }] } },
    ...more,
  });

it("names mutants by their place, and keeps tests of one name apart", async () =>
  expect((await readAs("x.json", mutation(["1", "2"]))).instance.toJSON()).toMatchObject({
    edges: [["s.js: adds", "t.js: adds"]],
    edgeNames: ["m.js:3 Logical #7"],
  }));

it.each([
  [["1"], {}, true],
  [["1", "2"], {}, false],
  [["1"], { config: { disableBail: true } }, false],
  [["1", "2"], { config: { disableBail: false } }, true],
])("a run with the kills %j and %j stopped at the first: %s", async (killedBy, more, isCut) =>
  expect((await readAs("x.json", mutation(killedBy, more))).warnings.join().includes("--disableBail")).toBe(isCut),
);

it.each([
  ['<?xml version="1.0" ?>\n<coverage version="7" line-rate="0.5"></coverage>', /Cobertura.*--cov-context=test/],
  ['<report name="x"><sessioninfo id="1"/></report>', /JaCoCo.*Run each test alone/],
  ['<testsuites><testsuite name="x"/></testsuites>', /JUnit.*--weights/],
  ["mode: set\nx/a.go:3.10,5.2 1 1\n", /Go's cover profile/],
  ['{"/a.js": {"path": "/a.js", "statementMap": {}}}', /Istanbul/],
  ['{"meta": {"show_contexts": false}, "files": {"m.py": {"executed_lines": [1]}}}', /--show-contexts/],
  ["SQLite format 3\0", /database that is damaged.*run pytest/],
  [mutation(undefined), /names no test that killed/],
  [mutation([1]), /x: files\.m\.js\.mutants\[0\]\.killedBy\[0\]/],
])("refuses %j", (text, message) => expect(readAs("x", text)).rejects.toThrow(message));
