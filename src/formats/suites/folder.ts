// A folder or an archive with a file for each thing to choose, which lists what it covers, as afl-showmap writes them.

import { Buffer } from "#buffer";
import { inputErrorAt } from "../../support/errors.js";
import { remedy } from "../../support/notices.js";
import type { Input } from "../input/input.js";
import { COMMENT, forEachLine } from "../input/lines.js";
import { bufferSource, readWhole } from "../input/source.js";
import { asText } from "../input/text.js";
import { InstanceBuilder } from "../instance-builder.js";
import { marxanError } from "../lists/other-kinds.js";
import { type Content, warn } from "../options.js";
import { quotedList } from "../records/cells.js";
import { oriented } from "../transposed.js";

const NOTES = /^(readme|licen[sc]e)(\.\w+)?$/i;
const OTHER_BUNDLES =
  "expected a list in each file, a GTFS feed, lcov files or other reports of coverage, or an archive of one file";
const AS_IT_IS = {
  code: "unknown-layout",
  remedies: [remedy({ format: "folder" }, "if each line names one thing that its file covers")],
} as const;

export async function readFolder({ name, bundle, options }: Input): Promise<Content> {
  if (bundle === undefined)
    throw inputErrorAt(name, undefined, "this is one file, not a folder or an archive of several");
  const all = [...bundle.files.keys()].sort();
  if (options.format === undefined && all.some((path) => /(^|\/)(puvsp\w*\.(dat|csv)|pu\.dat)$/i.test(path)))
    throw marxanError(name);
  // An archive often has a folder around its files.
  const around = /^.*\//.exec(all[0] ?? "")?.[0] ?? "";
  const labelOf = (path: string): string => (all.at(-1)?.startsWith(around) ? path.slice(around.length) : path);
  const paths = all.filter((path) => !labelOf(path).startsWith(".") && !NOTES.test(labelOf(path)));
  const notes = all.filter((path) => NOTES.test(labelOf(path)));
  if (notes.length > 0) warn(options, name, "left-out", `left out: ${quotedList(notes)}`);
  const builder = new InstanceBuilder(name);
  for (const path of paths) {
    const file = bundle.files.get(path) ?? bufferSource(path, Buffer.alloc(0));
    const vertex = builder.vertices.indexOf(labelOf(path));
    await forEachLine(await asText(bufferSource(file.name, await readWhole(file)), options), (content, line) => {
      if (line === 1 && /^(mode: (set|count|atomic)$|<(\?xml|report|coverage)\s|\{(\s*"[^"]*"\s*:|$))/.test(content))
        throw inputErrorAt(file.name, line, `this is JSON, XML or a report of coverage; ${OTHER_BUNDLES}`, {
          code: "wrong-kind",
        });
      if (COMMENT.test(content)) return;
      if (options.format === undefined && /[\s,;]/.test(content))
        throw inputErrorAt(file.name, line, `the line holds several words; ${OTHER_BUNDLES}`, AS_IT_IS);
      builder.add(builder.edges.indexOf(content), vertex);
    });
  }
  const instance = builder.finish();
  const found = quotedList(paths, 8) || "no file at all";
  if (instance.edgeCount === 0) throw inputErrorAt(name, undefined, `${OTHER_BUNDLES}; nothing is listed in ${found}`);
  if (options.format === undefined && instance.edgeVertices.length === instance.edgeCount)
    throw inputErrorAt(name, undefined, `${OTHER_BUNDLES}; no two of ${found} share a line`, AS_IT_IS);
  return oriented({ instance, meaning: { chosen: "files", covered: "lines in them" } }, options);
}
