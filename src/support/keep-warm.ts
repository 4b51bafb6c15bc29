/** Above this many incidences a run dwarfs the JIT's work, and what it used is too large to hold on to. */
const MAX_INCIDENCES = 250_000;

const specimens = new Map<unknown, object>();

/**
 * Holds on to the latest object of each class. Once no object of a class is alive, V8's collector drops its shape and
 * all code that was compiled for it, and the next call on a small instance then takes up to ten times as long.
 */
export function keepWarm(incidences: number, objects: readonly (object | undefined)[]): void {
  if (incidences > MAX_INCIDENCES) return;
  for (const object of objects) if (object) specimens.set(object.constructor, object);
}
