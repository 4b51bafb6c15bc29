// The JSON reports of coverage.py and of Stryker.

import { z } from "zod";
import { inputErrorAt } from "../../support/errors.js";
import { validated } from "../../support/validate.js";
import type { Input } from "../input/input.js";
import { InstanceBuilder } from "../instance-builder.js";
import { type Content, warn } from "../options.js";
import { quotedList } from "../records/cells.js";

const coverageSchema = z.object({
  files: z.record(z.string(), z.object({ contexts: z.record(z.string(), z.array(z.string())).optional() })),
});

const mutationSchema = z.object({
  files: z.record(
    z.string(),
    z.object({
      mutants: z.array(
        z.object({
          id: z.string(),
          status: z.string(),
          mutatorName: z.string().optional(),
          location: z.object({ start: z.object({ line: z.number() }) }).optional(),
          killedBy: z.array(z.string()).optional(),
          coveredBy: z.array(z.string()).optional(),
        }),
      ),
    }),
  ),
  testFiles: z
    .record(z.string(), z.object({ tests: z.array(z.object({ id: z.string(), name: z.string() })) }))
    .optional(),
  config: z.object({ disableBail: z.boolean().optional() }).optional(),
});

/** What pytest-cov hangs on a test's name. */
const PHASE = /\|(setup|run|teardown)$/;

/** With a static context, coverage.py writes it before each test's name, and alone for what runs outside the tests. */
function testNamer(contexts: ReadonlySet<string>): (context: string) => string {
  const names = [...contexts].map((context) => context.replace(PHASE, ""));
  const statics = new Set(
    names.flatMap((name) => (name.includes("|") && contexts.has(name.split("|")[0]) ? name.split("|")[0] : [])),
  );
  const [only] = statics.size === 1 ? statics : [];
  return (context) =>
    statics.has(context) ? "" : context.replace(PHASE, "").slice(context.startsWith(`${only}|`) ? only.length + 1 : 0);
}

/** pytest names a test after its file, and coverage.py after its module. */
function isOwnFile(path: string, test: string): boolean {
  const module = path.replace(/^.*[/\\]|\.py$/g, "");
  return test.startsWith(`${path}::`) || (/test/.test(module) && `.${test}`.includes(`.${module}.`));
}

/** A vertex for each context, and an edge for each line that one runs. The empty context is what runs outside the tests. */
export function readContexts({ name, options }: Input, data: unknown): Content {
  const [builder, files] = [new InstanceBuilder(name), Object.entries(validated(name, coverageSchema, data).files)];
  const testOf = testNamer(
    new Set(files.flatMap(([, { contexts = {} }]) => [...new Set(Object.values(contexts).flat())])),
  );
  const ownFiles = new Set<string>();
  for (const [path, { contexts = {} }] of files) {
    for (const [line, listed] of Object.entries(contexts)) {
      const tests = listed.map(testOf).filter(Boolean);
      for (const test of tests) builder.add(builder.edges.indexOf(`${path}:${line}`), builder.vertices.indexOf(test));
      if (tests.length === 1 && isOwnFile(path, tests[0])) ownFiles.add(path);
    }
  }
  const instance = builder.finish();
  if (ownFiles.size > 0)
    warn(
      options,
      name,
      "poor-data",
      `the tests' own code is measured, in ${quotedList([...ownFiles], 3)}, so each test there is needed; run pytest with --cov=PACKAGE`,
    );
  if (instance.vertexCount > 1 && instance.edgeVertices.length === instance.edgeCount)
    warn(
      options,
      name,
      "poor-data",
      "no line has two tests, as when each is credited only to its first; on Python 3.14 and later, set COVERAGE_CORE=ctrace",
    );
  if (instance.vertexCount === 0)
    throw inputErrorAt(
      name,
      undefined,
      "this report does not say which test ran a line. Run pytest --cov=PACKAGE --cov-context=test, and then coverage json --show-contexts",
    );
  if (instance.vertexCount === 1)
    warn(options, name, "poor-data", "there is only one context; record one for each test");
  return {
    instance,
    meaning: { chosen: "tests", covered: "lines", rule: "lines that run only outside the tests do not count" },
  };
}

/** By id: the test's name; or if others share that, with its file, and failing that with its id. */
function testLabels(testFiles: z.infer<typeof mutationSchema>["testFiles"] = {}): Map<string, string> {
  const tests = Object.entries(testFiles).flatMap(([path, file]) =>
    file.tests.map(({ id, name }) => ({ id, labels: [name, `${path}: ${name}`, `${path}: ${name} #${id}`] })),
  );
  const counts = new Map<string, number>();
  for (const label of tests.flatMap(({ labels }) => labels)) counts.set(label, (counts.get(label) ?? 0) + 1);
  return new Map(
    tests.map(({ id, labels }) => [id, labels.find((label) => label !== "" && counts.get(label) === 1) ?? labels[2]]),
  );
}

/** A vertex for each test, and an edge for each mutant that one kills. */
export function readMutants({ name, options }: Input, data: unknown): Content {
  const { files, testFiles, config } = validated(name, mutationSchema, data);
  const [builder, labels] = [new InstanceBuilder(name), testLabels(testFiles)];
  for (const label of labels.values()) builder.vertices.indexOf(label);
  const mutants = Object.entries(files).flatMap(([path, file]) => file.mutants.map((mutant) => ({ ...mutant, path })));
  const killed = mutants.filter(({ killedBy }) => killedBy?.length);
  for (const { path, id, location, mutatorName, killedBy = [] } of killed) {
    const edge = builder.edges.indexOf(
      `${path}${location ? `:${location.start.line}` : ""} ${mutatorName ?? "mutant"} #${id}`,
    );
    for (const test of killedBy) builder.add(edge, builder.vertices.indexOf(labels.get(test) ?? test));
  }
  if (killed.length === 0)
    throw inputErrorAt(
      name,
      undefined,
      'this report names no test that killed a mutant. Run Stryker with a test runner other than "command", and with --disableBail',
    );
  const seemsCut =
    killed.every(({ killedBy }) => killedBy?.length === 1) && killed.some(({ coveredBy }) => coveredBy?.length !== 1);
  if (config?.disableBail === undefined ? seemsCut : !config.disableBail)
    warn(
      options,
      name,
      "poor-data",
      "the run stopped at each mutant's first kill, so more tests seem needed than are; run Stryker with --disableBail",
    );
  const others = mutants.length - killed.length;
  const rule = `a test covers the mutants that it kills${others > 0 ? `; no test is named for the other ${others}, which survived or timed out` : ""}`;
  return { instance: builder.finish(), meaning: { chosen: "tests", covered: "mutants", rule } };
}
