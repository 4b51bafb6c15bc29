import { readFileSync } from "node:fs";
import { describeMachine } from "../harness/environment.js";
import { findDisagreements } from "../harness/runs.js";
import { median } from "../support/arrays.js";
import { panelSvg, timeByRuleSvgs } from "./charts.js";
import { claimsTable } from "./claims.js";
import { type Figure, figuresOf } from "./figures.js";
import { describeData, devicesOf, distinct, type Summary } from "./summary.js";
import { type DataTable, runsTable, summaryTable, tabulate, timeByRule, totalsTable } from "./tables.js";

/** One study's part of a report. */
export interface Section {
  readonly heading: string;
  readonly body: string;
}

/** Every piece of text reaches the page through this. */
function text(value: string | number | undefined): string {
  return String(value ?? "").replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`);
}

function table({ header, rows }: DataTable, className = ""): string {
  const cell = (value: string | number | undefined): string =>
    `<td${typeof value === "number" ? ' class="n"' : ""}>${text(value)}</td>`;
  const body = rows.map((row) => `<tr>${row.map(cell).join("")}</tr>`).join("\n");
  return `<div class="scroll"><table class="${className}"><thead><tr>${header.map((title) => `<th>${text(title)}</th>`).join("")}</tr></thead><tbody>\n${body}\n</tbody></table></div>`;
}

function folded(title: string, content: string): string {
  return `<details><summary>${text(title)}</summary>${content}</details>`;
}

async function figureHtml(figure: Figure): Promise<string> {
  const panels = await Promise.all(figure.panels.map((panel) => panelSvg(panel, figure)));
  const notes = figure.notes.map((note) => `<span>${text(note)}</span>`).join("");
  return `<figure><figcaption><strong>${text(figure.title)}</strong>${notes}</figcaption><div class="panels">${panels.join("\n")}</div></figure>`;
}

function provenance({ records, manifest }: Summary): DataTable {
  const environments = records.map(({ environment }) => environment);
  const setup = (key: "highs" | "opencl"): string[] => {
    const seconds = distinct(records.flatMap(({ setupSeconds }) => setupSeconds?.[key] ?? []));
    return seconds.length === 0 ? [] : [`${median(seconds).toFixed(2)} s, once for each process and in no other time`];
  };
  const facts: [string, string[]][] = [
    ["Machine", environments.map(describeMachine)],
    ["OpenCL device", devicesOf(records)],
    [
      "Versions",
      environments.flatMap(({ versions }) => Object.entries(versions).map(([name, version]) => `${name} ${version}`)),
    ],
    ["Commit", environments.map(({ commit }) => commit)],
    ["Execution", environments.map(({ executor, jobs }) => `${executor}, ${jobs} run(s) at a time`)],
    ["Repetitions", [`${manifest.repetitions}; a time is their median, after a warm-up`]],
    ["Measured on", records.map(({ finishedAt }) => finishedAt.slice(0, 10))],
    ["Loading HiGHS", setup("highs")],
    ["Building the OpenCL program", setup("opencl")],
    ["Left out", manifest.omitted.map(({ config, reason }) => `${config}: ${reason}`)],
  ];
  return {
    header: ["what", "value"],
    rows: facts.filter(([, values]) => values.length > 0).map(([name, values]) => [name, distinct(values).join("; ")]),
  };
}

function warnings({ records, rows }: Summary): string[] {
  const machines = distinct(records.map(({ environment }) => describeMachine(environment)));
  const unfinished = rows.filter(({ totals }) => !totals).length;
  return [
    ...findDisagreements(records),
    ...(machines.length > 1
      ? ["The runs come from several kinds of machine, so their times do not add up fairly."]
      : []),
    ...(unfinished > 0
      ? [`${unfinished} row(s) of the summary have runs that are missing or did not finish, and so have no totals.`]
      : []),
  ];
}

export async function studySection(summary: Summary, folderName: string): Promise<Section> {
  const { manifest } = summary;
  const claims = claimsTable(summary);
  const failed = runsTable({ ...summary, records: summary.records.filter(({ state }) => state !== "finished") });
  const instances = tabulate(manifest.instances, {
    name: ({ name }) => name,
    vertices: ({ vertices }) => vertices,
    edges: ({ edges }) => edges,
    incidences: ({ incidences }) => incidences,
    "Dilworth number": ({ dilworth }) => dilworth,
    fingerprint: ({ fingerprint }) => fingerprint.slice(0, 12),
  });
  const fitted = manifest.instances.some(({ origin }) => origin === "girg")
    ? " Its default connection weights are fitted to the paper's vertex and edge counts, so that match is no evidence."
    : "";
  const parts = [
    ...[`Data: ${describeData(manifest)}.${fitted}`, ...warnings(summary)].map(
      (line) => `<p class="data">${text(line)}</p>`,
    ),
    ...(await Promise.all(figuresOf(summary).map(figureHtml))),
    `<h3>The whole sweep</h3>${table(totalsTable(summary))}`,
    claims &&
      `<h3>The paper's claims</h3><p class="note">A speed-up is the median over the alphas, with its range.</p>${table(claims, "claims")}`,
    `<h3>Time by rule</h3><div class="panels">${(await timeByRuleSvgs(timeByRule(summary))).join("\n")}</div>`,
    `<h3>Machine and data</h3>${table(provenance(summary))}`,
    folded("Instances", table(instances)),
    folded("Summary, by alpha and config", table(summaryTable(summary))),
    failed.rows.length > 0 && `<h3>Runs that did not finish</h3>${table(failed)}`,
  ];
  return { heading: `${manifest.title} (${folderName})`, body: parts.filter(Boolean).join("\n") };
}

/** One file that needs no network and runs no script. */
export function reportPage(sections: readonly Section[]): string {
  const contents = sections.map(({ heading }, at) => `<li><a href="#study-${at + 1}">${text(heading)}</a></li>`);
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>multihit report</title>
<style>
${readFileSync(new URL("report.css", import.meta.url), "utf8")}</style>
</head>
<body>
<h1>multihit report</h1>
<p>Rest the pointer on a point or a bar to see its value.</p>
${sections.length > 1 ? `<nav><ul>${contents.join("")}</ul></nav>` : ""}
${sections.map(({ heading, body }, at) => `<section id="study-${at + 1}"><h2>${text(heading)}</h2>\n${body}\n</section>`).join("\n")}
</body>
</html>
`;
}
