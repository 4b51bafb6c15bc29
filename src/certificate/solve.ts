// `solve` with the option `certificate`.
import { extrasFor } from "#extras";
import { lostInOpb, opbLines, wholeWeightsOf } from "../formats/write/sat.js";
import { countsOf, weightOf } from "../instance/check.js";
import type { Instance } from "../instance/instance.js";
import { withPinsAsEdges } from "../instance/pinned.js";
import type { SolveOptions } from "../options/table.js";
import type { SolveResult } from "../questions/types.js";
import { isOwn } from "../reduce/rules.js";
import { Driver } from "../solve/driver.js";
import { planOf } from "../solve/plan.js";
import { pose, type Question, resultOf } from "../solve/solve.js";
import { Deadline, secondsSince } from "../support/deadline.js";
import { InputError } from "../support/errors.js";
import { flagOf } from "../support/flag-words.js";
import { Warnings } from "../support/warnings.js";
import { tidy } from "../support/words.js";
import { certify, constraintsOf } from "./certify.js";
import { Proof, type ProofFile } from "./proof.js";

const UNCOVERED = ["budget", "cover", "smallestRadius", "solutions", "then"] as const;
const MOST_BYTES = 2e9;
/** Without a time limit, the proof is sought for so long, or for so many times as long as the answer was. */
const [LEAST_SECONDS, TIMES_THE_SOLVE] = [45, 10];
/** Under a time limit the answer gets this share of it. Writing out what a search has found takes the rest of the proof's time. */
const [SOLVE_SHARE, SEARCH_SHARE] = [0.5, 0.85];

function refuseUncovered({ distances }: Instance, options: SolveOptions): void {
  const asked = UNCOVERED.find((name) => options[name] !== undefined && options[name] !== false);
  const what = asked ? flagOf(asked) : distances?.isOpen ? "--smallest-radius" : distances?.radii && "several radii";
  if (what) throw new InputError(`a certificate does not cover ${what}`);
  if (!/.\.pbp$/i.test(options.certificate as string))
    throw new InputError("the name of a certificate must end in .pbp", { file: options.certificate });
}

/** The instance as `convert` writes it. */
function modelOf({ instance, problem, driver }: Question): Instance {
  const own = driver.plan.rules.find(isOwn);
  if (own) throw new InputError(`a certificate does not cover your own rule ${JSON.stringify(own.name)}`);
  if (instance.copies) throw new InputError("a certificate does not cover copies");
  const model = withPinsAsEdges(instance, problem);
  const lost = lostInOpb(model);
  if (lost) throw new InputError(`a certificate does not cover ${lost}, which its model cannot hold`);
  return model;
}

async function writeProof(
  file: ProofFile,
  model: Instance,
  result: SolveResult,
  deadline: Deadline,
  seed = 1,
): Promise<number> {
  const { units, amountOf } = wholeWeightsOf(model) as NonNullable<ReturnType<typeof wholeWeightsOf>>;
  const graph = { ...constraintsOf(model), weights: units };
  const counts = result.status === "infeasible" ? undefined : countsOf(model.labels, result.solution);
  const weight = counts ? weightOf(graph, counts) : 0;
  // A bound that is a whole number of units must not be rounded up for the noise in its last digits.
  const bound =
    result.status === "optimal"
      ? weight
      : Math.ceil(((weight * result.lowerBound) / result.objective || 0) * (1 - 1e-9));
  const [lps, quiet] = [await extrasFor("a certificate").pricer(), new Warnings()];
  const driver = new Driver(await planOf({ graph }, { threads: 1, seed }, quiet), deadline, quiet);
  const means = { proof: new Proof(file, graph.edgeCount), solveLp: lps.solve, deadline, seed, mostBytes: MOST_BYTES };
  const proved = await certify(graph, { counts, bound }, driver, means).finally(() => lps.dispose());
  return counts === undefined ? Infinity : proved === weight ? result.objective : amountOf(proved);
}

export async function solveAndCertify(
  input: Instance,
  options: SolveOptions,
  warnings: Warnings,
): Promise<[Question, SolveResult]> {
  refuseUncovered(input, options);
  const [{ timeLimit, signal, certificate, seed }, started] = [options, performance.now()];
  const question = await pose(input, { ...options, timeLimit: timeLimit && SOLVE_SHARE * timeLimit }, warnings);
  const model = modelOf(question);
  const files = await extrasFor("a certificate").openCertificate(certificate as string);
  try {
    const result = resultOf(question, await question.driver.solve(question.problem, question.hints));
    const took = secondsSince(started);
    const seconds =
      timeLimit === undefined ? Math.max(LEAST_SECONDS, TIMES_THE_SOLVE * took) : SEARCH_SHARE * (timeLimit - took);
    try {
      const certifiedBound = await writeProof(files, model, result, new Deadline(Math.max(0, seconds), signal), seed);
      files.finish(opbLines(model));
      if (certifiedBound < result.objective) {
        const more =
          result.status === "optimal"
            ? "the searches that leave a proof got no further; a higher --time-limit gives them longer"
            : "the answer is not proved either";
        warnings.add(
          "uncertified",
          `the certificate proves the bound ${tidy(certifiedBound)}, not ${tidy(result.objective)}: ${more}`,
        );
      }
      return [question, { ...result, certifiedBound }];
    } catch (error) {
      // The answer is worth having all the same.
      if (!(error instanceof InputError)) throw error;
      warnings.add("failure", `there is no certificate: ${error.message}`);
      return [question, result];
    }
  } finally {
    files.discard();
  }
}
