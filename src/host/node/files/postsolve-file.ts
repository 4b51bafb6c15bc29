import { z } from "zod";
import { readText } from "../../../formats/input/text.js";
import { inFile, parseJson } from "../../../formats/json.js";
import { createInstance } from "../../../instance/create.js";
import type { Instance, InstanceData, Label } from "../../../instance/instance.js";
import type { Postsolve } from "../../../reduce/postsolve.js";
import { inputErrorAt } from "../../../support/errors.js";
import { validated } from "../../../support/validate.js";
import { writeLines } from "./write-lines.js";

const FORMAT = "multihit-postsolve";
/** Version 2 adds `times`. A log without copies is written as version 1, so that older releases can read it. */
const VERSIONS: readonly unknown[] = [1, 2];

/** Everything that `lift` needs, without the input file. */
export interface PostsolveLog {
  readonly postsolve: Postsolve;
  readonly kernel: Instance;
  readonly inputLabels: readonly Label[];
  readonly offset: number;
  /** Whether the kernel was written as .hgr, which calls its vertices 1 to n, so that a solution does too. */
  readonly renumbered: boolean;
}

const index = z.int().nonnegative();
const logSchema = z.object({
  renumbered: z.boolean(),
  offset: z.number(),
  inputLabels: z.array(z.union([z.string(), z.number()])),
  kernelVertices: z.array(index),
  taken: z.array(index),
  times: z.array(index).optional(),
  folds: z.array(z.object({ watched: z.array(index), ifAny: index, ifNone: index })),
  kernel: z.custom<InstanceData>(),
});

export function writePostsolveLog(
  path: string,
  { postsolve, kernel, inputLabels, offset, renumbered }: PostsolveLog,
): Promise<void> {
  const { kernelVertices, taken, times, folds } = postsolve;
  const steps = { kernelVertices: [...kernelVertices], taken: [...taken], times: times && [...times], folds };
  return writeLines(path, [
    JSON.stringify({ format: FORMAT, version: times ? 2 : 1, renumbered, offset, inputLabels, ...steps, kernel }),
  ]);
}

export async function readPostsolveLog(path: string): Promise<PostsolveLog> {
  const { name, text } = await readText(path);
  const data = (await parseJson(name, text)) as { format?: unknown; version?: unknown } | null;
  if (data?.format !== FORMAT)
    throw inputErrorAt(name, undefined, "this is not a postsolve log; `multihit reduce --postsolve` writes one");
  if (!VERSIONS.includes(data.version))
    throw inputErrorAt(name, undefined, `the log has version ${data.version}, which needs a newer multihit`);
  const { kernelVertices, taken, times, folds, ...log } = validated(name, logSchema, data);
  const kernel = inFile(name, () => createInstance(log.kernel));
  const inputVertexCount = log.inputLabels.length;
  const used = [
    kernelVertices,
    taken,
    folds.flatMap(({ watched, ifAny, ifNone }) => [...watched, ifAny, ifNone]),
  ].flat();
  const isShaped = kernelVertices.length === kernel.vertexCount && (times ?? taken).length === taken.length;
  if (!isShaped || used.some((vertex) => vertex >= inputVertexCount)) {
    throw inputErrorAt(name, undefined, "the log is damaged: its steps do not match its vertices");
  }
  const postsolve = {
    inputVertexCount,
    kernelVertices: Int32Array.from(kernelVertices),
    taken: Int32Array.from(taken),
    times: times && Int32Array.from(times),
    folds,
  };
  return { ...log, kernel, postsolve };
}
