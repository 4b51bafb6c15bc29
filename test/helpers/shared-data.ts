import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { describe } from "vitest";

const folder = process.env.MULTIHIT_TEST_DATA ?? fileURLToPath(new URL("../../../shared/data", import.meta.url));
export const hasSharedData = existsSync(`${folder}/expected.tsv`);

export const sharedFile = (path) => `${folder}/${path}`;

/** The rows of one of the folder's tables, with numbers as numbers; none if the folder is absent. */
export function sharedTable(name) {
  if (!hasSharedData) return [];
  const lines = readFileSync(sharedFile(name), "utf8").trim().split("\n");
  const [header, ...rows] = lines.map((line) => line.split("\t"));
  return rows.map((row) => Object.fromEntries(header.map((key, at) => [key, key === "file" ? row[at] : +row[at]])));
}

/** A suite that reads third-party data, which is not part of this repository. */
export function describeWithSharedData(name, body) {
  if (hasSharedData) describe(name, body);
  else describe.skip(`${name} (skipped: no ../shared/data, and MULTIHIT_TEST_DATA is not set)`, body);
}
