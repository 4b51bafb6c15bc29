import type { JSX } from "preact";
import type { Query } from "../model/queries.js";
import type { Session } from "./session.js";

export function Replies({ session, replies }: { session: Session; replies: Query["replies"] }): JSX.Element {
  return (
    <>
      {replies.map(({ text, options }) => (
        <button key={text} type="button" class="reply" onClick={() => session.addOptions(options)}>
          {text}
        </button>
      ))}
    </>
  );
}

/** A question about the reading, with a button for each way to read it. */
export function QueryView({
  session,
  query,
  isWarning,
}: {
  session: Session;
  query: Query;
  isWarning?: boolean;
}): JSX.Element {
  return (
    <fieldset class={isWarning ? "query warning" : "query"}>
      <legend>{query.text}</legend>
      <Replies session={session} replies={query.replies} />
    </fieldset>
  );
}
