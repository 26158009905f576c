import { Text } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { InsertPageButton } from "../sheet/insert-page-button";
import type { Page } from "../sheet/page";
import { Hint, Section } from "../ui/layout";
import { COMMON_SCALE, COMPARISON } from "./made-up-points";
import { FIGURE_1, FIGURE_2 } from "./paper-figures";
import { TENSOR_CHARGE } from "./tensor-charge";

const EXAMPLES: { title: string; about: string; page: Page }[] = [
  {
    title: "The paper’s Fig. 1",
    about: "The valence input from Q² = 4 to 200 GeV² by all three methods, with both couplings.",
    page: FIGURE_1,
  },
  { title: "The paper’s Fig. 2", about: "The antiquark asymmetry that evolution makes at NLO.", page: FIGURE_2 },
  { title: "Tensor charge", about: "δu, δd and their difference at LO, NLO and NNLO.", page: TENSOR_CHARGE },
  { title: "A comparison", about: "Pulls and χ² of made-up points against a curve.", page: COMPARISON },
  {
    title: "A common Q²",
    about: "Made-up points moved to one scale by the ratio of two predictions.",
    page: COMMON_SCALE,
  },
];

export function ExamplesView(): ReactElement {
  return (
    <>
      <Hint>Each goes to a new sheet as live formulas, with its scales and its own options in cells to change.</Hint>
      {EXAMPLES.map(({ title, about, page }) => (
        <Section key={title} title={title}>
          <Text>{about}</Text>
          <InsertPageButton page={page} what={title} />
        </Section>
      ))}
    </>
  );
}
