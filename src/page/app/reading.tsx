import type { JSX } from "preact";
import { aimOptions } from "../model/aim.js";
import { questionOf } from "../model/wording.js";
import { Controls } from "./controls.js";
import { QueryView } from "./query.js";
import { SecondTables } from "./second-files.js";
import type { Session } from "./session.js";
import { TableView } from "./table.js";

/** The question, a doubt or a fault. */
function Outcome({ session }: { session: Session }): JSX.Element {
  const { understood, queries, fault, bytes = 0 } = session.read;
  const [query] = queries ?? [];
  if (fault || query)
    return (
      <>
        {fault && (
          <p class="fault" role="alert">
            {fault}
          </p>
        )}
        {query && <QueryView session={session} query={query} />}
      </>
    );
  if (!understood)
    return <p class="question waiting">{bytes > 2e6 ? `Reading… ${Math.round(bytes / 1e6)} MB so far` : "Reading…"}</p>;
  return (
    <>
      <p class="question">
        <strong>{questionOf(understood.sides, aimOptions(session.aim))}</strong> {understood.rule}
      </p>
      {understood.warnings.map((warning) => (
        <p key={warning} class="warning">
          {warning}
        </p>
      ))}
    </>
  );
}

export function Reading({ session }: { session: Session }): JSX.Element {
  const { preview, format, fault, queries } = session.read;
  const isTold = format && !fault && !queries;
  return (
    <section>
      <h2>How it is read</h2>
      <p class="note">{`${session.file?.name}${isTold ? `, as ${format.title}` : ""}`}</p>
      <div aria-live="polite">
        <Outcome session={session} />
      </div>
      <Controls key={session.opened} session={session} />
      {preview?.table ? (
        <TableView
          key={`table ${session.opened}`}
          table={preview.table}
          options={session.options}
          onChange={(options) => session.reread(options, 0)}
        />
      ) : (
        preview && <pre class="scroll">{preview.lines.join("\n")}</pre>
      )}
      <SecondTables session={session} />
    </section>
  );
}
