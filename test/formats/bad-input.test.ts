import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, it } from "vitest";
import { InputError, readInstance, solve } from "../../src/index.js";
import { checkProperty } from "../helpers/small-instances.js";
import { CELLMINER, GTFS, readAs, SAMPLES, zip } from "./samples.js";

/** Sets a 32-bit field of each entry in the archive's directory. */
function withDirectoryField(archive, offset, value) {
  const mark = Buffer.from("504b0102", "hex");
  for (let at = archive.indexOf(mark); at >= 0; at = archive.indexOf(mark, at + 4))
    archive.writeUInt32LE(value, at + offset);
  return archive;
}

const model = (rows) => `Minimize\n obj: a + b\nSubject To\n ${rows}\nBinary\n a b\nEnd\n`;
const SCP = "4 6\n7 7 7 7 7 7\n2 1 2\n2 2 3\n3 4 5 6\n2 1 6\n";

it.each(
  [
    ["x.hgr", "", "x.hgr: the file is empty"],
    ["x.hgr", "c only\nc comments\n", 'x.hgr:2: expected the header "p hs VERTICES EDGES"'],
    ["x.hgr", "p hs 3 3\n1 2\n2 3\n", "x.hgr:3: the file ends after 2 of the 3 edges"],
    ["x.hgr", "p hs 3 1\n1 2\n\n2 3\n", "x.hgr:4: the file goes on after the 1 edges"],
    ["x.hgr", "p hs 3 2\n1 2\n2 4\n", "x.hgr:3: vertex 4 is out of range 1..3"],
    ["x.hgr", "p hs 3 1\n0 1\n", "x.hgr:2: vertex 0 is out of range 1..3"],
    ["x.hgr", "p hs 3 1\n1 2.5\n", 'x.hgr:2: expected a vertex number, found "2.5"'],
    ["x.hgr", "p hs 99999999999 1\n1\n", "x.hgr:1: the file claims 99,999,999,999 vertices; the limit is 16,000,000"],
    ["x.hgr", "p ds 2 1\n1 2\n", 'x.hgr:1: this is a "ds" problem', { format: "pace" }],
    ["x.gr", "p ds 2 2\n1 3\n", "x.gr:2: node 3 is out of range 1..2"],
    ["x.gr", "p td 3 3\n1 2\n", "x.gr: this is a graph; say what to solve on it with --problem"],
    ["x.gr", "p ds 3 3\n1 2\n", "x.gr:2: the header declares 3 links, but the file has 1"],
    ["x.wcnf", "h 1 -2 0\n", "x.wcnf:1: this is no covering problem: a hard clause holds a negative literal"],
    ["x.wcnf", "h 1 2 0\n3 1 0\n", "x.wcnf:2: this is no covering problem: a soft clause"],
    [
      "x.lp",
      model("c1: a + b >= 1\n c2: a + 2 b >= 2"),
      'x.lp:5: this is no covering problem: row "c2" has coefficients that differ',
    ],
    ["x.lp", model("c1: a + b = 1"), 'row "c1" is an equation'],
    ["x.lp", model("c1: a + b <= 1"), 'row "c1" limits a sum from above'],
    ["x.lp", model("c1: a + c >= 1"), 'the variable "c" is not binary'],
    ["x.lp", model("c1: a + b >= 1").replace("Minimize", "Maximize"), 'the variable "a" has the cost -1'],
    [
      "x.lp",
      model("c1: a + b >= 2").replace("Binary", "Bounds\n a >= -1\nGeneral"),
      'the variable "a" can be negative',
    ],
    ["x.lp", model("c1: a + + >="), 'x.lp:4: expected a variable, found ">="'],
    ["x.lp", model("c1: a + b >= 1").slice(0, -5), 'x.lp: there is no line "End"'],
    [
      "x.mtx",
      "%%MatrixMarket matrix coordinate real general\n1 1 1\n1 1 2\n",
      "x.mtx:3: the value 2 is not 0 or 1; say which values cover",
    ],
    ["x.info", "TN:\nSF:a.c\nDA:1,1\nend_of_record\n", "x.info:2: this record names no test"],
    ["x.json", "[".repeat(1e5), "x.json:1: the JSON is nested more than 100 levels deep"],
    ["x.json", '{"universe": [1], "a": [1]}', 'x.json: the field "universe" is no list of names'],
    ["x.json", '{"a": [1], "a": [2]}', 'x.json: the key "a" stands twice'],
    ["x.json", "[[1, 0, 1], [0, 1, 1]]", "x.json: this looks like a 0/1 matrix"],
    ["x.txt", "// sets\na b\n", 'x.txt:1: "// sets" looks like a comment of another format'],
    ["x.txt", "a b [c\nd] e\n", 'x.txt:1: "[c" holds a bracket'],
    ["x.txt", "s 5 a b\nt 12 b\nu 7 c a\n", "x.txt:1: the second entry of each line is a number among words"],
    ["x.txt", "1.5 1 2\n2.5 2\n", 'x.txt:1: "1.5" looks like a cost'],
    ["x.txt", "Gene\nTP53\nKRAS\n", 'x.txt:1: no known table layout: there is one column, under "Gene"'],
    ["x.txt", "3\n1 2\n2 3\n3 4\n", "x.txt:1: this line counts the 3 lines after it"],
    ["x.txt", "a: 1\na: 2\n", 'x.txt:2: "a" names an earlier line too'],
    [
      "x.csv",
      "a,b\n1,2\n",
      'x.csv:1: there is no column "c"; the columns are "a", "b"',
      { vertexColumn: "a", edgeColumn: "c" },
    ],
    [
      "x.csv",
      "edge,vertex,km\nx,a,1\nx,b,2\ny,a,3\ny,b,4\n",
      'x.csv:1: the table lists all pairs, or nearly, so "km" seems to decide',
    ],
    [
      "x.csv",
      "edge,vertex\nx\ny,a\n",
      "x.csv:2: the row has 1 cells, but the header has 2; give each row all its cells",
    ],
    ["x.csv", "COSMIC_ID,d,e\nA,1.5,2\nB,3,4\n", "x.csv:1: say which values are the stronger effect"],
    ["x.hgr", "3 4\n1 2\n3 4\n", "x.hgr:3: the file ends after 2 of the 3 edges"],
    ["x.hgr", "1 2 10\n1 2\n1\n-3\n", 'x.hgr:4: a weight must be a number from 0 to 1e15, found "-3"'],
    ["x.txt", "2 3\n1 2\n1 3\n", "x.txt: the file fits hmetis and list; choose with --format hmetis or --format list"],
    ["x.txt", "1 1\n1 1 1\n", "x.txt: the file fits hmetis and scp and rail"],
    ["x.txt", SCP.slice(0, -8), "x.txt:5: the file ends after 2 of the 4 rows"],
    ["x.txt", SCP.replace("4 5 6", "4 5 9"), "x.txt:5: column 9 is out of range 1..6"],
    ["x.txt", SCP.replace("4 6", "6 4"), "x.txt:1: the header is transposed"],
    ["x.txt", SAMPLES["rail.txt"].text, "the file fits --format rail, the transposed layout", { format: "scp" }],
    ["x.txt", "4000000000 4000000000\n1 2\n", "x.txt:1: the file claims 4,000,000,000 edges"],
    ["x.txt", "% nets\n4 4\n1 2\n2 9\n3 4\n1 4\n", "x.txt:4: vertex 9 is out of range 1..4"],
    ["x.txt", "3 4\n1 -2 3 4\n2 1 2\n2 2 3\n2 3 4\n", 'x.txt:2: a weight must be a number from 0 to 1e15, found "-2"'],
    ["x.txt", "p hs 3 2 x\n1\n1 2\n", "x.txt:1: the header must be"],
    ["x.txt", "1 0 1\n0 1 1\n1 1\n", "x.txt:3: the row has 2 cells"],
    ["x.csv", "1,0,1\n0,1,1\n2,1,0\n", 'x.csv:3: column "1" holds "2"'],
    ["x.csv", "1,0,2\n1,0,0\n0,1,1\n", 'x.csv:1: column "3" holds "2"'],
    ["x.csv", "edge,vertex,demand\nx,a,2\ny,b", "x.csv:3: the row has 2 cells"],
    ["x.csv", "edge,vertex,weight,Weight\nx,a,1,2\n", 'x.csv:1: two columns are called "weight"'],
    ["x.csv", 'edge,vertex\nx,"a\ny,"b"\nz,c\n', "x.csv:2: a quote is not closed"],
    ["x.csv", "NSC,LINE,NLOGGI50\n1,x,4\n", "x.csv:1: no cell line column"],
    ["x.csv", "NSC,Year,p,q\n1,1999,4,5\n2,2001,5,9\n", 'x.csv:1: column "Year" is on another scale'],
    ["x.json", '{"edges": [[12345678901234567891]]}', "must be a string, or a number below 2^53"],
    [
      "x.txt",
      Buffer.concat([Buffer.from("é ü\nb "), Buffer.of(0xeb)]),
      'x.txt: the text is UTF-8 but for the line "b ',
    ],
    ["x.txt", "<!DOCTYPE html>\n<p>Not found", "x.txt:1: this is HTML"],
    ["x.txt", Buffer.from([137, 80, 78, 71, 0, 0, 0, 1]), "x.txt: this is not a text file"],
    ["x.json", '{"edges": [[1, 2],\n[3 4]]}', "x.json:2: not valid JSON: comma expected"],
    ["x.json", '{"edges": [[1, 2],\n[3', "x.json:2: not valid JSON: the file ends too soon"],
    ["x.json", '{"edges": [[1]], "demands": [-1]}', "x.json: demands[0] must be a whole number, 0 or more; got -1"],
    [
      "x.csv",
      "edge,vertex,demand\nx,a,1\nx,b,1.5\n",
      'x.csv:3: a demand must be a whole number, 0 or more, found "1.5"',
    ],
    [
      "x.csv",
      'edge,vertex,demand\n"x\ny",a,1\n\nz,b,-1\n',
      'x.csv:5: a demand must be a whole number, 0 or more, found "-1"',
    ],
    ["x.csv", "edge,vertex,weight\nx,a,-2\n", 'x.csv:2: a weight must be a number from 0 to 1e15, found "-2"'],
    [
      "x.csv",
      "edge,vertex,weight\nx,a,2\ny,a,3\n",
      'x.csv:3: the weight of vertex "a" is 3 here, but 2 on an earlier line',
    ],
    ["x.csv", 'edge,vertex,weight\nx,a,"1,234"\n', 'x.csv:2: the "," in "1,234" may mark decimals or thousands'],
    ["x.csv", "edge,vertex\nx,a\ny", "x.csv:3: the row has 1 cells, but the header has 2; the file may be truncated"],
    ["x.csv", "edge,vertex\nx,a,b\nx,c\n", "x.csv:2: the row has 3 cells, but the header has 2"],
    ["x.csv", 'edge,vertex\nx,a\nx,"b', "x.csv:3: a quote is never closed"],
    ["x.csv", "edge,vertex\n", "x.csv:1: no rows follow the header"],
    ["x.csv", "route,stop\nr1,s1\n", "x.csv:1: no known table layout"],
    ["x.csv", ",a,b,c\nx,1,0,1\ny,0,2,1\n", 'x.csv:3: column "b" holds "2", not 0 or 1'],
    ["x.csv", ",a,a\nx,1,0\n", 'x.csv:1: "a" names two rows or two columns'],
    ["x.csv", "NSC,CELL,NLOGGI50\n1,x,4\n2,x,strong\n", 'x.csv:3: NLOGGI50 must be a number, found "strong"'],
    ["x.csv", "NSC,CELL,VALUE\n1,x,4\n", "x.csv:1: no effect column"],
    ["x.csv", "NSC,x,y\n1,4,4.5\n2,5,4\n", "x.csv: no effect passes the threshold"],
    ["x.hgr", "p hs 1 1\n1\n", "x.hgr: --z applies to the format screen, but this file was read as pace", { z: 1 }],
    ["x.hgr.gz", gzipSync(SAMPLES["pace.hgr"].text).subarray(0, -6), "x.hgr.gz: the gzip data is truncated or damaged"],
    ["x.zip", zip(GTFS).subarray(0, -30), "x.zip: the zip archive is truncated or damaged"],
    [
      "x.zip",
      withDirectoryField(zip(GTFS), 16, 0),
      "x.zip/stops.txt: the zip archive is truncated or damaged (wrong checksum)",
    ],
    [
      "x.zip",
      withDirectoryField(zip(GTFS), 24, 4.2e9),
      "x.zip: the archive claims 8,400,000,000 bytes; the limit is 8,000,000,000",
    ],
    ["x.zip", zip({ "a.txt": "a", "b.txt": "b" }), 'no two of "a.txt", "b.txt" share a line'],
    ["x.zip", zip({ "stops.txt": "a", "b.txt": "b" }), "it has no stop_times.txt, but stops.txt, b.txt"],
    [
      "x.zip",
      zip({ ...GTFS, "stop_times.txt": "trip_id,stop_id\nt,Q\n" }),
      'x.zip/stop_times.txt:2: stop "Q" is not in stops.txt',
    ],
  ].map(([name, content, message, options]) => ({ name, content, message, options })),
)("$message", async ({ name, content, message, options }) => {
  const error = await readAs(name, content, options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain(message);
});

it("names a file that is not there", () =>
  expect(readInstance("no-such.hgr")).rejects.toThrow("no-such.hgr: no such file"));

it("a damaged file gives an answer or an error that names it, and nothing else", () => {
  const files = [
    ...Object.entries(SAMPLES).map(([name, { text, options }]) => [name, text, options]),
    ["x.xlsx", CELLMINER],
    ["x.zip", zip(GTFS)],
    ["x.gz", gzipSync(SCP)],
    ["x.zip", zip({ a: "1:1\n2:1\n", b: "1:1\n" })],
  ];
  const insertion = fc.oneof(
    fc.constantFrom("", "\n", ",", '"', " ", "-", "0", "99999999999", "\t", ";", "NA", "{").map(Buffer.from),
    fc.uint8Array({ maxLength: 3 }),
  );
  const edit = fc.tuple(fc.nat(), fc.constantFrom(0, 1, 2, 10, 1e6), insertion);
  return checkProperty(
    fc.tuple(fc.constantFrom(...files), fc.array(edit, { minLength: 1, maxLength: 3 })),
    async ([[name, content, options], edits]) => {
      const damaged = edits.reduce((bytes, [place, removed, added]) => {
        const at = place % (bytes.length + 1);
        return Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + removed)]);
      }, Buffer.from(content));
      const result = await readAs(name, damaged, options).catch((error) => error);
      if (result.instance) return expect(["optimal", "infeasible"]).toContain((await solve(result.instance)).status);
      expect(result).toBeInstanceOf(InputError);
      expect(result.message).toContain(name);
    },
    4000,
  );
});
