import { readdirSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { Store } from "../harness/store.js";
import { writeFileAtomically } from "../host/node/files/write-file.js";
import { inputErrorAt } from "../support/errors.js";
import { figureSvg, toPng } from "./charts.js";
import { drawingsOf } from "./drawings.js";
import { latexFiles } from "./latex.js";
import { overviewTables } from "./overview.js";
import { reportPage } from "./page.js";
import { type Section, studySection } from "./section.js";
import type { ShownTable } from "./shown-tables.js";
import { writeStudyTables } from "./study-tables.js";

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
    const section = await drawStudy(study);
    sections.push(section);
    await writeLatex(study, [...overviewTables([section]), ...section.tables]);
    if (study !== folder) note(`tables and figures: ${study}`);
  }
  if (studies[0] !== folder) await writeLatex(folder, overviewTables(sections));
  await writeFileAtomically(join(folder, REPORT), await reportPage(sections, studies[0] === folder));
  return join(folder, REPORT);
}

async function drawStudy(folder: string): Promise<Section> {
  const summary = await writeStudyTables(folder);
  const drawings = drawingsOf(summary);
  for (const figure of drawings) {
    const svg = await figureSvg(figure);
    await writeFileAtomically(join(folder, `${figure.name}.svg`), svg);
    await writeFileAtomically(join(folder, `${figure.name}.png`), toPng(svg));
  }
  return studySection(summary, drawings, basename(resolve(folder)));
}

async function writeLatex(folder: string, tables: readonly ShownTable[]): Promise<void> {
  for (const [name, content] of latexFiles(tables)) await writeFileAtomically(join(folder, "latex", name), content);
}
