// The methods that run on a device, as the scheduler of its thread sees them.
import type { DeviceRuns, DeviceWish, Run } from "../../../../solve/portfolio/method.js";
import { InputError } from "../../../../support/errors.js";
import { Device, Workspace } from "../device.js";
import { findGpu, listDevices, pickDevice } from "../devices.js";
import { LevelSearch } from "./dense.js";
import { PrimalDual } from "./lp.js";
import type { DeviceSearch } from "./pace.js";

/** Its work is the time that it takes. A fault of the device ends it with a warning, and all that it has reported still holds. */
class DeviceRun implements Run {
  readonly bytes = 0;
  warning: string | undefined = undefined;
  private readonly space: Workspace;
  private search: DeviceSearch | undefined = undefined;

  constructor(
    device: Device,
    private readonly name: string,
    private readonly start: (space: Workspace) => DeviceSearch,
  ) {
    this.space = new Workspace(device);
  }

  get isDone(): boolean {
    return this.warning !== undefined || this.search?.isDone === true;
  }

  get bound(): number {
    return this.search?.bound ?? 0;
  }

  get progress(): number {
    return this.search?.progress ?? 0;
  }

  turn(): number {
    const started = performance.now();
    try {
      this.search ??= this.start(this.space);
      if (!this.search.step()) return 0;
    } catch (error) {
      const fault = this.space.device.failed(error);
      if (!(fault instanceof InputError)) throw fault;
      this.warning = `the search goes on without ${this.name}, since ${fault.reason}`;
    }
    return 1e6 * (performance.now() - started);
  }

  release(): void {
    this.space.release();
  }
}

export function runsOn(device: Device): DeviceRuns {
  return {
    dense: (part) => new DeviceRun(device, "device-dense", (space) => new LevelSearch(space, part)),
    lp: (part) => new DeviceRun(device, "device-lp", (space) => new PrimalDual(space, part)),
  };
}

/** Undefined if nobody has asked for a device, and there is no GPU. */
export function openForMethods({ name, isAsked }: DeviceWish): DeviceRuns | undefined {
  const description = isAsked ? pickDevice(listDevices(), name) : findGpu();
  return description && runsOn(Device.of(description));
}
