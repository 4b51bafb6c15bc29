import { begin, solve } from "../../api.js";
import type { ReadResult } from "../../formats/options.js";
import { csvLines } from "../../formats/write/csv.js";
import { countsOf } from "../../instance/check.js";
import { unitOf } from "../../instance/distances.js";
import { type Instance, namer } from "../../instance/instance.js";
import { nearestVertex } from "../../instance/pins.js";
import type { Progress } from "../../options/progress.js";
import type { Options } from "../../options/table.js";
import { assignmentOf } from "../../questions/assignment.js";
import { csvOf, geoJsonOf } from "../../questions/assignment-files.js";
import { curveTable } from "../../questions/curve-table.js";
import { explain } from "../../questions/explain.js";
import type { Explanation } from "../../questions/types.js";
import type { AimOptions } from "../model/aim.js";
import { answerOf, choicesOf, namedIn, thinned } from "../model/answer.js";
import { answerCsv } from "../model/answer-csv.js";
import { type Drawing, drawingOf } from "../model/map.js";
import type { Curve, Found, Lookup, Pins, SearchState } from "../model/protocol.js";
import { type Findings, leftOutSentence } from "../model/verdict.js";

const PROGRESS_MS = 150;
const ALTERNATIVES_SECONDS = 10;
const CURVE_SECONDS = 20;
/** Up to so many budgets. */
const CURVE_POINTS = 20;

type Tell = (state: SearchState) => void;
type Bounds = Omit<Progress, "seconds">;

/** A bound of an earlier search for the same holds still. */
function withBoundsOf<Known extends Bounds>(earlier: Bounds | undefined, known: Known): Known {
  if (earlier === undefined) return known;
  const { lowerBound, coveredBound, radiusBound } = known;
  return {
    ...known,
    // Under a budget it bounds the cost of covering that much, and so holds only beside the same value.
    lowerBound:
      known.covered === earlier.covered || coveredBound === undefined
        ? Math.max(lowerBound, earlier.lowerBound)
        : lowerBound,
    ...(coveredBound !== undefined && { coveredBound: Math.min(coveredBound, earlier.coveredBound ?? Infinity) }),
    ...(radiusBound !== undefined && { radiusBound: Math.max(radiusBound, earlier.radiusBound ?? 0) }),
  };
}

/** The searches on one instance, for one aim and one set of pins. */
export class Search {
  private readonly instance: Instance;
  private readonly pins: Pick<Options, "require" | "forbid">;
  private readonly trace: Progress[] = [];
  private findings: Findings | undefined = undefined;
  private drawing: Drawing | undefined;
  private seconds = 0;

  /** The map of the search `before` stays until this one has its own. */
  constructor(
    private readonly read: ReadResult,
    pins: Pins,
    private readonly aim: AimOptions,
    before?: Search,
  ) {
    const [require, forbid] = [pins.require, pins.forbid].map((list) => list.map(({ label }) => label));
    this.instance = read.instance;
    this.pins = require.length + forbid.length > 0 ? { require, forbid } : {};
    this.drawing = before?.drawing;
  }

  /** It goes on from what it has. The answer comes first, since the other optima can take longer than its proof. */
  async answer(signal: AbortSignal, tell: Tell): Promise<void> {
    const { instance, aim, trace, findings: earlier, seconds } = this;
    const started = performance.now();
    if (this.drawing === undefined) tell({ map: this.draw() });
    const timer = setInterval(() => tell({ trace: thinned(trace) }), PROGRESS_MS);
    const onProgress = (progress: Progress): void =>
      void trace.push(withBoundsOf(earlier, { ...progress, seconds: seconds + progress.seconds }));
    const show = (found: Findings, busy?: SearchState["busy"]): void => {
      this.seconds = seconds + (performance.now() - started) / 1000;
      this.findings = { ...withBoundsOf(earlier, found), trace };
      tell({ ...this.stateOf(this.findings), busy });
    };
    const onOptimum = ({ sometimes: _, ...first }: Explanation): void => show(first, "alternatives");
    const options = {
      ...this.pins,
      signal,
      onProgress,
      ...(earlier?.solution.length && !earlier.curve && { start: earlier.solution }),
    };
    const findings =
      instance.traits || aim.smallestRadius || Array.isArray(aim.budget) || instance.distances?.radii
        ? solve(instance, { ...options, ...aim })
        : explain(instance, ...begin("explain", instance, { ...options, ...aim }), {
            onOptimum,
            seconds: ALTERNATIVES_SECONDS,
          });
    show(await findings.finally(() => clearInterval(timer)));
  }

  private stateOf(findings: Findings): SearchState {
    const { instance, aim, pins, read } = this;
    const hasSolution = findings.objective < Infinity;
    return {
      answer: answerOf(instance, findings, { ...read, ...aim, ...pins }),
      ...(findings.curve && { curve: this.scenariosOf(findings) }),
      map: this.draw(findings),
      csv: hasSolution ? answerCsv(choicesOf(instance, findings, Infinity), findings) : undefined,
      stoppedAfter: hasSolution && findings.status !== "optimal" ? this.seconds : undefined,
    };
  }

  private curveOf(points: Curve["points"], total: number): Curve {
    const { instance, read } = this;
    return { points, total, unit: unitOf(instance), leftOut: leftOutSentence(instance, read.leftOut) };
  }

  private scenariosOf({ curve = [], total = 0 }: Findings): Curve {
    const nameOf = namer(this.instance);
    const points = curve.map(({ solution, ...point }) => ({ ...point, names: (point.added ?? solution).map(nameOf) }));
    return { ...this.curveOf(points, total), csv: `\ufeff${csvLines(curveTable(curve)).join("\n")}\n` };
  }

  private draw(findings?: Findings): SearchState["map"] {
    this.drawing = drawingOf(this.instance, findings, this.pins);
    return this.drawing?.map;
  }

  /** By a name as it is shown, as the file has it, or as a label; failing that, in any case. */
  find(lookup: Lookup): Found {
    const { instance } = this;
    const [{ labels, vertexNames }, nameOf] = [instance, namer(instance)];
    const named = namedIn(instance);
    if ("point" in lookup)
      return { matches: [this.drawing?.siteAt(lookup.point, lookup.scale) ?? []].flat().map(named) };
    for (const fold of [(text: string) => text, (text: string) => text.trim().toLowerCase()]) {
      const isIt = (vertex: number): boolean =>
        [nameOf(labels[vertex]), labels[vertex], vertexNames?.[vertex]].some(
          (each) => fold(`${each ?? ""}`) === fold(lookup.name),
        );
      const matches = [...labels.keys()].filter(isIt).map(named);
      if (matches.length > 0) return { matches };
    }
    return { matches: [], nearest: labels.length > 0 ? named(nearestVertex(instance, lookup.name)) : undefined };
  }

  async assignment(format: "csv" | "geojson"): Promise<string> {
    const [{ instance, read }, findings] = [this, this.findings as Findings];
    const rows = assignmentOf(instance, countsOf(instance.labels, findings.solution), findings.radius);
    const lines = format === "csv" ? csvOf(rows, read.leftOut) : await geoJsonOf(read, findings, rows);
    return `${[...lines].join("\n")}\n`;
  }

  /** Up to the cost of the answer. */
  async curve(signal: AbortSignal, tell: Tell): Promise<void> {
    const { instance } = this;
    const { objective, covered, coveredBound, status } = this.findings as Findings;
    const round = instance.weights.every(Number.isInteger)
      ? Math.ceil
      : (amount: number): number => Number(amount.toPrecision(3));
    const budgets = Array.from({ length: CURVE_POINTS }, (_, at) => round((objective * at) / CURVE_POINTS));
    const budget = [0, ...budgets.filter((amount) => amount < objective)];
    const { curve = [], total = 0 } = await solve(instance, { ...this.pins, budget, signal, timeLimit: CURVE_SECONDS });
    const points = curve.flatMap(({ solution: _, ...point }) =>
      point.status === "infeasible" || point.budget === objective ? [] : point,
    );
    const last = { covered: covered ?? total, coveredBound: coveredBound ?? total };
    const [share, gain] = [total > 0 ? last.covered / total : 1, last.covered - (points.at(-1)?.covered ?? 0)];
    const { radius } = curve[0];
    points.push({ radius, budget: objective, status: share < 1 ? status : "optimal", objective, ...last, share, gain });
    tell({ curve: this.curveOf(points, total), busy: undefined });
  }
}
