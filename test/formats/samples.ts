import { strToU8, zipSync } from "fflate";
import { readInput } from "../../src/formats/read.js";
import { scratchFile } from "../helpers/command.js";
import { spelled } from "../helpers/small-instances.js";

const lines = (...rows) => `${rows.join("\n")}\n`;

/** Of these ten effects on two lines, only the 9s are more than 1.5 deviations above the mean. */
const EFFECTS = [
  ["740", 9, 4.5],
  ["752", 4.25, 9],
  ["755", 4, 4.5],
  ["762", 5, 4],
  ["1390", 4.5, 4],
];
const CELLS = ["HL-60(TB)", "COLO 205"];
const longRows = (row) =>
  EFFECTS.flatMap(([nsc, ...effects]) => effects.map((effect, at) => row(nsc, CELLS[at], effect)));
const SCREEN = { format: "screen", options: { z: 1.5 }, edges: "740 752" };

/** One small file of each text format, with the edges and the weights other than 1 that it holds. */
export const SAMPLES = {
  "pace.hgr": { format: "pace", text: lines("c a comment", "p hs 4 3", "1 2", "2 3 4", "4"), edges: "12 234 4" },
  "hmetis.hgr": {
    format: "hmetis",
    text: lines("% a comment", "3 4 10", "1 2", "2 3 4", "4", "1", "5", "1", "1"),
    edges: "12 234 4",
    weights: { 2: 5 },
  },
  "scp.txt": {
    format: "scp",
    text: lines("3 4", "1 5 1 1", "2 1 2", "3 2 3", "4", "1 4"),
    edges: "12 234 4",
    weights: { 2: 5 },
  },
  "rail.txt": {
    format: "rail",
    text: lines("3 4", "1 1 1", "5 2 1 2", "1 1 2", "1 2 2 3"),
    edges: "12 234 4",
    weights: { 2: 5 },
  },
  "numbers.dat": { format: "list", text: lines("1 2", "2 3 4", "4"), edges: "12 234 4" },
  "names.txt": { format: "list", text: lines("a é", "é c d", "d"), edges: "aé cdé d" },
  "named.txt": { format: "list", text: lines("x: a é", "y: é c d"), edges: "aé cdé" },
  "bracketed.txt": { format: "list", text: lines("{'a', 'é'}", "{'é', 'c', 'd'}"), edges: "aé cdé" },
  "sets.txt": {
    format: "sets",
    options: { format: "sets" },
    text: lines("3 2", "1 0 1", "2.5 1 2"),
    edges: "1 12 2",
    weights: { 2: 2.5 },
  },
  "graph.gr": { format: "graph", text: lines("c a path", "p ds 3 2", "1 2", "2 3"), edges: "12 123 23" },
  "dimacs.col": {
    format: "graph",
    options: { problem: "vertex-cover" },
    text: lines("p edge 3 2", "n 2 5", "e 1 2", "e 2 3"),
    edges: "12 23",
    weights: { 2: 5 },
  },
  "links.txt": {
    format: "graph",
    options: { problem: "vertex-cover" },
    text: lines("source target", "a é", "é c"),
    edges: "aé cé",
  },
  "matrix.mtx": {
    format: "mtx",
    options: { above: 2 },
    text: lines("%%MatrixMarket matrix coordinate real general", "2 2 3", "1 1 2.5", "1 2 1", "2 2 3"),
    edges: "1 2",
  },
  "formula.wcnf": {
    format: "wcnf",
    text: lines("p wcnf 2 3 9", "9 1 2 0", "1 -1 0", "3 -2 0"),
    edges: "12",
    weights: { 2: 3 },
  },
  "model.lp": {
    format: "lp",
    text: lines(
      "\\ a comment",
      "Minimize",
      " obj: 2.5 a + é + c",
      "Subject To",
      " x: a + é >= 1",
      " é + c >= 2",
      "Binary",
      " a é c",
      "End",
    ),
    edges: "aé cé:2",
    weights: { a: 2.5 },
  },
  "model.mps": {
    format: "mps",
    text: lines(
      "NAME m",
      "ROWS",
      " N obj",
      " G x",
      "COLUMNS",
      " a obj 2.5 x 1",
      " é obj 1 x 1",
      "RHS",
      " R x 2",
      "BOUNDS",
      " BV B a",
      " BV B é",
      "ENDATA",
    ),
    edges: "aé:2",
    weights: { a: 2.5 },
  },
  "tests.info": {
    format: "lcov",
    text: lines(
      "TN:a",
      "SF:x.c",
      "DA:1,1",
      "DA:2,0",
      "end_of_record",
      "TN:é",
      "SF:x.c",
      "DA:1,4",
      "DA:3,1",
      "end_of_record",
    ),
    edges: "aé é",
  },
  "path.graph": {
    format: "graph",
    options: { problem: "vertex-cover" },
    text: lines("3 2 11", "1 2 7", "5 1 7 3 9", "1 2 9"),
    edges: "12 23",
    weights: { 2: 5 },
  },
  "coverage.json": {
    format: "contexts",
    text: lines(
      '{"meta": {"show_contexts": true},',
      '"files": {"m.py": {"contexts": {"1": [""], "2": ["a|setup", "a|run", "é|run"], "3": ["é|run"]}}}}',
    ),
    edges: "aé é",
  },
  "mutation.json": {
    format: "mutants",
    text: lines(
      '{"files": {"m.js": {"mutants": [{"id": "0", "status": "Killed", "killedBy": ["1", "2"]}, {"id": "1", "status": "Survived"}]}},',
      '"testFiles": {"t.js": {"tests": [{"id": "1", "name": "a"}, {"id": "2", "name": "é"}]}}}',
    ),
    edges: "aé",
  },
  "lists.json": { format: "json", options: { transpose: true }, text: lines('{"a": [1, 2], "é": [2]}'), edges: "a aé" },
  "distances.csv": {
    format: "long",
    options: { vertexColumn: "Site", edgeColumn: "Town", valueColumn: "km", atMost: 2.5 },
    text: lines("Site,Town,km", "a,x,2.5", "a,y,9", "é,x,1", "é,y,0.5"),
    edges: "aé é",
  },
  "values.csv": {
    format: "matrix",
    options: { below: 3 },
    text: lines("town,a,é", "x,2.5,1", "y,9,0.5"),
    edges: "aé é",
  },
  "instance.json": {
    format: "json",
    text: lines('{"edges": [["a", "é"], ["é", "c", "d"]],', '"demands": [1, 2], "weights": {"a": 2.5}}'),
    edges: "aé cdé:2",
    weights: { a: 2.5 },
  },
  "long.csv": {
    format: "long",
    text: lines("edge,vertex,demand,weight", "x,a,1,2.5", "x,é,1,1", "y,é,2,1", "y,c,2,1", "y,d,2,1"),
    edges: "aé cdé:2",
    weights: { a: 2.5 },
  },
  "matrix.csv": {
    format: "matrix",
    text: lines("edge,a,é,c,d,demand", "x,1,1,0,0,1", "y,0,1,1,1,2", "weight,2.5,1,1,1,"),
    edges: "aé cdé:2",
    weights: { a: 2.5 },
  },
  "wide.csv": { ...SCREEN, text: lines(`NSC,${CELLS}`, ...EFFECTS.map(String)) },
  "CANCER60GI50.LST": {
    ...SCREEN,
    text: lines(
      "NSC,CONCUNIT,LCONC,PANEL,CELL,PANELNBR,CELLNBR,NLOGGI50,INDN,TOTN,STDDEV",
      ...longRows((nsc, cell, effect) => `${nsc},M,-4,Colon   ,${cell}   ,1,1,${effect},1,1,0`),
      "755,u,2,Colon,COLO 205,1,1,99,1,1,0",
    ),
  },
  "GDSC.csv": {
    ...SCREEN,
    text: lines(
      "COSMIC_ID,CELL_LINE_NAME,DRUG_ID,DRUG_NAME,LN_IC50,AUC",
      ...longRows((nsc, cell, effect) => `${cell.length},${cell},${nsc},drug,${-effect},0.5`),
    ),
  },
  "GI50.csv": {
    ...SCREEN,
    text: lines(
      "RELEASE_DATE,EXPID,PREFIX,NSC,CONCENTRATION_UNIT,LOG_HI_CONCENTRATION,PANEL_NUMBER,CELL_NUMBER,PANEL_NAME,CELL_NAME,PANEL_CODE,COUNT,AVERAGE,STDDEV",
      ...longRows((nsc, cell, effect) => `20210223,0001,S,${nsc},M,-4,1,1,Colon,${cell},COL,1,${-effect},0`),
    ),
  },
};

export const GTFS = {
  "stops.txt": lines(
    "stop_id,stop_name,parent_station",
    'C,"Central, main hall",',
    "1,Platform 1,C",
    "2,Platform 2,C",
    "H,Hôpital,",
    "Z,Zoo,",
    "N,Never served,",
  ),
  "stop_times.txt": lines(
    "trip_id,stop_id,stop_sequence",
    "t1,1,1",
    "t2,H,1",
    "t1,H,2",
    "t2,2,2",
    "t3,Z,1",
    "t3,H,2",
    "t3,Z,3",
  ),
};

export const zip = (files) =>
  Buffer.from(
    zipSync(
      Object.fromEntries(
        Object.entries(files).map(([name, text]) => [name, typeof text === "string" ? strToU8(text) : text]),
      ),
    ),
  );

/** An xlsx file from { sheet name: rows }. */
export function workbook(sheets) {
  const cell = (value, column, row) => {
    const place = `r="${String.fromCharCode(65 + column)}${row + 1}"`;
    return typeof value === "number"
      ? `<c ${place}><v>${value}</v></c>`
      : `<c ${place} t="inlineStr"><is><t>${value}</t></is></c>`;
  };
  const sheetXml = (rows) =>
    `<worksheet><sheetData>${rows.map((cells, row) => `<row r="${row + 1}">${cells.map((value, column) => cell(value, column, row)).join("")}</row>`).join("")}</sheetData></worksheet>`;
  const names = Object.keys(sheets);
  const relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  return zip({
    "xl/workbook.xml": `<workbook xmlns:r="${relations}"><sheets>${names.map((name, at) => `<sheet name="${name}" sheetId="${at + 1}" r:id="s${at}"/>`).join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${names.map((_, at) => `<Relationship Id="s${at}" Type="${relations}/worksheet" Target="worksheets/sheet${at}.xml"/>`).join("")}</Relationships>`,
    ...Object.fromEntries(names.map((name, at) => [`xl/worksheets/sheet${at}.xml`, sheetXml(sheets[name])])),
  });
}

export const CELLMINER = workbook({
  readme: [["About this file"]],
  all: [
    ["CellMiner Address:", "somewhere"],
    [],
    ["Data Set:", "Compound activity, RAW"],
    ["NSC # b", "Drug name", "PubChem SID", "LE:HL-60(TB)", "CO:COLO 205", "Total experiments e"],
    ...EFFECTS.map(([nsc, ...effects]) => [Number(nsc), `drug ${nsc}`, 123_456, ...effects, 50]),
    [762, "drug 762", 123_456, "na", 4, 50],
  ],
});

/** Reads content as a file of this name, and returns it in the terms of SAMPLES. */
export async function readAs(name, content, options = {}) {
  const warnings = [];
  const { instance, format, settled } = await readInput(scratchFile(name, content), {
    ...options,
    onWarning: (message) => warnings.push(message),
  });
  return { instance, format, settled, edges: spelled(instance), weights: instance.toJSON().weights, warnings };
}

export const model = (rows) => `Minimize\n obj: a + b\nSubject To\n ${rows}\nBinary\n a b\nEnd\n`;
export const SCP = "4 6\n7 7 7 7 7 7\n2 1 2\n2 2 3\n3 4 5 6\n2 1 6\n";

/** Sets a 32-bit field of each entry in the archive's directory. */
export function withDirectoryField(archive, offset, value) {
  const mark = Buffer.from("504b0102", "hex");
  for (let at = archive.indexOf(mark); at >= 0; at = archive.indexOf(mark, at + 4))
    archive.writeUInt32LE(value, at + offset);
  return archive;
}
