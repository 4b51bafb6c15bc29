import { itReadsItsSamples, itRefuses } from "../any-format.js";

itReadsItsSamples("json");

itRefuses([
  ["x.json", "[".repeat(1e5), "x.json:1: the JSON is nested more than 100 levels deep"],
  ["x.json", '{"universe": [1], "a": [1]}', 'x.json: the field "universe" is no list of names'],
  ["x.json", '{"a": [1], "a": [2]}', 'x.json: the key "a" stands twice'],
  ["x.json", "[[1, 0, 1], [0, 1, 1]]", "x.json: this looks like a 0/1 matrix"],
  ["x.json", '{"edges": [[1e300]]}', "must be a string, or a number below 2^53"],
  ["x.json", '{"edges": [[1, 2],\n[3 4]]}', "x.json:2: not valid JSON: comma expected"],
  ["x.json", '{"edges": [[1, 2],\n[3', "x.json:2: not valid JSON: the file ends too soon"],
  ["x.json", '{"edges": [[1]], "demands": [-1]}', "x.json: demands[0] must be a whole number, 0 or more; got -1"],
]);
