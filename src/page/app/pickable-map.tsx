import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Named } from "../model/answer.js";
import { MAP_WIDTH, type PlaceMap, type Point } from "../model/map.js";
import { legendOf, MapView } from "../views/map.js";
import { Offer } from "./pins.js";
import type { Session } from "./session.js";

const MOST_ZOOM = 16;
const OFFER_HEIGHT = 80;

export function PickableMap({ session, map }: { session: Session; map: PlaceMap }): JSX.Element {
  const [picked, setPicked] = useState<readonly Named[]>([]);
  const [zoom, setZoom] = useState(1);
  const [width, setWidth] = useState(MAP_WIDTH);
  /** Where the user last clicked, which is what a zoom closes in on. */
  const focus = useRef<Point>([MAP_WIDTH / 2, map.height / 2]);
  const frame = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const box = frame.current as HTMLDivElement;
    const [x, y] = focus.current.map((each) => (each * box.scrollWidth) / MAP_WIDTH);
    box.scrollTo(x - box.clientWidth / 2, y - box.clientHeight / 2);
  }, [zoom]);
  useLayoutEffect(() => {
    const box = frame.current as HTMLDivElement;
    const observer = new ResizeObserver(() => requestAnimationFrame(() => setWidth(box.offsetWidth || MAP_WIDTH)));
    setWidth(box.offsetWidth || MAP_WIDTH);
    observer.observe(box);
    return () => observer.disconnect();
  }, []);
  // The page is drawn again with every report of progress, and a large map must not be.
  const view = useMemo(() => <MapView map={map} width={width} zoom={zoom} />, [map, width, zoom]);
  const scale = (width * zoom) / MAP_WIDTH;
  const pick = async ({ currentTarget, clientX, clientY }: PointerEvent): Promise<void> => {
    const { left, top, width: shown } = (currentTarget as Element).getBoundingClientRect();
    focus.current = [((clientX - left) * MAP_WIDTH) / shown, ((clientY - top) * MAP_WIDTH) / shown];
    setPicked((await session.call("find", { point: focus.current, scale })).matches);
  };
  // The buttons open beside the click, towards the middle of what is in view.
  const [[x, y], box] = [focus.current.map((each) => scale * each), frame.current];
  const [seenX, seenY] = [x - (box?.scrollLeft ?? 0), y - (box?.scrollTop ?? 0)];
  const shift = `translate(${(-100 * seenX) / width}%, ${seenY > OFFER_HEIGHT ? "calc(-100% - 12px)" : "12px"})`;
  const height = (map.height * width) / MAP_WIDTH + legendOf(map, width).height;
  return (
    <figure class="pickable">
      <figcaption class="zooming">
        <div>Click a site to require or forbid it.</div>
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
      <div class="frame" ref={frame} style={{ height: `${Math.ceil(height) + 1}px` }}>
        <div style={{ width: `${100 * zoom}%` }} onPointerUp={pick}>
          {view}
        </div>
        <div class="picked" aria-live="polite" style={{ left: `${x}px`, top: `${y}px`, transform: shift }}>
          {picked.length > 0 && <Offer session={session} candidates={picked} onDone={() => setPicked([])} />}
        </div>
      </div>
    </figure>
  );
}
