import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Progress } from "../../options/progress.js";
import { tidy } from "../../support/words.js";
import type { Curve, Understood } from "../model/protocol.js";
import { AnswerView, Verdict } from "../views/answer.js";
import { isEventful, SearchChart, type Series, StepChart } from "../views/chart.js";
import type { Session } from "./session.js";

function Closing({ trace = [] }: { trace?: readonly Progress[] }): JSX.Element {
  const [seconds, setSeconds] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => setSeconds((before) => before + 1), 1000);
    return () => clearInterval(timer);
  }, []);
  const last = trace.at(-1);
  if (!last) return <p class="closing">Looking for a first answer…</p>;
  const upToNow = [...trace, { ...last, seconds: Math.max(seconds, last.seconds) }];
  return (
    <>
      <p class="closing">
        Best so far: <strong>{tidy(last.objective)}</strong>. None can be below <strong>{tidy(last.lowerBound)}</strong>
        . <progress max={last.objective || 1} value={last.lowerBound} aria-label="How near a proof is" />
      </p>
      {isEventful(upToNow) && <SearchChart trace={upToNow} />}
    </>
  );
}

function PinList({ session, understood }: { session: Session; understood: Understood }): JSX.Element {
  const [typed, setTyped] = useState("");
  const candidate = understood.candidates.find(({ name }) => name === typed) ?? { label: typed, name: typed };
  const kinds = [
    ["require", "Required", "Require"],
    ["forbid", "Forbidden", "Forbid"],
  ] as const;
  return (
    <>
      <ul class="chips">
        {kinds.flatMap(([kind, title]) =>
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
      <details>
        <summary>Require or forbid by name</summary>
        <div class="controls">
          <input
            list="candidates"
            aria-label="Name of a candidate"
            value={typed}
            onInput={({ currentTarget }) => setTyped(currentTarget.value)}
          />
          <datalist id="candidates">
            {understood.candidates.map(({ label, name }) => (
              <option key={label} value={name} />
            ))}
          </datalist>
          {kinds.map(([kind, , verb]) => (
            <button key={kind} type="button" disabled={typed === ""} onClick={() => session.pin(kind, candidate)}>
              {verb}
            </button>
          ))}
        </div>
      </details>
    </>
  );
}

function CurveView({ curve: { points, total } }: { curve: Curve }): JSX.Element {
  const share = (value: number): number => (100 * value) / (total || 1);
  const isOpen = points.some(({ covered, coveredBound }) => coveredBound > covered);
  const series: Series[] = [
    { name: "covered", points: points.map(({ budget, covered }) => [budget, share(covered)]) },
    { name: "none can be above", points: points.map(({ budget, coveredBound }) => [budget, share(coveredBound)]) },
  ];
  return (
    <div class="curve">
      <StepChart series={series.slice(0, isOpen ? 2 : 1)} xTitle="budget" yTitle="% covered" />
      <table>
        <thead>
          <tr>
            <th class="n">Budget</th>
            <th class="n">{`Covers, of ${tidy(total)}`}</th>
            {isOpen && <th class="n">At most</th>}
          </tr>
        </thead>
        <tbody>
          {points.map(({ budget, covered, coveredBound }) => (
            <tr key={budget}>
              <td class="n">{tidy(budget)}</td>
              <td class="n">{tidy(covered)}</td>
              {isOpen && <td class="n">{tidy(coveredBound)}</td>}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

const STOP_NOTES = {
  solving: "Stopping keeps the best answer so far.",
  alternatives: "Looking for other answers that are as good…",
  curve: "Working out what smaller budgets cover…",
};

export function Solving({ session, understood }: { session: Session; understood: Understood }): JSX.Element {
  const { busy, trace, answer, curve, fault } = session.search;
  const stopper = busy && (
    <p>
      <button type="button" onClick={() => session.stop()}>
        Stop
      </button>{" "}
      <span class="note">{STOP_NOTES[busy]}</span>
    </p>
  );
  return (
    <section>
      <h2>The answer</h2>
      {busy === "solving" && <Closing trace={trace} />}
      <div aria-live="polite">
        {answer && <Verdict answer={answer} />}
        {fault && (
          <p class="fault" role="alert">
            {fault}
          </p>
        )}
      </div>
      {busy !== "curve" && stopper}
      {answer?.hasUncoverable && (
        <button type="button" onClick={() => session.reread({ ...session.options, skipUncoverable: true }, 0)}>
          Leave those out
        </button>
      )}
      {answer?.status === "interrupted" && (
        <button type="button" onClick={() => session.solve()}>
          Solve again
        </button>
      )}
      <PinList session={session} understood={understood} />
      {answer && <AnswerView answer={answer} onPin={(kind, candidate) => session.pin(kind, candidate)} />}
      {answer && answer.choices.count > 0 && (
        <>
          <h3>With a smaller budget</h3>
          {curve && <CurveView curve={curve} />}
          {busy === "curve" && stopper}
          {busy !== "curve" && (!curve || curve.points.some(({ status }) => status === "interrupted")) && (
            <button type="button" disabled={busy !== undefined} onClick={() => session.drawCurve()}>
              Draw the budget curve
            </button>
          )}
        </>
      )}
    </section>
  );
}
