import { expect, it } from "vitest";
import { itReadsItsSamples, itRefuses } from "../any-format.js";
import { readAs } from "../samples.js";

const lines = (text) => `${text.replaceAll(" / ", "\n")}\n`;

itReadsItsSamples("lcov");

itRefuses([["x.info", "TN:\nSF:a.c\nDA:1,1\nend_of_record\n", "x.info:2: this record names no test"]]);

it("counts lcov's branches on demand", async () => {
  const record = (test, hits) =>
    `TN:${test} / SF:a.c / DA:1,1 / BRDA:1,0,0,${hits[0]} / BRDA:1,e0,a, b,${hits[1]} / BRDA:2,0,0,- / end_of_record`;
  const text = lines(`# nightly / ${record("a", [1, 0])} / ${record("b", [0, 3])}`);
  expect([(await readAs("x", text)).edges, (await readAs("x", text, { branches: true })).edges]).toEqual([
    "ab",
    "ab a b",
  ]);
});
