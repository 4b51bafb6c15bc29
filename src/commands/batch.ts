import { isUtf8 } from "node:buffer";
import { solve } from "../api.js";
import { refuseDeepNesting } from "../formats/json.js";
import type { InstanceData } from "../instance/instance.js";
import type { SolveOptions } from "../options/table.js";
import { InputError, messageOf } from "../support/errors.js";
import { defineCommand } from "./command.js";
import { withModulesLoaded } from "./library-options.js";

const EXAMPLE = '{ "instance": { "edges": [["a", "b"]] }, "timeLimit": 10 }';

export const batchCommand = defineCommand(
  "batch",
  "Solve one request for each line of standard input, and print one line of JSON for each",
  {},
  async () => {
    const { createInterface } = await import("node:readline");
    let number = 0;
    // Latin-1 keeps each byte, so that a line can be decoded, and refused, by itself.
    for await (const line of createInterface({ input: process.stdin.setEncoding("latin1"), crlfDelay: Infinity })) {
      number++;
      if (line.trim() === "") continue;
      const reply = await serve(line).catch((error) => refusalOf(error, number));
      if (!process.stdout.write(`${JSON.stringify(reply)}\n`))
        await new Promise((resume) => process.stdout.once("drain", resume));
    }
  },
);

function parsed(line: string): unknown {
  const bytes = Buffer.from(line, "latin1");
  // A lenient decoding would turn different names into the same one.
  if (!isUtf8(bytes))
    throw new InputError("this is not UTF-8, in which a request must be written", { code: "bad-input" });
  const text = bytes.toString().replace(/^\ufeff/, "");
  refuseDeepNesting(undefined, text);
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new InputError(`this is no JSON (${messageOf(error)})`, { code: "bad-input" });
  }
}

async function serve(line: string): Promise<object> {
  const { instance, ...options } = Object(parsed(line)) as SolveOptions & { instance?: InstanceData };
  if (instance === undefined)
    throw new InputError(`a request is an object with "instance", such as ${EXAMPLE}`, { code: "bad-input" });
  const { createInstance } = await import("../instance/create.js");
  return solve(createInstance(instance), { ...options, rules: await withModulesLoaded(options.rules) });
}

/** A fault of our own must not end the requests that follow either. */
function refusalOf(error: unknown, line: number): object {
  const { code, remedies } = error instanceof InputError ? error : { code: "internal", remedies: [] };
  return { error: `line ${line}: ${messageOf(error)}`, code, remedies };
}
