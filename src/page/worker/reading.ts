import { Input } from "../../formats/input/input.js";
import { blobSource } from "../../formats/input/source.js";
import type { ReadOptions, ReadResult } from "../../formats/options.js";
import { chooseFormat, readOpened } from "../../formats/read.js";
import { DoubtError } from "../../formats/tables/proposal.js";
import { namer } from "../../report/explanation/tables.js";
import { messageOf } from "../../support/errors.js";
import { type Preview, previewOf } from "../model/preview.js";
import type { Query, ReadState } from "../model/protocol.js";
import { asSentence, inPlainWords, messageFor, questionOf } from "../model/wording.js";

const MOST_CANDIDATES = 2000;

function queriesOf({ doubts }: DoubtError): Query[] {
  return doubts.map(({ cause, choices }) => ({
    text: `${asSentence(cause)} Which is meant?`,
    replies: choices.map(([options, when]) => {
      const values = options.stronger ? `${options.stronger} values, ` : "";
      return { options, text: asSentence(values + when.replace(/^(if|to) /, "")).slice(0, -1) };
    }),
  }));
}

function layoutQuery({ table }: Preview): Query | undefined {
  if (table === undefined || table.format !== undefined || table.columns.length < 2) return undefined;
  const [vertexColumn, edgeColumn] = table.columns.map(({ reference }) => reference);
  return {
    text: "How is this table laid out?",
    replies: [
      { text: "A grid, with a value for each row and column", options: { format: "matrix" } },
      { text: "Each row links two things", options: { vertexColumn, edgeColumn } },
      { text: "A drug screen, with a row for each compound", options: { format: "screen" } },
      { text: "Traits that should tell the rows apart", options: { problem: "distinguish" } },
      { text: "Each line lists what can cover one need", options: { format: "list" } },
    ],
  };
}

/** Tells of each stage as it is reached. Undefined if there is a fault or a doubt. */
export async function readFile(
  file: File,
  options: ReadOptions,
  tell: (state: ReadState) => void,
): Promise<ReadResult | undefined> {
  const warnings: string[] = [];
  let preview: Preview | undefined;
  try {
    const onWarning = (message: string): void => void warnings.push(messageFor(file.name, message));
    const input = await Input.open(blobSource(file.name, file), { ...options, onWarning }, (bytes) => tell({ bytes }));
    const format = await chooseFormat(input).catch(() => undefined);
    preview = await previewOf(input, format?.name);
    tell({ preview, format: format && { title: inPlainWords(format.title), flags: format.flags } });
    const read = await readOpened(input, file.name);
    const { onWarning: _, ...reading } = read.settled ?? {};
    const nameOf = namer(read.instance);
    const candidates = read.instance.labels
      .slice(0, MOST_CANDIDATES)
      .map((label) => ({ label: String(label), name: nameOf(label) }));
    if (read.format === "list") tell({ preview: { lines: preview.lines } });
    tell({ understood: { ...questionOf(read), warnings: [...new Set(warnings)], reading, candidates } });
    return read;
  } catch (error) {
    const fault = messageFor(file.name, messageOf(error));
    const isUntold = [options.format, options.vertexColumn, options.edgeColumn].every((given) => given === undefined);
    const layout = isUntold && preview && /layout|“File format” list/.test(fault) ? layoutQuery(preview) : undefined;
    tell(error instanceof DoubtError ? { queries: queriesOf(error) } : layout ? { queries: [layout] } : { fault });
    return undefined;
  }
}
