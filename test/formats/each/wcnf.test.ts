import { itReadsItsSamples, itRefuses } from "../any-format.js";

itReadsItsSamples("wcnf");

itRefuses([
  ["x.wcnf", "h 1 -2 0\n", "x.wcnf:1: this is no covering problem: a hard clause holds a negative literal"],
  ["x.wcnf", "h 1 2 0\n3 1 0\n", "x.wcnf:2: this is no covering problem: a soft clause"],
]);
