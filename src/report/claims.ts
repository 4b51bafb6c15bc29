import { type DataTable, tabulate } from "../formats/write/csv.js";
import { solverOf } from "../harness/configs.js";
import type { Claim, Measured } from "./claim-measures.js";
import { PAPER_CLAIMS } from "./paper-claims.js";
import type { Summary } from "./summary.js";

const PAPER_SCREEN = { vertices: 7124, edges: 152 };

/** Something that a verdict needs and a study lacks. */
export interface Obstacle {
  readonly need: Claim["needs"][number];
  readonly reason: string;
}

/** For each thing that a verdict can need, why this study lacks it, if it does. */
function obstacles({ manifest, records }: Summary): Record<Obstacle["need"], string | undefined> {
  const devices = records.flatMap(({ device }) => (device ? [device] : []));
  const notGpu = devices.find(({ kind }) => kind !== "gpu");
  const baseline = manifest.configs.find(({ name }) => name === "none");
  return {
    data: dataObstacle(manifest),
    cbc: baseline && solverOf(baseline) === "cbc" ? undefined : "the solver is not CBC",
    gpu: notGpu && `OpenCL ran on a ${notGpu.kind.toUpperCase()} device, not a GPU`,
  };
}

function dataObstacle({ paper, instances }: Summary["manifest"]): string | undefined {
  if (paper === "girg") return "the generator is a reconstruction, fitted to the paper's vertex and edge counts";
  if (instances.some(({ origin }) => origin !== "file")) return "the screen is synthetic";
  const isPaperScreen = instances.every(
    ({ vertices, edges }) => vertices === PAPER_SCREEN.vertices && edges === PAPER_SCREEN.edges,
  );
  return isPaperScreen ? undefined : "the screen is a subset or another release, not the paper's 7,124 x 152";
}

/** `ours` is empty if the study lacks the runs. */
export interface JudgedClaim extends Measured {
  readonly claim: Claim;
  /** Why that shows nothing about the paper's case. */
  readonly obstacles: readonly Obstacle[];
}

/** Undefined for a study that does not repeat the paper. */
export function judgeClaims(summary: Summary): JudgedClaim[] | undefined {
  const { paper } = summary.manifest;
  const lacking = obstacles(summary);
  return (
    paper &&
    PAPER_CLAIMS[paper].map((claim) => ({
      claim,
      ...(claim.measure(summary) ?? { ours: "", agrees: undefined }),
      obstacles: claim.needs.flatMap((need) => (lacking[need] ? [{ need, reason: lacking[need] }] : [])),
    }))
  );
}

function verdictOf({ agrees, obstacles }: JudgedClaim): string {
  return agrees === undefined || obstacles.length > 0 ? "cannot be judged here" : agrees ? "holds" : "differs";
}

function reasonOf({ claim, ours, agrees, obstacles }: JudgedClaim): string {
  if (agrees === undefined)
    return ours ? "The claim is also about alphas that did not run." : "The study lacks the runs.";
  if (obstacles.length > 0)
    return `Ours ${agrees ? "agrees" : "does not agree"}, which shows nothing about the paper's case: ${obstacles.map(({ reason }) => reason).join("; ")}.`;
  return claim.needs.length === 0
    ? "The claim is about every instance, so these runs test it."
    : "Measured under the paper's conditions.";
}

export function claimsTable(summary: Summary): DataTable | undefined {
  const rows = judgeClaims(summary);
  return (
    rows &&
    tabulate(rows, {
      claim: ({ claim }) => claim.statement,
      paper: ({ claim }) => claim.paper,
      ours: ({ ours }) => ours,
      verdict: verdictOf,
      reason: reasonOf,
    })
  );
}
