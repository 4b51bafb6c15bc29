import { itReadsItsSamples, itRefuses } from "../any-format.js";

itReadsItsSamples("graph");

itRefuses([
  ["x.gr", "p ds 2 2\n1 3\n", "x.gr:2: node 3 is out of range 1..2"],
  ["x.gr", "p td 3 3\n1 2\n", "x.gr: this is a graph; say what to solve on it with --problem"],
  ["x.gr", "p ds 3 3\n1 2\n", "x.gr:2: the header declares 3 links, but the file has 1"],
]);
