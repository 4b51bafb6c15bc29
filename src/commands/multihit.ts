import { batchCommand } from "./batch.js";
import { checkRuleCommand } from "./check-rule.js";
import { convertCommand } from "./convert.js";
import { devicesCommand } from "./devices.js";
import { explainCommand } from "./explain.js";
import { generateCommand } from "./generate.js";
import { liftCommand } from "./lift.js";
import { pageCommand } from "./page.js";
import { plotCommand } from "./plot.js";
import { reduceCommand } from "./reduce.js";
import { runCommandLine } from "./run.js";
import { solveCommand } from "./solve.js";
import { statsCommand } from "./stats.js";
import { studyCommand } from "./study.js";
import { verifyCommand } from "./verify.js";

const COMMANDS = [
  solveCommand,
  explainCommand,
  batchCommand,
  pageCommand,
  reduceCommand,
  checkRuleCommand,
  liftCommand,
  verifyCommand,
  statsCommand,
  convertCommand,
  generateCommand,
  devicesCommand,
  studyCommand,
  plotCommand,
];

void runCommandLine("multihit", COMMANDS, "$0 <command>\n\nSolve and reduce Multiple Hitting Set instances.");
