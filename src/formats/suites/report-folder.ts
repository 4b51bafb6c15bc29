// A folder or an archive with a coverage report for each test, or for each file of tests.
import { host } from "#reading";
import { groupBy } from "../../support/arrays.js";
import { inputErrorAt } from "../../support/errors.js";
import type { Input } from "../input/input.js";
import { readHead, type Source } from "../input/source.js";
import { asText } from "../input/text.js";
import { InstanceBuilder } from "../instance-builder.js";
import { type Content, warn } from "../options.js";
import { quotedList } from "../records/cells.js";
import { REPORT_KINDS, type ReportKind } from "./report-kinds.js";

const HEAD_BYTES = 4096;
/** A folder of a fuzzer's lists can have many thousand files, so of those with other names only the first are looked at. */
const [LIKELY, FIRST_FILES] = [/\.(json|xml|out|cov|\w*profile)(\.gz)?$/i, 10];
const LCOV = /(\/lcov)?\.(info|lcov)(\.gz)?$/i;
/** What the tools call a report, which then goes by the name of its folder. */
const USUAL_NAME = /(^|\/)(coverage(-final)?|cover|cobertura(-coverage)?|coverage\.cobertura|jacoco(TestReport)?)$/i;
const BESIDE_REPORTS = /(^|\/)(\.|(readme|licen[sc]e|clover|coverage-summary)[^/]*$)|\.(html|css|js|png|gif|md|exec)$/i;

interface Report {
  readonly path: string;
  readonly test: string;
  readonly kind: ReportKind | undefined;
}

async function textOf({ bundle, options }: Input, path: string): Promise<Source> {
  const file = bundle?.files.get(path) as Source;
  return asText(/\.gz$/i.test(path) ? await host.gunzipped(file) : file, options);
}

async function reportAt(input: Input, path: string): Promise<Report> {
  // A file that is no text is no report.
  const head = await textOf(input, path)
    .then((text) => readHead(text, HEAD_BYTES))
    .catch(() => undefined);
  const start = head?.toString("utf8", 0, HEAD_BYTES) ?? "";
  const test = path.replace(/\.\w+(\.gz)?$/, "").replace(USUAL_NAME, "");
  return { path, test, kind: REPORT_KINDS.find(({ sign }) => sign.test(start)) };
}

const pathsOf = ({ bundle }: Input): string[] =>
  [...(bundle?.files.keys() ?? [])].filter((path) => !BESIDE_REPORTS.test(path)).sort();

/** Tools write several kinds side by side. Where each test has an lcov file among them, the folder is one of those. */
export async function holdsReports(input: Input): Promise<boolean> {
  const paths = pathsOf(input);
  const withLcov = new Set(paths.filter((path) => LCOV.test(path)).map((path) => path.replace(LCOV, "")));
  for (const path of paths.filter((each, at) => at < FIRST_FILES || LIKELY.test(each))) {
    const { kind, test } = await reportAt(input, path);
    if (kind && !withLcov.has(test) && (test !== "" || withLcov.size === 0)) return true;
  }
  return false;
}

/** Those of the one kind that every test has. */
async function reportsIn(input: Input): Promise<{ kind: ReportKind; reports: Report[] }> {
  const all: Report[] = [];
  for (const path of pathsOf(input)) all.push(await reportAt(input, path));
  const known = all.filter(({ kind }) => kind);
  const isInner = ({ path }: Report): boolean => known.some(({ test }) => path.startsWith(`${test}/`));
  const byTest = [
    ...groupBy(
      all.filter((file) => file.kind || !isInner(file)),
      ({ test }) => test,
    ).values(),
  ];
  const kind = REPORT_KINDS.find((each) => byTest.every((files) => files.some((file) => file.kind === each)));
  const refuse = (reason: string): never => {
    throw inputErrorAt(input.name, undefined, reason, { code: "wrong-kind" });
  };
  if (kind === undefined || known.length === 0) {
    const kinds = [
      ...groupBy(byTest.flat(), ({ kind, path }) => kind?.name ?? (LCOV.test(path) ? "lcov" : "no report")),
    ];
    const found = kinds.map(([name, [{ path }]]) => `${quotedList([path])} is ${name}`).join(", but ") || "it is empty";
    return refuse(
      `expected a report of one kind for each test; ${found}. Run each test alone with the same reporter, into an empty folder`,
    );
  }
  const reports = known.filter((report) => report.kind === kind);
  const whole = reports.find(({ test }) => test === "");
  if (whole)
    refuse(
      `${quotedList([whole.path])} is named after no test, and likely has the whole suite's coverage. Run each test alone, with a folder of its own for the report`,
    );
  return { kind, reports };
}

/** A vertex for each report, and an edge for each key that one of them covers. */
export async function readReports(input: Input): Promise<Content> {
  const [{ name, options }, { kind, reports }] = [input, await reportsIn(input)];
  if (options.branches && !kind.hasBranches)
    throw inputErrorAt(name, undefined, `${kind.name} does not say which branch ran; leave out --branches`, {
      code: "bad-option",
    });
  const builder = new InstanceBuilder(name);
  for (const { path, test } of reports) {
    const vertex = builder.vertices.indexOf(test);
    const cover = (key: string): void => builder.add(builder.edges.indexOf(key), vertex);
    await kind.read(await textOf(input, path), cover, Boolean(options.branches));
  }
  const instance = builder.finish();
  if (instance.edgeCount === 0) throw inputErrorAt(name, undefined, "no test runs any line");
  if (instance.vertexCount === 1)
    warn(options, name, "poor-data", "there is only one test; record the coverage of each test apart");
  const covered = options.branches ? `${kind.keys} and branches` : kind.keys;
  return { instance, meaning: { chosen: "tests", covered, rule: `each test's report is ${kind.name}` } };
}
