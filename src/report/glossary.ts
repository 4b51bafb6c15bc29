// The report explains each abbreviation and each peer once, in the first part that uses it.
import { text } from "./html.js";

type Term = readonly [name: string, meaning: string, pattern?: RegExp];

/** A meaning may use only the terms above it. */
const TERMS: readonly Term[] = [
  ["Kernel", "what is left of an instance once no reduction rule applies.", /\bkernels?\b/i],
  ["Config", "one way to solve: some rules and then a solver, or another program.", /\bconfigs?\b/i],
  ["α (alpha)", "the number of vertices that each edge demands, or all if it has fewer.", /α|\balphas?\b/i],
  [
    "∇",
    "the Dilworth number: the size of the largest set of vertices and edges in which no member's neighbours include all of another's.",
    /∇/,
  ],
  ["SE", "the superedge rule. It deletes an edge that contains another one of at least its demand."],
  ["DP", "demand pushing. It deletes an edge that is met whenever a certain other edge is."],
  ["MD", "multiple domination. It deletes a vertex that enough others can replace."],
  ["FE", "the full edge rule. It takes the vertices of an edge that needs them all."],
  ["LP", "the rule that deletes an edge if a linear program shows that the others imply it."],
  ["DF", "dominator forcing, which is not in the paper. It takes a vertex that some optimum holds."],
  ["ED", "extended domination, which is not in the paper. It deletes certain vertices of two edges."],
  ["FOLD", "folding, which is not in the paper. It puts off the choice between two vertices.", /\bFOLD\b/],
  ["OpenCL", "the interface by which code runs on a graphics card (GPU), or on the processor (CPU) in its place."],
  ["KernelCPU", "the paper's serial algorithm for MD and DP.", /\bkernel-?cpu\b/i],
  ["KernelGPU", "its parallel algorithm for MD and DP, in OpenCL. KernelGPU-FE adds FE.", /\bkernel-?gpu\b/i],
  [
    "SparseGPU-FE",
    "MD, DP and FE by multihit's own parallel algorithm, in OpenCL. It is not in the paper.",
    /\bsparse-?gpu\b/i,
  ],
  ["CBC", "COIN-OR's open-source solver for integer programs, which the paper uses."],
  ["HiGHS", "an open-source solver for integer programs."],
  ["SCIP", "the Zuse Institute Berlin's open-source solver for integer programs."],
  ["clasp", "a clause-learning solver of the Potassco project, which takes pseudo-Boolean models."],
  ["GIRG", "a geometric inhomogeneous random graph, the paper's model of a transport network."],
  ["NCI60", "the US National Cancer Institute's screen of compounds on cancer cell lines."],
  [
    "PACE",
    "the Parameterized Algorithms and Computational Experiments challenge. In 2025 it posed Hitting Set.",
    /\bPACE\b/,
  ],
  ["UzL", "a winner of the exact track of PACE 2025."],
  ["Root", "the winner of the heuristic track of PACE 2025.", /\bRoot\b/],
  ["CFT", "the set cover heuristic of Caprara, Fischetti and Toth."],
  [
    "(table)",
    "marks a peer, that is another solver, whose figures come from a reference table and not from this run.",
    /\(table\)/,
  ],
];

export class Glossary {
  private readonly explained = new Set<Term>();

  /** The terms of this HTML that no earlier call has explained, as a list. */
  termsIn(html: string): string {
    let words = html.replace(/<[^>]*>/g, " ");
    const fresh: Term[] = [];
    for (const term of TERMS.toReversed()) {
      const [name, meaning, pattern = new RegExp(`\\b${name}\\b`, "i")] = term;
      if (this.explained.has(term) || !pattern.test(words)) continue;
      this.explained.add(term);
      fresh.unshift(term);
      words += ` ${meaning}`;
    }
    const items = fresh.map(([name, meaning]) => `<div><dt>${text(name)}:</dt> <dd>${text(meaning)}</dd></div>`);
    return fresh.length === 0 ? "" : `<dl class="terms">${items.join("")}</dl>`;
  }
}
