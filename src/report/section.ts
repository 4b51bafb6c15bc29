// One study's part of a report.
import { findContradictions } from "../harness/contradictions.js";
import { describeMachine } from "../harness/environment.js";
import { plural } from "../support/words.js";
import { type Drawing, panelSvgs, timeByRuleSvgs } from "./charts.js";
import { findingsOf } from "./findings.js";
import { folded, paragraph, table, text } from "./html.js";
import { type ShownTable, shownTables, withoutEmptyColumns } from "./shown-tables.js";
import { describeData, distinct, isSweep, type Summary, timingNotes } from "./summary.js";
import { timeByRule } from "./tables.js";

export interface Section {
  readonly summary: Summary;
  readonly folderName: string;
  /** What was found, in one sentence. If the results are void, it says only that. */
  readonly finding: string;
  /** Whether the runs contradict each other. */
  readonly isVoid: boolean;
  readonly tables: readonly ShownTable[];
  /** As HTML: what the data are, and then all the rest, with those of its drawings that stand nowhere else. */
  readonly opening: string;
  readonly drawings: readonly Drawing[];
  readonly body: (shown: readonly Drawing[]) => Promise<string>;
}

function tableHtml(shown: ShownTable): string {
  const content = `${shown.note ? paragraph(shown.note, "note") : ""}${table(shown)}`;
  return shown.isFolded ? folded(shown.title, content) : `<h4>${text(shown.title)}</h4>${content}`;
}

export async function figureHtml(figure: Drawing, id?: string): Promise<string> {
  const panels = await panelSvgs(figure);
  const notes = figure.notes.map((note) => `<span>${text(note)}</span>`).join("");
  return `<figure${id ? ` id="${id}"` : ""}><figcaption><strong>${text(figure.title)}</strong>${notes}</figcaption><div class="panels">${panels.join("\n")}</div></figure>`;
}

function cautions({ records, rows, manifest }: Summary): string[] {
  const machines = distinct(records.map(({ environment }) => describeMachine(environment)));
  const unfinished = rows.filter(({ totals }) => !totals).length;
  return [
    manifest.instances.some(({ origin }) => origin === "girg") &&
      "The generator's default connection weights are fitted to the paper's vertex and edge counts, so that match is no evidence.",
    machines.length > 1 && "The runs come from several kinds of machine, so their times do not add up fairly.",
    unfinished > 0 &&
      isSweep(manifest) &&
      `Runs that are missing, refuted or unfinished leave ${plural(unfinished, "row")} of the summary without totals.`,
  ].filter((line) => line !== false);
}

export function studySection(summary: Summary, drawings: readonly Drawing[], folderName: string): Section {
  const { manifest } = summary;
  const contradictions = findContradictions(summary);
  const isVoid = contradictions.length > 0;
  const findings = isVoid ? undefined : findingsOf(summary);
  const finding = isVoid
    ? `The results contradict each other in ${plural(contradictions.length, "place")}.`
    : [findings?.sentence ?? [], findings ? timingNotes(manifest) : []].flat().join(" ");
  const lead = findings?.table.rows.length
    ? [{ name: "findings", title: "What was found", note: finding, ...withoutEmptyColumns(findings.table) }]
    : [];
  const tables = shownTables(summary);
  const about = [`Data: ${describeData(manifest)}.`, manifest.note ?? [], cautions(summary)].flat().join(" ");
  const body = async (shown: readonly Drawing[]): Promise<string> =>
    [
      paragraph(finding),
      ...lead.map((shown) => table(shown)),
      ...(await Promise.all(shown.map((figure) => figureHtml(figure)))),
      ...tables.map(tableHtml),
      isSweep(manifest)
        ? folded(
            "Where the time goes",
            `<div class="panels">${(await timeByRuleSvgs(timeByRule(summary))).join("\n")}</div>`,
          )
        : "",
    ].join("\n");
  const opening = [about, ...contradictions].map((line) => paragraph(line, "data")).join("\n");
  return { summary, folderName, finding, isVoid, tables: [...lead, ...tables], opening, drawings, body };
}
