/** What `onProgress` hears. */
export interface Progress {
  /** The weight of the best solution so far. */
  readonly objective: number;
  readonly lowerBound: number;
  /** With a budget: what that solution covers, and the most that any can. `lowerBound` is 0 until these two meet. */
  readonly covered?: number;
  readonly coveredBound?: number;
  /** For the smallest radius: that of the best answer, and what none can go below. `lowerBound` is then 0. */
  readonly radius?: number;
  readonly radiusBound?: number;
  readonly seconds: number;
}
