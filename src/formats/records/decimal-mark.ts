// "1,200" and "1.200" are each either a thousand and two hundred, or one and a fifth. Only the file's other cells can tell.

import { inputErrorAt } from "../../support/errors.js";
import { remedy } from "../../support/notices.js";
import type { ReadOptions } from "../options.js";
import type { Table } from "./table.js";
import { SPACED } from "./typed.js";

const MARKS = { point: ".", comma: "," } as const;
const EITHER = /^[1-9]\d{0,2}[.,]\d{3}$/;
const GROUPED = { ".": /^[-−]?\d{1,3}(,\d{3})+(\.\d+)?$/, ",": /^[-−]?\d{1,3}(\.\d{3})+(,\d+)?$/ };
/** After this many cells that leave it open, no further ones are looked at, so that the rest is read quickly. */
const PATIENCE = 2000;

interface Seen {
  readonly cell: string;
  readonly line: number;
}

export class DecimalMark {
  /** Its character code, once there is nothing more to learn. Until then -1. */
  code = -1;
  /** Whether a number other than 0 has stood without any mark. */
  hasWhole = false;
  private readonly given: "." | "," | undefined;
  private mark: string | undefined;
  private unsure: Seen | undefined;
  private count = 0;

  constructor(
    private readonly table: Pick<Table, "name" | "delimiter">,
    private readonly options: ReadOptions,
  ) {
    this.given = options.decimal && MARKS[options.decimal];
    this.mark = this.given;
    this.code = this.given?.charCodeAt(0) ?? -1;
  }

  /** The cell without thousands marks. It refuses one that has them unless the user has named the decimal mark. */
  ungrouped(seen: Seen, isNumber: boolean): string {
    const [{ given }, { cell }] = [this, seen];
    if (SPACED.test(cell)) return cell.replace(/[^\d.,]/g, "");
    if (given) return GROUPED[given].test(cell) ? cell.replaceAll(given === "." ? "," : ".", "") : cell;
    if (!isNumber && Object.values(GROUPED).some((form) => form.test(cell))) this.refuse(seen);
    return cell;
  }

  /** Takes note of a number, whose mark is read as a decimal one for now. */
  see(seen: Seen): void {
    const mark = /[.,]/.exec(seen.cell)?.[0];
    if (mark === undefined) return;
    if ((this.mark ?? mark) !== mark) this.refuse(this.unsure ?? seen);
    this.mark = mark;
    const { delimiter } = this.table;
    const isUsual = mark === "," ? delimiter === ";" : delimiter === undefined;
    const isOpen = this.code < 0 && !isUsual && EITHER.test(seen.cell);
    this.unsure = isOpen ? (this.unsure ?? seen) : undefined;
    if (!isOpen || ++this.count > PATIENCE) this.code = mark.charCodeAt(0);
  }

  /** Call it after the last cell. A point is the usual decimal mark, so it is refused only between semicolons. */
  conclude(): void {
    const { unsure, mark, table } = this;
    if (unsure === undefined || (mark === "." && !this.hasWhole)) return;
    if (mark === "," || table.delimiter === ";") this.refuse(unsure);
    const { reason, ...details } = this.doubtAbout(unsure);
    this.options.warnings?.add("doubt", `${reason}, and is read as decimals`, { file: table.name, ...details });
  }

  private doubtAbout({ cell, line }: Seen) {
    const fits = (name: keyof typeof MARKS): boolean => /^\d+[.,]\d+$/.test(cell) || GROUPED[MARKS[name]].test(cell);
    return {
      line,
      reason: `the "${/[.,]/.exec(cell)?.[0]}" in ${JSON.stringify(cell)} may mark decimals or thousands`,
      remedies: (["point", "comma"] as const)
        .filter(fits)
        .map((decimal) => remedy({ decimal }, `if a ${decimal} marks the decimals`)),
    };
  }

  private refuse(seen: Seen): never {
    const { reason, line, remedies } = this.doubtAbout(seen);
    if (!this.given) throw inputErrorAt(this.table.name, line, reason, { code: "doubt", remedies });
    throw inputErrorAt(
      this.table.name,
      line,
      `${JSON.stringify(seen.cell)} is no number with "${this.given}" as its decimal mark`,
    );
  }
}
