import type { JSX } from "preact";
import { groupBy } from "../../support/arrays.js";
import { someOf } from "../../support/words.js";
import type { Curve } from "../model/protocol.js";
import { percentOf } from "../model/verdict.js";
import { asSentence, figure, radiusText } from "../model/wording.js";
import { Chart, type Series } from "../views/chart.js";
import type { Session } from "./session.js";

const NAMES_SHOWN = 8;

type Row = Curve["points"][number];

export function CurveView({ session, curve }: { session: Session; curve: Curve }): JSX.Element {
  const { points, total, leftOut, unit, csv } = curve;
  const answered = points.filter(({ reason }) => reason === undefined);
  const isOpen = answered.some(({ status, covered, coveredBound }) => status !== "optimal" && coveredBound > covered);
  const hasRadii = points.some(({ radius }) => radius !== points[0].radius);
  const radiusOf = ({ radius = 0 }: Row): string => `${radiusText(radius)}${unit}`;
  const series = [...groupBy(answered, (point) => (hasRadii ? radiusOf(point) : "covered"))].map(
    ([name, own]): Series => ({ name, points: own.map(({ budget, share }) => [budget, 100 * share]) }),
  );
  const bounds = answered.map(({ budget, coveredBound }) => [budget, (100 * coveredBound) / (total || 1)] as const);
  if (isOpen && !hasRadii) series.push({ name: "none can be above", points: bounds });
  const all: [title: string, isOfUse: unknown, cell: (row: Row) => string][] = [
    ["Reach", hasRadii, radiusOf],
    ["Budget", true, ({ budget }) => (budget < Infinity ? figure(budget) : "")],
    [hasRadii ? "Covers" : `Covers, of ${figure(total)}`, true, ({ covered }) => figure(covered)],
    ["Share", true, ({ share }) => percentOf(share, 1)],
    ["Gain", csv, ({ gain }) => figure(gain)],
    ["At most", isOpen, ({ coveredBound }) => figure(coveredBound)],
  ];
  const columns = all.filter(([, isOfUse]) => isOfUse);
  const show = ({ budget, radius }: Row): void => {
    session.showScenario(budget, hasRadii ? radius : undefined);
    document.getElementById("answer")?.scrollIntoView();
  };
  const notes = [
    csv ? "The answer above, and all below this table, is that of its last row." : "Only the dots are worked out.",
    leftOut && `The shares do not count what is left out. ${leftOut}`,
  ];
  return (
    <div class="curve">
      <p class="note">{notes.join(" ").trim()}</p>
      {series.length > 0 && <Chart series={series} xTitle="budget" yTitle="% covered" areSamples />}
      <div class="scroll">
        <table>
          <thead>
            <tr>
              {columns.map(([title]) => (
                <th key={title} class="n">
                  {title}
                </th>
              ))}
              <th>{csv && points[0].added ? "New choices" : "Choices"}</th>
            </tr>
          </thead>
          <tbody>
            {points.map((row) => (
              <tr key={`${row.radius} ${row.budget}`}>
                {columns.map(([title, , cell], at) => (
                  <td key={title} class="n">
                    {row.reason && at > Number(hasRadii) ? "" : cell(row)}
                  </td>
                ))}
                <td class={csv && "listed"}>
                  {row.reason ? (
                    asSentence(`no answer: ${row.reason}`)
                  ) : (
                    <>
                      <button
                        type="button"
                        class="small"
                        aria-label={`Show the choices for ${row.budget}${hasRadii ? ` within ${radiusOf(row)}` : ""}`}
                        onClick={() => show(row)}
                      >
                        Show
                      </button>{" "}
                      {csv && someOf(row.names ?? [], NAMES_SHOWN)}
                    </>
                  )}
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </div>
  );
}
