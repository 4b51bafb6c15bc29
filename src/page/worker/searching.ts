import { begin, solve } from "../../api.js";
import type { Instance } from "../../instance/instance.js";
import type { Progress } from "../../options/progress.js";
import type { Options } from "../../options/table.js";
import { explain } from "../../questions/explain.js";
import type { Explanation } from "../../questions/types.js";
import { answerOf, choicesOf, type Findings, thinned } from "../model/answer.js";
import { answerCsv } from "../model/answer-csv.js";
import type { Pins, SearchState } from "../model/protocol.js";

const PROGRESS_MS = 150;
const ALTERNATIVES_SECONDS = 10;
const CURVE_SECONDS = 20;
const CURVE_POINTS = 12;

type Tell = (state: SearchState) => void;

/** The searches on one instance under one set of pins. */
export class Search {
  private readonly pins: Pick<Options, "require" | "forbid">;
  private objective = 0;

  constructor(
    private readonly instance: Instance,
    pins: Pins,
  ) {
    const [require, forbid] = [pins.require, pins.forbid].map((list) => list.map(({ label }) => label));
    this.pins = require.length + forbid.length > 0 ? { require, forbid } : {};
  }

  /** The answer comes first, since the other optima can take longer than its proof. */
  async answer(signal: AbortSignal, tell: Tell): Promise<void> {
    const { instance, pins } = this;
    const trace: Progress[] = [];
    const timer = setInterval(() => tell({ trace: thinned(trace) }), PROGRESS_MS);
    const onProgress = (progress: Progress): void => void trace.push(progress);
    const show = (findings: Findings, busy?: SearchState["busy"]): void => {
      this.objective = findings.objective;
      tell({ answer: answerOf(instance, findings), csv: answerCsv(choicesOf(instance, findings, Infinity)), busy });
    };
    const onOptimum = ({ sometimes: _, ...first }: Explanation): void => show(first, "alternatives");
    const options = { ...pins, signal, onProgress };
    const findings = instance.traits
      ? solve(instance, options).then((result) => ({ ...result, trace }))
      : explain(instance, ...begin("explain", instance, options), { onOptimum, seconds: ALTERNATIVES_SECONDS });
    show(await findings.finally(() => clearInterval(timer)));
  }

  /** Up to the cost of the answer. */
  async curve(signal: AbortSignal, tell: Tell): Promise<void> {
    const { instance, objective } = this;
    const round = instance.weights.every(Number.isInteger)
      ? Math.ceil
      : (amount: number): number => Number(amount.toPrecision(3));
    const budget = Array.from({ length: CURVE_POINTS }, (_, at) =>
      Math.min(objective, round((objective * at) / CURVE_POINTS)),
    );
    const smaller = [0, ...budget.filter((amount) => amount < objective)];
    const { curve = [], total = 0 } = await solve(instance, {
      ...this.pins,
      budget: smaller,
      signal,
      timeLimit: CURVE_SECONDS,
    });
    const points = curve.flatMap(({ solution: _, ...point }) =>
      point.status === "infeasible" || point.budget === objective ? [] : point,
    );
    // The answer itself covers all.
    points.push({ budget: objective, status: "optimal", objective, covered: total, coveredBound: total });
    tell({ curve: { points, total }, busy: undefined });
  }
}
