// Stryker's JSON report.

import { z } from "zod";
import { inputErrorAt } from "../../support/errors.js";
import { validated } from "../../support/validate.js";
import type { Input } from "../input/input.js";
import { InstanceBuilder } from "../instance-builder.js";
import { type Content, warn } from "../options.js";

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
  const named = Object.values(testFiles ?? {}).flatMap(({ tests }) => tests);
  const runnerNames = new Map(named.map(({ id, name }) => [labels.get(id) as string, name]));
  return { instance: builder.finish(), runnerNames, meaning: { chosen: "tests", covered: "mutants", rule } };
}
