/** Aborts on Ctrl-C and SIGTERM. Repeats are ignored, since npm and the terminal each deliver one. */
export function interruptSignal(): AbortSignal {
  const controller = new AbortController();
  for (const name of ["SIGINT", "SIGTERM"]) process.on(name, () => controller.abort());
  return controller.signal;
}
