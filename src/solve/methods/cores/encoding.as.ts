// AssemblyScript: the edges as constraints of the SAT solver. Variable v is vertex v.
import { ints, List } from "../../wasm/arrays.as";
import { task } from "../../wasm/task.as";
import { SatSolver } from "./sat.as";

export function encodeEdges(sat: SatSolver): void {
  const graph = task.graph;
  const literals = new List<i32>();
  for (let vertex = 0; vertex < graph.vertexCount; vertex++)
    sat.order.activity[sat.state.addVariable()] = 1e-6 * task.uniform();
  const never = 2 * sat.state.addVariable();
  sat.addUnit(never ^ 1);
  for (let edge = 0; edge < graph.edgeCount; edge++) {
    const size = graph.edgeSize(edge);
    literals.size = 0;
    for (let at = 0; at < size; at++) literals.push(2 * graph.edgeVertices[graph.edgeStart[edge] + at]);
    const trace = sat.state.trace;
    const record = trace !== null ? trace.edge(edge, literals, graph.demands[edge] === 1) : 0;
    if (graph.demands[edge] === 1) sat.addClause(literals);
    if (graph.demands[edge] <= 1) continue;
    const absent = ints(size);
    for (let at = 0; at < size; at++) absent[at] = literals[at] ^ 1;
    sat.addCounter(absent, size - graph.demands[edge] + 1, never, record);
  }
  task.work += 400 * graph.vertexCount + 20 * graph.incidences;
}
