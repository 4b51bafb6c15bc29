import type { JSX } from "preact";
import { AIMS, type Aim } from "../model/aim.js";
import type { Session } from "./session.js";

export function AimControl({ session }: { session: Session }): JSX.Element {
  const { aim, read } = session;
  const own = AIMS[aim.kind];
  const hasDistances = aim.kind === "reach" || read.format?.flags.includes("smallestRadius");
  const pick = (kind: Aim["kind"]): void =>
    session.setAim({ kind, amount: [kind, aim.kind].includes("share") ? "" : aim.amount }, 0);
  return (
    <>
      <div class="field">
        <label for="aim">Aim</label>
        <select id="aim" value={aim.kind} onChange={({ currentTarget }) => pick(currentTarget.value as Aim["kind"])}>
          {Object.entries(AIMS).map(
            ([kind, { title }]) =>
              (kind !== "reach" || hasDistances) && (
                <option key={kind} value={kind}>
                  {title}
                </option>
              ),
          )}
        </select>
      </div>
      {"amount" in own && (
        <div class="field">
          <label for="amount">{own.amount}</label>
          <input
            id="amount"
            inputMode={aim.kind === "budget" ? "text" : "decimal"}
            placeholder={own.hint}
            value={aim.amount}
            onInput={({ currentTarget }) => session.setAim({ ...aim, amount: currentTarget.value })}
          />
        </div>
      )}
    </>
  );
}
