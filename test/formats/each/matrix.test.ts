import { itReadsItsSamples, itRefuses } from "../any-format.js";

itReadsItsSamples("matrix");

itRefuses([
  ["x.csv", ",a,b,c\nx,1,0,1\ny,0,2,1\n", 'x.csv:3: column "b" holds "2", not 0 or 1'],
  ["x.csv", ",a,a\nx,1,0\n", 'x.csv:1: "a" names two rows or two columns'],
]);
