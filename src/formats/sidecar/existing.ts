// `--existing FILE`.
import { withExisting } from "../../instance/existing.js";
import type { Instance } from "../../instance/instance.js";
import { withExistingSites } from "../../instance/recut.js";
import { inputErrorAt } from "../../support/errors.js";
import { plural } from "../../support/words.js";
import type { Input } from "../input/input.js";
import { wholeString } from "../input/text.js";
import { namesIn } from "../name-list.js";
import type { ReadOptions } from "../options.js";
import { readSecondFile } from "../second-files.js";

async function withFile(instance: Instance, input: Input, main: ReadOptions, notes: string[]): Promise<Instance> {
  const { name, bundle, head, options } = input;
  const places = instance.distances?.places;
  const isOurs = /^\s*(\{"status"|\[\s*["\d\]]|\d+\n)/.test(head);
  const sites = places && !isOurs && (await (await import("../places/read.js")).readExisting(input, places, main));
  if (sites) {
    notes.push(...sites.notes);
    return withExistingSites(instance, sites);
  }
  if (bundle) throw inputErrorAt(name, undefined, "expected a text with a name on each line, or a solution");
  const labels = await namesIn({ name, text: await wholeString(input.text) }, instance.labels, options.warnings, true);
  return withExisting(instance, labels, options.warnings, name);
}

/** `notes` gets what the user should know of it. */
export async function withExistingOf(instance: Instance, options: ReadOptions, notes: string[]): Promise<Instance> {
  const whole = Array.isArray(options.existing)
    ? withExisting(instance, options.existing, options.warnings)
    : await readSecondFile("existing", options, (input) => withFile(instance, input, options, notes));
  const count = whole.existing?.counts.filter(Boolean).length ?? 0;
  notes.unshift(`${plural(count, "exists already, and costs", "exist already, and cost")} nothing`);
  return whole;
}
