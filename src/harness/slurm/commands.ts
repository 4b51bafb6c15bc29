import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { InputError, messageOf } from "../../support/errors.js";

/** Runs one of Slurm's programs. A user's default filters would hide our jobs from squeue and scancel, so they go. */
export async function slurm(program: string, args: readonly string[]): Promise<string> {
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(SQUEUE|SCANCEL)_/.test(name)));
  try {
    return (await promisify(execFile)(program, args, { env, maxBuffer: 2 ** 26 })).stdout.trim();
  } catch (error) {
    const { code, stderr } = error as { code?: unknown; stderr?: string };
    throw new InputError(
      code === "ENOENT"
        ? `${program} is not on the PATH; --executor slurm needs a cluster's login node`
        : stderr?.trim() || messageOf(error),
      { code: "unavailable" },
    );
  }
}

/** The clusters that sbatch would choose from, as its flag or its environment gives them. */
export function clustersIn(sbatchArguments: readonly string[]): string | undefined {
  const given = sbatchArguments.flatMap((word, at) => {
    const match = /^(?:--clusters?(?:=|$)|-M)(.*)/.exec(word);
    return match ? [match[1] || sbatchArguments[at + 1]] : [];
  });
  return given.at(-1) ?? (process.env.SBATCH_CLUSTERS || process.env.SLURM_CLUSTERS || undefined);
}
