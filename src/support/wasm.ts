import { readFileSync } from "node:fs";
import { packageFile } from "./paths.js";

const PAGE_BYTES = 65_536;
const modules = new Map<string, WebAssembly.Module>();

export interface Kernels<Exports> {
  readonly exports: Exports;
  readonly buffer: ArrayBuffer;
}

/** Starts the module that was built from `src/<name>.as.ts`, on zeroed memory of its own. */
export function startKernels<Exports>(name: string, bytes: number): Kernels<Exports> {
  const module = modules.get(name) ?? new WebAssembly.Module(readFileSync(packageFile(`dist/${name}.wasm`)));
  modules.set(name, module);
  const memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE_BYTES) });
  return { exports: new WebAssembly.Instance(module, { env: { memory } }).exports as Exports, buffer: memory.buffer };
}
