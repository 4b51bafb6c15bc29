import { surplusOf } from "../instance/check.js";
import { type Counts, edgesOf, indicesOf, transpose } from "../instance/hypergraph.js";
import { edgeName, type Instance, type Label } from "../instance/instance.js";
import { boundsOf } from "../instance/problem.js";
import type { Progress } from "../options/progress.js";
import type { ExplainOptions } from "../options/table.js";
import type { Outcome } from "../solve/driver.js";
import { pose, type Question, resultOf } from "../solve/solve.js";
import { secondsSince } from "../support/deadline.js";
import type { Warnings } from "../support/warnings.js";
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
  if (counts) trace.push({ objective, lowerBound, seconds: secondsSince(driver.started) });
  const { least, most } = boundsOf(problem);
  const byPins = Array.from(
    most,
    (count, vertex): Role => (!counts || count === 0 ? "never" : least[vertex] ? "always" : "undecided"),
  );
  if (status !== "optimal") return explanationOf(question, outcome, byPins, trace);
  stages?.onOptimum(explanationOf(question, outcome, byPins, trace));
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
  const chosen = outcome.counts ? describeChosen(question, outcome.counts, roles) : [];
  return { ...resultOf(question, outcome), always, sometimes, never, undecided, chosen, trace };
}

function describeChosen({ instance, problem }: Question, counts: Counts, roles: readonly Role[]): ChosenVertex[] {
  const { labels, weights, vertexNames, copies } = instance;
  const [incidence, surplus, { least, most }] = [transpose(instance), surplusOf(instance, counts), boundsOf(problem)];
  return Array.from(indicesOf(counts), (vertex) => {
    const edges = [...edgesOf(incidence, vertex)];
    const others =
      counts[vertex] > least[vertex] ? replacementsOf(instance, incidence, { counts, surplus, most }, vertex) : [];
    const replacements = others.filter((other) => weights[other] <= weights[vertex]).sort((a, b) => a - b);
    return {
      label: labels[vertex],
      ...(vertexNames && { name: vertexNames[vertex] }),
      weight: weights[vertex],
      ...(copies && { times: counts[vertex] }),
      role: roles[vertex] as ChosenVertex["role"],
      covers: edges.map((edge) => edgeName(instance, edge)),
      alone: edges.filter((edge) => surplus[edge] < counts[vertex]).map((edge) => edgeName(instance, edge)),
      replacements: replacements.map((other) => labels[other]),
    };
  });
}
