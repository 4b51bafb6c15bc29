export { type Shortfall, type Verification, verify } from "./instance/check.js";
export { createInstance } from "./instance/create.js";
export type { Instance, InstanceData, Label } from "./instance/instance.js";
export { InputError } from "./support/errors.js";
