import { conductStudy, openStudy, shortPath } from "../commands/study-session.js";
import { packageFile } from "../host/node/paths.js";
import { drawFolder } from "../report/draw.js";
import { runTask } from "./task.js";

await runTask(
  "start",
  ["", "Run the small version of both of the paper's experiments"],
  { out: { type: "string", default: packageFile("results/quick"), defaultDescription: "results/quick" } },
  async ({ out }) => {
    for (const name of ["cancer", "girg"]) {
      if (!(await conductStudy(await openStudy(name, { quick: true }, true), {}, out))) return;
    }
    console.log(`The report on both studies, with their figures: ${shortPath(await drawFolder(out, () => {}))}`);
  },
);
