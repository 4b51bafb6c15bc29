import type { Amount } from "../amounts.js";
import type { Row } from "./table.js";

/**
 * A long table has a `vertex`, an `edge` and perhaps a `value`. A wide one has a `name` and its `cells`. In a screen, `alias` is
 * a drug's name beside its number, and `unit` and `dose` are NCI's. Places have `lat` and `lon`, or `x` and `y`, or both in a `point`.
 * A row that is a `total` is skipped unless it holds only bits.
 */
export type Role =
  | Amount
  | "vertex"
  | "edge"
  | "value"
  | "name"
  | "cells"
  | "alias"
  | "unit"
  | "dose"
  | "total"
  | "skip"
  | "lat"
  | "lon"
  | "x"
  | "y"
  | "point";

export interface Header extends Row {
  /** If not, its cells are all empty, and its line is the last one above the table. */
  readonly hasTitles: boolean;
}

/** What each column of a table is. Every file that holds one gets this, and a preview shows it. */
export interface Layout {
  readonly header: Header;
  readonly columns: readonly Role[];
}
