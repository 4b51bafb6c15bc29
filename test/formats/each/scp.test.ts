import { itReadsItsSamples, itRefuses } from "../any-format.js";
import { SAMPLES, SCP } from "../samples.js";

itReadsItsSamples("scp");

itRefuses([
  ["x.txt", SCP.slice(0, -8), "x.txt:5: the file ends after 2 of the 4 rows"],
  ["x.txt", SCP.replace("4 5 6", "4 5 9"), "x.txt:5: column 9 is out of range 1..6"],
  ["x.txt", SCP.replace("4 6", "6 4"), "x.txt:1: the header is transposed"],
  [
    "x.txt",
    SAMPLES["rail.txt"].text,
    "Pass --format rail to read the transposed layout, which the file fits",
    { format: "scp" },
  ],
]);
