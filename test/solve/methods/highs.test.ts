import { expect, it } from "vitest";
import { isThorough } from "../../helpers/effort.js";
import { steinerTriples } from "../../helpers/small-instances.js";
import { anySmall, contextOf, partOf } from "../../helpers/solving.js";
import { itProvesWhatBruteForceFinds, method } from "./alone.js";

itProvesWhatBruteForceFinds("highs", anySmall, 40);

it.runIf(isThorough)("HiGHS pauses between its turns, and at the same points each time", async () => {
  const turns = async () => {
    const run = method("highs").start(partOf(steinerTriples(4)), contextOf());
    const works = [await run.turn(1e6), await run.turn(1e8), await run.turn(1e8)];
    expect(run.isDone).toBe(false);
    run.release();
    return works;
  };
  expect(await turns()).toEqual(await turns());
});
