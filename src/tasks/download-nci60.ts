// The only code that uses the network.
import { join } from "node:path";
import { StatusLine, say } from "../commands/terminal.js";
import { writeFileAtomically } from "../host/node/files/write-file.js";
import { packageFile } from "../host/node/paths.js";
import { InputError } from "../support/errors.js";
import { downloadArchive } from "./download.js";
import { runTask } from "./task.js";

const RELEASE_URL = "https://wiki.nci.nih.gov/download/attachments/147193864/GI50.zip";

await runTask(
  "data:nci60",
  ["", "Download NCI's GI50 release, which exp:cancer then uses"],
  {
    url: { type: "string", requiresArg: true, default: RELEASE_URL },
    out: { type: "string", requiresArg: true, default: packageFile("data/nci60"), defaultDescription: "data/nci60" },
    timeout: { type: "number", default: 60, describe: "Seconds of silence after which an attempt ends" },
    attempts: { type: "number", default: 3 },
  },
  async ({ url, out, timeout, attempts }) => {
    if (!(timeout > 0 && timeout < 1e6 && attempts >= 1 && attempts <= 10))
      throw new InputError("--timeout must be positive, and --attempts from 1 to 10");
    const status = new StatusLine(5000);
    const megabytes = (bytes: number): string => (bytes / 1e6).toFixed(1);
    say(`downloading ${url}`);
    const { bytes, sha256 } = await downloadArchive(url, {
      timeoutSeconds: timeout,
      attempts,
      onProgress: (received, total) =>
        status.update(`${megabytes(received)}${total ? ` of ${megabytes(total)}` : ""} MB`),
      onRetry: (reason) => say(`trying again: ${reason}`),
    }).finally(() => status.clear());
    const file = join(out, "GI50.zip");
    await writeFileAtomically(file, bytes);
    const source = { version: 1, url, sha256, bytes: bytes.length, downloadedAt: new Date().toISOString() };
    await writeFileAtomically(join(out, "GI50.source.json"), `${JSON.stringify(source, null, 2)}\n`);
    say(`wrote ${file} (${megabytes(bytes.length)} MB, SHA-256 ${sha256})`);
  },
);
