// Places that were read with several radii.
import { type AdjustOptions, adjustInstance } from "./adjust.js";
import type { Instance } from "./instance.js";
import { atRadius } from "./recut.js";

/** Alpha and what cannot be covered depend on the radius, so each is cut from the instance as it was before those. */
const origins = new WeakMap<Instance, readonly [Instance, AdjustOptions]>();

export function keepOrigin(adjusted: Instance, asRead: Instance, options: AdjustOptions): void {
  origins.set(adjusted, [asRead, options]);
}

/** What reading with this radius alone would have given. */
export function scenarioAt(instance: Instance, radius: number): Instance {
  const [asRead, options] = origins.get(instance) ?? [instance, {}];
  return adjustInstance(atRadius(asRead, radius), options);
}
