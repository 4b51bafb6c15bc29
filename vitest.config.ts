import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const source = (path) => fileURLToPath(new URL(`src/host/node/${path}.ts`, import.meta.url));

export default defineConfig({
  resolve: { alias: { "#solving": source("solving"), "#reading": source("reading") } },
  test: {
    include: ["test/**/*.test.ts"],
    testTimeout: 180_000,
    hookTimeout: 180_000,
    // Files share their modules, so no test may mock one.
    isolate: false,
    // Some tests mostly wait.
    minWorkers: 3,
    maxWorkers: 3,
    env: { MULTIHIT_TEST_COLD: "1" },
  },
});
