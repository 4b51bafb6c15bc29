import { runGroups } from "../harness/runs.js";
import { Store } from "../harness/store.js";
import { inputErrorAt } from "../support/errors.js";
import { plural } from "../support/words.js";
import { runTask } from "./task.js";

await runTask(
  "results:pack",
  ["<from> <to>", "Copy a complete study's records into two compact files, without its instances"],
  { from: { type: "string", demandOption: true }, to: { type: "string", demandOption: true } },
  async ({ from, to }) => {
    const results = await new Store(from).readResults();
    const missing = runGroups(results.manifest).flat().length - results.records.length;
    if (missing > 0) throw inputErrorAt(from, undefined, `${plural(missing, "run is", "runs are")} missing`);
    await new Store(to).writePacked(results);
    console.log(`packed ${results.records.length} records into ${to}; \`npm run plots\` draws them`);
  },
);
