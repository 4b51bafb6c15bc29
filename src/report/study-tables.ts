import { join } from "node:path";
import type { DataTable } from "../formats/write/csv.js";
import { Store } from "../harness/store.js";
import { claimsTable } from "./claims.js";
import { isContest } from "./contest/standings.js";
import { contestTables } from "./contest/tables.js";
import { profileTable } from "./profile.js";
import { type Summary, summarise } from "./summary.js";
import { PAPER_TABLE_NAMES, paperTable, rulesTable, runsTable, summaryTable } from "./tables.js";
import { threadsTable } from "./threads.js";
import { writeTable } from "./write-table.js";

/** From the stored records alone. */
export async function writeStudyTables(folder: string): Promise<Summary> {
  const summary = summarise(await new Store(folder).readResults());
  const write = (name: string, table: DataTable, delimiter?: string): Promise<void> =>
    writeTable(join(folder, name), table, delimiter);
  await write("summary.csv", summaryTable(summary));
  await write("runs.csv", runsTable(summary));
  await write("rules.csv", rulesTable(summary));
  const profile = profileTable(summary);
  if (profile) await write("profile.csv", profile);
  const threads = threadsTable(summary);
  if (threads) await write("threads.csv", threads);
  const [claims, paper] = [claimsTable(summary), summary.manifest.paper];
  if (claims) await write("claims.csv", claims);
  if (paper) await write(PAPER_TABLE_NAMES[paper], paperTable(summary), "\t");
  if (isContest(summary))
    for (const [name, table] of Object.entries(contestTables(summary))) await write(`${name}.csv`, table);
  return summary;
}
