// AssemblyScript: cuts for an edge that may be waived. If it is met, its vertices outside any set hold what the set cannot:
// they and the waiver, counted that often, come to at least the demand less the set's capacity.
import { Ints, List, Reals } from "./arrays.as";
import { task } from "./task.as";

/** A cut must be broken by this share of its demand. */
const LEAST_VIOLATION: f64 = 0.01;

/**
 * Pushes the vertices of the cut that `values` break the most, and returns its demand; or 0, if they break none.
 * The waiver is the edge's last vertex, and is not pushed. `met` is 1 less its value.
 */
export function separateWaiver(edge: i32, met: f64, values: Reals, capacities: Ints, members: List<i32>): i32 {
  const graph = task.graph;
  const first = members.size;
  let demand = <f64>graph.demands[edge];
  let held: f64 = 0;
  if (demand < 2 || met < 1e-6) return 0;
  for (let at = graph.edgeStart[edge]; at < graph.edgeStart[edge + 1] - 1; at++) {
    const vertex = graph.edgeVertices[at];
    if (values[vertex] > met * capacities[vertex] + 1e-9 && capacities[vertex] < demand) demand -= capacities[vertex];
    else {
      members.push(vertex);
      held += values[vertex];
    }
  }
  task.work += 4 * graph.edgeSize(edge);
  if (demand < graph.demands[edge] && met * demand - held > LEAST_VIOLATION * demand) return <i32>demand;
  members.size = first;
  return 0;
}
