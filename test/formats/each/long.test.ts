import { itReadsItsSamples, itRefuses } from "../any-format.js";

itReadsItsSamples("long");

itRefuses([
  [
    "x.csv",
    "edge,vertex,km\nx,a,1\nx,b,2\ny,a,3\ny,b,4\n",
    'x.csv:1: the table lists all pairs, or nearly, so "km" seems to decide',
  ],
  ["x.csv", "edge,vertex\nx\ny,a\n", "x.csv:2: the row has 1 cells, but the header has 2; give each row all its cells"],
  ["x.csv", "edge,vertex,demand\nx,a,2\ny,b", "x.csv:3: the row has 2 cells"],
  ["x.csv", "edge,vertex,weight,Weight\nx,a,1,2\n", 'x.csv:1: two columns are called "weight"'],
  ["x.csv", "edge,vertex,demand\nx,a,1\nx,b,1.5\n", 'x.csv:3: a demand must be a whole number, 0 or more, found "1.5"'],
  ["x.csv", "edge,vertex,weight\nx,a,-2\n", 'x.csv:2: a weight must be a number from 0 to 1e15, found "-2"'],
  [
    "x.csv",
    "edge,vertex,weight\nx,a,2\ny,a,3\n",
    'x.csv:3: the weight of vertex "a" is 3 here, but 2 on an earlier line',
  ],
  ["x.csv", "edge,vertex\nx,a\ny", "x.csv:3: the row has 1 cells, but the header has 2; the file may be truncated"],
  ["x.csv", "edge,vertex\nx,a,b\nx,c\n", "x.csv:2: the row has 3 cells, but the header has 2"],
  ["x.csv", "edge,vertex\n", "x.csv:1: no rows follow the header"],
]);
