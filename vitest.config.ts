import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const file = (path) => fileURLToPath(new URL(path, import.meta.url));

const hosts = ["buffer", "extras", "platform", "reading"].map((name) => [`#${name}`, file(`src/host/node/${name}.ts`)]);

/** The share of the random cases. test/helpers/effort.ts says what else a share below 1 leaves out. */
const FUZZ = process.env.FUZZ ?? "0.1";

/** The methods' tests again, on a build with bounds checks and assertions. */
const checked = {
  extends: true,
  resolve: { alias: { "#modules": file("dist/checked/modules.js") } },
  test: {
    name: "checked",
    include: ["test/solve/methods/*.test.ts", "test/solve/{bounds,counted}.test.ts"],
    globalSetup: ["test/helpers/checked-build.ts"],
    env: { MULTIHIT_TEST_CHECKED: "1" },
  },
};

export default defineConfig({
  resolve: { alias: Object.fromEntries(hosts) },
  test: {
    testTimeout: 180_000,
    hookTimeout: 180_000,
    // Files share their modules, so no test may mock one.
    isolate: false,
    // Some tests mostly wait.
    minWorkers: 3,
    maxWorkers: 3,
    env: { MULTIHIT_TEST_COLD: "1", FUZZ },
    globalSetup: ["test/helpers/answers-folder.ts"],
    setupFiles: ["test/helpers/setup.ts"],
    projects: [
      { extends: true, test: { name: "all", include: ["test/**/*.test.ts"] } },
      ...(Number(FUZZ) >= 1 ? [checked] : []),
    ],
  },
});
