import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { aimOptions } from "../model/aim.js";
import { commandFor } from "../model/command.js";
import { asSentence } from "../model/wording.js";
import type { Session } from "./session.js";

function download(name: string, text: string): void {
  const href = URL.createObjectURL(
    new Blob([text], { type: name.endsWith(".csv") ? "text/csv" : "application/geo+json" }),
  );
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function Saving({ session }: { session: Session }): JSX.Element {
  const { csv = "", map, curve, stoppedAfter } = session.search;
  const file = (session.file as File).name;
  const timeLimit = stoppedAfter === undefined ? undefined : Math.ceil(stoppedAfter);
  const options = { ...session.read.understood?.reading, ...aimOptions(session.aim), timeLimit };
  const [command, stem] = [commandFor(file, options, session.pins), file.replace(/(\.\w+)?(\.(gz|zip))?$/, "")];
  const [note, setNote] = useState({ command, text: "" });
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(command);
      setNote({ command, text: "Copied." });
    } catch {
      getSelection()?.selectAllChildren(document.querySelector(".command") as Element);
      setNote({ command, text: "The browser does not allow that. The command is selected; copy it from there." });
    }
  };
  const saveAssignment = (format: "csv" | "geojson"): Promise<void> =>
    session.call("assignment", format).then(
      (text) => download(`${stem}-assignment.${format}`, text),
      (error: Error) => setNote({ command, text: asSentence(error.message) }),
    );
  const files = [file, ...Object.values(session.secondFiles).map(({ name }) => name)];
  const saved = `with your ${files.length > 1 ? "files" : "table"} saved as ${files.join(" and ")}`;
  return (
    <section>
      <h2>Take it with you</h2>
      <p class="controls">
        <button type="button" class="primary" onClick={() => download(`${stem}-answer.csv`, csv)}>
          Save the answer as CSV
        </button>
        {curve?.csv && (
          <button type="button" onClick={() => download(`${stem}-scenarios.csv`, curve.csv as string)}>
            Save the scenarios as CSV
          </button>
        )}
        <button type="button" onClick={() => saveAssignment("csv")}>
          Save who serves whom as CSV
        </button>
        {map && (
          <button type="button" onClick={() => saveAssignment("geojson")}>
            Save it as GeoJSON
          </button>
        )}
        <button type="button" onClick={copy}>
          Copy the command
        </button>
        <span class="note" role="status">
          {note.command === command && note.text}
        </span>
      </p>
      <pre class="command">{command}</pre>
      <p class="note">
        {timeLimit === undefined
          ? `This gives an answer that is as good on the command line, ${saved}.`
          : `This answer is not proved. The command searches for as long, ${saved}, and may end with another. Without --time-limit it goes on to a proof.`}
      </p>
    </section>
  );
}
