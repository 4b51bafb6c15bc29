#!/usr/bin/env node
import { runCommandLine } from "./run.js";

await runCommandLine("multihit", (parser) =>
  parser.usage("$0 <command>\n\nSolve and reduce Multiple Hitting Set instances.").demandCommand(1, "Name a command."),
);
