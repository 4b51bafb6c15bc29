// The checkable statements of the paper's section 5, each with how to measure it. claims.ts passes the verdicts.
import { kernelBound } from "../harness/runs.js";
import { groupBy } from "../support/arrays.js";
import {
  atAlphas,
  type Claim,
  highest,
  LAST_ALPHAS,
  largestGap,
  lowest,
  meanSize,
  near,
  on,
  show,
  spread,
  typical,
} from "./claim-measures.js";
import { seriesOf } from "./summary.js";
import { rounded } from "./tables.js";

function sizeClaim(vertices: number, edges: number): Claim {
  return {
    statement: "The size of the instances",
    paper: `${vertices} vertices, ${edges} edges`,
    needs: ["data"],
    measure: (summary) => {
      const [ourVertices, ourEdges] = [meanSize(summary, "vertices"), meanSize(summary, "edges")];
      return {
        ours: `${rounded(ourVertices)} vertices, ${rounded(ourEdges)} edges`,
        agrees: near(ourVertices, vertices, 1.02) && near(ourEdges, edges, 1.02),
      };
    },
  };
}

const LP_DOES_NOT_PAY: Claim = {
  statement: "LP gives no speed-up",
  paper: "1 or less",
  needs: ["data", "cbc"],
  measure: on("speedup", ["md+lp+fe"], (series) => ({
    ours: `speed-up ${spread(series)}`,
    agrees: typical(series) <= 1,
  })),
};

const SAME_KERNELS: Claim = {
  statement: "KernelCPU and KernelGPU reduce alike",
  paper: "the same result",
  needs: [],
  measure: ({ records }) => {
    const both = records.filter(
      ({ config, state }) => state === "finished" && ["kernel-cpu", "kernel-gpu"].includes(config.name),
    );
    const pairs = [
      ...groupBy(both, ({ instance, alpha, repetition }) => `${instance.name} ${alpha} ${repetition}`).values(),
    ].filter(({ length }) => length === 2);
    const equal = pairs.filter(
      ([a, b]) => a.kernel?.vertices === b.kernel?.vertices && a.kernel?.edges === b.kernel?.edges,
    ).length;
    return pairs.length === 0
      ? undefined
      : { ours: `equal sizes in ${equal} of ${pairs.length} pairs of runs`, agrees: equal === pairs.length };
  },
};

const KERNEL_BOUND: Claim = {
  statement: "SE and MD leave at most 2·α·∇ vertices and edges",
  paper: "at most 100 % of the bound",
  needs: [],
  measure: ({ records, manifest }) => {
    const shares = records.flatMap(({ config, state, instance, alpha, kernel }) => {
      const info = manifest.instances.find(({ name }) => name === instance.name);
      const bound = info && kernelBound(info, alpha);
      return config.name === "md+se" && state === "finished" && kernel && bound
        ? [(kernel.vertices + kernel.edges) / bound]
        : [];
    });
    const most = shares.reduce((a, b) => Math.max(a, b), 0);
    return shares.length === 0
      ? undefined
      : { ours: `at most ${show(100 * most)} % in ${shares.length} runs`, agrees: most <= 1 };
  },
};

const CANCER_CLAIMS: readonly Claim[] = [
  sizeClaim(7124, 152),
  {
    statement: "DP deletes significantly more edges than SE",
    paper: "a clear gap (read as 5 points or more)",
    needs: ["data"],
    measure: on("edges", ["md+se", "md+dp"], (se, dp) => ({
      ours: `up to ${show(largestGap(se, dp))} points`,
      agrees: largestGap(se, dp) >= 5,
    })),
  },
  {
    statement: "DP and SE leave the same vertices",
    paper: "the curves coincide (read as within 0.1 points)",
    needs: ["data"],
    measure: on("vertices", ["md+se", "md+dp"], (se, dp) => ({
      ours: `up to ${show(largestGap(se, dp))} points apart`,
      agrees: largestGap(se, dp) <= 0.1,
    })),
  },
  {
    statement: "FE has a strong further effect",
    paper: "a clear gap (read as 5 points or more)",
    needs: ["data"],
    measure: on("edges", ["md+dp", "md+dp+fe"], (dp, fe) => ({
      ours: `up to ${show(largestGap(dp, fe))} points`,
      agrees: largestGap(dp, fe) >= 5,
    })),
  },
  {
    statement: "With FE the rules solve the instance outright",
    paper: "α = 1-4, 51-60",
    needs: ["data"],
    measure: on(
      "edges",
      ["md+dp+fe"],
      atAlphas(
        LAST_ALPHAS.cancer,
        (alpha) => alpha <= 4 || alpha >= 51,
        (percent) => percent === 0,
      ),
    ),
  },
  {
    statement: "Without FE the rules solve the instance outright (read as: the kernel's vertices are an optimum)",
    paper: "α = 1-3",
    needs: ["data"],
    measure: (summary) => {
      const excess = seriesOf(summary, "md+dp").map(({ alpha, totals }) => ({
        alpha: alpha ?? 0,
        value: (totals.kernelVertices ?? NaN) - totals.objective,
      }));
      return excess.length === 0
        ? undefined
        : atAlphas(
            LAST_ALPHAS.cancer,
            (alpha) => alpha <= 3,
            (value) => value === 0,
          )(excess);
    },
  },
  {
    statement: "KernelCPU speeds the solver up",
    paper: "about 2 (read as within a factor of 1.5)",
    needs: ["data", "cbc"],
    measure: on("speedup", ["kernel-cpu"], (series) => ({
      ours: spread(series),
      agrees: near(typical(series), 2, 1.5),
    })),
  },
  {
    statement: "KernelGPU speeds the solver up",
    paper: "by more than 10",
    needs: ["data", "cbc", "gpu"],
    measure: on("speedup", ["kernel-gpu"], (series) => ({ ours: spread(series), agrees: typical(series) > 10 })),
  },
  {
    statement: "KernelGPU-FE is about as fast as KernelGPU",
    paper: "comparable (read as within a factor of 2)",
    needs: ["data", "cbc", "gpu"],
    measure: on("speedup", ["kernel-gpu-fe", "kernel-gpu"], (fe, gpu) => ({
      ours: `${spread(fe)} against ${spread(gpu)}`,
      agrees: near(typical(fe), typical(gpu), 2),
    })),
  },
  LP_DOES_NOT_PAY,
  SAME_KERNELS,
  KERNEL_BOUND,
];

const GIRG_CLAIMS: readonly Claim[] = [
  sizeClaim(15_014.8, 1903.2),
  {
    statement: "The mean edge size (the paper's own counts, at degree 2, force about 16)",
    paper: "about 8",
    needs: ["data"],
    measure: (summary) => {
      const size = meanSize(summary, "incidences") / meanSize(summary, "edges");
      return { ours: show(size), agrees: near(size, 8, 1.25) };
    },
  },
  {
    statement: "MD+SE and MD+DP leave nearly the same edges",
    paper: "nearly identical (read as within 5 points)",
    needs: ["data"],
    measure: on("edges", ["md+se", "md+dp"], (se, dp) => ({
      ours: `up to ${show(largestGap(se, dp))} points apart`,
      agrees: largestGap(se, dp) < 5,
    })),
  },
  {
    statement: "Edges that MD+DP leaves at α = 1",
    paper: "40 % (read as within a factor of 1.25)",
    needs: ["data"],
    measure: on(
      "edges",
      ["md+dp"],
      ([{ value }]) => ({ ours: `${show(value)} %`, agrees: near(value, 40, 1.25) }),
      (alpha) => alpha === 1,
    ),
  },
  {
    statement: "MD+DP is almost useless from α = 10",
    paper: "read as 80 % of the edges or more",
    needs: ["data"],
    measure: on(
      "edges",
      ["md+dp"],
      (series) => ({ ours: `at least ${show(lowest(series))} %`, agrees: lowest(series) >= 80 }),
      (alpha) => alpha >= 10,
    ),
  },
  {
    statement: "Edges that MD+DP+FE leaves",
    paper: "at most 10 %",
    needs: ["data"],
    measure: on("edges", ["md+dp+fe"], (series) => ({
      ours: `at most ${show(highest(series))} %`,
      agrees: highest(series) <= 10,
    })),
  },
  {
    statement: "Edges that MD+DP+FE leaves at larger α (read as 20 and up)",
    paper: "at most 1 %",
    needs: ["data"],
    measure: on(
      "edges",
      ["md+dp+fe"],
      (series) => ({ ours: `at most ${show(highest(series))} %`, agrees: highest(series) <= 1 }),
      (alpha) => alpha >= 20,
    ),
  },
  {
    statement: "KernelGPU-FE is the fastest of the three algorithms",
    paper: "generally",
    needs: ["data", "cbc", "gpu"],
    measure: on("speedup", ["kernel-gpu-fe", "kernel-gpu", "kernel-cpu"], (fe, gpu, cpu) => ({
      ours: `speed-up ${show(typical(fe))}, against KernelGPU's ${show(typical(gpu))} and KernelCPU's ${show(typical(cpu))}`,
      agrees: typical(fe) > Math.max(typical(gpu), typical(cpu)),
    })),
  },
  {
    statement: "The three algorithms pay only at small α",
    paper: "α = 1-6",
    needs: ["data", "cbc", "gpu"],
    measure: on("speedup", ["kernel-gpu-fe", "kernel-gpu", "kernel-cpu"], (...all) => {
      const best = all[0].map(({ alpha }, at) => ({
        alpha,
        value: Math.max(...all.map((series) => series[at].value)),
      }));
      return atAlphas(
        LAST_ALPHAS.girg,
        (alpha) => alpha < 7,
        (speedup) => speedup > 1,
      )(best);
    }),
  },
  LP_DOES_NOT_PAY,
  SAME_KERNELS,
  KERNEL_BOUND,
];

export const PAPER_CLAIMS = { cancer: CANCER_CLAIMS, girg: GIRG_CLAIMS } as const;
