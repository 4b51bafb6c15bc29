import { remedy } from "../../support/notices.js";
import { type ReadOptions, warn } from "../options.js";
import type { Table } from "../records/table.js";

/** Watches the negative values that cover under an upper limit. If they are all one number, that is rather a mark for "none". */
export class Negatives {
  private first: { value: number; line: number } | undefined;
  private areAlike = true;

  see(value: number, line: number): void {
    this.first ??= { value, line };
    this.areAlike &&= value === this.first.value;
  }

  judge({ name }: Table, options: ReadOptions): void {
    const limit = options.atMost ?? options.below ?? (options.smallestRadius ? 1 : 0);
    if (this.first === undefined || !this.areAlike || limit <= 0 || (options.atLeast ?? options.above) !== undefined)
      return;
    const { value, line } = this.first;
    const remedies = [
      remedy({ missing: value }, "if it marks a pair that has no value"),
      remedy({ atLeast: value }, "if it is a value"),
    ];
    warn(options, name, "doubt", `${value} is the only value below 0, and is read as one that covers`, {
      line,
      remedies,
    });
  }
}
