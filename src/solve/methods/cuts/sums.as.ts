// AssemblyScript: the cheapest sums of a region's rows whose side is 1 modulo k. A sum costs the surpluses of its rows and the
// distances of its columns, each times its digit, and the point breaks its cut if that is less than k - 1. So this is the search for
// a light word of a linear code. As in information-set decoding, elimination clears the dearest places, and adding the sums whose
// side is 0 then makes the others lighter.
import { address, Bytes, bytes, Ints, ints, sortByKey } from "../../wasm/arrays.as";
import { task } from "../../wasm/task.as";
import { addDigits, costOfSum, highestPlace } from "./digits.as";
import { COLUMNS_PER_ROW, MOST_ROWS, Region } from "./region.as";
import { Support } from "./support.as";

const MOST_MODULUS = 3;
const MOST_PLACES = MOST_ROWS * (1 + COLUMNS_PER_ROW) + 16;
/** Costs count in this many steps. */
const STEPS: f64 = 4096;
/** A row is charged this much for each of its columns, so that short cuts win. */
const LENGTH_COST: f64 = 0.0015;
/** As a share of k - 1. */
const MOST_COST: f64 = 0.97;
/** So many of the cheapest sums are made lighter. */
const TRIALS = 4;
const NOISE: f64 = 0.6;

/** A sum has a digit for each place: for the region's rows, then for its columns, and last for its side. */
@final
export class Sums {
  private count: i32 = 0;
  private sidePlace: i32 = 0;
  private size: i32 = 0;
  private readonly sums: Bytes = bytes(MOST_ROWS * MOST_PLACES);
  /** Of one sum, from 0 times it on. */
  private readonly multiples: Bytes = bytes(MOST_MODULUS * MOST_PLACES);
  /** By place. The keys follow the costs, with noise. */
  private readonly costs: StaticArray<i16> = new StaticArray<i16>(MOST_PLACES);
  private readonly keys: Bytes = bytes(MOST_PLACES);
  /** By sum. */
  private readonly sumCosts: Ints = ints(MOST_ROWS);
  private readonly ranking: Ints = ints(MOST_ROWS);
  /** By column of the core. */
  private readonly placeOf: Ints = ints(task.graph.vertexCount);

  constructor(
    private support: Support,
    private region: Region,
  ) {}

  @inline
  private sumAt(index: i32): usize {
    return address(this.sums, index * this.size);
  }

  @inline
  private multiple(times: i32): usize {
    return address(this.multiples, times * this.size);
  }

  @inline
  digitOf(index: i32, place: i32): i32 {
    return this.sums[index * this.size + place];
  }

  /** Returns the best sum, or -1 if the point hardly breaks its cut. Its first digits say how often it takes the region's rows. */
  search(): i32 {
    this.write();
    for (let pivot = 0; pivot < this.count; pivot++) this.eliminate(pivot);
    const trials = min(TRIALS, this.rank());
    this.lighten(trials);
    sortByKey(this.ranking, trials, this.sumCosts);
    for (let at = 0; at < trials; at++) if (this.isBroken(this.ranking[at])) return this.ranking[at];
    return -1;
  }

  private write(): void {
    const support = this.support;
    const region = this.region;
    this.count = region.rows.size;
    this.sidePlace = this.count + region.columns.size;
    this.size = (this.sidePlace + 16) & ~15;
    memory.fill(this.sumAt(0), 0, this.count * this.size);
    memory.fill(this.multiple(0), 0, this.size);
    for (let place = this.sidePlace; place < this.size; place++) this.costs[place] = this.keys[place] = 0;
    for (let at = 0; at < region.columns.size; at++) {
      this.placeOf[region.columns[at]] = this.count + at;
      this.setCost(this.count + at, support.distances[region.columns[at]]);
    }
    for (let index = 0; index < this.count; index++) {
      const row = region.rows[index];
      const first = index * this.size;
      this.setCost(index, support.surpluses[row] + LENGTH_COST * support.lengths[row]);
      this.sums[first + index] = 1;
      this.sums[first + this.sidePlace] = <u8>support.sides[row];
      for (let at = support.start[row], end = support.start[row + 1]; at < end; at++)
        this.sums[first + this.placeOf[support.columns[at]]] = <u8>support.digits[at];
      task.work += 20 + 2 * (support.start[row + 1] - support.start[row]);
    }
    task.work += 12 * this.size;
  }

  private setCost(place: i32, cost: f64): void {
    this.costs[place] = <i16>(STEPS * min(cost, 7));
    this.keys[place] = <u8>min(255, 1 + 200 * sqrt(cost * (1 + NOISE * task.uniform())));
  }

  private listMultiples(index: i32): void {
    const modulus = this.support.modulus;
    for (let times = 1; times < modulus; times++)
      addDigits(this.multiple(times), this.multiple(times - 1), this.sumAt(index), this.size, modulus);
    task.work += (modulus * this.size) / 16;
  }

  /** Clears the sum's dearest place in all others. The rows' own places keep the sums independent, so it has one. */
  private eliminate(pivot: i32): void {
    const modulus = this.support.modulus;
    const holders = this.ranking;
    const place = highestPlace(this.sumAt(pivot), address(this.keys), this.size);
    let held = 0;
    for (let index = 0; index < this.count; index++) {
      holders[held] = index;
      held += <i32>(this.digitOf(index, place) !== 0) & <i32>(index !== pivot);
    }
    this.scale(pivot, place);
    this.listMultiples(pivot);
    for (let at = 0; at < held; at++) {
      const sum = this.sumAt(holders[at]);
      addDigits(sum, sum, this.multiple(modulus - this.digitOf(holders[at], place)), this.size, modulus);
    }
    task.work += 40 + this.count + (held + 2) * (3 + this.size / 24);
  }

  /** Replaces the sum by the multiple that has a 1 at this place. Modulo 2 or 3, each digit is its own inverse. */
  private scale(index: i32, place: i32): void {
    const times = this.digitOf(index, place);
    if (times === 1) return;
    this.listMultiples(index);
    memory.copy(this.sumAt(index), this.multiple(times), this.size);
  }

  private costWith(index: i32, other: usize): i32 {
    task.work += 6 + this.size / 10;
    return costOfSum(this.sumAt(index), other, address(this.costs), this.size, this.support.modulus);
  }

  /** Lists the sums whose side can be 1, the cheapest first, and returns how many there are. */
  private rank(): i32 {
    let count = 0;
    for (let index = 0; index < this.count; index++) {
      if (this.digitOf(index, this.sidePlace) === 0) continue;
      this.scale(index, this.sidePlace);
      this.sumCosts[index] = this.costWith(index, this.multiple(0));
      this.ranking[count++] = index;
    }
    sortByKey(this.ranking, count, this.sumCosts);
    task.work += 30 * count;
    return count;
  }

  /** Goes round the sums whose side is 0, until none makes one of the first in the ranking cheaper. */
  private lighten(trials: i32): void {
    const modulus = this.support.modulus;
    for (let other = 0, idle = 0; idle < this.count; idle++, other = other + 1 < this.count ? other + 1 : 0) {
      if (this.digitOf(other, this.sidePlace) !== 0) continue;
      this.listMultiples(other);
      for (let at = 0; at < trials; at++) {
        const index = this.ranking[at];
        for (let times = 1; times < modulus; times++) {
          const cost = this.costWith(index, this.multiple(times));
          if (cost >= this.sumCosts[index]) continue;
          addDigits(this.sumAt(index), this.sumAt(index), this.multiple(times), this.size, modulus);
          this.sumCosts[index] = cost;
          idle = 0;
        }
      }
    }
  }

  private isBroken(index: i32): bool {
    let cost = this.sumCosts[index] / STEPS;
    for (let at = 0; at < this.count; at++)
      cost -= this.digitOf(index, at) * LENGTH_COST * this.support.lengths[this.region.rows[at]];
    task.work += 2 * this.count;
    return cost < MOST_COST * (this.support.modulus - 1);
  }
}
