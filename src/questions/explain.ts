import { Decimal } from "../instance/arithmetic/decimal.js";
import { surplusOf } from "../instance/check.js";
import { valuesOf } from "../instance/goal.js";
import { type Counts, edgesOf, indicesOf, transpose } from "../instance/hypergraph.js";
import { edgeName, type Instance, type Label } from "../instance/instance.js";
import { boundsOf, valueMet } from "../instance/problem.js";
import type { Progress } from "../options/progress.js";
import type { ExplainOptions } from "../options/table.js";
import type { Outcome } from "../solve/driver.js";
import { pose, type Question, resultOf } from "../solve/solve.js";
import { defined } from "../support/arrays.js";
import { secondsSince } from "../support/deadline.js";
import type { Warnings } from "../support/warnings.js";
import { Exchanges } from "./exchanges.js";
import { GoalRoles } from "./goal-roles.js";
import { coverageOf } from "./goals.js";
import { OptimumSpace } from "./optimum-space.js";
import { type Role, RoleFinder } from "./roles.js";
import { replacementsOf } from "./swaps.js";
import type { ChosenVertex, Explanation } from "./types.js";

/** For the page, which shows a proved answer while it looks for the other optima, and looks only so long. */
export interface Stages {
  readonly onOptimum: (explanation: Explanation) => void;
  readonly seconds: number;
}

export async function explain(
  input: Instance,
  options: ExplainOptions,
  warnings: Warnings,
  stages?: Stages,
): Promise<Explanation> {
  const trace: Progress[] = [];
  const onProgress = (progress: Progress): void => {
    trace.push(progress);
    options.onProgress?.(progress);
  };
  const question = await pose(input, { ...options, onProgress }, warnings);
  const { instance, problem, driver, hints } = question;
  instance.traits?.inFull();
  const outcome = await driver.solve(problem, hints);
  const { status, objective, lowerBound, counts } = outcome;
  const { covered, coveredBound } = outcome;
  if (counts)
    trace.push({ objective, lowerBound, ...defined({ covered, coveredBound }), seconds: secondsSince(driver.started) });
  const { least, most } = boundsOf(problem);
  const byPins = Array.from(
    most,
    (count, vertex): Role => (!counts || count === 0 ? "never" : least[vertex] ? "always" : "undecided"),
  );
  if (status !== "optimal") return explanationOf(question, outcome, byPins, trace);
  stages?.onOptimum(explanationOf(question, outcome, byPins, trace));
  if (problem.goal) {
    const finder = new GoalRoles(problem, driver, driver.deadline.within(stages?.seconds), counts as Counts);
    return explanationOf(question, { ...outcome, counts: finder.first }, await finder.settle(), trace);
  }
  const space = await OptimumSpace.of(question, counts as Counts, stages?.seconds);
  return explanationOf(question, { ...outcome, counts: space.lift() }, await rolesIn(space), trace);
}

async function rolesIn({ step, pieces }: OptimumSpace): Promise<Role[]> {
  const roles = new Array<Role>(step.inputVertexCount).fill("never");
  for (const piece of pieces) {
    const finder = new RoleFinder(piece);
    await finder.settle();
    for (const [at, vertex] of piece.vertices.entries()) roles[step.kernelVertices[vertex]] = finder.roleOf(at);
  }
  for (const vertex of step.taken) roles[vertex] = "always";
  return roles;
}

function explanationOf(question: Question, outcome: Outcome, roles: readonly Role[], trace: Progress[]): Explanation {
  const having = (role: Role): Label[] => question.instance.labels.filter((_, vertex) => roles[vertex] === role);
  const [always, sometimes, never, undecided] = (["always", "sometimes", "never", "undecided"] as const).map(having);
  const chosen = outcome.counts ? describeChosen(question, outcome.counts, outcome.objective, roles) : [];
  return {
    ...resultOf(question, outcome),
    ...coverageOf(question, outcome),
    always,
    sometimes,
    never,
    undecided,
    chosen,
    trace,
  };
}

function describeChosen(
  { instance, problem }: Question,
  counts: Counts,
  objective: number,
  roles: readonly Role[],
): ChosenVertex[] {
  const [{ labels, weights, vertexNames, copies, existing }, { goal }] = [instance, problem];
  const [incidence, surplus, { least, most }] = [transpose(instance), surplusOf(instance, counts), boundsOf(problem)];
  const [values, exchanges] = [valuesOf(instance), goal && new Exchanges(problem, incidence, counts)];
  const room = goal?.budget?.minus(Decimal.of(objective)) ?? Decimal.of(0);
  const worthOf = (edges: readonly number[]): number =>
    Decimal.sum(Float64Array.from(edges, (edge) => values[edge])).toNumber();
  const swapsOf = (vertex: number): { others: number[]; substitute?: ChosenVertex["substitute"] } => {
    if (counts[vertex] === least[vertex]) return { others: [] };
    if (!goal || !exchanges) return { others: replacementsOf(instance, incidence, { counts, surplus, most }, vertex) };
    const all = exchanges.substitutesFor(vertex, room);
    const spare = goal.need ? valueMet(instance, goal, counts).minus(goal.need) : Decimal.of(0);
    const end = all.findIndex((other) => exchanges.loss(vertex, other).exceeds(spare));
    const substitute = all.length > 0 && { label: labels[all[0]], loss: exchanges.loss(vertex, all[0]).toNumber() };
    return { others: end < 0 ? all : all.slice(0, end), ...(substitute && { substitute }) };
  };
  return Array.from(indicesOf(counts), (vertex) => {
    const edges = [...edgesOf(incidence, vertex)].filter((edge) => surplus[edge] >= 0);
    const [alone, { others, ...best }] = [edges.filter((edge) => surplus[edge] < counts[vertex]), swapsOf(vertex)];
    const replacements = others.filter((other) => weights[other] <= weights[vertex]).sort((a, b) => a - b);
    return {
      label: labels[vertex],
      ...(vertexNames && { name: vertexNames[vertex] }),
      weight: weights[vertex],
      ...(copies && { times: counts[vertex] }),
      role: roles[vertex] as ChosenVertex["role"],
      ...(existing?.counts[vertex] && { existing: true }),
      covers: edges.map((edge) => edgeName(instance, edge)),
      alone: alone.map((edge) => edgeName(instance, edge)),
      coversValue: worthOf(edges),
      aloneValue: worthOf(alone),
      replacements: replacements.map((other) => labels[other]),
      ...best,
    };
  });
}
