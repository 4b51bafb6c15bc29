import { isWeight } from "../../instance/create.js";
import { fromEdgeLists } from "../../instance/hypergraph.js";
import { Instance, numberedLabels } from "../../instance/instance.js";
import { inputErrorAt } from "../../support/errors.js";
import type { Input } from "../input/input.js";
import { LIMITS, tooLarge } from "../limits.js";
import type { Content } from "../options.js";
import { forEachSpacedLine } from "../records/scanner.js";

/** MaxSAT, with a "p wcnf" line or with "h". Each hard clause is an edge, and each soft one gives a variable its weight. */
export async function readWcnf({ name, text, head }: Input): Promise<Content> {
  const edges: number[][] = [];
  const costs = new Map<number, number>();
  let [variables, declared, top, clauses, lastLine] = [0, -1, undefined as bigint | undefined, 0, 1];
  await forEachSpacedLine(text, ([mark, ...words], line) => {
    const fail = (cause: string): never => {
      throw inputErrorAt(name, line, cause);
    };
    if (/^[cC%#]/.test(mark)) return;
    lastLine = line;
    if (mark.toLowerCase() === "p") {
      if (words[0]?.toLowerCase() === "cnf")
        fail("a CNF formula has nothing to minimise; write its clauses as a plain list if they are edges");
      if (clauses > 0 || !/^wcnf \d+ \d+ \d+$/i.test(words.join(" ")))
        fail('the header must come first, and be "p wcnf VARIABLES CLAUSES TOP"');
      [variables, declared, top] = [Number(words[1]), Number(words[2]), BigInt(words[3])];
    } else {
      if (!/^(h|\d+)( -?[1-9]\d*)* 0$/i.test([mark, ...words].join(" ")))
        fail("expected a weight or h, literals, and a 0");
      const literals = words.slice(0, -1).map(Number);
      const isHard = /h/i.test(mark) || (top !== undefined && BigInt(mark) >= top);
      if (isHard && literals.some((literal) => literal < 0))
        fail("this is no covering problem: a hard clause holds a negative literal");
      if (!isHard && !(literals.length === 1 && literals[0] < 0))
        fail("this is no covering problem: a soft clause must be one negative literal");
      if (isHard) edges.push([...new Set(literals)].map((variable) => variable - 1));
      else costs.set(-literals[0] - 1, (costs.get(-literals[0] - 1) ?? 0) + Number(mark));
      if (!isHard && !isWeight(costs.get(-literals[0] - 1))) fail("a weight must be a number from 0 to 1e15");
      variables = literals.reduce((most, literal) => Math.max(most, Math.abs(literal)), variables);
      clauses++;
    }
    if (variables > LIMITS.vertices) fail(`the file claims ${tooLarge("variables", variables, LIMITS.vertices)}`);
  });
  if (declared >= 0 && clauses !== declared)
    throw inputErrorAt(name, lastLine, `the header declares ${declared} clauses, but the file has ${clauses}`);
  const scale = Number(/^c The weights are multiplied by (10+)\s*$/m.exec(head)?.[1] ?? 1);
  const weights = Float64Array.from({ length: variables }, (_, variable) => (costs.get(variable) ?? 0) / scale);
  const instance = new Instance({
    ...fromEdgeLists(variables, edges, undefined, weights),
    labels: numberedLabels(variables),
  });
  return { instance, meaning: { chosen: "variables", covered: "hard clauses" } };
}
