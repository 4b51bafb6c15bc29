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
const EXTENSION = /(\/lcov)?\.(info|lcov)$/i;

/** A vertex for each test, and an edge for each line, or branch, that some test runs. In a folder, each file is a test. */
export async function readLcov({ name, text, bundle, options }: Input): Promise<Content> {
  const builder = new InstanceBuilder(name);
  const listed = new Set<string>();
  const files = [...(bundle?.files ?? [])]
    .filter(([path]) => EXTENSION.test(path))
    .sort(([a], [b]) => (a < b ? -1 : 1));
  if (bundle && files.length === 0) throw inputErrorAt(name, undefined, "it holds no .info or .lcov file");
  for (const [path, file] of files)
    await readTracefile(await asText(file, options), builder, listed, options.branches, path.replace(EXTENSION, ""));
  if (!bundle) await readTracefile(text, builder, listed, options.branches);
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

async function readTracefile(
  text: Source,
  builder: InstanceBuilder,
  listed: Set<string>,
  countsBranches: boolean | undefined,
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
      if (Number(hits) > 0) builder.add(builder.edges.indexOf(place), builder.vertices.indexOf(test));
    }
  });
  if (sourceFile !== undefined)
    throw inputErrorAt(text.name, lastLine, "the last record has no end_of_record; the file may be truncated");
}
