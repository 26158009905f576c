import { Slider } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { ScaleUnit } from "../../tables/scales";
import { type Scale, scaleName } from "./scale";

const PER_DECADE = 100;
const [LOWEST, HIGHEST] = [1, 1000];

export interface ScaleSliderProps {
  scale: Scale | undefined;
  /** A scale that the slider should reach as well. */
  reach: number | undefined;
  unit: ScaleUnit;
  onChange(text: string): void;
}

/** Drags a scale along ln Q, in steps that three digits tell apart. */
export function ScaleSlider({ scale, reach = LOWEST, unit, onChange }: ScaleSliderProps): ReactElement {
  const place = (q: number): number => Math.round(PER_DECADE * Math.log10(q));
  const power = unit === "GeV²" ? 2 : 1;
  return (
    <Slider
      aria-label="Drag Q"
      aria-valuetext={scale && scaleName(scale)}
      min={place(Math.min(LOWEST, reach))}
      max={place(Math.max(HIGHEST, reach))}
      value={place(scale?.q ?? reach)}
      onChange={(_, { value }) => onChange(String(Number((10 ** ((power * value) / PER_DECADE)).toPrecision(3))))}
    />
  );
}
