// Runs the built command on this script's arguments, and stores the bytecode that V8 made on the way.
import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";

const { script, bytecodeFile, stamp } = createRequire(import.meta.url)("../dist/cli/main.js");
process.on("exit", () => writeFileSync(bytecodeFile, Buffer.concat([stamp, script.createCachedData()])));
