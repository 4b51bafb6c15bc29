// Requiring and forbidding candidates by name.
import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { Named } from "../model/answer.js";
import type { Found, Pins } from "../model/protocol.js";
import { type OnPin, PinButton } from "../views/answer.js";
import type { Session } from "./session.js";

const KINDS = [
  ["require", "Required", "Require"],
  ["forbid", "Forbidden", "Forbid"],
] as const;
const MOST_OFFERED = 20;

export function Offer({
  session,
  candidates,
  onDone,
}: {
  session: Session;
  candidates: readonly Named[];
  onDone?: () => void;
}): JSX.Element {
  const onPin: OnPin = (...pin) => {
    onDone?.();
    session.pin(...pin);
  };
  return (
    <ul class="chips">
      {candidates.slice(0, MOST_OFFERED).map((candidate) => (
        <li key={candidate.label}>
          {candidate.name}{" "}
          {candidate.exists
            ? "exists already"
            : KINDS.map(([kind]) => <PinButton key={kind} kind={kind} of={candidate} onPin={onPin} />)}
        </li>
      ))}
    </ul>
  );
}

function ByName({ session }: { session: Session }): JSX.Element {
  const [typed, setTyped] = useState("");
  const [found, setFound] = useState<Found | undefined>(undefined);
  const candidates = session.read.understood?.candidates;
  const suggestions = useMemo(
    () => candidates?.map(({ label, name }) => <option key={label} value={name} />),
    [candidates],
  );
  const pin = async (kind: keyof Pins): Promise<void> => {
    const result = await session.call("find", { name: typed });
    const isClear = result.matches.length === 1 && !result.matches[0].exists;
    setFound(isClear ? undefined : result);
    if (!isClear) return;
    setTyped("");
    session.pin(kind, result.matches[0]);
  };
  return (
    <details>
      <summary>Require or forbid by name</summary>
      <div class="controls">
        <input
          list="candidates"
          aria-label="Name of a candidate"
          value={typed}
          onInput={({ currentTarget }) => setTyped(currentTarget.value)}
          onKeyDown={({ key }) => key === "Enter" && typed !== "" && pin("require")}
        />
        <datalist id="candidates">{suggestions}</datalist>
        {KINDS.map(([kind, , verb]) => (
          <button key={kind} type="button" disabled={typed === ""} onClick={() => pin(kind)}>
            {verb}
          </button>
        ))}
      </div>
      {found && (
        <div class="warning" role="alert">
          {found.matches.length > 1 && "Several candidates have that name."}
          {found.matches.length === 0 && `No candidate has that name.${found.nearest ? " The most similar is:" : ""}`}
          <Offer session={session} candidates={found.nearest ? [found.nearest] : found.matches} />
        </div>
      )}
    </details>
  );
}

export function PinList({ session }: { session: Session }): JSX.Element {
  return (
    <>
      <ul class="chips">
        {KINDS.flatMap(([kind, title]) =>
          session.pins[kind].map((pinned) => (
            <li key={pinned.label} class={kind}>
              {`${title}: ${pinned.name} `}
              <button
                type="button"
                class="small"
                aria-label={`Free ${pinned.name}`}
                onClick={() => session.pin(undefined, pinned)}
              >
                Undo
              </button>
            </li>
          )),
        )}
      </ul>
      <ByName session={session} />
    </>
  );
}
