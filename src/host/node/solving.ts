import { constants } from "node:buffer";
import { freemem } from "node:os";
import type { Extras, SolvingHost } from "../contract.js";
import { usableCores } from "./cores.js";
import { isInstalled } from "./paths.js";

const extras: Extras = {
  cores: usableCores,
  startWorkers: async (worker, queue) => new (await import("./threads/workers.js")).Workers(worker, queue),
  async mipSolver(name) {
    if (name === "highs") return (await import("./mip/highs.js")).solveWithHighs;
    const { cbcVersion, solveWithCbc } = await import("./mip/cbc.js");
    cbcVersion();
    return solveWithCbc;
  },
  pricer: async () => new (await import("./mip/lp-solvers.js")).LpSolvers(),
  async opencl(wish, rules) {
    const { openDevice, openclPass } = await import("./opencl/engine.js");
    const { program, setupSeconds } = await openDevice(wish);
    const { name, kind } = program.device;
    return { pass: openclPass(program, rules), device: { name, kind }, setupSeconds };
  },
};

export const host: SolvingHost = {
  place: "a bundle; mark multihit as external",
  extras: () => (isInstalled() ? extras : undefined),
  pause: () => new Promise(setImmediate),
  memory: () => ({
    free: Math.min(freemem(), process.constrainedMemory() || Infinity),
    longest: constants.MAX_LENGTH,
  }),
  fromBase64: (text) => Buffer.from(text, "base64"),
  sha256(parts) {
    // Not imported, since loading it would slow the start of every command.
    const hash = process.getBuiltinModule("node:crypto").createHash("sha256");
    for (const part of parts) hash.update(part);
    return hash.digest("hex");
  },
};
