// The solver goes on when a method or a thread fails, so a right answer does not show that none did. This notes each
// failure, and setup.ts then fails the test.
import { expect } from "vitest";
import { WasmRun } from "../../src/solve/wasm/wasm-run.js";
import { Warnings } from "../../src/support/warnings.js";

// Test files share the solver's modules, but may load this one anew.
const isWatching = globalThis.solverFailures !== undefined;
globalThis.solverFailures ??= [];
const failures = globalThis.solverFailures;

/** For a test that causes a failure on purpose. */
export const takeFailures = () => failures.splice(0);

/** In what a command printed. */
export const noteFailuresIn = (text) =>
  failures.push(...(text.match(/warning: (the method \S+|a thread) failed.*/g) ?? []));

if (!isWatching) {
  const [{ turn }, { add }] = [WasmRun.prototype, Warnings.prototype];
  WasmRun.prototype.turn = function (work) {
    const done = turn.call(this, work);
    if (this.hasTrapped) failures.push(this.warning ?? `the method ${this.name} trapped`);
    return done;
  };
  Warnings.prototype.add = function (code, reason, details) {
    if (code === "failure") failures.push(reason);
    add.call(this, code, reason, details);
  };
}

export const expectNoFailure = () => expect(takeFailures()).toEqual([]);
