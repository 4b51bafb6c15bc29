import { MODULES } from "#modules";
import { host } from "#solving";
import type { Extras } from "../host/contract.js";
import { InputError } from "./errors.js";

const compiled = new Map<string, WebAssembly.Module>();

/** The module that was built from `src/<name>.as.ts`. */
export function moduleOf(name: string): WebAssembly.Module {
  if (!compiled.has(name)) compiled.set(name, new WebAssembly.Module(host.fromBase64(MODULES[name])));
  return compiled.get(name) as WebAssembly.Module;
}

/** For what the user has asked for by name. */
export function extrasFor(what: string): Extras {
  const extras = host.extras();
  if (extras === undefined) throw new InputError(`${what} is not available in ${host.place}`);
  return extras;
}
