import { type DataTable, tabulate } from "../formats/write/csv.js";
import { findContradictions, isFailure } from "../harness/contradictions.js";
import { describeMachine } from "../harness/environment.js";
import { groupBy, median } from "../support/arrays.js";
import { plural } from "../support/words.js";
import { type Drawing, panelSvgs, timeByRuleSvgs } from "./charts.js";
import { type JudgedClaim, judgeClaims, verdictOf } from "./claims.js";
import { isContest } from "./contest/standings.js";
import { contestTables } from "./contest/tables.js";
import { drawingsOf, headlineOf } from "./drawings.js";
import { findingsOf } from "./findings.js";
import { offlinePage, table, text } from "./html.js";
import { describeData, devicesOf, distinct, isSweep, type Summary } from "./summary.js";
import { runsTable, summaryTable, timeByRule, totalsTable } from "./tables.js";

/** One study's part of a report. */
export interface Section {
  readonly title: string;
  readonly folderName: string;
  readonly data: string;
  /** As HTML. If the results are void, they say only that. */
  readonly findings: string;
  readonly headline: Drawing | undefined;
  readonly isVoid: boolean;
  readonly isContest: boolean;
  readonly body: string;
}

function folded(title: string, content: string): string {
  return `<details><summary>${text(title)}</summary>${content}</details>`;
}

async function figureHtml(figure: Drawing): Promise<string> {
  const panels = await panelSvgs(figure);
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
    ["Execution", environments.map(({ executor, jobs }) => `${executor}, ${plural(jobs, "run")} at a time`)],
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

function warnings(summary: Summary): string[] {
  const { records, rows, manifest } = summary;
  const machines = distinct(records.map(({ environment }) => describeMachine(environment)));
  const unfinished = rows.filter(({ totals }) => !totals).length;
  return [
    ...(machines.length > 1
      ? ["The runs come from several kinds of machine, so their times do not add up fairly."]
      : []),
    ...(unfinished > 0 && isSweep(manifest)
      ? [`Runs that are missing or did not finish leave ${plural(unfinished, "row")} of the summary without totals.`]
      : []),
  ];
}

function contestHtml(summary: Summary): string {
  const { groups, ratios, cases } = contestTables(summary);
  const readable = ({ header, rows }: DataTable): string =>
    table({ header: header.map((title) => title.replaceAll("_", " ")), rows });
  const note = "Proof seconds and times sooner are geometric means, over the cases with a proof.";
  return `<h3>By group</h3><p class="note">${note}</p>${readable(groups)}${folded("Each config against each other", readable(ratios))}${folded("Each case", readable(cases))}`;
}

function claimsHtml(claims: readonly JudgedClaim[]): string {
  const obstacles = distinct(claims.flatMap((claim) => (claim.agrees === undefined ? [] : claim.obstacles)));
  const reason = `Where a claim cannot be judged here, ours is only a stand-in: ${obstacles.join("; ")}. `;
  const rows = tabulate(claims, {
    "does ours agree?": ({ agrees }) => (agrees === undefined ? "– not run" : agrees ? "✓ agrees" : "✗ does not"),
    claim: ({ claim }) => claim.statement,
    paper: ({ claim }) => claim.paper,
    ours: ({ ours }) => ours,
    verdict: verdictOf,
  });
  const marks = claims.map(({ agrees }) => (agrees === undefined ? "" : agrees ? "agrees" : "disagrees"));
  const note = `${obstacles.length > 0 ? reason : ""}A speed-up is the median over the alphas, with its range.`;
  return `<h3>The paper's claims</h3><p class="note">${text(note)}</p>${table(rows, "claims", marks)}`;
}

function findingsHtml(summary: Summary, contradictions: number): string {
  if (contradictions > 0)
    return `<p>The results contradict each other in ${plural(contradictions, "place")}, listed below.</p>`;
  const findings = findingsOf(summary);
  return findings
    ? `<p>${text(findings.sentence)}</p>${findings.table.rows.length > 0 ? table(findings.table) : ""}`
    : "";
}

export async function studySection(summary: Summary, folderName: string): Promise<Section> {
  const { manifest } = summary;
  const [claims, drawings] = [judgeClaims(summary), drawingsOf(summary)];
  const contradictions = findContradictions(summary);
  const isVoid = contradictions.length > 0;
  const failed = runsTable({
    ...summary,
    records: summary.records.filter((record) => isFailure(record, manifest) || record.state === "unsupported"),
  });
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
    ...[`Data: ${describeData(manifest)}.${fitted}`, ...contradictions, ...warnings(summary)].map(
      (line) => `<p class="data">${text(line)}</p>`,
    ),
    ...(await Promise.all(drawings.filter(({ name }) => name !== "proofs").map(figureHtml))),
    isContest(summary) && contestHtml(summary),
    isSweep(manifest) && `<h3>The whole sweep</h3>${table(totalsTable(summary))}`,
    claims && claimsHtml(claims),
    isSweep(manifest) &&
      `<h3>Time by rule</h3><div class="panels">${(await timeByRuleSvgs(timeByRule(summary))).join("\n")}</div>`,
    `<h3>Machine and data</h3>${table(provenance(summary))}`,
    folded("Instances", table(instances)),
    folded("Summary, by alpha and config", table(summaryTable(summary))),
    failed.rows.length > 0 && `<h3>Runs that did not finish</h3>${table(failed)}`,
  ];
  return {
    title: manifest.title,
    folderName,
    isVoid,
    data: describeData(manifest),
    findings: findingsHtml(summary, contradictions.length),
    headline: headlineOf(drawings),
    isContest: isContest(summary) && !isSweep(manifest),
    body: parts.filter(Boolean).join("\n"),
  };
}

function list(items: readonly string[]): string {
  return `<ul>${items.map((item) => `<li>${item}</li>`).join("")}</ul>`;
}

/** Of the studies with one title, the first speaks for all, unless another's results are void. */
function leads(sections: readonly Section[]): string[] {
  const link = (section: Section, words: string): string =>
    `<a href="#study-${sections.indexOf(section) + 1}">${text(words)}</a>`;
  return Array.from(groupBy(sections, ({ title }) => title).values(), (alike) => {
    const lead = alike.find(({ isVoid }) => isVoid) ?? alike[0];
    const others = alike.filter((other) => other !== lead).map((other) => link(other, other.folderName));
    const note = `Data: ${text(lead.data)}${others.length > 0 ? `. See also ${others.join(", ")}` : ""}`;
    return `<strong>${link(lead, lead.title)}</strong>${lead.findings}<span class="note">${note}</span>`;
  });
}

/** It opens with what the studies found, hard instances first, beside the first study's headline figure. */
export async function reportPage(studies: readonly Section[]): Promise<string> {
  const sections = studies.toSorted((a, b) => Number(b.isContest) - Number(a.isContest));
  const [{ findings, headline }] = sections;
  const isSingle = sections.length === 1;
  const section = ({ title, folderName, findings, body }: Section, at: number): string =>
    `<section id="study-${at + 1}"><h2>${text(`${title} (${folderName})`)}</h2>\n${isSingle ? "" : findings}\n${body}\n</section>`;
  const body = `<header><div><h1>What was found</h1>
${isSingle ? findings : list(leads(sections))}</div>
${headline ? await figureHtml(headline) : ""}</header>
<p class="note">Rest the pointer on a point or a bar to see its value.</p>
${sections.map(section).join("\n")}`;
  return offlinePage("multihit report", body);
}
