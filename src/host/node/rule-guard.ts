// A user's rule runs in this process, but must not end it, keep it alive, or write into its answer.
import type { AsyncLocalStorage } from "node:async_hooks";

const LOADING_SECONDS = 10;

/** Set within a rule's calls, and in all that those have started. */
let inRule: AsyncLocalStorage<true> | undefined;
let loading = 0;

function guard(): AsyncLocalStorage<true> {
  const [{ exit }, write] = [process, process.stdout.write.bind(process.stdout)];
  const isRule = (): boolean => loading > 0 || inRule?.getStore() === true;
  process.stdout.write = (...text: [string]) => (isRule() ? process.stderr.write(...text) : write(...text));
  process.exit = (...code) => {
    if (isRule()) throw new Error("it calls process.exit");
    return exit(...code);
  };
  // Not imported, since every command loads this file.
  return new (process.getBuiltinModule("node:async_hooks").AsyncLocalStorage)();
}

export function asRule<Result>(call: () => Result): Result {
  inRule ??= guard();
  return inRule.run(true, call);
}

/** Rejects if the module waits for something that can never come, or for too long. */
export async function loadedAsRule<Module>(load: () => Promise<Module>): Promise<Module> {
  let giveUp = (): void => {};
  const never = new Promise<never>((_, reject) => {
    giveUp = () => reject(new Error(`it never finishes loading, or not within ${LOADING_SECONDS} s`));
  });
  const timer = setTimeout(giveUp, 1000 * LOADING_SECONDS).unref();
  process.once("beforeExit", giveUp);
  loading++;
  return Promise.race([asRule(load), never]).finally(() => {
    loading--;
    clearTimeout(timer);
    process.off("beforeExit", giveUp);
  });
}

/** Once a command is done, a rule's timers must not outlive it. */
export function endIfGuarding(): void {
  if (inRule) process.stdout.write("", () => process.stderr.write("", () => process.exit()));
}
