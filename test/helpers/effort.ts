// How many cases the tests run. vitest.config.ts sets FUZZ to a tenth, and `.ci/run` to 1.
const share = Number(process.env.FUZZ);

export const isThorough = share >= 1;

/** How many of a test's random cases to run. */
export const caseCount = (full) => Math.ceil(full * share);

/** All rows of a long table of cases in a thorough run, and otherwise every fourth. */
export const someOf = (rows) => rows.filter((_, at) => isThorough || at % 4 === 0);
