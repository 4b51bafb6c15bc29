import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

let installed: boolean | undefined;

/** The package's folder. The command's own bundle lies less deep, and says where this module would be. */
function root(): URL {
  return new URL("../../../", import.meta.url);
}

/** A file of this package. The result is the same from src/, where tests import it, and from dist/. */
export function packageFile(path: string): string {
  return fileURLToPath(new URL(path, root()));
}

/** False in somebody's bundle, which has left the package's other files behind. */
export function isInstalled(): boolean {
  try {
    installed ??= existsSync(packageFile("dist/host/node/helper-bundle.js"));
  } catch {
    installed = false;
  }
  return installed;
}

/** A dependency that has files of its own beside it. No bundler follows this. */
export function loadPackage<Exports>(name: string): Exports {
  return process.getBuiltinModule("node:module").createRequire(packageFile("package.json"))(name);
}

export function packageText(path: string): string {
  return readFileSync(packageFile(path), "utf8");
}

export function packageVersion(): string {
  return JSON.parse(packageText("package.json")).version;
}
