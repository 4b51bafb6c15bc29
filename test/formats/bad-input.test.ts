import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, it } from "vitest";
import { InputError, readInstance, solve } from "../../src/index.js";
import { checkProperty } from "../helpers/small-instances.js";
import { itRefuses } from "./any-format.js";
import { CELLMINER, GTFS, readAs, SAMPLES, SCP, withDirectoryField, zip } from "./samples.js";

itRefuses([
  ["x.hgr", "", "x.hgr: the file is empty"],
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
  ["x.csv", "COSMIC_ID,d,e\nA,1.5,2\nB,3,4\n", "x.csv:1: say which values are the stronger effect"],
  ["x.hgr", "3 4\n1 2\n3 4\n", "x.hgr:3: the file ends after 2 of the 3 edges"],
  ["x.hgr", "1 2 10\n1 2\n1\n-3\n", 'x.hgr:4: a weight must be a number from 0 to 1e15, found "-3"'],
  [
    "x.txt",
    "2 3\n1 2\n1 3\n",
    "x.txt: the file fits hmetis and list. Pass\n  --format hmetis   to read it as hmetis\n  --format list",
  ],
  ["x.txt", "1 1\n1 1 1\n", "x.txt: the file fits hmetis and scp and rail"],
  ["x.txt", "4000000000 4000000000\n1 2\n", "x.txt:1: the file claims 4,000,000,000 edges"],
  ["x.txt", "% nets\n4 4\n1 2\n2 9\n3 4\n1 4\n", "x.txt:4: vertex 9 is out of range 1..4"],
  ["x.txt", "3 4\n1 -2 3 4\n2 1 2\n2 2 3\n2 3 4\n", 'x.txt:2: a weight must be a number from 0 to 1e15, found "-2"'],
  ["x.txt", "p hs 3 2 x\n1\n1 2\n", "x.txt:1: the header must be"],
  ["x.txt", "1 0 1\n0 1 1\n1 1\n", "x.txt:3: the row has 2 cells"],
  ["x.csv", "1,0,1\n0,1,1\n2,1,0\n", 'x.csv:3: column "1" holds "2"'],
  ["x.csv", "1,0,2\n1,0,0\n0,1,1\n", 'x.csv:1: column "3" holds "2"'],
  ["x.csv", 'edge,vertex\nx,"a\ny,"b"\nz,c\n', "x.csv:2: a quote is not closed"],
  ["x.txt", Buffer.concat([Buffer.from("é ü\nb "), Buffer.of(0xeb)]), 'x.txt: the text is UTF-8 but for the line "b '],
  ["x.txt", "<!DOCTYPE html>\n<p>Not found", "x.txt:1: this is HTML"],
  ["x.txt", Buffer.from([137, 80, 78, 71, 0, 0, 0, 1]), "x.txt: this is not a text file"],
  [
    "x.csv",
    'edge,vertex,demand\n"x\ny",a,1\n\nz,b,-1\n',
    'x.csv:5: a demand must be a whole number, 0 or more, found "-1"',
  ],
  ["x.csv", 'edge,vertex,weight\nx,a,"1,234"\n', 'x.csv:2: the "," in "1,234" may mark decimals or thousands'],
  ["x.csv", 'edge,vertex\nx,a\nx,"b', "x.csv:3: a quote is never closed"],
  ["x.csv", "route,stop\nr1,s1\n", "x.csv:1: no known table layout"],
  ["x.hgr.gz", gzipSync(SAMPLES["pace.hgr"].text).subarray(0, -6), "x.hgr.gz: the gzip data is truncated or damaged"],
  ["x.zip", zip(GTFS).subarray(0, -30), "x.zip: the zip archive is truncated or damaged"],
  [
    "x.zip",
    withDirectoryField(zip(GTFS), 24, 4.2e9),
    "x.zip: the archive claims 8,400,000,000 bytes; the limit is 8,000,000,000",
  ],
  ["x.zip", zip({ "a.txt": "a", "b.txt": "b" }), 'no two of "a.txt", "b.txt" share a line'],
]);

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
