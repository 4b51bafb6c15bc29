// The coverage reports that tell of one run. Each reader names what that run covered.
import { inputErrorAt } from "../../support/errors.js";
import { forEachLine } from "../input/lines.js";
import type { Source } from "../input/source.js";
import { wholeString } from "../input/text.js";
import { REPORT_SIGNS } from "../wrong-kinds.js";

type Cover = (key: string) => void;

export interface ReportKind {
  readonly name: string;
  readonly sign: RegExp;
  /** What its keys stand for. */
  readonly keys: string;
  readonly hasBranches?: true;
  readonly read: (text: Source, cover: Cover, countsBranches: boolean) => Promise<void>;
}

/** The keys are places, since c8 numbers the branches anew in each run. */
async function readIstanbul(text: Source, cover: Cover, countsBranches: boolean): Promise<void> {
  const [{ z }, { parseJson }, { validated }] = await Promise.all([
    import("zod"),
    import("../json.js"),
    import("../../support/validate.js"),
  ]);
  const point = z.object({ line: z.number().nullish(), column: z.number().nullish() });
  const range = z.object({ start: point, end: point });
  const file = z.object({
    statementMap: z.record(z.string(), range),
    s: z.record(z.string(), z.number()),
    branchMap: z.record(z.string(), z.object({ loc: range.optional(), locations: z.array(range) })).default({}),
    b: z.record(z.string(), z.array(z.number().nullable())).default({}),
  });
  const files = validated(text.name, z.record(z.string(), file), await parseJson(text.name, await wholeString(text)));
  for (const [path, { statementMap, s, branchMap, b }] of Object.entries(files)) {
    const placeOf = ({ start, end }: (typeof statementMap)[string]): string =>
      `${path}:${start.line}.${start.column}-${end.line}${end.column ? `.${end.column}` : ""}`;
    for (const [id, place] of Object.entries(statementMap)) if (s[id] > 0) cover(placeOf(place));
    for (const [id, { loc, locations }] of countsBranches ? Object.entries(branchMap) : [])
      for (const [way, hits] of (b[id] ?? []).entries())
        if (Number(hits) > 0) cover(`${placeOf(loc ?? locations[0])} branch ${way}`);
  }
}

function readGo(text: Source, cover: Cover): Promise<void> {
  return forEachLine(text, (content, line) => {
    const [, block, count] = /^(.+:\d+\.\d+,\d+\.\d+)\s+\d+\s+(\d+)$/.exec(content) ?? [];
    if (block === undefined && !/^mode: (set|count|atomic)$/.test(content))
      throw inputErrorAt(text.name, line, "expected a block of Go's cover profile, such as a.go:3.2,5.3 1 1");
    if (Number(count) > 0) cover(block);
  });
}

/** In both XML reports a `line` has a number and a count, and the elements around it name its file. */
function xmlReader(fileParts: Readonly<Record<string, string>>, number: string, hits: string): ReportKind["read"] {
  return async (text, cover) => {
    const parser = (await import("sax")).default.parser(true);
    const parts = new Map<string, string>();
    const fail = (cause: string): never => {
      throw inputErrorAt(text.name, parser.line + 1, cause);
    };
    parser.onerror = ({ message }) => fail(`not valid XML: ${message.split("\n")[0]}`);
    parser.onopentag = ({ name, attributes }) => {
      if (Object.hasOwn(fileParts, name)) parts.set(name, `${attributes[fileParts[name]]}`);
      if (name !== "line") return;
      const [place, count] = [number, hits].map((key) => Number(attributes[key] || NaN));
      if (Number.isNaN(place + count)) fail(`expected a line with the numbers ${number} and ${hits}`);
      if (count > 0) cover(`${[...parts.values()].join("/")}:${place}`);
    };
    parser.write(await wholeString(text)).close();
  };
}

export const REPORT_KINDS: readonly ReportKind[] = [
  // A run that loads nothing gives an empty object.
  {
    name: "Istanbul's JSON",
    sign: new RegExp(`${REPORT_SIGNS.istanbul.source}|^\\{\\}\\s*$`, "s"),
    keys: "statements",
    hasBranches: true,
    read: readIstanbul,
  },
  { name: "Go's cover profile", sign: /^\s*mode: (set|count|atomic)\b/, keys: "blocks", read: readGo },
  {
    name: "JaCoCo's XML",
    sign: REPORT_SIGNS.jacoco,
    keys: "lines",
    read: xmlReader({ package: "name", sourcefile: "name" }, "nr", "ci"),
  },
  {
    name: "Cobertura's XML",
    sign: REPORT_SIGNS.cobertura,
    keys: "lines",
    read: xmlReader({ class: "filename" }, "number", "hits"),
  },
];
