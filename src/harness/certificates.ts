// A certificate for each case of a study. Each comes from a solve of its own, which no record times.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { solve } from "../api.js";
import { Instance, type Label } from "../instance/instance.js";
import { groupBy } from "../support/arrays.js";
import { InputError } from "../support/errors.js";
import type { Run } from "./records.js";
import { describeProblem, fileNameOf } from "./runs.js";
import type { Store } from "./store.js";

/** One that is there already stays. Its name changes with the instance's content. */
export async function certifyCases(
  runs: readonly Run[],
  store: Store,
  signal: AbortSignal,
  note: (line: string) => void,
): Promise<void> {
  for (const [problem, [run]] of groupBy(runs, describeProblem)) {
    const {
      instance: { name, fingerprint, budget, cover },
      alpha,
    } = run;
    const certificate = join(
      store.folder,
      "certificates",
      `${fileNameOf(name)}.a${alpha ?? ""}.${fingerprint.slice(0, 10)}.pbp`,
    );
    if (signal.aborted || existsSync(certificate)) continue;
    const { instance, pins, labels } = await store.readInstance(fingerprint);
    const [require, forbid] = [pins.require, pins.forbid].map((numbers) =>
      numbers?.map((number): Label => labels[Number(number) - 1]),
    );
    const options = { alpha: alpha ?? undefined, budget, cover, require, forbid, timeLimit: run.limitSeconds, signal };
    const onWarning = (message: string): void => note(`warning: ${problem}: ${message}`);
    await solve(new Instance({ ...instance, labels }), { ...options, certificate, onWarning }).catch((error) => {
      if (!(error instanceof InputError)) throw error;
      onWarning(error.message);
    });
  }
}
