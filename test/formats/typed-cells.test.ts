// Cells as people type them, matrices without delimiters, and files of the wrong kind.
import { strToU8, zipSync } from "fflate";
import { expect, it } from "vitest";
import { readAs } from "./samples.js";

const lines = (text) => `${text.replaceAll(" / ", "\n")}\n`;
const LONG = { vertexColumn: "v", edgeColumn: "e" };

it.each([
  ["n,a,b / x,>10,0.5 / y,<0.1,≥ 1,5".replace("1,5", "15"), { atMost: 1 }, "b a"],
  ["n,a,b / x,>10,>10 / y,3,>10", { above: 10 }, "ab b"],
  ["drug,x,y / a,inf,0.5 / b,0.2,inf / c,inf,>10", { atMost: 1 }, "b a"],
  ["n,a,b / x,Y,N / y,n,y", {}, "a b"],
  ["a,b,name / Y,N,left / N,Y,right / Y,Y,both", {}, "a b ab"],
  ["n;a;b / x;1 200;80 / y;90;2'400,5", { atMost: 100 }, "b a"],
  ["Y,N,N / N,Y,Y / N,N,Y", {}, "1 23 3"],
  ["n,a,b,open / x,5,50,Y / y,60,6,N", { atMost: 10, skipColumn: "open" }, "a b"],
  ["from,a,b / 6:00,0:25,1:05 / 7:00,0:31,0:29:30", { atMost: 30 }, "a b"],
  ["v,e,t / a,x,0:25 / b,x,1:05 / b,y,0:05", { ...LONG, atMost: 30 }, "a b"],
  ["v,e,t / a,x,Y / b,x,N / b,y,Y", { ...LONG, valueColumn: "t" }, "a b"],
  ["n,a,b / x,$5,$50 / y,$60,$6", { atMost: 10 }, "a b"],
  ["n\ta\tb / x\t2,345\t1,500 / y\t0,400\t3,000", { atMost: 2 }, "b a"],
  ["n\ta\tb / x\t1.200\t80 / y\t90\t2.400,5", { atMost: 100, decimal: "comma" }, "b a"],
  ['n,a,b / x,"1,200",80 / y,90,"2,400.5"', { atMost: 100, decimal: "point" }, "b a"],
  ["n,a,b / x,1.200,8.125 / y,9.500,0", { atMost: 2 }, "a b"],
  ["n,a,b / // a remark / //x:all,1,0 / y,0,1", {}, "a b"],
  ["0110 / 1001 / 0001", {}, "23 14 4"],
  ["3 4 / 0110 / 1001 / 0001", {}, "23 14 4"],
  ["a 0110 / b 1001 / c 0001", { transpose: true }, "b a a bc"],
  ["[[true, false, true], / [false, true, false]]", {}, "13 2"],
  ["T F F / F T T", {}, "1 23"],
  ["[true, false] / [false, true]", {}, "1 2"],
  ["110 / 101 / 011 / 100", {}, "12 13 23 1"],
  ["start,end,a,b / 6:00,7:00,X, / 7:00,8:00,,X / 8:00,9:00,X,", { skipColumn: "end" }, "a b a"],
  ["[0, 1, 1] / [1, 0, 0]", {}, "23 1"],
])("reads %j with %j", async (text, options, edges) =>
  expect(await readAs("x.txt", lines(text), options)).toMatchObject({ edges, warnings: [] }),
);

it.each([
  "000 001 / 001 011 / 011 010 / 010 000",
  "1 100 / 2 100 / 1 101 / 3 101",
  "a: [0, 1] / b: [1, 0] / c: [1, 2]",
])("%j stays a list", async (text) => expect((await readAs("x.dat", lines(text))).format).toBe("list"));

it("reads amounts with one currency sign, and takes [] for no name", async () => {
  expect((await readAs("x.csv", lines("vertex;edge;cost / a;x;12,5 € / b;x;€ 3"))).weights).toEqual({ a: 12.5, b: 3 });
  expect((await readAs("x.csv", lines("vertex,edge / a,x / [],x"))).instance.labels).toEqual(["a"]);
});

it.each([
  ["n,a,b / x,>10,5 / y,3,40", { atMost: 20 }, /:2: column "a" holds ">10", which may or may not be at most 20/],
  ["n,a,b / x,>10,25 / y,3,40", { atLeast: 20, atMost: 30 }, /may or may not/],
  ["vertex,edge,cost / a,x,$4 / b,x,€3", {}, /:3: "€3" is not in \$/],
  ["n\ta\tb / x\t2,345\t1 / y\t4\t3,000", { atMost: 2 }, /:2: the "," in "2,345".*--decimal point.*--decimal comma/s],
  ["n\ta\tb / x\t1.234,5\t1 / y\t4\t3", { atMost: 2 }, /Pass --decimal comma/],
  ["n\ta\tb / x\t1,5\t1 / y\t4\t3", { atMost: 2, decimal: "point" }, /"1,5" is no number with "."/],
  ["1.5 2.25 / 3.5 4.1 / 8.2 9.9", {}, /coordinates.*--x-column 1 --y-column 2 and --radius/s],
  ["[[true,false],[false,true]]", {}, /0\/1 matrix/],
  ["0110 / 1001 / 0001 / 01x1", {}, /:4: the line is no row of bits/],
  ["0110 / 1001 / 0001 / 011", {}, /:4: .*truncated/],
])("refuses %j with %j", (text, options, message) =>
  expect(readAs("x.txt", lines(text), options)).rejects.toThrow(message),
);

it.each([
  ["We met on Monday to talk about the clinics. / Nobody had the table of times, so we / went home early.", /prose/],
  ["this is a note about the data / it was collected in may by the team", /prose/],
  ["410 95 / 112 150 / 400 80 / 470 133 / 220 600 / 250 52", /coordinates/],
  ["salt oil / oil garlic basil / basil salt", /^$/],
  ["10 20 / 20 30 / 30 45 / 45 10 / 45 70 / 70 20", /^$/],
])("the list %j says %s", async (text, warning) =>
  expect((await readAs("x.txt", lines(text))).warnings.join()).toMatch(warning),
);

it.each([
  [Buffer.from("89504e470d0a1a0a0000", "hex"), /an image.*CSV/],
  [Buffer.from("ffd8ffe000104a46", "hex"), /an image/],
  [zipSync({ "word/document.xml": strToU8("<w/>"), "[Content_Types].xml": strToU8("<t/>") }), /Word document.*CSV/],
  ["* #variable= 2 #constraint= 1\nmin: +1 x1 +1 x2 ;\n+1 x1 +1 x2 >= 1 ;\n", /\.opb file.*\.lp or \.mps/],
])("names a file of the wrong kind: %#", (content, message) =>
  expect(readAs("x.dat", content)).rejects.toMatchObject({
    code: "wrong-kind",
    message: expect.stringMatching(message),
  }),
);
