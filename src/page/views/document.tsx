import { renderToStaticMarkup } from "preact-render-to-string";
import type { ReadResult } from "../../formats/options.js";
import type { Instance } from "../../instance/instance.js";
import type { Explanation, SolveResult } from "../../questions/types.js";
import { answerOf } from "../model/answer.js";
import { type Drawing, drawingOf } from "../model/map.js";
import type { Asked } from "../model/verdict.js";
import { questionOf, ruleOf, sidesOf } from "../model/wording.js";
import { AnswerView, Verdict } from "./answer.js";
import { MapView } from "./map.js";

/** For `explain -o`: one file that needs no network and runs no script. */
export function explanationPage(
  file: string,
  read: ReadResult,
  explanation: Explanation,
  asked: Asked,
  style: string,
): string {
  const { instance } = read;
  const [answer, map] = [
    answerOf(instance, explanation, { ...read, ...asked }),
    drawingOf(instance, explanation, asked)?.map,
  ];
  const page = (
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'" />
        <title>{file}</title>
        <style dangerouslySetInnerHTML={{ __html: style }} />
      </head>
      <body>
        <header>
          <h1>{file}</h1>
          <p>{`${questionOf(sidesOf(read), asked)} ${ruleOf(read)}`}</p>
        </header>
        <main>
          <section>
            <h2>The answer</h2>
            <Verdict answer={answer} />
            {instance.warnings
              .filter(({ code }) => code === "doubt")
              .map(({ message }) => (
                <p key={message} class="warning">
                  {message}
                </p>
              ))}
            {map && (
              <div class="scroll">
                <MapView map={map} />
              </div>
            )}
            <AnswerView answer={answer} />
          </section>
        </main>
      </body>
    </html>
  );
  return `<!doctype html>\n${renderToStaticMarkup(page)}\n`;
}

/** For `solve -o`, of an instance that has coordinates. */
export function mapFile(instance: Instance, result: SolveResult, pins: Asked): string {
  const markup = renderToStaticMarkup(<MapView map={(drawingOf(instance, result, pins) as Drawing).map} />);
  // HTML allows this in text, and XML does not.
  return `${markup.replaceAll("]]>", "]]&gt;")}\n`;
}
