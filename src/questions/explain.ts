import { type Selection, selectionOf, surplusOf } from "../instance/check.js";
import { edgesOf, indicesOf, transpose } from "../instance/hypergraph.js";
import { edgeName, type Instance, type Label, refuseCopies } from "../instance/instance.js";
import type { Progress, SolveResult } from "../solve/types.js";
import { Deadline, secondsSince } from "../support/deadline.js";
import { solvePinned } from "./answer.js";
import { OptimumSpace } from "./optimum-space.js";
import { Pinned } from "./pinned.js";
import { type Role, RoleFinder } from "./roles.js";
import { replacementsOf } from "./swaps.js";
import type { ChosenVertex, ExplainOptions, Explanation } from "./types.js";

export async function explain(input: Instance, options: ExplainOptions): Promise<Explanation> {
  const deadline = new Deadline(options.timeLimit, options.signal);
  const pinned = new Pinned(input, options);
  refuseCopies(pinned.whole, "explain");
  const trace: Progress[] = [];
  const onProgress = (progress: Progress): void => {
    trace.push(progress);
    options.onProgress?.(progress);
  };
  const first = await solvePinned(pinned, { ...options, onProgress });
  return explainAnswer(pinned, first, trace, { ...options, deadline });
}

/** Without a `search` for the other optima, every role is undecided. */
export async function explainAnswer(
  pinned: Pinned,
  first: SolveResult,
  progress: readonly Progress[],
  search: Parameters<typeof OptimumSpace.of>[2] | undefined,
): Promise<Explanation> {
  const [started, trace] = [performance.now(), [...progress]];
  const { instance, whole, kept } = pinned;
  const { objective, lowerBound, seconds, status } = first;
  if (status !== "infeasible")
    trace.push({
      objective,
      lowerBound,
      seconds: Math.max(trace.at(-1)?.seconds ?? 0, seconds.reduce + seconds.solve),
    });
  const found = selectionOf(instance.labels, first.solution);
  const space = status === "optimal" && search ? await OptimumSpace.of(instance, found, search) : undefined;
  const roles = space
    ? await rolesIn(space)
    : instance.labels.map((): Role => (status === "infeasible" ? "never" : "undecided"));
  const wholeRoles = whole.labels.map((): Role => "never");
  for (const [at, vertex] of kept.entries()) wholeRoles[vertex] = roles[at];
  const having = (role: Role): Label[] => whole.labels.filter((_, vertex) => wholeRoles[vertex] === role);
  return {
    ...first,
    ...space?.answerIn(instance),
    always: having("always"),
    sometimes: having("sometimes"),
    never: having("never"),
    undecided: having("undecided"),
    chosen: describeChosen(pinned, space?.optimum ?? found, roles),
    trace,
    seconds: { ...seconds, solve: seconds.solve + secondsSince(started) },
  };
}

async function rolesIn({ optimum, taken, pieces }: OptimumSpace): Promise<Role[]> {
  const roles = Array.from(optimum, (): Role => "never");
  for (const vertex of taken) roles[vertex] = "always";
  for (const piece of pieces) {
    const finder = new RoleFinder(piece);
    await finder.settle();
    for (const [at, vertex] of piece.vertices.entries()) roles[vertex] = finder.roleOf(at);
  }
  return roles;
}

function describeChosen({ instance, whole }: Pinned, selection: Selection, roles: readonly Role[]): ChosenVertex[] {
  const { labels, weights, vertexNames } = instance;
  const incidence = transpose(instance);
  const surplus = surplusOf(instance, selection);
  return Array.from(indicesOf(selection), (vertex) => {
    // The edges after the user's own stand for `require`.
    const edges = [...edgesOf(incidence, vertex)].filter((edge) => edge < whole.edgeCount);
    const replacements = replacementsOf(instance, incidence, selection, surplus, vertex).filter(
      (other) => weights[other] <= weights[vertex],
    );
    return {
      label: labels[vertex],
      ...(vertexNames && { name: vertexNames[vertex] }),
      weight: weights[vertex],
      role: roles[vertex] as ChosenVertex["role"],
      covers: edges.map((edge) => edgeName(instance, edge)),
      alone: edges.filter((edge) => surplus[edge] === 0).map((edge) => edgeName(instance, edge)),
      replacements: replacements.sort((a, b) => a - b).map((other) => labels[other]),
    };
  });
}
