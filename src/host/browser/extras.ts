import { InputError } from "../../support/errors.js";

export function extras(): undefined {
  return undefined;
}

export function extrasFor(what: string): never {
  throw new InputError(`${what} is not available in a browser`, { code: "unavailable" });
}
