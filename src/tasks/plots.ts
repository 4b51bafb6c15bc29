import { shortPath } from "../commands/study-session.js";
import { packageFile } from "../host/node/paths.js";
import { drawFolder, studyFolders, subfolders } from "../report/draw.js";
import { runTask } from "./task.js";

/** Every study under results/, and every folder of studies, each with a report of its own. */
function storedFolders(): string[] {
  return subfolders(packageFile("results")).filter((folder) => studyFolders(folder).length > 0);
}

await runTask(
  "plots",
  ["[dir]", "Draw tables, figures and reports again from stored results"],
  { dir: { type: "string", describe: "Default: everything under results/" } },
  async ({ dir }) => {
    for (const folder of dir === undefined ? storedFolders() : [dir])
      console.log(shortPath(await drawFolder(folder, () => {})));
  },
);
