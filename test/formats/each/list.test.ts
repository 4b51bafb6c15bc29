import { itReadsItsSamples } from "../any-format.js";

itReadsItsSamples("list");
