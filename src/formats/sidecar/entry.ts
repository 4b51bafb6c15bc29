/** A label and its number, in a file of weights or of demands. */
export interface Entry {
  readonly label: string;
  /** NaN if it is missing. */
  readonly amount: number;
  readonly line?: number;
  readonly isSeconds?: boolean;
}
