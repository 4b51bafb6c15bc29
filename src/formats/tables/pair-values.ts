import type { Instance } from "../../instance/instance.js";
import { remedy } from "../../support/notices.js";
import { type ReadOptions, warn } from "../options.js";
import { isText } from "../records/cells.js";
import type { Fields } from "../records/fields.js";
import { NumberReader } from "../records/numbers.js";
import { sampledColumn } from "../records/rows.js";
import type { Table } from "../records/table.js";
import { isTyped } from "../records/typed.js";
import { thresholdRemedy } from "../threshold.js";
import { refusalOf } from "./proposal.js";
import { type Reading, referenceTo } from "./reading.js";
import { unusedColumns } from "./unused.js";

/** A table with this share of all pairs lists them all, but for a diagonal or some gaps. */
const NEARLY_ALL = 0.75;

interface Watched {
  readonly column: number;
  readonly byEdge: number[];
  readonly byVertex: number[];
  /** Whether it has differed within an edge, and within a vertex. A property of either would not. */
  readonly varies: [boolean, boolean];
  areBits: boolean;
  hasZero: boolean;
}

/** Watches the columns of a long table that are not read, for one that decides whether a row's pair covers. */
export class PairValues {
  private readonly watched: Watched[];
  private readonly numbers: NumberReader;

  constructor(
    private readonly table: Table,
    private readonly reading: Reading,
    private readonly options: ReadOptions,
  ) {
    const { header, columns } = reading;
    this.numbers = new NumberReader(table);
    this.watched = (columns.includes("value") ? [] : unusedColumns(table, reading, options))
      .filter((column) => !sampledColumn(table, header, column).some((cell) => isText(cell) && !isTyped(cell)))
      .map((column) => ({ column, byEdge: [], byVertex: [], varies: [false, false], areBits: true, hasZero: false }));
  }

  see(edge: number, vertex: number, row: Fields): void {
    for (let at = 0; at < this.watched.length; at++) {
      const watched = this.watched[at];
      if (watched.varies[0] && watched.varies[1] && !watched.areBits) continue;
      const value = this.numbers.guess(row, watched.column);
      watched.byEdge[edge] ??= value;
      watched.byVertex[vertex] ??= value;
      watched.varies[0] ||= !Object.is(watched.byEdge[edge], value);
      watched.varies[1] ||= !Object.is(watched.byVertex[vertex], value);
      watched.areBits &&= this.numbers.bit(row, watched.column) !== undefined;
      watched.hasZero ||= value === 0;
    }
  }

  /** It refuses where such a column surely decides, and asks where it may. */
  judge({ vertexCount, edgeCount, edgeVertices }: Instance): void {
    const pairs = vertexCount * edgeCount;
    const isFull = Math.min(vertexCount, edgeCount) > 1 && edgeVertices.length >= Math.max(4, NEARLY_ALL * pairs);
    const sure = this.watched.find(({ varies, areBits, hasZero }) =>
      isFull
        ? varies.every(Boolean) || (varies.some(Boolean) && edgeVertices.length === pairs)
        : areBits && hasZero && varies.some(Boolean),
    );
    const deciding =
      sure ?? this.watched.find(({ varies, hasZero }) => varies.every(Boolean) || (hasZero && varies.some(Boolean)));
    if (deciding === undefined) return;
    const { header } = this.reading;
    const [column, title] = [
      referenceTo(header, deciding.column),
      JSON.stringify(header.cells[deciding.column] || deciding.column + 1),
    ];
    const cause = `${isFull ? "the table lists all pairs, or nearly" : `some rows have a 0 in ${title}`}, so ${title} seems to decide which cover`;
    const remedies = [
      deciding.areBits
        ? remedy({ valueColumn: column }, `if ${title} says which rows cover`)
        : thresholdRemedy(`if ${title} says which rows cover`, { valueColumn: column }),
      remedy({ skipColumn: column }, "if every row covers"),
    ];
    if (sure) throw refusalOf(this.table, header, [{ line: Math.max(1, header.line), cause, remedies }]);
    warn(this.options, this.table.name, "doubt", `every row covers, whatever its ${title} is`, { remedies });
  }
}
