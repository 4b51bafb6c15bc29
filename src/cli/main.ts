#!/usr/bin/env node
// Starts commands/multihit.ts from the one file that the build makes of it, with the bytecode of an earlier run.
// This folder is CommonJS, since starting Node's loader of ES modules costs a tenth of an easy solve.
import fs = require("node:fs");
import path = require("node:path");
import vm = require("node:vm");

const bundleFile = path.join(__dirname, "bundle.js");
const bytecodeFile = path.join(__dirname, "bundle.bytecode");
const source = fs.readFileSync(bundleFile);
// V8 checks only its own version and the source's length, and crashes on bytecode from a Node with other patches.
// So the file starts with this Node's exact build, and with the source itself.
const build = [
  process.version,
  process.versions.v8,
  process.platform,
  process.arch,
  fs.statSync(process.execPath).size,
];
const stamp = Buffer.concat([Buffer.from(`${build.join(" ")}\n`), source]);
const stored = fs.existsSync(bytecodeFile) ? fs.readFileSync(bytecodeFile) : undefined;
const script = new vm.Script(source.toString("latin1"), {
  filename: bundleFile,
  cachedData: stored?.subarray(0, stamp.length).equals(stamp) ? stored.subarray(stamp.length) : undefined,
});
script.runInThisContext()(require, bundleFile);

export = { script, bytecodeFile, stamp };
