import type { JSX } from "preact";
import { merged } from "../model/edits.js";
import { Controls } from "./controls.js";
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
        {query && (
          <fieldset class="query">
            <legend>{query.text}</legend>
            {query.replies.map((reply) => (
              <button
                key={reply.text}
                type="button"
                onClick={() => session.reread(merged(session.options, reply.options), 0)}
              >
                {reply.text}
              </button>
            ))}
          </fieldset>
        )}
      </>
    );
  if (!understood)
    return <p class="question waiting">{bytes > 2e6 ? `Reading… ${Math.round(bytes / 1e6)} MB so far` : "Reading…"}</p>;
  return (
    <>
      <p class="question">
        <strong>{understood.sentence}</strong> {understood.rule}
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
      {preview?.table ? (
        <TableView key={session.opened} session={session} table={preview.table} />
      ) : (
        preview && <pre class="scroll">{preview.lines.join("\n")}</pre>
      )}
      <Controls key={session.opened} session={session} />
    </section>
  );
}
