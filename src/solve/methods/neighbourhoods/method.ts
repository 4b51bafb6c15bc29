import { SUM_ERROR } from "../../../instance/arithmetic/tolerance.js";
import { DEFAULT_RULES } from "../../../reduce/rules.js";
import { Random } from "../../../support/random.js";
import type { Decomposition } from "../../decomposition.js";
import { Part } from "../../part.js";
import type { Method, Run, RunContext } from "../../portfolio/method.js";
import { Scheduler } from "../../portfolio/scheduler.js";
import { isSparseAndEven, isUneven } from "../../portfolio/shape.js";
import { restOf } from "../../restart.js";
import { Regions } from "./region.js";

/** A region grows while it is proved within this much work, and shrinks when it is not. */
const WORK_PER_REGION = 2e7;
const FIRST_SIZE = 20;
const GROWTH = 1.1;
const SHRINKAGE = 0.8;
/** What the rules and the setting up cost for a region, and for each of its incidences. */
const REGION_WORK = 3e5;
const SETUP_WORK = 1000;
/** A smaller solution is all one neighbourhood, and the exact methods have that already. */
const LEAST_VERTICES = 500;

class NeighbourhoodRun implements Run {
  readonly isDone = false;
  readonly bound = 0;
  readonly progress = 0;
  readonly bytes = 0;
  warning: string | undefined = undefined;
  private readonly random: Random;
  private readonly regions: Regions;
  private size = FIRST_SIZE;

  constructor(
    private readonly part: Part,
    private readonly context: RunContext,
    private readonly methods: readonly Method[],
  ) {
    this.random = new Random(context.seed);
    this.regions = new Regions(part, this.random);
  }

  async turn(wanted: number): Promise<number> {
    const { part, regions } = this;
    const before = regions.work;
    if (part.objective < regions.weight) regions.adoptBest();
    while (regions.work - before < wanted && !this.context.deadline.reason) await this.solveRegion();
    if (regions.weight <= part.cutoff) part.offer(regions.selection);
    return regions.work - before;
  }

  /** A solution that is just as good replaces the old one too, so the search drifts where it cannot descend. */
  private async solveRegion(): Promise<void> {
    const { regions } = this;
    const before = regions.weight;
    const freed = regions.pick(Math.round(this.size));
    for (const vertex of freed) regions.flip(vertex);
    const shortfall = regions.shortfall(freed);
    const region = new Part(shortfall);
    regions.work += REGION_WORK + SETUP_WORK * shortfall.graph.edgeVertices.length;
    const isProved = await this.solve(region);
    const size = this.size * (isProved ? GROWTH : SHRINKAGE);
    this.size = Math.max(2, Math.min(freed.length + FIRST_SIZE, size));
    const isNoWorse = regions.weight + region.scale.amountOf(region.objective) <= before * (1 + SUM_ERROR);
    for (const vertex of isNoWorse ? region.vertices.filter((_, at) => region.incumbent[at] === 1) : freed)
      regions.flip(vertex);
  }

  private async solve(region: Part): Promise<boolean> {
    const { deadline } = this.context;
    const rest = (await restOf(region, { rules: DEFAULT_RULES }, deadline)) as Decomposition;
    const worker = {
      seed: this.random.below(2 ** 31),
      thread: 0,
      threads: 1,
      deadline,
      methods: this.methods,
      tallies: {},
      onWarning: (message: string): void => {
        this.warning = message;
      },
    };
    let work = 0;
    for (const part of rest.parts.filter(({ isSolved }) => !isSolved)) {
      const scheduler = new Scheduler(part, worker);
      while (!part.isSolved && work + scheduler.work < WORK_PER_REGION && (await scheduler.takeTurn()));
      scheduler.stop();
      work += scheduler.work;
    }
    rest.settle(region);
    this.regions.work += work;
    return rest.isExhausted;
  }

  release(): void {}
}

/** Frees a few vertices of the solution that lie close together, and lets the rules and these methods replace them. */
export function neighbourhoods(methods: readonly Method[]): Method<Part> {
  return {
    name: "neighbourhoods",
    role: "finder",
    canRun: ({ vertices }) => vertices >= LEAST_VERTICES,
    // Regions overlap enough to matter where edges are short, or where weights leave few vertices worth having.
    opening: (shape) => (isSparseAndEven(shape) || isUneven(shape) ? 3e8 : 3e9) + 2000 * shape.incidences,
    start: (part, context) => new NeighbourhoodRun(part, context, methods),
  };
}
