// The outside programs that tests run. A name on the PATH proves little, so each probe runs what its tests will need.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const SLURM = "munged slurmctld slurmd sinfo sbatch squeue scontrol scancel";

const PROBES = {
  cake_pb: "command -v cake_pb",
  cbc: "cbc -quit",
  chromium: "chromium --version",
  clasp: "clasp --version",
  glpsol: "glpsol --version",
  highs: "highs --version",
  lcov: "echo 'int main(void) { return 0; }' > a.c && gcc --coverage a.c && ./a.out && lcov -d . --capture -o a.info",
  oclgrind: "oclgrind true",
  ogrinfo: "ogrinfo --format GeoJSON",
  pandas: "python3 -c 'import pandas'",
  pdflatex: String.raw`pdflatex -halt-on-error '\documentclass{article}\usepackage{array,booktabs,longtable,geometry}\begin{document}$a$\end{document}'`,
  pytest: "python3 -c 'import pytest, pytest_cov, coverage'",
  r: "Rscript -e 'library(jsonlite)'",
  scip: "scip --version",
  slurm: `for program in ${SLURM}; do PATH=$PATH:/usr/sbin command -v $program || exit; done`,
  veripb: "veripb --version",
  webkit: "command -v WebKitWebDriver && xvfb-run -a true",
};

/** `.ci/run` may be unable to install these. */
const OPTIONAL_IN_CI = ["cake_pb", "highs", "pdflatex", "scip", "veripb"];

/** The python3 of pyenv, conda or a venv does not see the system's packages, so the system's is tried too. */
const ENVIRONMENTS = { pandas: ["", "/usr/bin:"], pytest: ["", "/usr/bin:"] };

const known = new Map();

function probe(name) {
  if (!(name in PROBES)) throw new Error(`there is no probe for ${name}`);
  const cwd = mkdtempSync(join(tmpdir(), "multihit-probe-"));
  const found = (ENVIRONMENTS[name] ?? [""])
    .map((first) => ({ ...process.env, PATH: first + process.env.PATH }))
    .find((env) => spawnSync("sh", ["-c", PROBES[name]], { cwd, env, stdio: "ignore" }).status === 0);
  rmSync(cwd, { recursive: true, force: true });
  return found;
}

/** An environment in which the program works, or undefined if there is none. */
export function environmentFor(name) {
  if (!known.has(name)) known.set(name, probe(name));
  return known.get(name);
}

/** Whether to skip the tests that need it. In CI, a missing program fails them instead. */
export const lacksProgram = (name) =>
  (!process.env.CI || OPTIONAL_IN_CI.includes(name)) && environmentFor(name) === undefined;
