// Loads a user's own rules from their modules.
import { createHash } from "node:crypto";
import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { LoadedRule } from "../../options/own-rule.js";
import { type AnyRule, flawOf, isRulePath, parseRules, ruleWords } from "../../reduce/rules.js";
import { inputErrorAt, messageOf } from "../../support/errors.js";
import { packageFile } from "./paths.js";
import { asRule, loadedAsRule } from "./rule-guard.js";

/** A study stores a rule's path with the hash of its module after it, so that a changed module is a changed config. */
const STAMP = /#[0-9a-f]{12}$/;

export interface RuleFile extends LoadedRule {
  readonly file: string;
  readonly stamped: string;
}

export async function loadRule(given: string, directory = "."): Promise<RuleFile> {
  const file = given.replace(STAMP, "");
  const path = resolve(directory, file);
  const source = await readFile(path).catch((error: NodeJS.ErrnoException) => {
    throw inputErrorAt(file, undefined, error.code === "ENOENT" ? "no such file" : messageOf(error), {
      code: "file-access",
    });
  });
  const stamped = `${file}#${createHash("sha256").update(source).digest("hex").slice(0, 12)}`;
  if (given !== file && given !== stamped)
    throw inputErrorAt(file, undefined, "the rule was changed while the study ran");
  const load: (url: string) => Promise<{ default?: LoadedRule }> = createRequire(import.meta.url)(
    packageFile("dist/cli/import.js"),
  );
  const { default: rule } = await loadedAsRule(() => load(pathToFileURL(path).href)).catch((error) => {
    throw inputErrorAt(file, undefined, `the module cannot be loaded: ${messageOf(error)}`);
  });
  const flaw = rule === undefined ? "is missing" : flawOf(rule);
  if (rule === undefined || flaw)
    throw inputErrorAt(file, undefined, `its default export ${flaw}; write export default { name, apply(graph) }`);
  return { name: rule.name, apply: (graph) => asRule(() => rule.apply(graph)), file, stamped };
}

/** From `--rules` or a study's config, whose paths are relative to `directory`. */
export async function loadRules(given: string | readonly string[], directory?: string): Promise<AnyRule[]> {
  const words = typeof given === "string" ? ruleWords(given) : given;
  return parseRules(await Promise.all(words.map((word) => (isRulePath(word) ? loadRule(word, directory) : word))));
}
