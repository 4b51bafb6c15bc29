// The report: the paper and its claims, then the paper's figures, then all other studies.
import { solverOf } from "../harness/configs.js";
import { groupBy } from "../support/arrays.js";
import { plural } from "../support/words.js";
import type { Drawing } from "./charts.js";
import { lossesTable } from "./contest/losses.js";
import { isContest } from "./contest/standings.js";
import { SOLVER_TITLES } from "./figures.js";
import { Glossary } from "./glossary.js";
import { folded, offlinePage, paragraph, table, text } from "./html.js";
import { figureNumber, outcomeOf, overviewTables } from "./overview.js";
import { figureHtml, type Section } from "./section.js";
import { describeData, distinct, isSweep, timingNotes } from "./summary.js";

const PAPER = {
  title:
    "Serial and parallel kernelization of Multiple Hitting Set parameterized by the Dilworth number, implemented on the GPU",
  authors: "René van Bevern, Artem M. Kirilin, Daniel A. Skachkov, Pavel V. Smirnov and Oxana Yu. Tsidulko",
  about:
    "The paper gives rules that shrink an instance before a solver sees it. The problem is to choose the fewest vertices so " +
    "that each edge holds as many of them as it demands. This report repeats the paper's experiments with multihit, an " +
    "independent implementation of those rules that also has a solver of its own.",
};

/** In the report's order. */
const PARTS = ["The paper's studies in full", "Other sweeps", "The solver's benchmarks"] as const;

function partOf({ summary: { manifest } }: Section): (typeof PARTS)[number] {
  return PARTS[manifest.paper ? 0 : isSweep(manifest) ? 1 : 2];
}

function titleOf({ summary, folderName }: Section): string {
  return `${summary.manifest.title} (${folderName})`;
}

function whatWasRun({ summary: { manifest, records }, finding, isVoid }: Section): string {
  const solvers = distinct(manifest.configs.flatMap((config) => SOLVER_TITLES[solverOf(config)] ?? []));
  const solved = solvers.length > 0 ? `, with ${solvers.join(" and ")}` : "";
  const runs = `${plural(records.length, "run")} on ${describeData(manifest).replace(/^synthetic/, "a synthetic")}${solved}.`;
  // What a study of the paper found is in the table of claims.
  return isVoid || !manifest.paper ? `${runs} ${finding}` : runs;
}

function contents(sections: readonly Section[], shown: readonly Section[]): string {
  const item = (section: Section): string =>
    `<li><a href="#study-${sections.indexOf(section) + 1}">${text(titleOf(section))}</a>: ${text(whatWasRun(section))}</li>`;
  return `<ul>${shown.map(item).join("\n")}</ul>`;
}

function paperOpening(sections: readonly Section[], glossary: Glossary): string {
  const ofPaper = sections.filter(({ summary }) => summary.manifest.paper);
  const others = sections.length - ofPaper.length;
  const run = [
    `<h2>What was run</h2>${contents(sections, ofPaper)}`,
    others > 0
      ? `<p>After these come <a href="#beyond">${plural(others, "study", "studies")} beyond the paper</a>.</p>`
      : "",
  ].join("\n");
  const claims = overviewTables(sections)
    .map((shown) => `<h2>${text(shown.title)}</h2>${paragraph(shown.note ?? "", "note")}${table(shown, "claims")}`)
    .join("");
  const heading = `<h1>${text(PAPER.title)}</h1>${paragraph(`A paper by ${PAPER.authors}`, "note")}${paragraph(outcomeOf(sections).join(" "), "data")}${paragraph(PAPER.about)}`;
  return `<header>${heading}\n${run}\n${glossary.termsIn(run + claims)}\n${claims}</header>`;
}

interface PaperFigure {
  readonly number: number;
  readonly section: Section;
  readonly drawing: Drawing;
}

/** Each from the study that is closest to the paper: on real data, and for the times on a GPU and with CBC. */
function paperFigures(sections: readonly Section[]): PaperFigure[] {
  const closeness = ({ summary: { manifest, records }, isVoid }: Section, name: string): number =>
    [
      !isVoid,
      name === "speedup" && records.some(({ device }) => device?.kind === "gpu"),
      manifest.instances.every(({ origin }) => origin === "file"),
      name === "speedup" && manifest.configs.some((config) => solverOf(config) === "cbc"),
    ].reduce((score, holds) => 2 * score + Number(holds), 0) +
    manifest.configs.length / 1000;
  const all = sections.flatMap((section) => {
    const { paper } = section.summary.manifest;
    const own = section.drawings.filter(({ name }) => name === "reduction" || name === "speedup");
    return paper ? own.map((drawing) => ({ number: figureNumber(paper, drawing.name), section, drawing })) : [];
  });
  const scoreOf = ({ section, drawing }: PaperFigure): number => closeness(section, drawing.name);
  return Array.from(groupBy(all, ({ number }) => number).values(), (alike) =>
    alike.reduce((a, b) => (scoreOf(b) > scoreOf(a) ? b : a)),
  ).sort((a, b) => a.number - b.number);
}

async function paperFiguresHtml(figures: readonly PaperFigure[]): Promise<string> {
  const shown = figures.map(({ number, section, drawing }) =>
    figureHtml({ ...drawing, title: `Figure ${number}. ${drawing.title} (${section.folderName})` }, `figure-${number}`),
  );
  return figures.length > 0
    ? `<h2>The paper's figures</h2><section>${(await Promise.all(shown)).join("\n")}</section>`
    : "";
}

function lossesHtml(sections: readonly Section[]): string {
  const losses = lossesTable(
    sections.flatMap(({ summary, folderName, isVoid }) => (isVoid ? [] : [[folderName, summary] as const])),
  );
  const notes = distinct(sections.flatMap(({ summary }) => timingNotes(summary.manifest))).join(" ");
  return losses.rows.length > 0 ? `<h3>The cases that we lose</h3>${paragraph(notes, "note")}${table(losses)}` : "";
}

/** Only the tables that the published results keep too. */
function csvLinks({ summary, folderName }: Section, isInFolder: boolean): string {
  const names = [summary.manifest.paper && "claims", isContest(summary) && ["groups", "ratios"], "summary"]
    .flat()
    .filter(Boolean);
  const links = names.map(
    (name) => `<a href="${isInFolder ? "" : text(`${encodeURIComponent(folderName)}/`)}${name}.csv">${name}.csv</a>`,
  );
  return `<p class="note">Tables: ${links.join(", ")}.</p>`;
}

/** `isInFolder` says that the page lies in the folder of its one study, and not above those of its studies. */
export async function reportPage(studies: readonly Section[], isInFolder: boolean): Promise<string> {
  const sections = PARTS.flatMap((part) => studies.filter((section) => partOf(section) === part));
  const [glossary, figures] = [new Glossary(), paperFigures(sections)];
  const hasPaper = partOf(sections[0]) === PARTS[0];
  const title = sections.length === 1 ? sections[0].summary.manifest.title : "multihit report";
  const opening = hasPaper ? paperOpening(sections, glossary) : `<header><h1>${text(title)}</h1></header>`;
  const hint = paragraph(
    "Rest the pointer on a point or a bar to see its value. For more tables in CSV and LaTeX, and each figure as a file, run `multihit plot` on the folder of this report.",
    "note",
  );
  const leading = await paperFiguresHtml(figures);
  const html = [opening, hint, glossary.termsIn(leading), leading];
  const firstOther = sections.find((section) => partOf(section) !== PARTS[0]);
  for (const part of distinct(sections.map(partOf))) {
    const own = sections.filter((section) => partOf(section) === part);
    const list = `${part !== PARTS[0] && own.length > 1 ? contents(sections, own) : ""}${part === PARTS[2] ? lossesHtml(own) : ""}`;
    if (hasPaper || own.length < sections.length)
      html.push(`<h2${own[0] === firstOther ? ' id="beyond"' : ""}>${text(part)}</h2>`);
    html.push(list, glossary.termsIn(list));
    for (const section of own) {
      const top = `<h3>${text(titleOf(section))}</h3>\n${section.opening}${csvLinks(section, isInFolder)}`;
      const body = await section.body(
        section.drawings.filter((drawing) => !figures.some((each) => each.drawing === drawing)),
      );
      const shown = part === PARTS[0] ? folded("Its other figures, and its tables", body) : body;
      html.push(
        `<section id="study-${sections.indexOf(section) + 1}">${top}\n${glossary.termsIn(top + body)}\n${shown}\n</section>`,
      );
    }
  }
  return offlinePage(hasPaper ? "multihit: a reproduction of the paper" : title, html.filter(Boolean).join("\n"));
}
