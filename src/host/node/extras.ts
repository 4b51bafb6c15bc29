// "#extras" in Node: what needs threads, programs or files of the package's own. Each loads when it is first used.
import type { DeviceEngineName } from "../../options/choices.js";
import type { DeviceEngine } from "../../reduce/device-engine.js";
import type { MipSolver } from "../../solve/mip/protocol.js";
import type { DeviceWish } from "../../solve/portfolio/method.js";
import type { PartQueue } from "../../solve/portfolio/part-queue.js";
import type { WorkerContext } from "../../solve/portfolio/scheduler.js";
import { InputError } from "../../support/errors.js";
import { threadsWithRoom, usableCores } from "./cores.js";
import type { CertificateFiles } from "./files/certificate-files.js";
import { mayHaveGpu } from "./gpu-files.js";
import type { LpSolvers } from "./mip/lp-solvers.js";
import { isInstalled } from "./paths.js";
import type { Workers } from "./threads/workers.js";

export type { Workers };

const EXTRAS = {
  cores: usableCores,
  threadsWithRoom,
  async startWorkers(main: WorkerContext, queue: PartQueue, wish: DeviceWish | undefined): Promise<Workers> {
    return new (await import("./threads/workers.js")).Workers(main, queue, wish);
  },
  /** Throws if it is not installed. */
  async mipSolver(name: "highs" | "cbc"): Promise<MipSolver> {
    if (name === "highs") return (await import("./mip/highs.js")).solveWithHighs;
    const { cbcVersion, solveWithCbc } = await import("./mip/cbc.js");
    cbcVersion();
    return solveWithCbc;
  },
  pricer: async (): Promise<LpSolvers> => new (await import("./mip/lp-solvers.js")).LpSolvers(),
  async openCertificate(path: string): Promise<CertificateFiles> {
    return (await import("./files/certificate-files.js")).CertificateFiles.open(path);
  },
  mayHaveGpu,
  async openOnDevice(name: DeviceEngineName, wish: string | number | undefined): Promise<DeviceEngine> {
    return (await import("./opencl/engines.js")).openOnDevice(name, wish);
  },
  async openOnGpu(wish: string | number | undefined): Promise<DeviceEngine | undefined> {
    return (await import("./opencl/engines.js")).openOnGpu(wish);
  },
  /** Throws if there is no such device. */
  async checkDevice(wish: string | number | undefined): Promise<void> {
    const { listDevices, pickDevice } = await import("./opencl/devices.js");
    pickDevice(listDevices(), wish);
  },
};

/** Undefined in a bundle. */
export function extras(): typeof EXTRAS | undefined {
  return isInstalled() ? EXTRAS : undefined;
}

/** For what the user has asked for by name. */
export function extrasFor(what: string): typeof EXTRAS {
  if (isInstalled()) return EXTRAS;
  throw new InputError(`${what} is not available in a bundle; mark multihit as external`, { code: "unavailable" });
}
