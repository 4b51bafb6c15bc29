import { host } from "#reading";
import { inputErrorAt } from "../../support/errors.js";
import { type Bundle, readHead, readWhole, type Source } from "./source.js";

/** An archive can hold itself. */
const MAX_NESTING = 4;
const NOTES = /(^|\/)(readme|licen[sc]e)[^/]*$/i;
const OTHER_KINDS: readonly (readonly [string, string])[] = [
  ["fd377a585a00", "xz-compressed; unpack it or use gzip"],
  ["28b52ffd", "zstd-compressed; unpack it or use gzip"],
  ["314159265359", "bzip2-compressed; unpack it or use gzip"],
  [
    "53514c69746520666f72",
    "an SQLite database; export a table as CSV, or if it is coverage.py's, run coverage json --show-contexts",
  ],
  ["d0cf11e0", "an old or password-protected Excel file; save it as .xlsx or CSV"],
];

/** Opens a path, unless it is given the bytes, and takes off every layer of gzip and one-file zip. */
export async function openInput(from: string | Source): Promise<Source | Bundle> {
  const opened = typeof from === "string" ? await host.open(from) : from;
  return "files" in opened ? opened : unpack(opened);
}

async function unpack(source: Source, depth = 0): Promise<Source | Bundle> {
  if (depth > MAX_NESTING)
    throw inputErrorAt(source.name, undefined, "archives are nested too deeply", { code: "too-large" });
  const magic = (await readHead(source, 10)).toString("hex", 0, 10);
  if (magic.startsWith("1f8b")) return unpack(await host.gunzipped(source), depth + 1);
  if (magic.startsWith("504b0304") || magic.startsWith("504b0506")) {
    const bundle = await (await import("./bundle.js")).openZip(source.name, await readWhole(source));
    const only = mainFileOf(bundle);
    return only ? unpack(only, depth + 1) : bundle;
  }
  const other = OTHER_KINDS.find(
    ([start]) => magic.startsWith(start) || (magic.startsWith("425a68") && magic.endsWith(start)),
  );
  if (other) throw inputErrorAt(source.name, undefined, `the file is ${other[1]}`, { code: "wrong-kind" });
  return source;
}

/** The archive's one file beside notes, or else its one workbook, as in CellMiner's downloads. */
function mainFileOf({ files, workbook }: Bundle): Source | undefined {
  const paths = [...files.keys()].filter((path) => !NOTES.test(path));
  const isFeed = paths.some((path) => /stop_times\.txt$/i.test(path));
  const [only, ...others] =
    paths.length === 1 ? paths : paths.filter((path) => !workbook && !isFeed && /\.xlsx?$/i.test(path));
  return others.length === 0 ? files.get(only) : undefined;
}
