// Runs before each test file.
import { afterEach } from "vitest";
import { expectNoFailure } from "./failures.js";

afterEach(expectNoFailure);
