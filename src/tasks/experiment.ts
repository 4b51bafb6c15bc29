import { STUDY_OPTIONS } from "../cli/options.js";
import { conductStudy, openStudy } from "../cli/study-session.js";
import { packageFile } from "../support/paths.js";
import { runTask } from "./task.js";

const [name] = process.argv.splice(2, 1);
const DATA_OPTION = {
  data: {
    type: "string",
    requiresArg: true,
    describe: "The drug screen (default: one in data/nci60/, else a synthetic one)",
  },
} as const;

await runTask(
  `exp:${name}`,
  ["", "Run one of the paper's two experiments"],
  (parser) => parser.options({ ...(name === "cancer" && DATA_OPTION), ...STUDY_OPTIONS }),
  async (flags) => {
    await conductStudy(await openStudy(name, flags as { data?: string }, true), flags, packageFile("results"));
  },
);
