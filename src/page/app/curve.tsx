import type { JSX } from "preact";
import type { Curve } from "../model/protocol.js";
import { percentOf } from "../model/verdict.js";
import { figure } from "../model/wording.js";
import { Chart, type Series } from "../views/chart.js";
import type { Session } from "./session.js";

export function CurveView({
  session,
  curve: { points, total, leftOut },
}: {
  session: Session;
  curve: Curve;
}): JSX.Element {
  const share = (value: number): number => (100 * value) / (total || 1);
  const isOpen = points.some(({ covered, coveredBound }) => coveredBound > covered);
  const series: Series[] = [
    { name: "covered", points: points.map(({ budget, covered }) => [budget, share(covered)]) },
    { name: "none can be above", points: points.map(({ budget, coveredBound }) => [budget, share(coveredBound)]) },
  ];
  const show = (budget: number): void => {
    session.setAim({ kind: "budget", amount: String(budget) }, 0);
    document.getElementById("answer")?.scrollIntoView();
  };
  return (
    <div class="curve">
      <p class="note">{`Only the dots are worked out.${leftOut && ` The shares do not count what is left out. ${leftOut}`}`}</p>
      <Chart series={series.slice(0, isOpen ? 2 : 1)} xTitle="budget" yTitle="% covered" areSamples />
      <div class="scroll">
        <table>
          <thead>
            <tr>
              <th class="n">Budget</th>
              <th class="n">{`Covers, of ${figure(total)}`}</th>
              <th class="n">Share</th>
              {isOpen && <th class="n">At most</th>}
              <th>Choices</th>
            </tr>
          </thead>
          <tbody>
            {points.map(({ budget, covered, coveredBound }) => (
              <tr key={budget}>
                <td class="n">{figure(budget)}</td>
                <td class="n">{figure(covered)}</td>
                <td class="n">{percentOf(covered, total)}</td>
                {isOpen && <td class="n">{figure(coveredBound)}</td>}
                <td>
                  <button
                    type="button"
                    class="small"
                    aria-label={`Show the choices for ${budget}`}
                    onClick={() => show(budget)}
                  >
                    Show
                  </button>
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </div>
  );
}
