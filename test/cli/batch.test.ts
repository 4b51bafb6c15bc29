import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { expect, it, onTestFinished } from "vitest";
import { CLI, multihit } from "../helpers/command.js";

const instance = { edges: [[..."ab"], [..."bc"]] };

it("batch answers each line in order, and goes on after a bad one", async () => {
  const requests = [
    { instance },
    "{nonsense",
    { edges: [] },
    { instance: { edges: 3 } },
    { instance, budget: -1 },
    "",
    { instance, forbid: ["b"], timelimit: 5 },
    { instance: { ...instance, demands: [3, 1] } },
    { instance: { ...instance, weights: { a: 0, b: 0, c: 0 } }, solutions: "all" },
  ];
  const input = requests.map((each) => (typeof each === "string" ? each : JSON.stringify(each))).join("\r\n");
  const { status, stdout } = await multihit(["batch"], { input });
  const replies = stdout
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect([status, replies]).toMatchObject([
    0,
    [
      { status: "optimal", solution: ["b"] },
      { error: expect.stringMatching(/^line 2: this is no JSON/), code: "bad-input" },
      { error: expect.stringMatching(/^line 3: .*"instance"/) },
      { error: expect.stringMatching(/^line 4: edges must be/) },
      { error: expect.stringMatching(/^line 5: budget must be/), code: "bad-option" },
      { solution: ["a", "c"], warnings: [{ code: "unknown-option" }] },
      { status: "infeasible", objective: null },
      { complete: true },
    ],
  ]);
  expect(
    replies
      .at(-1)
      .solutions.map((each) => each.join(""))
      .toSorted(),
  ).toEqual(["ac", "b"]);
});

it("batch refuses a line that is not UTF-8, whose names would merge", async () => {
  const line = `${JSON.stringify({ instance: { edges: [["Zürich"], ["Zärich"]] } })}\n`;
  const input = Buffer.concat([Buffer.from(line, "latin1"), Buffer.from(`\ufeff${line}`)]);
  const replies = (await multihit(["batch"], { input })).stdout.trim().split("\n");
  expect(replies.map((reply) => JSON.parse(reply))).toMatchObject([
    { error: expect.stringMatching(/^line 1: this is not UTF-8/), code: "bad-input" },
    { solution: ["Zürich", "Zärich"] },
  ]);
});

it("batch answers at once, while its input is still open", async () => {
  const child = spawn(process.execPath, [CLI, "batch"]);
  onTestFinished(() => void child.kill());
  child.stdin.write(`${JSON.stringify({ instance })}\n`);
  const [line] = await once(createInterface({ input: child.stdout }), "line");
  child.stdin.end();
  expect([JSON.parse(line).objective, await once(child, "exit")]).toEqual([1, [0, null]]);
});

it("refuses a request that is nested too deeply, and goes on", async () => {
  const input = `{"instance": {"edges": ${"[".repeat(5000)}${"]".repeat(5000)}}}\n${JSON.stringify({ instance })}`;
  const replies = (await multihit(["batch"], { input })).stdout
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect(replies).toMatchObject([{ code: "too-large" }, { status: "optimal" }]);
});
