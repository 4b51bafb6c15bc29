import { indexOfLabels, type Label, MOST_COPIES } from "../instance/instance.js";
import { inputErrorAt } from "../support/errors.js";
import { parseJson } from "./json.js";
import { parseSatModel, SAT_STATUS } from "./sat-solution.js";
import { type Model, modelTag, VARIABLE_NAME } from "./write/mip.js";

/** The instance or kernel that a solution file answers. */
export interface SolutionTarget {
  readonly graph: Model;
  /** What a PACE or JSON solution calls each vertex. */
  readonly labels: readonly Label[];
  /** What messages call it. */
  readonly description: string;
  /** If given, a label that is no vertex goes here instead of being an error. */
  readonly onUnknown?: (label: string) => void;
}

const INTEGER_TOLERANCE = 1e-4;
/** The first line of a CBC, HiGHS (plain or pretty), Gurobi or SCIP solution. */
const SOLVER_FILE =
  /^\s*(.* - objective value |Model status|Columns\s*\n|# (Objective|Solution)|solution status:|objective value:)/;
const NO_SOLUTION =
  /^\s*((Integer )?infeasible|Unbounded|.*no integer solution|Model status\s+Infeasible)|^# Primal solution values\s+(None|Infeasible)/im;

/** The count, then a vertex a line. A label that a bare line would change is written as a JSON string. */
export function paceSolution(solution: readonly Label[]): string {
  const asLine = (label: Label): string =>
    /^$|^[\s"]|\s$|\p{Cc}/u.test(String(label)) ? JSON.stringify(label) : String(label);
  return `${[solution.length, ...solution.map(asLine)].join("\n")}\n`;
}

/** Reads a PACE solution, a list of names, the JSON of `solve --json`, or a MIP or MaxSAT solver's output. Returns a vertex index for each copy. */
export async function parseSolution(file: string, text: string, target: SolutionTarget): Promise<number[]> {
  if (text.trim() === "") throw inputErrorAt(file, undefined, "the file is empty");
  if (SOLVER_FILE.test(text)) return parseSolverSolution(file, text, target.graph, target.description, target.labels);
  const indexByText = indexOfLabels(target.labels);
  const status = SAT_STATUS.exec(text)?.[0].trim();
  if (status !== undefined && !indexByText.has(status)) {
    const model = parseSatModel(file, text, target.graph.vertexCount);
    if (model === undefined) throw inputErrorAt(file, undefined, "the solver reports no solution");
    return model;
  }
  const lookUp = (label: string, line?: number): number[] => {
    const vertex = indexByText.get(label);
    if (vertex !== undefined) return [vertex];
    target.onUnknown?.(label);
    if (target.onUnknown) return [];
    throw inputErrorAt(file, line, `${JSON.stringify(label)} is not a vertex of ${target.description}`, {
      code: "unknown-label",
    });
  };
  if (/^\s*[{[]/.test(text)) {
    const data = await parseJson(file, text);
    const labels = Array.isArray(data) ? data : (data as { solution?: unknown }).solution;
    if (!Array.isArray(labels))
      throw inputErrorAt(file, undefined, 'expected an array of labels, or an object with one as "solution"');
    return labels.flatMap((label) => lookUp(String(label)));
  }
  // "c" starts a comment, unless the whole line is a label.
  const lines = text
    .split("\n")
    .map((raw, index) => ({ content: raw.trim(), label: labelIn(raw, indexByText), line: index + 1 }))
    .filter(({ content }) => content !== "" && (indexByText.has(content) || !/^(c(\s|$)|#)/.test(content)));
  const [count, isList] = [lines[0], !/^\d+$/.test(lines[0]?.content)];
  const entries = lines.slice(isList ? 0 : 1);
  if (isList && !entries.some(({ label }) => indexByText.has(label)))
    throw inputErrorAt(file, count?.line, "expected the number of vertices, then one vertex a line");
  if (!isList && Number(count.content) !== entries.length)
    throw inputErrorAt(file, count.line, `the count is ${count.content}, but ${entries.length} vertices follow`);
  const seen = new Set<number>();
  return entries.flatMap(({ content, label, line }) => {
    const [vertex] = lookUp(label, line);
    if (vertex === undefined) return [];
    if (seen.has(vertex) && !target.graph.copies)
      throw inputErrorAt(file, line, `vertex ${content} is listed twice; with --copies it may be`);
    seen.add(vertex);
    return vertex;
  });
}

/** A line that `--print names` wrote may have spaces or quotes of its own around it. */
export function labelIn(line: string, known: ReadonlyMap<string, number>): string {
  const label = unquoted(line.trim());
  return known.has(label) || !known.has(line) ? label : line;
}

function unquoted(content: string): string {
  try {
    return content.startsWith('"') ? JSON.parse(content) : content;
  } catch {
    return content;
  }
}

/** The solvers' layouts differ, but each puts a variable's name and its value on one line. */
export function parseSolverSolution(
  file: string,
  text: string,
  graph: Model,
  description: string,
  labels: readonly Label[] = [],
): number[] {
  if (NO_SOLUTION.test(text)) throw inputErrorAt(file, 1, "the solver reports no solution");
  const expectedTag = modelTag(graph);
  // The solver may have had the user's own model, whose variables are the labels.
  const isOurs = /x\d+_[0-9a-f]{8}/.test(text);
  const ownNames = new Map(
    labels.flatMap((label, at) => (isOurs || !Number.isNaN(Number(label)) ? [] : [[String(label), at + 1]])),
  );
  const vertices: number[] = [];
  for (const [index, content] of text.split("\n").entries()) {
    if (/^# (Rows|Dual|Basis)|^Rows/.test(content)) break;
    const tokens = content.trim().split(/\s+/);
    const at = tokens.findIndex(
      (token) => VARIABLE_NAME.test(token) || (index > 0 && tokens[0] !== "#" && ownNames.has(token)),
    );
    if (at < 0) continue;
    const [name, number, tag] = VARIABLE_NAME.exec(tokens[at]) ?? [tokens[at], ownNames.get(tokens[at]), expectedTag];
    if (tag !== expectedTag || Number(number) < 1 || Number(number) > graph.vertexCount) {
      throw inputErrorAt(file, index + 1, `${name} belongs to another instance than ${description}`);
    }
    // HiGHS's pretty table ends with the name, after index, lower bound, upper bound and value.
    const value = Number(tokens[at + 1] ?? tokens.filter((token) => !Number.isNaN(Number(token)))[3]);
    const count = Math.round(value);
    if (!(Math.abs(value - count) < INTEGER_TOLERANCE && count >= 0 && count <= (graph.copies ? MOST_COPIES : 1)))
      throw inputErrorAt(file, index + 1, `${name} is ${value}, not ${graph.copies ? "a count" : "0 or 1"}`);
    for (let left = count; left > 0; left--) vertices.push(Number(number) - 1);
  }
  return vertices;
}
