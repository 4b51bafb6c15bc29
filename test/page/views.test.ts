import { h } from "preact";
import { renderToStaticMarkup } from "preact-render-to-string";
import { expect, it } from "vitest";
import { createInstance, explain } from "../../src/index.js";
import { withDecimalPoint } from "../../src/page/model/aim.js";
import { answerOf } from "../../src/page/model/answer.js";
import { inPlainWords } from "../../src/page/model/wording.js";
import { AnswerView } from "../../src/page/views/answer.js";

const markupOf = (instance, findings) =>
  renderToStaticMarkup(h(AnswerView, { answer: answerOf(instance, findings, {}) }));

it("undecided candidates are called that, and not said to be possible", async () => {
  const instance = createInstance({ edges: [["a", "b", "c"]] });
  const findings = await explain(instance);
  const markup = markupOf(instance, {
    ...findings,
    solution: ["a"],
    sometimes: [],
    never: [],
    undecided: ["a", "b", "c"],
  });
  expect([markup.includes("2 candidates are undecided"), markup.includes("No candidate is ruled out")]).toEqual([
    true,
    false,
  ]);
});

it("long labels that begin alike stay apart in the picture, and a page without buttons names no CSV file below", async () => {
  const edges = Array.from({ length: 301 }, (_, at) => [`tests/integration/checkout/test_basket.py::case_${at}`]);
  const instance = createInstance({ edges });
  const markup = markupOf(instance, await explain(instance));
  const labels = [...markup.matchAll(/text-anchor="end">(…[^<]*)/g)].map(([, label]) => label);
  expect([labels.length, new Set(labels).size, markup.includes("CSV file below")]).toEqual([50, 50, false]);
});

it("flags that share a control name it once", () => {
  expect(inPlainWords("pass --at-most, --below or --above")).toBe("set “A value covers if it is”");
});

it("a comma is a decimal point unless it may mark thousands", () => {
  expect(["0,125", "1,5", ",250", "1,250"].map(withDecimalPoint)).toEqual(["0.125", "1.5", ".250", "1,250"]);
});
