import type { JSX } from "preact";
import { useState } from "preact/hooks";

function download(name: string, csv: string): void {
  const href = URL.createObjectURL(new Blob([csv], { type: "text/csv" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function Saving({ file, csv, command }: { file: string; csv: string; command: string }): JSX.Element {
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
  return (
    <section>
      <h2>Take it with you</h2>
      <p class="controls">
        <button
          type="button"
          class="primary"
          onClick={() => download(`${file.replace(/(\.\w+)?(\.(gz|zip))?$/, "")}-answer.csv`, csv)}
        >
          Save the answer as CSV
        </button>
        <button type="button" onClick={copy}>
          Copy the command
        </button>
        <span class="note" role="status">
          {note.command === command && note.text}
        </span>
      </p>
      <pre class="command">{command}</pre>
      <p class="note">{`This gives the same on the command line, with your table saved as ${file}.`}</p>
    </section>
  );
}
