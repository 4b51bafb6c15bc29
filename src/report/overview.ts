// The paper's claims in one table, across all studies that repeat it.
import { solverOf } from "../harness/configs.js";
import { groupBy } from "../support/arrays.js";
import { someOf } from "../support/words.js";
import { alphaList, LAST_ALPHAS } from "./claim-measures.js";
import { type JudgedClaim, judgeClaims, type Obstacle } from "./claims.js";
import { SOLVER_TITLES } from "./figures.js";
import type { Section } from "./section.js";
import type { ShownTable } from "./shown-tables.js";
import { distinct } from "./summary.js";

const EXPERIMENTS = { cancer: "Screen", girg: "Networks" } as const;
const NEEDS: Readonly<Record<Obstacle["need"], string>> = { data: "the paper's data", cbc: "CBC", gpu: "a GPU" };

const listed = (items: readonly string[]): string => new Intl.ListFormat("en-GB").format(items);

/** The paper has two figures for each experiment. */
export function figureNumber(paper: keyof typeof EXPERIMENTS, name: string): number {
  return (paper === "cancer" ? 1 : 3) + Number(name === "speedup");
}

/** What one study has on one claim. */
interface Evidence extends JudgedClaim {
  readonly section: Section;
}

function experimentOf({ summary }: Section): string {
  return EXPERIMENTS[summary.manifest.paper ?? "girg"];
}

/** Studies of the same instances, such as one with HiGHS and one with CBC, share a column. */
function columnsOf(sections: readonly Section[]): { title: string; sections: Section[] }[] {
  const byData = groupBy(sections, ({ summary }) =>
    summary.manifest.instances.map(({ fingerprint }) => fingerprint).join(),
  );
  const titleOf = ([section]: Section[]): string => {
    const [{ origin, name }, ...others] = section.summary.manifest.instances;
    if (origin === "girg") return "GIRG networks";
    return origin === "synthetic" ? "the synthetic screen" : others.length === 0 ? name : section.folderName;
  };
  const titles = Array.from(byData.values(), titleOf);
  return Array.from(byData.values(), (alike, at) => ({
    title: `ours on ${titles[at]}${titles.filter((title) => title === titles[at]).length > 1 ? ` (${alike[0].folderName})` : ""}`,
    sections: alike,
  }));
}

/** The study that comes closest to the paper's conditions. Of several that can judge, one that differs must not be hidden. */
function strongest(evidence: readonly Evidence[]): Evidence | undefined {
  const rank = ({ obstacles, agrees }: Evidence): number =>
    (obstacles.length || (agrees === false ? -1 : 0)) + Number(agrees === undefined) / 2;
  return evidence
    .filter(({ ours }) => ours !== "")
    .sort((a, b) => rank(a) - rank(b) || b.section.summary.records.length - a.section.summary.records.length)[0];
}

function gpusOf({ summary }: Section): string[] {
  return distinct(summary.records.flatMap(({ device }) => (device?.kind === "gpu" ? device.name : [])));
}

function oursOf({ claim, ours, agrees, obstacles, section }: Evidence): string {
  const baseline = section.summary.manifest.configs.find(({ name }) => name === "none");
  const solver = claim.needs.includes("cbc") && baseline && SOLVER_TITLES[solverOf(baseline)];
  const cards = claim.needs.includes("gpu") ? gpusOf(section) : [];
  const fit = obstacles.length > 0 && agrees !== undefined ? `\n(${agrees ? "like" : "unlike"} the paper)` : "";
  return `${ours}${solver ? `, with ${solver}` : ""}${cards.length > 0 ? `, on ${cards.join(" and ")}` : ""}${fit}`;
}

function verdictOf(evidence: Evidence | undefined): string {
  if (evidence === undefined) return "No: it was not run";
  const lacking = [
    ...evidence.obstacles.map(({ need }) => NEEDS[need]),
    ...(evidence.agrees === undefined ? ["all alphas"] : []),
  ];
  const needs = listed(lacking);
  return needs ? `No: it needs ${needs}` : evidence.agrees ? "Yes: ✓ it holds" : "Yes: ✗ ours differs";
}

/** One claim may have another figure in each of the paper's experiments. */
function paperFigure(evidence: readonly Evidence[]): string {
  const figures = distinct(evidence.map(({ claim }) => claim.paper));
  return figures.length === 1
    ? figures[0]
    : distinct(evidence.map(({ claim, section }) => `${experimentOf(section)}: ${claim.paper}`)).join("\n");
}

const soundOf = (all: readonly Section[]): Section[] =>
  all.filter(({ summary, isVoid }) => summary.manifest.paper && !isVoid);
const isJudged = (best: Evidence | undefined): boolean => best?.obstacles.length === 0 && best.agrees !== undefined;

/** Each claim with all evidence on it, those that can be judged first. */
function claimsOf(sections: readonly Section[]): { alike: Evidence[]; best: Evidence | undefined }[] {
  const evidence = sections.flatMap((section) =>
    (judgeClaims(section.summary) ?? []).map((judged) => ({ ...judged, section })),
  );
  return Array.from(groupBy(evidence, ({ claim }) => claim.statement).values(), (alike) => ({
    alike,
    best: strongest(alike),
  })).sort((a, b) => Number(isJudged(b.best)) - Number(isJudged(a.best)));
}

/** The report's first words: how the claims came out, and which data are real. */
export function outcomeOf(all: readonly Section[]): string[] {
  const sections = soundOf(all);
  if (sections.length === 0) return [];
  const verdicts = claimsOf(sections).map(({ best }) => best);
  const [judged, open] = [verdicts.filter(isJudged), verdicts.filter((best) => !isJudged(best))];
  const held = judged.filter((best) => best?.agrees).length;
  const lacks = open.flatMap((best) =>
    (best?.agrees === undefined ? ["more runs"] : []).concat(best?.obstacles.map(({ need }) => NEEDS[need]) ?? []),
  );
  const why = Array.from(
    groupBy(lacks, (lack) => lack),
    ([lack, { length }]) => `${length} ${length > 1 ? "need" : "needs"} ${lack}`,
  );
  const instances = sections.flatMap(({ summary }) => summary.manifest.instances);
  const files = distinct(instances.flatMap(({ origin, name }) => (origin === "file" ? name : [])));
  const made = distinct(
    instances.flatMap(({ origin }) =>
      origin === "file" ? [] : origin === "synthetic" ? "the synthetic screen" : "the networks",
    ),
  );
  const data =
    files.length === 0
      ? "No data here are real: all are generated."
      : `Real data: ${someOf(files, 3)}.${made.length > 0 ? ` Generated: ${listed(made)}.` : ""}`;
  return [
    `Of the paper's ${verdicts.length} claims, ${held} ${held === 1 ? "holds" : "hold"} here, ${judged.length - held} ${judged.length - held === 1 ? "fails" : "fail"}, and ${open.length} cannot be judged${why.length > 0 ? `: ${listed(why)}` : ""}.`,
    data,
  ];
}

function alphasNote(sections: readonly Section[]): string {
  const partial = sections.flatMap(({ summary: { manifest }, folderName }) => {
    const [last, alphas] = [LAST_ALPHAS[manifest.paper ?? "girg"], manifest.alphas.filter((alpha) => alpha !== null)];
    return alphas.filter((alpha) => alpha <= last).length < last
      ? `${folderName} ran only α = ${alphaList(alphas)} of the paper's 1-${last}`
      : [];
  });
  return partial.length > 0 ? `Our figures are of the alphas that ran: ${partial.join("; ")}. ` : "";
}

/** The table of claims. There is none if no sound study repeats the paper. */
export function overviewTables(all: readonly Section[]): ShownTable[] {
  const sections = soundOf(all);
  if (sections.length === 0) return [];
  const columns = columnsOf(sections);
  const claims = claimsOf(sections).map(({ alike, best }) => ({
    ...{ alike, best },
    cells: columns.map((column) => strongest(alike.filter(({ section }) => column.sections.includes(section)))),
  }));
  const figures = claims.map(({ alike }) =>
    distinct(
      alike.flatMap(({ section, figure }) =>
        figure ? figureNumber(section.summary.manifest.paper ?? "girg", figure) : [],
      ),
    ),
  );
  const rows = claims.map(({ alike, best, cells }) => [
    alike[0].claim.statement,
    paperFigure(alike),
    ...cells.map((cell) => cell && oursOf(cell)),
    verdictOf(best),
  ]);
  const reasons = distinct(
    claims.flatMap(({ cells }) => cells.flatMap((cell) => cell?.obstacles.map(({ reason }) => reason) ?? [])),
  );
  const standIn = `Where a claim cannot be judged, our figure is only a stand-in, for these reasons: ${reasons.join("; ")}. `;
  const note = `${alphasNote(sections)}${reasons.length > 0 ? standIn : ""}A speed-up is judged by its median over the alphas, and its range follows in brackets. Points are percentage points of the edges or vertices that are left. "Read as" marks our own reading of the paper's words.`;
  const header = ["claim", "the paper", ...columns.map(({ title }) => title), "can be judged here"];
  return [{ name: "claims", title: "The paper's claims", note, header, rows, figures }];
}
