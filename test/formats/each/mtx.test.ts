import { itReadsItsSamples, itRefuses } from "../any-format.js";

itReadsItsSamples("mtx");

itRefuses([
  [
    "x.mtx",
    "%%MatrixMarket matrix coordinate real general\n1 1 1\n1 1 2\n",
    "x.mtx:3: the value 2 is not 0 or 1. Pass --at-most, --at-least, --above or --below",
  ],
]);
