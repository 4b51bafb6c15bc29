// Text that is of a known kind, but of none that we read.

import { type InputError, inputErrorAt } from "../../support/errors.js";
import { remedy } from "../../support/notices.js";
import type { Input } from "../input/input.js";

export const AS_LIST = remedy({ format: "list" }, "if each line is a list of names after all");
const FOREIGN_COMMENT = /^(\/\/|\/\*|;|--(\s|$)|\*(\s|$)|\\(\s|$)|!(\s|$)|@[a-z]{4,}(\s|$))/i;
const MODEL_DATA = /^((param|set)\b.*:=|\w+\s*=\s*[\d.]+\s*;$)/;

export const quoted = (name: string): string => JSON.stringify(name.slice(0, 40));

export function refuseOtherKinds({ name, head }: Input): void {
  const start = head.trimStart();
  if (/^<(!doctype|\?xml|html)/i.test(start))
    throw inputErrorAt(name, 1, "this is HTML or XML; perhaps a download failed", { code: "wrong-kind" });
  if (start.startsWith("version https://git-lfs"))
    throw inputErrorAt(name, 1, "this is a Git LFS pointer, not the data", { code: "wrong-kind" });
  // biome-ignore lint/suspicious/noControlCharactersInRegex: control characters are what marks a binary file
  if (/[\x01-\x08\x0e-\x19]/.test(head))
    throw inputErrorAt(name, undefined, "this is not a text file: it holds control characters", { code: "wrong-kind" });
  const lines = head.split("\n").map((line) => line.trim());
  const statement = lines.findIndex((line) => MODEL_DATA.test(line));
  if (statement >= 0)
    throw inputErrorAt(
      name,
      statement + 1,
      `this looks like AMPL, OPL or MiniZinc. Export the model as LP or MPS, or write its lists as in "name: a b c"`,
      { code: "wrong-kind", remedies: [AS_LIST] },
    );
  const at = lines.findIndex((line) => FOREIGN_COMMENT.test(line) && !/^;[^;\s]/.test(line));
  if (at >= 0)
    throw inputErrorAt(
      name,
      at + 1,
      `${quoted(lines[at])} looks like a comment of another format. Remove such lines, or start them with #`,
      { code: "unknown-layout", remedies: [AS_LIST] },
    );
}

export function marxanError(file: string): InputError {
  return inputErrorAt(
    file,
    undefined,
    "this is Marxan's input. Amounts that add up to a target make a general integer program, which multihit does not solve: use Marxan, or a MIP solver. " +
      "If presence alone counts, pass puvspr.dat with --vertex-column pu --edge-column species; `convert -o model.lp` then writes a model to start from",
    { code: "wrong-kind" },
  );
}
