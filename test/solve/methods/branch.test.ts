import { it } from "vitest";
import { checkProperty, seeds } from "../../helpers/small-instances.js";
import { bestByBruteForce, expectProof, smallProblem } from "./counted.js";

it("proves what brute force finds", () =>
  checkProperty(
    seeds,
    (seed) => {
      const problem = smallProblem(seed);
      return expectProof("branch", problem, bestByBruteForce(problem), { seed });
    },
    400,
  ));
