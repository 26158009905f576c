import { type ReactElement, useMemo } from "react";
import type { Options } from "../../formulas/options/definitions";
import { Plot } from "../plot/plot";
import { useOptions } from "../state/options";
import { attempt } from "../state/outcome";
import { ActionButton } from "../ui/action-button";
import { copyText } from "../ui/clipboard";
import { Code } from "../ui/code";
import { Section } from "../ui/layout";
import { Notice } from "../ui/notice";
import { couplingFigure } from "./coupling-figure";
import { asArgument, asFootnote } from "./describe";
import { MendOptions } from "./mend-options";
import { OptionsForm } from "./options-form";

function Coupling({ options }: { options: Options }): ReactElement {
  const { workbookOptions } = useOptions();
  const figure = useMemo(() => attempt(() => couplingFigure(options, workbookOptions)), [options, workbookOptions]);
  if (!figure.value) return <Notice intent="warning">{figure.problem}</Notice>;
  return <Plot figure={figure.value} fileName="alphas" />;
}

function Copyable({ text, use }: { text: string; use: "formula" | "footnote" }): ReactElement {
  return (
    <>
      <Code prose={use === "footnote"}>{text}</Code>
      <ActionButton size="small" work={() => copyText(text).then(() => "Copied.")}>
        Copy for a {use}
      </ActionButton>
    </>
  );
}

export function OptionsView(): ReactElement {
  const { options } = useOptions();
  if (!options) return <MendOptions />;
  return (
    <>
      <OptionsForm options={options} />
      <Section title="The coupling">
        <Coupling options={options} />
      </Section>
      <Section title="As text" key={asArgument(options)}>
        <Copyable text={asArgument(options)} use="formula" />
        <Copyable text={asFootnote(options)} use="footnote" />
      </Section>
    </>
  );
}
