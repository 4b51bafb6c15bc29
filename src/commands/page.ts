import { inputErrorAt } from "../support/errors.js";
import { defineCommand } from "./command.js";
import { TEXT } from "./options.js";
import { say } from "./terminal.js";

export const pageCommand = defineCommand(
  "page",
  "Write the solver as one web page, which works from disk and without a network",
  { output: { ...TEXT, alias: "o", describe: "The file to write (default: multihit.html)" } },
  async ({ output = "multihit.html" }) => {
    if (!/\.html?$/i.test(output))
      throw inputErrorAt(output, undefined, "the name must end in .html", { code: "bad-option" });
    const { packageText } = await import("../host/node/paths.js");
    await (await import("../host/node/files/write-file.js")).writeFileAtomically(
      output,
      packageText("dist/page/page.html"),
    );
    say(`wrote ${output}; open it in a browser`);
  },
);
