import { host } from "#reading";
import { inputErrorAt } from "../../support/errors.js";
import { refuseBinary, refuseDocument } from "../wrong-kinds.js";
import { type Bundle, readHead, readWhole, type Source } from "./source.js";

/** An archive can hold itself. */
const MAX_NESTING = 4;
const NOTES = /(^|\/)(readme|licen[sc]e)[^/]*$/i;

/** Opens a path, unless it is given the bytes, and takes off every layer of gzip and one-file zip. */
export async function openInput(from: string | Source): Promise<Source | Bundle> {
  const opened = typeof from === "string" ? await host.open(from) : from;
  return "files" in opened ? opened : unpack(opened);
}

async function unpack(source: Source, depth = 0): Promise<Source | Bundle> {
  if (depth > MAX_NESTING)
    throw inputErrorAt(source.name, undefined, "archives are nested too deeply", { code: "too-large" });
  const magic = (await readHead(source, 12)).toString("hex", 0, 12);
  if (magic.startsWith("1f8b")) return unpack(await host.gunzipped(source), depth + 1);
  if (magic.startsWith("504b0304") || magic.startsWith("504b0506")) {
    const bundle = await (await import("./bundle.js")).openZip(source.name, await readWhole(source));
    refuseDocument(source.name, [...bundle.files.keys()]);
    const only = mainFileOf(bundle);
    return only ? unpack(only, depth + 1) : bundle;
  }
  if (magic.startsWith("53514c69746520666f72")) return { name: source.name, files: new Map(), database: source };
  refuseBinary(source.name, magic);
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
