import iconv from "iconv-lite";
import { expect, it } from "vitest";
import { byRow } from "./any-format.js";
import { CELLMINER, readAs, SAMPLES, workbook, zip } from "./samples.js";

it.each(["long.csv", "matrix.csv", "wide.csv", "GI50.csv", "CANCER60GI50.LST"])(
  "%s in another column order",
  async (name) => {
    const { text, options, edges } = SAMPLES[name];
    const result = await readAs(name, byRow((cells) => cells.reverse())(text), options);
    expect(result.edges.split(" ").sort()).toEqual(edges.split(" "));
  },
);

it.each([
  ["a vertex that an edge repeats, and a repeated edge", "x.hgr", "p hs 2 2\n1 2 1\n1 2\n", {}, "12 12"],
  ["a repeated row", "x.csv", "edge,vertex\nx,a\nx,a\n", {}, "a"],
  ["NA, na and empty demands", "x.csv", "edge,vertex,demand\nx,a,NA\nx,b,2\ny,a,na\nz,b,\n", {}, "ab:2 a b"],
  ["NA and empty cells of a matrix", "x.csv", ",a,b,c\nx,1,NA,\ny,0,1,1\n", {}, "a bc"],
  ["a matrix without names", "x.csv", "1,0,1\n0,1,1\n", {}, "13 23"],
  ["a matrix as R writes it", "x.tsv", '"a"\t"b"\n"x"\t1\t0\n"y"\t1\t1\n', {}, "a ab"],
  ["a transposed matrix", "x.csv", "vertex,x,y\na,1,0\nb,1,1\ndemand,2,1\n", { transpose: true }, "ab:2 b"],
  ["hMETIS edge weights, ignored", "x.hgr", "2 3 1\n2 1 2\n1 3\n", {}, "12 3"],
  ["hMETIS edge weights as demands", "x.hgr", "2 3 1\n2 1 2\n1 3\n", { edgeWeightsAsDemands: true }, "12:2 3"],
  ["a list with commas", "x.txt", "a,b\nb,c,d\ne\n", {}, "ab bcd e"],
  ["a list that looks like hMETIS, when told", "x.txt", "2 3\n1 2\n1 3\n", { format: "list" }, "23 12 13"],
  ["an OR-Library file under a title", "x.txt", `scp 1\n${SAMPLES["scp.txt"].text}`, {}, "12 234 4"],
  ["an hMETIS header with a title and a comment", "x.hgr", "Net list\n2 3 % nets, cells\n1 2\n3\n", {}, "12 3"],
  ["one file in a zip beside its notes", "x.zip", zip({ "x.hgr": "p hs 1 1\n1\n", "README.md": "hello" }), {}, "1"],
  ["a list with tabs between names that hold spaces", "x.txt", "New York\tB\nB\tC\n", {}, "BNew York BC"],
  ["a list with one line of commas", "x.txt", "a,b,c\nd\ne\n", {}, "abc d e"],
  ["a list padded with NA, and a remark", "x.txt", "a b NA # first\nc NA NA # second\n", {}, "ab c"],
  ["a matrix with blanks for 0 and no header", "x.csv", "p,1,,,\nq,1,1,1,\nr,,1,1,1\n", {}, "1 123 234"],
  ["a matrix with numbered rows", "x.txt", "id\ta\tb\n0\t1\t0\n1\t0\t1\n", {}, "a b"],
  ["a matrix as NumPy writes it", "x.txt", "1.0e+00 0.0e+00 1.0e+00\n0.0e+00 1.0e+00 0.0e+00\n", {}, "13 2"],
  ["a narrow matrix under a title", "x.csv", "Coverage,2024\n,a,b\nx,1,0\ny,0,1\n", {}, "a b"],
  ["a long table as R writes it", "x.txt", '"edge" "vertex"\n"1" "x" "Na"\n"2" "x" "b"\n', {}, "Nab"],
  ["an effect whose title has a minus sign", "x.csv", "NSC,CELL,(–logGI50)\na,x,4\nb,x,4\nc,x,9\n", { z: 1 }, "c"],
  [
    "a feed with NA for no parent",
    "x.zip",
    zip({ "stops.txt": "stop_id,parent_station\nA,NA\nB,NA\n", "stop_times.txt": "trip_id,stop_id\n1,A\n2,B\n" }),
    {},
    "A B",
  ],
  ["a matrix with its names last, and a text column", "x.csv", "kind,a,b,site\nold,1,0,x\nold,1,1,y\n", {}, "a ab"],
  ["a matrix with totals", "x.csv", "site,a,b,Total\nx,1,0,1\ny,1,1,2\nTotal,2,1,3\n", {}, "a ab"],
  [
    "distances with coordinates and Inf",
    "x.csv",
    "site,lat,lon,a,b\nx,1.5,2,0.5,Inf\ny,1,2,3,1\n",
    { atMost: 2 },
    "a b",
  ],
  ["distances between numbered places", "x.csv", "client,10,20\nx,1,9\ny,9,1\n", { atMost: 2 }, "10 20"],
  ["distances without names", "x.txt", "0 5 9\n5 0 2\n", { atMost: 2 }, "1 23"],
  ["a range of values", "x.csv", ",a,b,c\nx,0,2,9\n", { above: 0, below: 5 }, "b"],
  [
    "costs and demands by name",
    "x.csv",
    "who,what,need,weight\na,x,2,n/k\nb,x,2,n/k\n",
    { vertexColumn: "who", edgeColumn: "what", demandColumn: "need" },
    "ab:2",
  ],
  ["named sets in braces", "x.txt", "S = {1, 2}\nT = {2}\n", { transpose: true }, "S ST"],
  ["names with a colon inside", "x.txt", "chr1:5 chr2:7\nchr2:7\n", {}, "chr1:5chr2:7 chr2:7"],
  [
    "a graph with counts and no p line",
    "x.txt",
    "4 3\n1 2\n2 3\n1 3\n",
    { problem: "dominating-set" },
    "123 123 123 4",
  ],
  [
    "a graph as a symmetric matrix",
    "x.mtx",
    "%%MatrixMarket matrix coordinate pattern symmetric\n3 3 1\n2 1\n",
    { problem: "dominating-set" },
    "12 12 3",
  ],
  [
    "a model in negated multiples",
    "x.lp",
    "Maximize\n - a - b - c\nst\n -2 a - 2 b - 2 c <= -3\nBounds\n c = 0\nGeneral\n c\nBinary\n a b\nEnd\n",
    {},
    "ab:2",
  ],
  [
    "lcov with a file a test",
    "x.zip",
    zip({ "a.info": "TN:\nSF:x\nDA:1,1\nend_of_record\n", "b.info": "SF:x\nDA:1,1\nDA:2,1\nend_of_record\n" }),
    {},
    "ab b",
  ],
  [
    "PRISM's matrix",
    "x.csv",
    ",BRD-A00000001::2.5,BRD-A00000002::2.5\nACH-000001,-3,0\nACH-000002,0.1,NA\n",
    { z: 1 },
    "BRD-A00000001::2.5",
  ],
  [
    "PRISM's curves",
    "x.csv",
    "broad_id,depmap_id,ccle_name,auc,ic50,name\np,A,x,0.2,NA,P\nq,A,x,0.9,1,Q\nr,A,x,1,1,R\nr,NA,NA,1,1,R\n",
    { z: 1 },
    "p",
  ],
  [
    "a screen by its columns",
    "x.csv",
    "pill,line,viab\np,x,5\nq,x,90\nr,x,95\n",
    { vertexColumn: "pill", edgeColumn: "line", valueColumn: "viab", stronger: "lower", z: 1 },
    "p",
  ],
  ["a screen under a threshold of its own", "x.csv", "drug,cell,LN_IC50\np,x,-1\np,x,5\nq,x,1\n", { atMost: 1.5 }, "q"],
  [
    "CellMiner's zip",
    "x.zip",
    zip({ "output/RAW.xlsx": CELLMINER, "html/help.html": "x", "style.css": "x" }),
    { z: 1.5 },
    "740 752",
  ],
  ["alpha", "x.hgr", "p hs 4 2\n1 2 3 4\n1 2\n", { alpha: 3 }, "1234:3 12:2"],
  ["a named encoding", "x.txt", iconv.encode("ł a", "windows-1250"), { encoding: "windows-1250" }, "ał"],
  [
    "a coverage table in a workbook",
    "x.xlsx",
    workbook({
      data: [
        ["edge", "vertex"],
        ["x", "a"],
        ["x", 7],
      ],
    }),
    {},
    "7a",
  ],
])("reads %s", async (_, name, content, options, edges) => {
  expect((await readAs(name, content, options)).edges).toBe(edges);
});

it.each([
  ["x.txt", '007 7 __proto__\n1e3 "a, b"\n'],
  ["x.csv", 'edge,vertex\nx,007\nx,7\nx,__proto__\ny,1e3\ny,"a, b"\n'],
  ["x.csv", ',007,7,__proto__,1e3,"a, b"\nx,1,1,1,0,0\ny,0,0,0,1,1\n'],
])("labels stay as they are in %s", async (name, text) => {
  expect((await readAs(name, text)).instance.labels).toEqual(["007", "7", "__proto__", "1e3", "a, b"]);
});

it("decodes a file whose lines and characters cross the chunks that it is read in", async () => {
  const rows = Array.from({ length: 90_000 }, (_, at) => `é${at % 7} ü${at % 5} ${"x".repeat(at % 9)}ß`);
  const { instance } = await readAs("x.txt", rows.join("\r\n"));
  expect([instance.vertexCount, instance.edgeCount]).toEqual([7 + 5 + 9, rows.length]);
});

it.each([
  ["edge,vertex\nNight,a\nnight,b\n", '"Night" and "night" look alike'],
  ["edge,vertex,Weight (kg)\nx,a,2\n", "ignored: Weight (kg)"],
  ["edge,vertex,weight\nx,a,2\nx,b,NA\n", 'these have no weight, and so count 1: "b"'],
  [
    "edge,vertex\nx,a\nx,NA\n",
    "1 row lacks an edge or a vertex (empty or NA) and can link nothing; the first is on line 3",
  ],
  [iconv.encode("edge,vertex\nx,é\n", "windows-1252"), "read as Windows-1252"],
])("warns of what it assumes or leaves out (%#)", async (content, warning) => {
  expect((await readAs("x.csv", content)).warnings).toEqual([expect.stringContaining(warning)]);
});
