import { itReadsItsSamples, itRefuses } from "../any-format.js";

itReadsItsSamples("pace");

itRefuses([
  ["x.hgr", "c only\nc comments\n", 'x.hgr:2: expected the header "p hs VERTICES EDGES"'],
  ["x.hgr", "p hs 3 3\n1 2\n2 3\n", "x.hgr:3: the file ends after 2 of the 3 edges"],
  ["x.hgr", "p hs 3 1\n1 2\n\n2 3\n", "x.hgr:4: the file goes on after the 1 edges"],
  ["x.hgr", "p hs 3 2\n1 2\n2 4\n", "x.hgr:3: vertex 4 is out of range 1..3"],
  ["x.hgr", "p hs 3 1\n0 1\n", "x.hgr:2: vertex 0 is out of range 1..3"],
  ["x.hgr", "p hs 3 1\n1 2.5\n", 'x.hgr:2: expected a vertex number, found "2.5"'],
  ["x.hgr", "p hs 99999999999 1\n1\n", "x.hgr:1: the file claims 99,999,999,999 vertices; the limit is 16,000,000"],
  ["x.hgr", "p ds 2 1\n1 2\n", 'x.hgr:1: this is a "ds" problem', { format: "pace" }],
  ["x.hgr", "p hs 1 1\n1\n", "x.hgr: --z applies to the format screen, but this file was read as pace", { z: 1 }],
]);
