/** What `onProgress` hears. */
export interface Progress {
  /** The weight of the best solution so far. */
  readonly objective: number;
  readonly lowerBound: number;
  /** With a budget: what that solution covers, and the most that any can. `lowerBound` is 0 until these two meet. */
  readonly covered?: number;
  readonly coveredBound?: number;
  readonly seconds: number;
}
