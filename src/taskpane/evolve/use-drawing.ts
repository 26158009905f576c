import { useMemo } from "react";
import { DOMAINS, type Method } from "../../numerics/settings";
import type { Scale } from "../scales/scale";
import { type Paced, usePaced } from "../state/use-paced";
import { draw, type Drawing, type Scene } from "./drawing";
import type { Overlay } from "./methods-figure";
import { lineOf } from "./traces";

/** What a step of the slider may spend on the curves, on a draft of them, and on each overlaid method. */
const BUDGET_MS = { main: 25, draft: 60, overlay: 8 };
const METHODS = DOMAINS.method.words as Method[];

/** While slow work waits for a pause, a draft stands in, or else the drawing at an earlier Q, but never one of other tables. */
export function useDrawing(scene: Scene, to: Scale | undefined): { drawing: Drawing; waiting: boolean } {
  const work = useMemo(() => () => draw(scene, to), [scene, to]);
  const { outcome, waiting } = usePaced(work, BUDGET_MS.main);
  const sketch = useMemo(() => (waiting ? () => draw(scene, to, true) : undefined), [scene, to, waiting]);
  const draft = usePaced(sketch, BUDGET_MS.draft);
  const blank = useMemo(
    (): Drawing => ({ scene, to: undefined, sources: [], bounds: new Map(), problems: [], remarks: [] }),
    [scene],
  );
  const drawing = (draft.waiting ? undefined : draft.outcome?.value) ?? outcome?.value;
  return { drawing: drawing && (!waiting || drawing.scene.curves === scene.curves) ? drawing : blank, waiting };
}

export interface Overlays {
  overlays: Overlay[];
  refusals: string[];
  waiting: boolean;
}

function useOverlay(
  drawing: Drawing | undefined,
  index: number,
): Paced<Overlay & { drawing: Drawing }> & { method: Method } {
  const drawn = drawing?.sources[0];
  const method = METHODS.filter((other) => other !== drawn?.source.options.method)[index];
  const work = useMemo(() => {
    if (!drawn?.atQ || !drawing?.to) return undefined;
    const { to, scene } = drawing;
    return () => ({ drawing, method, points: lineOf(drawn.source, to.q, scene.axis, { method }) });
  }, [drawing, drawn, method]);
  return { method, ...usePaced(work, BUDGET_MS.overlay) };
}

/** The drawing's first curve by the other two methods. */
export function useOverlays(drawing: Drawing | undefined): Overlays {
  const both = [useOverlay(drawing, 0), useOverlay(drawing, 1)];
  const isWaiting = both.some(({ waiting }) => waiting);
  return {
    overlays: both
      .filter(({ outcome }) => !outcome?.problem)
      .map(({ method, outcome }) => ({
        method,
        points: drawing && outcome?.value?.drawing === drawing ? outcome.value.points : [],
      })),
    refusals: both.flatMap(({ method, outcome }) => (outcome?.problem ? `No ${method}: ${outcome.problem}` : [])),
    waiting: isWaiting,
  };
}
