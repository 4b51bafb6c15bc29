import { readFileSync } from "node:fs";
import { packageFile } from "./paths.js";

/** Stands in for "#modules" in the command's bundle, whose every byte is read at each start. */
export const MODULES: Readonly<Record<string, string>> = new Proxy(
  {},
  { get: (_, name: string) => readFileSync(packageFile(`dist/${name}.wasm`), "base64") },
);
