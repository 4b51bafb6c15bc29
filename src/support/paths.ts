import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

/** A file of this package. The result is the same from src/, where tests import it, and from dist/. */
export function packageFile(path: string): string {
  return fileURLToPath(new URL(`../../${path}`, import.meta.url));
}

export function packageVersion(): string {
  return JSON.parse(readFileSync(packageFile("package.json"), "utf8")).version;
}
