import { InputError } from "../support/errors.js";

export function checkWhole(name: string, value: number, least: number, most: number): void {
  if (!Number.isInteger(value) || value < least || value > most) {
    throw new InputError(`${name} must be a whole number from ${least} to ${most}; got ${value}`);
  }
}

export function checkSeed(seed: number): void {
  checkWhole("seed", seed, 0, 2 ** 32 - 1);
}
