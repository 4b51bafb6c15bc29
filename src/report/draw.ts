import { readdirSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import type { DataTable } from "../formats/write/csv.js";
import { Store } from "../harness/store.js";
import { writeFileAtomically } from "../host/node/files/write-file.js";
import { inputErrorAt } from "../support/errors.js";
import { figureSvg, toPng } from "./charts.js";
import { claimsTable } from "./claims.js";
import { isContest } from "./contest/standings.js";
import { contestTables } from "./contest/tables.js";
import { drawingsOf } from "./drawings.js";
import { reportPage, type Section, studySection } from "./page.js";
import { summarise } from "./summary.js";
import { PAPER_TABLE_NAMES, paperTable, runsTable, summaryTable } from "./tables.js";
import { writeTable } from "./write-table.js";

const REPORT = "report.html";

export function subfolders(folder: string): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
      .filter((entry) => entry.isDirectory())
      .map(({ name }) => join(folder, name))
      .sort();
  } catch {
    return [];
  }
}

/** The folder itself if it holds a study's results, and otherwise its subfolders that do. */
export function studyFolders(folder: string): string[] {
  return (new Store(folder).hasResults ? [folder] : subfolders(folder)).filter(
    (candidate) => new Store(candidate).hasResults,
  );
}

/** Writes the tables and figures of each study, and one report on them all, from stored records alone. Returns its path. */
export async function drawFolder(folder: string, note: (line: string) => void): Promise<string> {
  const studies = studyFolders(folder);
  if (studies.length === 0)
    throw inputErrorAt(folder, undefined, "no results here: neither it nor a folder in it has a manifest.json");
  const sections: Section[] = [];
  for (const study of studies) {
    sections.push(await drawStudy(study));
    if (study !== folder) note(`tables and figures: ${study}`);
  }
  await writeFileAtomically(join(folder, REPORT), await reportPage(sections));
  return join(folder, REPORT);
}

async function drawStudy(folder: string): Promise<Section> {
  const summary = summarise(await new Store(folder).readResults());
  const write = (name: string, table: DataTable, delimiter?: string): Promise<void> =>
    writeTable(join(folder, name), table, delimiter);
  await write("summary.csv", summaryTable(summary));
  await write("runs.csv", runsTable(summary));
  const [claims, paper] = [claimsTable(summary), summary.manifest.paper];
  if (claims) await write("claims.csv", claims);
  if (paper) await write(PAPER_TABLE_NAMES[paper], paperTable(summary), "\t");
  if (isContest(summary))
    for (const [name, table] of Object.entries(contestTables(summary))) await write(`${name}.csv`, table);
  for (const figure of drawingsOf(summary)) {
    const svg = await figureSvg(figure);
    await writeFileAtomically(join(folder, `${figure.name}.svg`), svg);
    await writeFileAtomically(join(folder, `${figure.name}.png`), toPng(svg));
  }
  return studySection(summary, basename(resolve(folder)));
}
