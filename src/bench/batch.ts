import { spawnSync } from "node:child_process";
import { packageFile } from "../host/node/paths.js";
import { secondsSince } from "../support/deadline.js";
import { Random } from "../support/random.js";
import { figure, type Section } from "./section.js";

const [VERTICES, EDGES, EDGE_SIZE] = [30, 40, 4];

function smallInstance(seed: number): object {
  const random = new Random(seed);
  return {
    edges: Array.from({ length: EDGES }, () => Array.from({ length: EDGE_SIZE }, () => random.below(VERTICES))),
  };
}

/** The objective on each line of the command's output, or of its one result. */
function objectivesFrom(words: readonly string[], input: string): number[] {
  const options = { input, encoding: "utf8", maxBuffer: Infinity } as const;
  const { stdout } = spawnSync(process.execPath, [packageFile("dist/cli/main.js"), ...words], options);
  return (words[0] === "batch" ? stdout.trim().split("\n") : [stdout]).map((text) => JSON.parse(text).objective);
}

export const batch: Section = {
  title: "Many small instances",
  method: `Seconds for random instances of ${VERTICES} vertices and ${EDGES} edges, in one \`multihit batch\` and with a command for each.`,
  async run({ quick }) {
    const instances = Array.from({ length: quick ? 100 : 1000 }, (_, seed) => smallInstance(seed));
    const timed = (work: () => number[]): { objectives: string; seconds: number } => {
      const started = performance.now();
      return { objectives: work().join(), seconds: secondsSince(started) };
    };
    const together = timed(() =>
      objectivesFrom(["batch"], instances.map((instance) => JSON.stringify({ instance })).join("\n")),
    );
    const apart = timed(() =>
      instances.flatMap((instance) => objectivesFrom(["solve", "-", "--json"], JSON.stringify(instance))),
    );
    if (together.objectives !== apart.objectives) throw new Error("batch and solve disagree");
    const gain = apart.seconds / together.seconds;
    return {
      header: ["instances", "batch", "commands", "commands / batch"],
      rows: [[instances.length, figure(together.seconds), figure(apart.seconds), figure(gain)]],
      targets: [{ what: `${instances.length} commands / one batch`, value: gain, atLeast: 20 }],
    };
  },
};
