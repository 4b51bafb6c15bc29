// What a workbook's XML says beside the cells' values, which is all that the library for workbooks gives.
import sax, { type Tag } from "sax";
import { type Bundle, readWhole } from "../input/source.js";

export interface Cell {
  readonly address: string;
  /** Both from 0. */
  readonly row: number;
  readonly column: number;
}

export interface SheetNotes {
  readonly isHidden: boolean;
  readonly merges: (readonly [first: Cell, last: Cell])[];
  /** The cells with an error, and those with a formula but no value. */
  readonly faults: (Cell & { readonly error?: string })[];
}

/** A sheet without any of these is not parsed a second time. */
const NOTABLE = /<(\w+:)?(mergeCell|f)[\s>/]|\st=["']e["']/;

function cellAt(address: string): Cell {
  const [, letters = "", digits] = /^([A-Z]+)(\d+)$/.exec(address) ?? [];
  const column = [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1;
  return { address, row: Number(digits) - 1, column };
}

const localName = (name: string): string => name.slice(name.indexOf(":") + 1);

function tagsIn(xml: string, name: string): Tag["attributes"][] {
  const [parser, tags] = [sax.parser(true), [] as Tag["attributes"][]];
  parser.onopentag = (tag) => void (localName(tag.name) === name && tags.push((tag as Tag).attributes));
  parser.write(xml).close();
  return tags;
}

function notesIn(xml: string, isHidden: boolean): SheetNotes {
  const [parser, notes] = [sax.parser(true), { isHidden, merges: [], faults: [] } as SheetNotes];
  let [cell, open] = [{ address: "", type: "", hasFormula: false, value: "" }, ""];
  parser.onopentag = (tag) => {
    const { r = "", t = "", ref = "" } = (tag as Tag).attributes;
    open = localName(tag.name);
    if (open === "c") cell = { address: r, type: t, hasFormula: false, value: "" };
    else if (open === "f") cell.hasFormula = true;
    else if (open === "mergeCell" && ref.includes(":"))
      notes.merges.push([cellAt(ref.split(":")[0]), cellAt(ref.split(":")[1])]);
  };
  parser.ontext = (text) => {
    if (open === "v") cell.value += text.trim();
  };
  parser.onclosetag = (name) => {
    open = "";
    if (localName(name) !== "c") return;
    // #N/A is how a spreadsheet says that a value is missing, and a formula may give empty text.
    if (cell.type === "e" && cell.value !== "#N/A") notes.faults.push({ ...cellAt(cell.address), error: cell.value });
    else if (cell.hasFormula && cell.value === "" && !/str/i.test(cell.type)) notes.faults.push(cellAt(cell.address));
  };
  if (NOTABLE.test(xml)) parser.write(xml).close();
  return notes;
}

/** By the name of each sheet. */
export async function sheetNotes({ files }: Bundle): Promise<Map<string, SheetNotes>> {
  const textOf = async (path: string): Promise<string> => {
    const file = files.get(path);
    return file ? (await readWhole(file)).toString() : "";
  };
  const links = tagsIn(await textOf("xl/_rels/workbook.xml.rels"), "Relationship");
  const notes = new Map<string, SheetNotes>();
  for (const { name, state = "visible", ...others } of tagsIn(await textOf("xl/workbook.xml"), "sheet")) {
    const id = Object.entries(others).find(([key]) => localName(key) === "id")?.[1];
    const target = links.find(({ Id }) => Id === id)?.Target ?? "";
    notes.set(
      name,
      notesIn(await textOf(target.startsWith("/") ? target.slice(1) : `xl/${target}`), state !== "visible"),
    );
  }
  return notes;
}
