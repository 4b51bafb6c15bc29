// Vitest's global set-up for the methods' second run. A new build removes the folder, so it is never out of date.
import { existsSync } from "node:fs";
import { assembleAll } from "../../scripts/assemble.mjs";

export async function setup() {
  if (!existsSync("dist/checked/modules.js")) await assembleAll("dist/checked", "dist/checked/modules.js", true);
}
