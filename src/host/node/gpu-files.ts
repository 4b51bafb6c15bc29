import { existsSync, readdirSync } from "node:fs";

/** Those of NVIDIA's driver, of AMD's, and of Windows' subsystem for Linux. */
const DEVICE_FILES = ["/dev/nvidiactl", "/dev/kfd", "/dev/dxg"];
const RENDER_FOLDER = "/dev/dri";

/** False if Linux shows that there is no GPU. Asking OpenCL would load every driver, which is slow. */
export function mayHaveGpu(): boolean {
  if (process.platform !== "linux" || process.env.MULTIHIT_OPENCL_LIBRARY) return true;
  const canRender = existsSync(RENDER_FOLDER) && readdirSync(RENDER_FOLDER).some((name) => name.startsWith("renderD"));
  return canRender || DEVICE_FILES.some(existsSync);
}
