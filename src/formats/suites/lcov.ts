import { host } from "#reading";
import { inputErrorAt } from "../../support/errors.js";
import type { Input } from "../input/input.js";
import { forEachLine } from "../input/lines.js";
import type { Source } from "../input/source.js";
import { asText } from "../input/text.js";
import { InstanceBuilder } from "../instance-builder.js";
import { type Content, warn } from "../options.js";

const LINE = /^(?<number>\d+),(?<hits>-?[\d.]+(?:e\+?\d+)?)(?:,|$)/i;
/** A dash says that the line never ran. */
const BRANCH = /^(?<number>\d+),(?<branch>.+,.*),(?<hits>-|-?[\d.]+(?:e\+?\d+)?)$/i;
const EXTENSION = /(\/lcov)?\.(info|lcov)(\.gz)?$/i;
/** The counts of so many lines are compared between the tests. */
const COMPARED_LINES = 500;

/** A vertex for each test, and an edge for each line, or branch, that some test runs. In a folder, each file is a test. */
export async function readLcov({ name, text, bundle, options }: Input): Promise<Content> {
  const builder = new InstanceBuilder(name);
  const listed = new Set<string>();
  const files = [...(bundle?.files ?? [])]
    .filter(([path]) => EXTENSION.test(path))
    .sort(([a], [b]) => (a < b ? -1 : 1));
  if (bundle && files.length === 0) throw inputErrorAt(name, undefined, "it holds no .info or .lcov file");
  const hits: number[][] = [];
  const tally = { builder, listed, hits, countsBranches: options.branches };
  for (const [path, file] of files)
    await readTracefile(
      await asText(/\.gz$/i.test(path) ? await host.gunzipped(file) : file, options),
      tally,
      path.replace(EXTENSION, ""),
    );
  if (!bundle) await readTracefile(text, tally);
  if (areAccumulated(hits))
    warn(
      options,
      name,
      "poor-data",
      "each test holds all the counts of the one before, so the last seems to cover everything; run lcov --zerocounters before each test",
    );
  const instance = builder.finish();
  if (instance.edgeCount === 0) throw inputErrorAt(name, undefined, "no test runs any line");
  if (instance.vertexCount === 1)
    warn(options, name, "poor-data", "there is only one test; record the coverage of each test apart");
  const unrun = listed.size - instance.edgeCount;
  const ignored = options.branches
    ? "functions do not count"
    : "functions and, without --branches, branches do not count";
  if (options.branches && !instance.edgeNames?.some((edge) => / branch /.test(`${edge}`)))
    warn(options, name, "poor-data", "no test takes any branch; record with lcov --branch-coverage");
  const rule = `${ignored}${unrun > 0 ? `, nor do the ${unrun} that no test runs` : ""}`;
  return { instance, meaning: { chosen: "tests", covered: options.branches ? "lines and branches" : "lines", rule } };
}

interface Tally {
  readonly builder: InstanceBuilder;
  readonly listed: Set<string>;
  /** By test, and then by edge for the first edges. */
  readonly hits: number[][];
  readonly countsBranches: boolean | undefined;
}

/** Whether the tests can be ordered so that no count ever falls, and one rises with each. */
function areAccumulated(hits: readonly number[][]): boolean {
  const tests = hits
    .filter(Boolean)
    .map((counts) => ({ counts, sum: counts.reduce((a, b) => a + b, 0) }))
    .sort((a, b) => a.sum - b.sum);
  const follows = ({ counts, sum }: (typeof tests)[number], at: number): boolean =>
    at === 0 || (sum > tests[at - 1].sum && tests[at - 1].counts.every((count, edge) => counts[edge] >= count));
  const rises = (edge: number): boolean =>
    tests.every(({ counts }, at) => counts[edge] > (tests[at - 1]?.counts[edge] ?? 0));
  return tests.length > 1 && tests.every(follows) && tests[0].counts.some((_, edge) => rises(edge));
}

async function readTracefile(
  text: Source,
  { builder, listed, hits: hitsByTest, countsBranches }: Tally,
  fileTest?: string,
): Promise<void> {
  let [test, sourceFile, lastLine] = [fileTest ?? "", undefined as string | undefined, 1];
  await forEachLine(text, (content, line) => {
    const fail = (cause: string): never => {
      throw inputErrorAt(text.name, line, cause);
    };
    const [, key, value] = /^([A-Za-z]+):(.*)$/.exec(content) ?? [];
    lastLine = line;
    if (content === "end_of_record") sourceFile = undefined;
    else if (key === undefined && !content.startsWith("#"))
      fail("expected a line of an lcov tracefile, such as DA:12,1");
    else if (key === "TN") test = fileTest ?? value.trim();
    else if (key === "SF") {
      if (test === "")
        fail("this record names no test. Give each a TN: line, or pass a folder with one .info file for each test");
      builder.vertices.indexOf(test);
      sourceFile = value;
    } else if (key === "DA" || (key === "BRDA" && countsBranches)) {
      const { number, branch, hits } =
        (key === "DA" ? LINE : BRANCH).exec(value)?.groups ??
        fail(key === "DA" ? "expected DA:LINE,HITS" : "expected BRDA:LINE,BLOCK,BRANCH,HITS");
      const place = `${sourceFile ?? fail(`${key}: stands outside a record`)}:${number}${branch ? ` branch ${branch}` : ""}`;
      listed.add(place);
      if (!(Number(hits) > 0)) return;
      const [edge, vertex] = [builder.edges.indexOf(place), builder.vertices.indexOf(test)];
      builder.add(edge, vertex);
      hitsByTest[vertex] ??= [];
      if (edge < COMPARED_LINES) hitsByTest[vertex][edge] = Number(hits);
    }
  });
  if (sourceFile !== undefined)
    throw inputErrorAt(text.name, lastLine, "the last record has no end_of_record; the file may be truncated");
}
