import { Input } from "../../formats/input/input.js";
import { blobSource } from "../../formats/input/source.js";
import type { ReadOptions, ReadResult } from "../../formats/options.js";
import { chooseFormat, readOpened, readOptionsOf } from "../../formats/read.js";
import { namer } from "../../instance/instance.js";
import { optionNames } from "../../options/table.js";
import { cautionsOf } from "../model/cautions.js";
import { type Preview, previewOf } from "../model/preview.js";
import type { Pins, ReadState } from "../model/protocol.js";
import { troubleOf, typingFault } from "../model/queries.js";
import { inPlainWords, questionOf, sentenceOf } from "../model/wording.js";

const MOST_CANDIDATES = 2000;

/** Tells of each stage as it is reached. Undefined if there is a fault or a doubt. */
export async function readFile(
  { file, options, pins }: { file: File; options: ReadOptions; pins: Pins },
  tell: (state: ReadState) => void,
): Promise<ReadResult | undefined> {
  let preview: Preview | undefined;
  const fault = typingFault(options);
  if (fault) return void tell({ fault });
  try {
    const input = await Input.open(blobSource(file.name, file), readOptionsOf(options), (bytes) => tell({ bytes }));
    const format = await chooseFormat(input).catch(() => undefined);
    preview = await previewOf(input, format?.name);
    tell({
      preview,
      format: format && {
        title: inPlainWords(format.title),
        flags: optionNames(({ formats }) => formats?.includes(format.name) === true),
      },
    });
    const read = await readOpened(input, file.name);
    const reading = read.settled ?? {};
    const nameOf = namer(read.instance);
    const candidates = read.instance.labels
      .slice(0, MOST_CANDIDATES)
      .map((label) => ({ label: String(label), name: nameOf(label) }));
    if (read.format === "list") tell({ preview: { lines: preview.lines } });
    const labels = new Set(pins.require.length + pins.forbid.length > 0 ? read.instance.labels.map(String) : []);
    const [require, forbid] = [pins.require, pins.forbid].map((list) => list.filter(({ label }) => labels.has(label)));
    const { sentence, rule, leftOut } = questionOf(read);
    const all = [
      ...read.instance.warnings.map((warning) => sentenceOf(file.name, warning)),
      ...leftOut,
      ...cautionsOf(read, options, preview.table),
    ];
    tell({ understood: { sentence, rule, warnings: all, reading, candidates, pins: { require, forbid } } });
    return read;
  } catch (error) {
    tell(troubleOf(error, file.name, options, preview?.table));
    return undefined;
  }
}
