// Files that could pass for something that they are not.
import { expect, it } from "vitest";
import { readAs } from "./samples.js";

const lines = (text) => `${text.replaceAll(" / ", "\n")}\n`;
const GRAPH = { problem: "vertex-cover" };
const COLUMNS = { vertexColumn: "p", edgeColumn: "q" };

it.each([
  [
    "x.csv",
    "town,A,B,C / Ely,#DIV/0!,20,3 / Rye,1,2,30 / Hay,5,6,7",
    { atMost: 10 },
    'x.csv:2: column "A" must be a number',
  ],
  ["x.csv", "town,A,B,C", { atMost: 10 }, "no rows follow the header"],
  ["x.csv", "InputID,TargetID,Distance / 1,1,3 / 1,2,30 / 2,1,5", { atMost: 10 }, "--edge-column TargetID"],
  ["x.txt", "0 1 {'w': 1} / 1 2 {'w': 2}", {}, "networkx's list of links. Pass --problem"],
  ["x.txt", "a OR b / b OR c OR d", {}, '"OR" looks like an operator'],
  ["puvspr.dat", "species,pu,amount / 1,1,6 / 1,2,3", { above: 0 }, "Marxan's input"],
  ["x.csv", "source,target", GRAPH, "expected the two nodes"],
  ["x.csv", "``` / a,b / b,c / ```", GRAPH, "x.csv:1: this is a Markdown fence"],
  ["x.yaml", "s0: /   - a /   - b / s1: /   - c", {}, "x.yaml:2: this looks like YAML"],
  ["x.txt", "S1: 1 2 3 (5) / S2: 3 4 (1)", {}, "x.txt:1: the number in parentheses looks like a cost"],
  ["x.txt", "0 4 9 / 4 0 6 / 9 6 0", {}, "x.txt:1: the zeros on the diagonal look like a matrix"],
  ["x.txt", "3 5 1:30:1 3 5 / 2 4 1:20:8 6 3", {}, "x.txt:1: numbers joined by colons"],
  ["x.txt", "1 3:1 7:1 / 0 2:1 7:0.5", {}, "x.txt:1: numbers joined by colons"],
  ["x.dat", "set I := a b c; / param cost := a 1 b 2;", {}, "x.dat:1: this looks like AMPL"],
  ["x.dzn", "n = 3; / s = [{1,2},{2,3}];", {}, "x.dzn:1: this looks like AMPL, OPL or MiniZinc"],
  ["x.lp", "min: +x +y; / c1: +x +y >= 1; / bin x,y;", {}, "lp_solve's LP format"],
  ["x.txt", '[{"name": "a", "covers": [1, 2]}]', {}, 'the columns are "name", "covers"'],
  ["x.csv", "p,q,r / a,e,hit / b,e,miss", { ...COLUMNS, valueColumn: "r" }, "write 1 where the pair covers"],
  ["x.csv", "drug,target / asp,COX1 / asp,COX2 / ibu,COX2", {}, "name their columns with --vertex-column"],
  ["x.txt", "1 0 1 + / 0 1 1 - / 1 1 0 +", {}, "x.txt:1: this looks like GZoltar's matrix"],
  ["x.gmt", "H1\thttp://x/1\ta\tb / H2\thttp://x/2\tc", {}, "x.gmt:1: this looks like a GMT file"],
])("refuses %s: %j", async (name, text, options, message) => {
  const error = await readAs(name, lines(text), options).catch((thrown) => thrown);
  await expect(Promise.reject(error)).rejects.toThrow(message);
  expect(error.code).toMatchSnapshot();
});

it.each([
  ["x.txt", "0 1 {} / 1 2 {} / 2 3 {}", {}, 'every line holds "{}"'],
  ["x.txt", "12 40 95 7 / 33 8 61 20 / 70 55 3 48", {}, "could be the values of a matrix"],
  ["x.txt", "U = {1,2,3} / S1 = {1,2} / S2 = {3}", { transpose: true }, "line 1 covers everything"],
  ["x.csv", "town,DepotID,A,B / Ely,7,3,9 / Rye,7,30,2", { atMost: 10 }, '"DepotID" is read as values'],
  ["x.csv", "p,cost,q / a,5,e / b,1,e", COLUMNS, "--weight-column makes it the cost"],
])("warns of %s: %j", async (name, text, options, message) =>
  expect((await readAs(name, lines(text), options)).warnings).toContainEqual(expect.stringContaining(message)),
);

it.each([
  ["x.csv", "My report, / , / source,target / a,b / b,c", GRAPH, ["a", "b", "c"]],
  ["x.md", "| edge | vertex | / |:-----|---| / | e | a | / | f | b |", {}, ["a", "b"]],
  ["x.md", "| town | A | B | / |---|---|---| / | Ely | ✓ | | / | Rye | ✗ | ✓ |", {}, ["A", "B"]],
  ["x.txt", " edge | vertex / ------+-------- /  e | a /  f | b", {}, ["a", "b"]],
  ["x.csv", "mutant,t1,t2 / m1,KILLED,SURVIVED / m2,SURVIVED,KILLED", {}, ["t1", "t2"]],
  ["x.txt", "0 4 9 / 4 0 6 / 9 6 0", { format: "matrix", atMost: 5 }, ["1", "2", "3"]],
  ["x.csv", "```csv / edge,vertex / e,a / f,b / ```", {}, ["a", "b"]],
  ["x.graph", "% isolated / 4 2 / 3 /  / 1 4 / 3", GRAPH, [1, 2, 3, 4]],
  ["x.txt", "a b {'w': 1, 'c': 'red'} / b c {}", GRAPH, ["a", "b", "c"]],
  ["x.txt", "login:4,7 / help:7", { transpose: true }, ["login", "help"]],
  ["x.txt", "a.c:1 x / a.c:2 y", {}, ["a.c:1", "x", "a.c:2", "y"]],
  ["x.csv", "sep=, / source,target / a,b / b,c", GRAPH, ["a", "b", "c"]],
  ["x.csv", "source,target / a;,b / b,c / c,d", GRAPH, ["a;", "b", "c", "d"]],
  ["x.txt", "t.py::one: a.py:1 a.py:2 / t.py::two: a.py:2", { transpose: true }, ["t.py::one", "t.py::two"]],
  ["x.csv", `p,q / "['a', 'b']",e / "['b']",f`, { ...COLUMNS, split: "," }, ["a", "b"]],
])("finds the names in %s: %j", async (name, text, options, labels) =>
  expect((await readAs(name, lines(text), options)).instance.labels).toEqual(labels),
);
