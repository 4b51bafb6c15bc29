// The methods' tests are worth something only if a method that traps fails them.
import { expect, it, onTestFinished, vi } from "vitest";
import { WasmRun } from "../../../src/solve/wasm/wasm-run.js";
import { takeFailures } from "../../helpers/failures.js";
import { bruteForce, lettered } from "../../helpers/small-instances.js";
import { contextOf, partOf } from "../../helpers/solving.js";
import { runAlone } from "./alone.js";

it.each(["memory access out of bounds", "unreachable"])("a method that traps with %j fails its test", async (text) => {
  const trap = vi.spyOn(WasmRun.prototype, "advance").mockImplementationOnce(() => {
    throw new WebAssembly.RuntimeError(text);
  });
  onTestFinished(() => trap.mockRestore());
  const instance = lettered("ab bc ca");
  await expect(runAlone("cuts", instance, bruteForce(instance))).rejects.toThrow(/the method cuts/);
  takeFailures();
});

it("only the checked build notices an index beyond an array", () => {
  const part = partOf(lettered("ab bc ca"));
  part.incidence.vertexEdges[0] = 3;
  const run = new WasmRun("local", part, contextOf());
  run.turn(1e4);
  run.release();
  expect(takeFailures().some((failure) => /out of range/i.test(failure))).toBe("MULTIHIT_TEST_CHECKED" in process.env);
});
