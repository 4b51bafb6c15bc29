import { Input } from "../../formats/input/input.js";
import { blobSource } from "../../formats/input/source.js";
import type { ReadOptions, ReadResult } from "../../formats/options.js";
import { chooseFormat, readOpened, readOptionsOf, titleOf } from "../../formats/read.js";
import { readSecondFile } from "../../formats/second-files.js";
import type { FormatName } from "../../options/choices.js";
import { FILE_OPTIONS } from "../../options/second-files.js";
import { optionNames } from "../../options/table.js";
import { InputError } from "../../support/errors.js";
import { someOf } from "../../support/words.js";
import { type Named, namedIn } from "../model/answer.js";
import type { Caller } from "../model/calls.js";
import { cautionsOf } from "../model/cautions.js";
import { barePreview, type Preview, previewOf, tablePreview } from "../model/preview.js";
import {
  type FileHandle,
  MAIN_FILE,
  type PageCalls,
  type Pins,
  type ReadState,
  type Task,
  type Understood,
} from "../model/protocol.js";
import { directionQuery, queryOf, troubleOf, typingFault } from "../model/queries.js";
import { inPlainWords, ruleOf, sidesOf } from "../model/wording.js";

const MOST_CANDIDATES = 2000;

type ReadTask = Extract<Task, { kind: "read" }>;

/** As much of a file as the readers use. */
function fileAtPage(key: string, { name, size }: FileHandle, callPage: Caller<PageCalls>): File {
  const slice = (from: number, to: number): object => ({ arrayBuffer: () => callPage("bytes", { key, from, to }) });
  return { name, size, slice } as File;
}

function describeFormat(name: FormatName): ReadState["format"] {
  return { title: inPlainWords(titleOf(name)), flags: optionNames(({ formats }) => formats?.includes(name) === true) };
}

/** A site is known again by its name or its coordinates. A mere number may name another site in another file. */
function keptPins({ instance }: ReadResult, pins: Pins): { pins: Pins; lost: string[] } {
  const all = pins.require.length + pins.forbid.length > 0 ? [...instance.labels.keys()].map(namedIn(instance)) : [];
  const [free, lost] = [all.filter(({ exists }) => !exists), [] as string[]];
  const again = ({ label, name, at }: Named): Named | [] => {
    const namesake = free.find((other) => other.label === label);
    const isSame = namesake && (namesake.at === at || /\D/.test(label));
    const found = isSame ? namesake : free.find((other) => at !== undefined && other.at === at);
    if (found === undefined) lost.push(name);
    return found ?? [];
  };
  const require = pins.require.flatMap(again);
  const isOpen = (pin: Named): boolean => !require.some(({ label }) => label === pin.label) || !lost.push(pin.name);
  return { pins: { require, forbid: pins.forbid.flatMap(again).filter(isOpen) }, lost };
}

function understand(read: ReadResult, { files, options, pins }: ReadTask, { table }: Preview): Understood {
  const { [MAIN_FILE]: main, ...others } = files;
  const { pins: kept, lost } = keptPins(read, pins);
  const ofPins =
    lost.length > 0 &&
    `No longer required or forbidden, since this reading has no such candidate: ${someOf(lost, Infinity)}.`;
  const notices = read.instance.warnings.map((warning) => ({ ...queryOf(main.name, warning), code: warning.code }));
  const isDoubt = ({ code, replies }: (typeof notices)[number]): boolean => code === "doubt" || replies.length > 0;
  return {
    sides: sidesOf(read),
    rule: ruleOf(read),
    warnings: [...(ofPins ? [ofPins] : []), ...notices.flatMap((notice) => (isDoubt(notice) ? [] : notice.text))],
    doubts: [...notices.filter(isDoubt), ...cautionsOf(read, options, table)],
    reading: { ...read.settled, ...Object.fromEntries(Object.entries(others).map(([key, { name }]) => [key, name])) },
    candidates: [...read.instance.labels.slice(0, MOST_CANDIDATES).keys()].map(namedIn(read.instance)),
    pins: kept,
  };
}

/** The reader meets any fault again, and names it. */
async function barePreviews(options: ReadOptions): Promise<NonNullable<ReadState["secondTables"]>> {
  const tables: ReadState["secondTables"] = {};
  for (const file of FILE_OPTIONS.filter((which) => options[which] !== undefined)) {
    const isTable = ({ head }: Input): boolean =>
      !/^\s*[<{]/.test(head) && (file !== "existing" || /[,;\t]/.test(head));
    const table = await readSecondFile(file, options, async (input) =>
      isTable(input) ? barePreview(input) : undefined,
    ).catch(() => {});
    if (table) tables[file] = { ...table, file };
  }
  return tables;
}

/** Tells of each stage as it is reached. Undefined if there is a fault or a doubt. */
export async function readFile(
  task: ReadTask,
  callPage: Caller<PageCalls>,
  tell: (state: ReadState) => void,
): Promise<ReadResult | undefined> {
  const opened = Object.entries(task.files).map(([key, handle]) => [key, fileAtPage(key, handle, callPage)] as const);
  const { [MAIN_FILE]: file, ...others } = Object.fromEntries(opened);
  const options: ReadOptions = { ...task.options, ...others };
  let [input, preview]: [Input?, Preview?] = [];
  const fault = typingFault(options);
  if (fault) return void tell({ fault });
  const secondTables = await barePreviews(options);
  const onLayout: ReadOptions["onLayout"] = (table, layout, which) => {
    if (which) secondTables[which] = { ...tablePreview(table, layout, "places"), file: which };
  };
  try {
    input = await Input.open(blobSource(file.name, file), { ...readOptionsOf(options), onLayout }, (bytes) =>
      tell({ bytes }),
    );
    const format = await chooseFormat(input).catch(() => undefined);
    preview = await previewOf(input, format?.name);
    tell({ preview, format: format && describeFormat(format.name) });
    const query = directionQuery(options, preview.table);
    if (query) return void tell({ queries: [query] });
    const read = await readOpened(input, file.name);
    if (read.format === "list") tell({ preview: { lines: preview.lines } });
    tell({ secondTables, understood: understand(read, task, preview) });
    return read;
  } catch (error) {
    // Without a radius, places are told only by the refusal of the other readers.
    if (input && error instanceof InputError && error.code === "needs-radius")
      tell({ preview: await previewOf(input, "places"), format: describeFormat("places") });
    tell({ secondTables, ...troubleOf(error, file.name, options, preview?.table) });
    return undefined;
  }
}
