// Finds OpenCL's loader, the library that hands each call to a driver, and says what to do where it or a driver is missing.
import type Koffi from "koffi";
import { InputError } from "../../../support/errors.js";
import { loadPackage } from "../paths.js";

export const koffi = loadPackage<typeof Koffi>("koffi");

export type Library = ReturnType<typeof koffi.load>;

const LIBRARY_NAMES: Partial<Record<NodeJS.Platform, readonly string[]>> = {
  darwin: ["/System/Library/Frameworks/OpenCL.framework/OpenCL"],
  win32: ["OpenCL.dll"],
};
const UNIX_LIBRARY_NAMES = ["libOpenCL.so.1", "libOpenCL.so"];
/** Some container runtimes mount the driver in a folder that the system does not search. */
const NVIDIA_DRIVER_NAMES = ["libnvidia-opencl.so.1", "/usr/local/nvidia/lib64/libnvidia-opencl.so.1"];

const INSTALL_ADVICE =
  "Install your GPU's driver with its OpenCL runtime, or PoCL to run on the CPU " +
  "(Debian and Ubuntu: apt-get install ocl-icd-libopencl1 pocl-opencl-icd)";

function firstThatLoads(names: readonly string[]): { name: string; library: Library } | undefined {
  for (const name of names) {
    try {
      return { name, library: koffi.load(name) };
    } catch {
      // The next name may load.
    }
  }
  return undefined;
}

/** For a loader that lists no GPU: the cure, if NVIDIA's driver is installed all the same. */
export function nvidiaAdvice(): string | undefined {
  const driver = firstThatLoads(NVIDIA_DRIVER_NAMES)?.name;
  return (
    driver &&
    `NVIDIA's driver is installed, but OpenCL lists no GPU. In a container, the file that names the driver is often missing: ` +
      `set OCL_ICD_VENDORS=${driver}, or as root run ` +
      `"mkdir -p /etc/OpenCL/vendors && echo ${driver} > /etc/OpenCL/vendors/nvidia.icd". If that is done, see whether nvidia-smi finds the card`
  );
}

export function adviceWithoutDevices(): string {
  return nvidiaAdvice() ?? INSTALL_ADVICE;
}

function adviceWithoutLoader(): string {
  return firstThatLoads(NVIDIA_DRIVER_NAMES)
    ? "NVIDIA's driver is installed, so add OpenCL's loader (Debian and Ubuntu: apt-get install ocl-icd-libopencl1)"
    : INSTALL_ADVICE;
}

/** Gives what `declare` makes of the loader. That throws if the library lacks a function. */
export function withLoader<Calls>(declare: (library: Library) => Calls): Calls {
  const override = process.env.MULTIHIT_OPENCL_LIBRARY;
  const names = override ? [override] : (LIBRARY_NAMES[process.platform] ?? UNIX_LIBRARY_NAMES);
  const found = firstThatLoads(names);
  if (found === undefined) {
    const reason = `no OpenCL library was found (tried ${names.join(", ")})`;
    throw new InputError(reason, { code: "unavailable", advice: adviceWithoutLoader() });
  }
  try {
    return declare(found.library);
  } catch {
    const advice = override
      ? `MULTIHIT_OPENCL_LIBRARY must name a loader, such as libOpenCL.so.1. If this is a driver, unset that and set OCL_ICD_VENDORS=${override}`
      : INSTALL_ADVICE;
    throw new InputError(`${found.name} lacks the functions of OpenCL 1.2`, { code: "unavailable", advice });
  }
}
