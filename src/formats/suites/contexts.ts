// coverage.py's JSON report with contexts.
import { z } from "zod";
import { validated } from "../../support/validate.js";
import type { Input } from "../input/input.js";
import { InstanceBuilder } from "../instance-builder.js";
import type { Content } from "../options.js";
import { finishContexts, testNamer } from "./python.js";

const coverageSchema = z.object({
  files: z.record(z.string(), z.object({ contexts: z.record(z.string(), z.array(z.string())).optional() })),
});

/** A vertex for each test, and an edge for each line that one runs. */
export function readContexts(input: Input, data: unknown): Content {
  const files = Object.entries(validated(input.name, coverageSchema, data).files);
  const builder = new InstanceBuilder(input.name);
  const testOf = testNamer(
    new Set(files.flatMap(([, { contexts = {} }]) => [...new Set(Object.values(contexts).flat())])),
  );
  for (const [path, { contexts = {} }] of files)
    for (const [line, listed] of Object.entries(contexts))
      for (const test of listed.map(testOf).filter(Boolean))
        builder.add(builder.edges.indexOf(`${path}:${line}`), builder.vertices.indexOf(test));
  return finishContexts(input, builder);
}
