import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Named } from "../model/answer.js";
import { MAP_WIDTH, type PlaceMap, type Point } from "../model/map.js";
import { LEGEND_HEIGHT, MapView } from "../views/map.js";
import { Offer } from "./pins.js";
import type { Session } from "./session.js";

const MOST_ZOOM = 16;

export function PickableMap({ session, map }: { session: Session; map: PlaceMap }): JSX.Element {
  const [picked, setPicked] = useState<readonly Named[]>([]);
  const [zoom, setZoom] = useState(1);
  /** Where the user last clicked, which is what a zoom closes in on. */
  const focus = useRef<Point>([MAP_WIDTH / 2, map.height / 2]);
  const frame = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const box = frame.current as HTMLDivElement;
    const [x, y] = focus.current.map((each) => (each * box.scrollWidth) / MAP_WIDTH);
    box.scrollTo(x - box.clientWidth / 2, y - box.clientHeight / 2);
  }, [zoom]);
  // The page is drawn again with every report of progress, and a large map must not be.
  const view = useMemo(() => <MapView map={map} zoom={zoom} />, [map, zoom]);
  const pick = async ({ currentTarget, clientX, clientY }: PointerEvent): Promise<void> => {
    const { left, top, width } = (currentTarget as Element).getBoundingClientRect();
    focus.current = [((clientX - left) * MAP_WIDTH) / width, ((clientY - top) * MAP_WIDTH) / width];
    setPicked((await session.call("find", { point: focus.current })).matches);
  };
  return (
    <figure class="pickable">
      <figcaption class="picked">
        <div aria-live="polite">
          {picked.length > 0 ? (
            <Offer session={session} candidates={picked} />
          ) : (
            "Click a site to require or forbid it."
          )}
        </div>
        <button
          type="button"
          class="small"
          aria-label="Zoom in"
          disabled={zoom === MOST_ZOOM}
          onClick={() => setZoom(2 * zoom)}
        >
          +
        </button>
        <button
          type="button"
          class="small"
          aria-label="Zoom out"
          disabled={zoom === 1}
          onClick={() => setZoom(zoom / 2)}
        >
          −
        </button>
      </figcaption>
      <div class="frame" ref={frame} style={{ aspectRatio: `${MAP_WIDTH} / ${map.height + LEGEND_HEIGHT + 1}` }}>
        <div style={{ width: `${100 * zoom}%` }} onPointerUp={pick}>
          {view}
        </div>
      </div>
    </figure>
  );
}
