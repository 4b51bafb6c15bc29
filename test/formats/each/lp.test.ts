import { itReadsItsSamples, itRefuses } from "../any-format.js";
import { model } from "../samples.js";

itReadsItsSamples("lp");

itRefuses([
  [
    "x.lp",
    model("c1: a + b >= 1\n c2: a + 2 b >= 2"),
    'x.lp:5: this is no covering problem: row "c2" has coefficients that differ',
  ],
  ["x.lp", model("c1: a + b = 1"), 'row "c1" is an equation'],
  ["x.lp", model("c1: a + b <= 1"), 'row "c1" limits a sum from above'],
  ["x.lp", model("c1: a + c >= 1"), 'the variable "c" is not binary'],
  ["x.lp", model("c1: a + b >= 1").replace("Minimize", "Maximize"), 'the variable "a" has the cost -1'],
  ["x.lp", model("c1: a + b >= 2").replace("Binary", "Bounds\n a >= -1\nGeneral"), 'the variable "a" can be negative'],
  ["x.lp", model("c1: a + + >="), 'x.lp:4: expected a variable, found ">="'],
  ["x.lp", model("c1: a + b >= 1").slice(0, -5), 'x.lp: there is no line "End"'],
]);
