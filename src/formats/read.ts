import { adjustInstance } from "../instance/adjust.js";
import { describeEdges, findUncoverable, type Shortfall } from "../instance/check.js";
import { edgeSize } from "../instance/hypergraph.js";
import { edgeName, type Instance, keepWarnings, type Label } from "../instance/instance.js";
import { checkedOptions, optionsFor } from "../options/check.js";
import type { FormatName } from "../options/choices.js";
import { FILE_OPTIONS, parseEntry } from "../options/second-files.js";
import { OPTIONS, type OptionsFor, optionNames } from "../options/table.js";
import { InputError, inputErrorAt } from "../support/errors.js";
import { flagOf } from "../support/flag-words.js";
import { remedy } from "../support/notices.js";
import { Warnings } from "../support/warnings.js";
import { Input } from "./input/input.js";
import { blobSource } from "./input/source.js";
import { findLookalikes } from "./names.js";
import { type ReadOptions, type ReadResult, warn } from "./options.js";
import { FORMATS, type Format, LAST_RESORT } from "./registry.js";
import { refuseWrongText } from "./wrong-kinds.js";

/** Reads a file, a folder or, for "-", standard input. docs/formats.md lists the formats. */
export async function readInstance(path: string, options: OptionsFor<"read"> = {}): Promise<Instance> {
  return (await readInput(path, options)).instance;
}

/** The same for a file's content. `name` is for messages, and its extension is a hint. */
export async function parseInstance(
  content: string | Uint8Array | ArrayBuffer | Blob,
  { name = "input", ...given }: OptionsFor<"read"> & { readonly name?: string } = {},
): Promise<Instance> {
  if (!(typeof content === "string" || [Uint8Array, ArrayBuffer, Blob].some((kind) => content instanceof kind)))
    throw new InputError("parseInstance takes text, bytes or a Blob; for lists of labels, use createInstance");
  const options = readOptionsOf(given);
  const encoding = typeof content === "string" ? undefined : options.encoding;
  if (encoding !== options.encoding) warn(options, name, "unused-option", "encoding is not used on a string");
  const input = await Input.open(blobSource(name, new Blob([content as BlobPart])), { ...options, encoding });
  return (await readOpened(input, name)).instance;
}

/** `onBytes` hears how far a pass over the text has come. */
export async function readInput(
  path: string,
  options: OptionsFor<"read">,
  { onBytes, dropsDistances }: { onBytes?: (bytes: number) => void; dropsDistances?: boolean } = {},
): Promise<ReadResult> {
  return readOpened(await Input.open(path, { ...readOptionsOf(options), dropsDistances }, onBytes), path);
}

/** @internal */
export function readOptionsOf(given: OptionsFor<"read">): ReadOptions {
  const warnings = new Warnings(given.onWarning);
  return { ...checkedOptions("read", given, warnings), warnings };
}

/** @internal */
export async function readOpened(input: Input, path: string): Promise<ReadResult> {
  const { options } = input;
  refuseWrongText(
    input.name,
    input.head,
    input.extension,
    (options.format ?? options.vertexColumn ?? options.header) !== undefined,
  );
  const format = await chooseFormat(input);
  if (options.problem === "distinguish" && format.name !== "traits")
    throw inputErrorAt(
      input.name,
      undefined,
      `--problem distinguish needs a table, but this is read as ${format.name}`,
    );
  const {
    instance: asRead,
    meaning,
    settled,
    sheet,
    properties,
    leftOut = [],
    idle,
    runnerNames,
  } = await format.read(input);
  refuseIdleFlags(input, format);
  if (options.smallestRadius && asRead.distances === undefined)
    throw inputErrorAt(
      input.name,
      undefined,
      "--smallest-radius needs distances: values of 0 or more, of which the small ones cover",
      {
        code: "bad-option",
      },
    );
  const hasSidecar =
    (options.weights ?? options.demands ?? options.edgeValues ?? options.defaultWeight ?? options.defaultDemand) !==
    undefined;
  const stray = [options.for ?? []].flat().find((entry) => options[parseEntry(entry).file] === undefined);
  if (stray) throw new InputError(`--for ${JSON.stringify(stray)} goes with ${flagOf(parseEntry(stray).file)}`);
  const notes = [...(meaning.notes ?? [])];
  const seen = { notes, areSeconds: false };
  if ([path, ...FILE_OPTIONS.map((which) => options[which])].filter((each) => each === "-").length > 1)
    throw new InputError("only one file can come on standard input");
  const valued = hasSidecar ? await (await import("./sidecar/apply.js")).withSidecars(asRead, options, seen) : asRead;
  const instance =
    options.existing === undefined
      ? valued
      : await (await import("./sidecar/existing.js")).withExistingOf(valued, options, notes);
  doubtDemands(input, asRead, settled?.demandColumn);
  for (const names of format.isTyped ? [instance.labels, instance.edgeNames ?? []] : []) {
    const alike = findLookalikes(names)?.map((name) => JSON.stringify(name));
    if (alike) warn(options, input.name, "doubt", `${alike.join(" and ")} look alike, but are read as two names`);
  }
  const dropped = warnOfDroppedEdges(input, adjustInstance(instance, { copies: options.copies }));
  const adjusted = adjustInstance(instance, options);
  keepWarnings(adjusted, options.warnings?.list ?? []);
  if (instance.distances?.radii) (await import("../instance/scenarios.js")).keepOrigin(adjusted, instance, options);
  const { alpha, ...reading } = optionsFor("read", { ...options, format: format.name, ...settled, onWarning: null });
  return {
    format: format.name,
    meaning: {
      ...meaning,
      notes,
      ...(asRead.traits && !adjusted.traits && { covered: `pairs of ${meaning.covered}` }),
    },
    instance: adjusted,
    sheet,
    properties,
    idle,
    runnerNames,
    areSeconds: seen.areSeconds,
    leftOut: [...leftOut, ...dropped.map(({ edge }) => edge)],
    edgeValueOf: edgeValuesByName(instance),
    settled: { ...reading, ...(alpha && { alpha }) },
  };
}

function edgeValuesByName(instance: Instance): ReadResult["edgeValueOf"] {
  const { edgeValues } = instance;
  let values: Map<Label, number> | undefined;
  return (name) => {
    values ??= new Map(Array.from(edgeValues ?? [], (value, edge) => [edgeName(instance, edge), value]));
    return values.get(name);
  };
}

/** @internal */
export async function chooseFormat(input: Input): Promise<Format> {
  const { bundle, options } = input;
  const kind = bundle && (bundle.workbook ? "workbook" : bundle.database ? "database" : "folder");
  const isTraits = options.problem === "distinguish" && options.format === "matrix";
  const wish = isTraits ? "traits" : options.format;
  const candidates = FORMATS.filter(
    (format) => (!wish || format.name === wish || format.families?.includes(wish)) && (!kind || format.bundle === kind),
  );
  if (candidates.length === 0)
    throw inputErrorAt(
      input.name,
      undefined,
      `${kind !== "folder" ? `a ${kind}` : "a folder or an archive of several files"} cannot be read as ${wish}`,
    );
  for (const format of candidates) if (candidates.length === 1 || (await format.recognise(input))) return format;
  // Its reader says what it had expected.
  return wish || kind
    ? (candidates.find(({ name }) => name === wish) ??
        candidates.find(({ name }) => name !== "traits" && name !== "places") ??
        candidates[0])
    : LAST_RESORT;
}

function refuseIdleFlags({ name, options }: Input, format: Format): void {
  for (const option of optionNames(({ formats }) => formats?.includes(format.name) === false)) {
    // A long table has indeed no column of names.
    const idle = [undefined, false, option === "nameColumn" && format.name === "long" && "none"];
    if (idle.includes(options[option as never])) continue;
    const reason = `${flagOf(option)} applies to the format ${OPTIONS[option].formats?.join(" or ")}, but this file was read as ${format.name}`;
    throw inputErrorAt(name, undefined, reason, { code: "bad-option" });
  }
}

/** A column that only its title made the demands holds people, say, if most edges could never have so many. */
function doubtDemands({ name, options }: Input, instance: Instance, column: string | number | undefined): void {
  if (
    column === undefined ||
    (options.demandColumn ?? options.demands ?? options.alpha ?? options.copies) !== undefined
  )
    return;
  const sizeOf = (edge: number): number =>
    instance.distances?.isOpen ? instance.vertexCount : edgeSize(instance, edge);
  const beyond = instance.demands.filter((demand, edge) => demand > Math.max(3, sizeOf(edge))).length;
  const remedies = [
    remedy({ edgeValueColumn: column }, "if it says what each is worth, such as its people"),
    remedy({ copies: "any" }, "if a vertex may be taken several times"),
  ];
  if (2 * beyond > instance.edgeCount)
    warn(
      options,
      name,
      "doubt",
      `${JSON.stringify(column)} is read as how many vertices each edge needs, but ${beyond} of ${instance.edgeCount} cannot have so many`,
      { remedies },
    );
}

/** Returns those that get nothing at all. */
function warnOfDroppedEdges({ name, options }: Input, instance: Instance): Shortfall[] {
  if (
    (options.alpha === undefined && !options.skipUncoverable) ||
    (instance.distances?.isOpen && instance.distances.places)
  )
    return [];
  if (instance.traits) {
    const alike = instance.traits.inseparable(options.alpha ?? 1);
    const cause = (options.alpha ?? 1) > 1 ? `fewer than ${options.alpha} columns tell` : "no column tells";
    if (alike.length > 0) warn(options, name, "left-out", `${cause} apart ${describeEdges(alike, "pair")}`);
    return alike.filter(({ held }) => options.alpha === undefined || held === 0);
  }
  // At any alpha, only an empty edge is left short.
  const dropped = findUncoverable(instance).filter(({ held }) => options.alpha === undefined || held === 0);
  const cause =
    options.alpha === undefined ? "no choice can cover them" : "nothing covers them and --alpha makes their demand 0";
  if (dropped.length > 0) warn(options, name, "left-out", `left out, since ${cause}: ${describeEdges(dropped)}`);
  return dropped;
}

export function titleOf(name: FormatName): string {
  return FORMATS.find((format) => format.name === name)?.title ?? name;
}

/** One line by which a user can tell whether the file was understood. */
export function describeMeaning({
  instance,
  meaning: { chosen, covered, rule, notes = [], otherSide },
}: ReadResult): string {
  const side = (count: number, noun: string, example: () => unknown): string =>
    `the ${noun} (${count}${count > 0 ? `, such as ${JSON.stringify(example()).slice(0, 60)}` : ""})`;
  const choices = side(
    instance.existing?.candidateCount ?? instance.vertexCount,
    chosen,
    () => instance.vertexNames?.[0] || instance.labels[0],
  );
  if (instance.traits)
    return `choosing among ${choices} to tell apart ${side(instance.traits.names.length, covered, () => instance.traits?.names[0])}; ${rule}`;
  const needs = side(instance.edgeCount, covered, () => edgeName(instance, 0));
  const hint = otherSide && `--transpose chooses ${otherSide} instead`;
  return [`choosing among ${choices} to cover ${needs}`, rule, ...notes, hint].filter(Boolean).join("; ");
}
