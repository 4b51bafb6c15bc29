import { InputError } from "../support/errors.js";
import { defineCommand } from "./command.js";
import { JSON_OPTION } from "./options.js";
import { printJson, say } from "./terminal.js";

export const devicesCommand = defineCommand("devices", "List the OpenCL devices", JSON_OPTION, async (flags) => {
  const { defaultDevice, listDevices } = await import("../host/node/opencl/devices.js");
  const { nvidiaAdvice } = await import("../host/node/opencl/loader.js");
  let devices: ReturnType<typeof listDevices> = [];
  try {
    devices = listDevices((message) => say(`warning: ${message}`));
    const advice = devices.some(({ kind }) => kind === "gpu") ? undefined : nvidiaAdvice();
    if (advice) say(`warning: ${advice}`);
  } catch (error) {
    // Having none is an answer to this question, not a fault.
    if (!(error instanceof InputError)) throw error;
    say(error.message);
  }
  const rows = devices.map(({ index, name, kind, version, computeUnits, memoryBytes }) => {
    return {
      index,
      name,
      kind,
      version,
      computeUnits,
      memoryBytes,
      isDefault: defaultDevice(devices)?.index === index,
    };
  });
  if (flags.json) return printJson(rows);
  for (const { index, name, kind, computeUnits, memoryBytes, isDefault } of rows) {
    console.log(
      `${index}: ${name} (${kind}, ${computeUnits} compute units, ${(memoryBytes / 1e9).toFixed(1)} GB)${isDefault ? ", the default" : ""}`,
    );
  }
});
