// AssemblyScript: Gomory's mixed-integer cuts.
//
// Any multipliers of the rows give a true equation: sum of a_j t_j = b, where t_j >= 0 is a vertex's distance from a bound
// or a row's surplus. Gomory's inequality follows from that equation alone, so a wrong inverse cannot make it false. Its
// coefficients move by at most 1 / LEAST_FRACTION times an error in a_j, and MARGIN covers that many times over.

import { copy, Ints, ints, List, Reals, reals, sortByKey, zero } from "../../wasm/arrays.as";
import { task } from "../../wasm/task.as";
import { separateWaiver } from "../../wasm/waiver-cuts.as";
import { Cut, Model } from "./model.as";
import { CutPool } from "./pool.as";
import { Relaxation } from "./relaxation.as";

const LEAST_FRACTION: f64 = 0.02;
const MAX_MULTIPLIER: f64 = 1e3;
const MARGIN: f64 = 1e-7;
/** Coefficients below this share of the largest are traded for a lower right side. */
const NEGLIGIBLE: f64 = 1e-4;
const LEAST_DEPTH: f64 = 1e-3;
/** A cut must have this share of the best one's score, and at most this cosine with any other. */
const LEAST_SCORE: f64 = 0.3;
const MAX_COSINE: f64 = 0.8;
/** On a large LP, a round looks at only as many lines as this much work allows. */
const ROUND_WORK: f64 = 3e7;

@final
export class Separator {
  private readonly model: Model;
  private readonly multipliers: Reals;
  private readonly surplusTerms: Reals;
  /** The cut in hand: a coefficient for each vertex, and the right side. */
  private readonly terms: Reals;
  private rightSide: f64 = 0;
  private length: i32 = 0;
  private norm: f64 = 1;
  private readonly scores: Reals;
  private readonly lines: Ints;
  private readonly pool: CutPool;
  private readonly members: List<i32> = new List<i32>();
  private readonly found: List<Cut> = new List<Cut>();

  constructor(private relaxation: Relaxation) {
    const model = relaxation.model;
    this.model = model;
    this.pool = new CutPool(model.variables);
    this.multipliers = reals(model.maxRows);
    this.surplusTerms = reals(model.maxRows);
    this.terms = reals(model.vertexCount);
    this.scores = reals(model.maxRows);
    this.lines = ints(model.maxRows);
  }

  /** Up to `most` cuts that the LP's optimum violates: shared ones first, then those of waivers, then deep and short ones of its own. */
  separate(most: i32): List<Cut> {
    this.found.size = 0;
    this.pool.addBroken(this.relaxation.state, most, this.found);
    if (this.found.size === 0 && this.model.variables.hasLimit) this.separateWaivers(most);
    if (this.found.size > 0) return this.found;
    const order = this.relaxation.state.basis.order;
    const chance = ROUND_WORK / (<f64>order * this.model.vertexCount * this.model.columnWork);
    let count = 0;
    for (let line = 0; line < order; line++) {
      this.scores[line] = 0;
      if (task.uniform() > chance) continue;
      this.scores[line] = -this.derive(line) / (this.length + 1) ** 0.75;
      if (this.scores[line] < 0) this.lines[count++] = line;
    }
    sortByKey(this.lines, count, this.scores);
    for (
      let at = 0;
      at < count && this.found.size < most && this.scores[this.lines[at]] < LEAST_SCORE * this.scores[this.lines[0]];
      at++
    ) {
      this.derive(this.lines[at]);
      if (!this.resemblesOneFound()) this.found.push(this.asCut());
    }
    return this.found;
  }

  private separateWaivers(most: i32): void {
    const model = this.model;
    const values = this.relaxation.state.values;
    const members = this.members;
    for (let edge = 0; edge < model.edgeCount && this.found.size < most; edge++) {
      const waiver = model.variables.firstWaiver + edge;
      members.size = 0;
      const demand = separateWaiver(edge, 1 - values[waiver], values, model.capacities, members);
      if (demand === 0) continue;
      // A power of two keeps it exact.
      const scale = 1.0 / <f64>((<i64>1) << (32 - clz(demand)));
      members.push(waiver);
      const cut = new Cut(ints(members.size), reals(members.size, scale), demand * scale);
      copy(cut.vertices, members.items, members.size);
      cut.values[members.size - 1] = cut.rightSide;
      this.found.push(cut);
    }
  }

  /** Fills `terms` from a line of the basis. Returns how far the cut lies beyond the LP's optimum, or 0. */
  private derive(line: i32): f64 {
    const state = this.relaxation.state;
    const basis = state.basis;
    if (!isFractional(state.values[basis.basic[line]])) return 0;
    zero(this.multipliers, this.model.rowCount);
    let sum: f64 = 0;
    for (let at = 0; at < basis.order; at++) {
      const row = basis.tight[at];
      let multiplier = load<f64>(basis.line(line) + 8 * at);
      if (!(abs(multiplier) < MAX_MULTIPLIER)) return 0;
      // A whole multiple of an edge changes no fraction.
      if (row < this.model.edgeCount) multiplier -= Math.round(multiplier);
      this.multipliers[row] = abs(multiplier) < 1e-9 ? 0 : multiplier;
      sum += this.multipliers[row] * this.model.rightSides[row];
    }
    for (let vertex = 0; vertex < this.model.vertexCount; vertex++) {
      this.terms[vertex] = state.upper[vertex] === 0 ? 0 : this.model.dot(vertex, this.multipliers);
      sum -= this.terms[vertex] * this.nearestBound(vertex);
    }
    task.work += 2 * this.model.vertexCount * (8 + this.model.columnWork);
    if (!isFractional(sum)) return 0;
    this.round(sum - Math.floor(sum));
    return this.clean();
  }

  @inline
  private nearestBound(vertex: i32): i32 {
    const state = this.relaxation.state;
    return 2 * state.values[vertex] > state.lower[vertex] + state.upper[vertex]
      ? state.upper[vertex]
      : state.lower[vertex];
  }

  /** Turns the equation into the inequality, and writes each surplus as its row less the right side. */
  private round(fraction: f64): void {
    const model = this.model;
    const state = this.relaxation.state;
    this.rightSide = 1;
    for (let row = 0; row < model.rowCount; row++) {
      const entry = -this.multipliers[row];
      // The surplus of a cut need not be whole.
      const term = row < model.edgeCount ? wholeTerm(entry, fraction) : max(entry / fraction, -entry / (1 - fraction));
      this.surplusTerms[row] = term;
      this.rightSide += term * model.rightSides[row];
    }
    for (let vertex = 0; vertex < model.vertexCount; vertex++) {
      if (state.upper[vertex] === 0) continue;
      const bound = this.nearestBound(vertex);
      const sign: f64 = bound === state.lower[vertex] ? 1 : -1;
      const term = sign * wholeTerm(sign * this.terms[vertex], fraction);
      this.terms[vertex] = term + model.dot(vertex, this.surplusTerms);
      this.rightSide += term * bound;
    }
  }

  /** Scales the largest coefficient to 1, and drops the fixed vertices and the tiny coefficients. Returns the depth. */
  private clean(): f64 {
    const state = this.relaxation.state;
    const terms = this.terms;
    let largest: f64 = 0;
    for (let vertex = 0; vertex < terms.length; vertex++)
      if (state.lower[vertex] < state.upper[vertex]) largest = max(largest, abs(terms[vertex]));
    if (!(largest > 1e-3 && largest < 1e4)) return 0;
    let rightSide = (this.rightSide - MARGIN * (1 + abs(this.rightSide))) / largest;
    let activity: f64 = 0;
    let square: f64 = 0;
    this.length = 0;
    for (let vertex = 0; vertex < terms.length; vertex++) {
      const term = terms[vertex] / largest;
      const isDropped = state.lower[vertex] === state.upper[vertex] || abs(term) < NEGLIGIBLE;
      if (isDropped) rightSide -= term * (term > 0 ? state.upper[vertex] : state.lower[vertex]);
      terms[vertex] = isDropped ? 0 : term;
      activity += terms[vertex] * state.values[vertex];
      square += terms[vertex] * terms[vertex];
      this.length += <i32>!isDropped;
    }
    this.rightSide = rightSide;
    this.norm = Math.sqrt(square);
    const depth = (rightSide - activity) / this.norm;
    return depth > LEAST_DEPTH ? depth : 0;
  }

  private resemblesOneFound(): bool {
    for (let index = 0; index < this.found.size; index++) {
      const cut = this.found[index];
      let product: f64 = 0;
      let square: f64 = 0;
      for (let at = 0; at < cut.vertices.length; at++) {
        product += cut.values[at] * this.terms[cut.vertices[at]];
        square += cut.values[at] * cut.values[at];
      }
      if (product > MAX_COSINE * this.norm * Math.sqrt(square)) return true;
    }
    return false;
  }

  private asCut(): Cut {
    const cut = new Cut(ints(this.length), reals(this.length), this.rightSide);
    for (let vertex = 0, at = 0; vertex < this.terms.length; vertex++) {
      if (this.terms[vertex] === 0) continue;
      cut.vertices[at] = vertex;
      cut.values[at++] = this.terms[vertex];
    }
    return cut;
  }
}

function isFractional(value: f64): bool {
  return abs(value - Math.round(value)) > LEAST_FRACTION;
}

/** Gomory's coefficient for a variable that takes whole values. */
function wholeTerm(entry: f64, fraction: f64): f64 {
  const own = entry - Math.floor(entry);
  return own <= fraction ? own / fraction : (1 - own) / (1 - fraction);
}
