import { existsSync } from "node:fs";
import { join } from "node:path";
import { solve } from "../api.js";
import { readInstance } from "../formats/read.js";
import { writeInstance } from "../host/node/files/write-instance.js";
import { writeLines } from "../host/node/files/write-lines.js";
import { packageFile } from "../host/node/paths.js";
import type { Instance } from "../instance/instance.js";
import { EARTH_RADIUS } from "../instance/places.js";
import { median } from "../support/arrays.js";
import { secondsSince } from "../support/deadline.js";
import { Random } from "../support/random.js";
import { besideData, figure, ratio, type Section, type SectionResult, type Setting } from "./section.js";
import { peakMemory, race } from "./timing.js";

const NEIGHBOURS = 20;

type Findings = Pick<SectionResult, "rows" | "targets">;

/** Evenly over the whole sphere. */
function* pointLines(count: number): Generator<string> {
  const random = new Random(1);
  yield "name,latitude,longitude";
  for (let at = 0; at < count; at++)
    yield `p${at},${((Math.asin(2 * random.uniform() - 1) * 180) / Math.PI).toFixed(5)},${(360 * random.uniform() - 180).toFixed(5)}`;
}

const radiusFor = (count: number): number => 2 * EARTH_RADIUS * Math.sqrt(NEIGHBOURS / count);

/** Of so many random points, by way of a file. */
export async function readPoints(path: string, count: number): Promise<Instance> {
  await writeLines(path, pointLines(count));
  return readInstance(path, { radius: radiusFor(count) });
}

async function scaling({ scratch, quick }: Setting): Promise<Findings> {
  const measured = [];
  for (const count of quick ? [1e4, 1e5] : [1e5, 1e6]) {
    const [path, radius] = [join(scratch, "points.csv"), radiusFor(count)];
    await writeLines(path, pointLines(count));
    const runs = [1, 2, 3].map(() => {
      const started = performance.now();
      return {
        ...peakMemory([packageFile("dist/cli/main.js"), "stats", path, "--radius", `${radius}`]),
        seconds: secondsSince(started),
      };
    });
    measured.push({ count, seconds: median(runs.map(({ seconds }) => seconds)), megabytes: runs[0].megabytes });
  }
  const [small, large] = measured;
  return {
    rows: measured.map(({ count, seconds, megabytes }) => [
      `${count} points, as a fresh command`,
      figure(1000 * seconds),
      `${figure(megabytes)} MB`,
    ]),
    targets: [
      { what: "seconds for ten times the points / for those", value: large.seconds / small.seconds, atMost: 15 },
      { what: "peak MB for them", value: large.megabytes, atMost: 1500 },
    ],
  };
}

async function towns(path: string, { scratch, rounds }: Setting): Promise<Findings> {
  const [json, places] = [join(scratch, "towns.json"), () => readInstance(path, { radius: "50km" })];
  await writeInstance(json, await places());
  const times = await race({ places, json: () => readInstance(json) }, rounds);
  return {
    rows: [
      ["towns-US at 50 km", figure(times.places?.median ?? NaN), `its JSON: ${figure(times.json?.median ?? NaN)}`],
    ],
    targets: [{ what: "reading towns-US / reading its JSON", value: ratio(times.places, times.json), atMost: 2 }],
  };
}

async function smallestRadius(path: string, budget: number, { rounds }: Setting): Promise<Findings> {
  const open = await readInstance(path, { smallestRadius: true });
  const search = () => solve(open, { budget, threads: 1 });
  const { radius } = await search();
  const cut = await readInstance(path, { radius });
  const times = await race({ search, plain: () => solve(cut, { threads: 1 }) }, Math.min(3, rounds));
  const [own = NaN, plain = NaN] = [times.search?.median, times.plain?.median];
  return {
    rows: [
      [`u1060 with ${budget} sites: radius ${radius?.toFixed(2)}`, figure(own), `one solve there: ${figure(plain)}`],
    ],
    targets: [
      {
        what: `smallest radius for ${budget} / the longer of ten solves and a second`,
        value: own / Math.max(10 * plain, 1000),
        atMost: 1,
      },
    ],
  };
}

export const places: Section = {
  title: "Places",
  method: `The points have ${NEIGHBOURS} neighbours each. The other rows are warm, on one thread, and need work/places beside the data folder.`,
  async run(setting) {
    const [townsPath, tspPath] = ["towns-US.csv", "u1060.csv"].map((name) =>
      join(besideData(setting, "work").data ?? "", "places", name),
    );
    const all = [await scaling(setting)];
    if (existsSync(townsPath)) all.push(await towns(townsPath, setting));
    for (const budget of existsSync(tspPath) ? [10, 40, 100] : [])
      all.push(await smallestRadius(tspPath, budget, setting));
    return {
      header: ["what", "ms", "beside it"],
      rows: all.flatMap(({ rows }) => rows),
      targets: all.flatMap(({ targets }) => targets),
    };
  },
};
