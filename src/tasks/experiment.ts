import { STUDY_OPTIONS } from "../commands/options.js";
import { conductStudy, openStudy } from "../commands/study-session.js";
import { packageFile } from "../host/node/paths.js";
import { runTask } from "./task.js";

const [name] = process.argv.splice(2, 1);

await runTask(
  `exp:${name}`,
  [
    "",
    name === "hard"
      ? "Compare solvers on hard instances, under a time limit"
      : "Run one of the paper's two experiments",
  ],
  STUDY_OPTIONS,
  async (flags) => {
    await conductStudy(await openStudy(name, flags, true), flags, packageFile("results"));
  },
);
