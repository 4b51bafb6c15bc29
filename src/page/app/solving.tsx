import type { JSX } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import type { Progress } from "../../options/progress.js";
import { aimOptions, promptFor } from "../model/aim.js";
import { standingOf } from "../model/verdict.js";
import { figure } from "../model/wording.js";
import { AnswerView, Verdict } from "../views/answer.js";
import { isEventful, SearchChart } from "../views/chart.js";
import { CurveView } from "./curve.js";
import { PickableMap } from "./pickable-map.js";
import { PinList } from "./pins.js";
import { QueryView, Replies } from "./query.js";
import type { Session } from "./session.js";

const BEST_TITLES = { cost: "Best so far", covered: "Most covered so far", reach: "Shortest reach so far" };
const STOP_NOTES = {
  solving: "Stopping keeps the best answer so far.",
  alternatives: "Looking for other answers that are as good…",
  curve: "Working out what smaller budgets cover…",
};

function Closing({ last }: { last: Progress | undefined }): JSX.Element {
  if (!last) return <p class="closing">Looking for a first answer…</p>;
  const { what, value, bound } = standingOf(last);
  return (
    <p class="closing">
      {BEST_TITLES[what]}: <strong>{figure(value)}</strong>. None can be {what === "covered" ? "above" : "below"}{" "}
      <strong>{figure(bound)}</strong>.
      <progress max={Math.max(value, bound) || 1} value={Math.min(value, bound)} aria-label="How near a proof is" />
    </p>
  );
}

function LiveChart({ trace }: { trace: readonly Progress[] }): JSX.Element | null {
  const [seconds, setSeconds] = useState(trace[trace.length - 1].seconds);
  useEffect(() => {
    const timer = setInterval(() => setSeconds((before) => before + 1), 1000);
    return () => clearInterval(timer);
  }, []);
  const last = trace[trace.length - 1];
  const upToNow = [...trace, { ...last, seconds: Math.max(seconds, last.seconds) }];
  return isEventful(upToNow) ? <SearchChart trace={upToNow} /> : null;
}

function Stopper({ session, busy }: { session: Session; busy: keyof typeof STOP_NOTES }): JSX.Element {
  return (
    <>
      <button type="button" disabled={session.search.isStopping} onClick={() => session.stop()}>
        {session.search.isStopping ? "Stopping…" : "Stop"}
      </button>{" "}
      <span class="note">{STOP_NOTES[busy]}</span>
    </>
  );
}

/** The verdict, or what stands in its place. It keeps its height, so that nothing below it moves. */
function Status({ session }: { session: Session }): JSX.Element {
  const { busy, trace, answer, fault } = session.search;
  return (
    <div class="status">
      {busy === "solving" && <Closing last={trace?.at(-1)} />}
      {!session.read.understood && <p class="closing waiting">Reading…</p>}
      <div aria-live="polite">
        {session.read.understood && !aimOptions(session.aim) && <p class="query">{promptFor(session.aim)}</p>}
        {answer && (
          <Verdict answer={{ ...answer, isWhole: answer.isWhole && !session.read.understood?.doubts.length }} />
        )}
        {fault && (
          <p class="fault" role="alert">
            {fault}
          </p>
        )}
      </div>
      {session.read.understood?.doubts.map((doubt) => (
        <QueryView key={doubt.text} session={session} query={doubt} isWarning />
      ))}
      <p class="actions">
        {busy && busy !== "curve" && <Stopper session={session} busy={busy} />}
        <Replies session={session} replies={answer?.remedies ?? []} />
        {answer?.status === "interrupted" && (
          <button type="button" onClick={() => session.resume()}>
            Solve again
          </button>
        )}
      </p>
    </div>
  );
}

function SmallerBudgets({ session }: { session: Session }): JSX.Element {
  const { busy, curve } = session.search;
  return (
    <>
      <h3>With a smaller budget</h3>
      {curve && <CurveView session={session} curve={curve} />}
      {busy === "curve" && <Stopper session={session} busy={busy} />}
      {busy !== "curve" && (!curve || curve.points.some(({ status }) => status === "interrupted")) && (
        <button type="button" disabled={busy !== undefined} onClick={() => session.drawCurve()}>
          Draw the budget curve
        </button>
      )}
    </>
  );
}

export function Solving({ session }: { session: Session }): JSX.Element {
  const { search, earlier, aim } = session;
  const [answer, map] = [search.answer ?? earlier.answer, search.map ?? earlier.map];
  const details = useMemo(
    () => answer && <AnswerView answer={answer} onPin={(kind, candidate) => session.pin(kind, candidate)} />,
    [answer, session],
  );
  return (
    <section id="answer">
      <h2>The answer</h2>
      <Status session={session} />
      <PinList session={session} />
      {search.curve?.csv && <CurveView session={session} curve={search.curve} />}
      <div class={answer === search.answer ? undefined : "outdated"} aria-busy={!search.answer}>
        {map && <PickableMap session={session} map={map} />}
        {details}
      </div>
      {search.busy === "solving" && search.trace?.[0] && <LiveChart trace={search.trace} />}
      {search.answer && search.answer.choices.count > 0 && aim.kind !== "reach" && !search.curve?.csv && (
        <SmallerBudgets session={session} />
      )}
    </section>
  );
}
