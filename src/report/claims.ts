import { solverOf } from "../harness/configs.js";
import type { Claim } from "./claim-measures.js";
import { PAPER_CLAIMS } from "./paper-claims.js";
import type { Summary } from "./summary.js";
import { type DataTable, tabulate } from "./tables.js";

const PAPER_SCREEN = { vertices: 7124, edges: 152 };

/** For each thing that a verdict can need, why this study lacks it, if it does. */
function obstacles({ manifest, records }: Summary): Record<Claim["needs"][number], string | undefined> {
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

/** Undefined for a study that does not repeat the paper. */
export function claimsTable(summary: Summary): DataTable | undefined {
  const { paper } = summary.manifest;
  if (paper === undefined) return undefined;
  const lacking = obstacles(summary);
  const rows = PAPER_CLAIMS[paper].map((claim) => {
    const measured = claim.measure(summary);
    const reasons = claim.needs.flatMap((need) => lacking[need] ?? []);
    if (measured === undefined)
      return { claim, ours: "", verdict: "cannot be judged here", reason: "The study lacks the runs." };
    const { ours, agrees } = measured;
    if (reasons.length > 0) {
      const reason = `Ours ${agrees ? "agrees" : "does not agree"}, which shows nothing about the paper's case: ${reasons.join("; ")}.`;
      return { claim, ours, verdict: "cannot be judged here", reason };
    }
    const reason =
      claim.needs.length === 0
        ? "The claim is about every instance, so these runs test it."
        : "Measured under the paper's conditions.";
    return { claim, ours, verdict: agrees ? "holds" : "differs", reason };
  });
  return tabulate(rows, {
    claim: ({ claim }) => claim.statement,
    paper: ({ claim }) => claim.paper,
    ours: ({ ours }) => ours,
    verdict: ({ verdict }) => verdict,
    reason: ({ reason }) => reason,
  });
}
