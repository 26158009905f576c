import { Button, Link, makeStyles, Spinner, Text, tokens } from "@fluentui/react-components";
import { Fragment, type ReactElement, useEffect, useState } from "react";
import { InsertPageButton } from "../sheet/insert-page-button";
import { type Outcome, settled } from "../state/outcome";
import { Code } from "../ui/code";
import { Fold } from "../ui/fold";
import { Hint, Section } from "../ui/layout";
import { Notice } from "../ui/notice";
import { InstallationCheck } from "./check/installation-check";
import { byTopic, examplePage, type FunctionHelp, helpLink, loadHelp, signature } from "./metadata";

const useStyles = makeStyles({
  about: { display: "block", paddingLeft: "14px", color: tokens.colorNeutralForeground3 },
  arguments: { margin: 0, fontSize: tokens.fontSizeBase200, lineHeight: tokens.lineHeightBase200 },
  name: { fontWeight: tokens.fontWeightSemibold },
  meaning: { margin: `0 0 ${tokens.spacingVerticalXS} ${tokens.spacingHorizontalM}` },
});

function Entry({ help }: { help: FunctionHelp }): ReactElement {
  const styles = useStyles();
  const title = (
    <>
      <Text weight="semibold">{help.name}</Text>{" "}
      <Text size={200} className={styles.about}>
        {help.description}
      </Text>
    </>
  );
  return (
    <Fold title={title}>
      <Code>{signature(help)}</Code>
      <dl className={styles.arguments}>
        {help.parameters.map(({ name, description }) => (
          <Fragment key={name}>
            <dt className={styles.name}>{name}</dt>
            <dd className={styles.meaning}>{description}</dd>
          </Fragment>
        ))}
      </dl>
      <Link href={helpLink(help)} target="_blank" rel="noreferrer">
        {help.name} in the manual
      </Link>
      <Hint>Example, which goes to a new sheet:</Hint>
      <Code>{help.example}</Code>
      <InsertPageButton page={examplePage(help)} what={`example of ${help.name}`} />
    </Fold>
  );
}

function Functions(): ReactElement {
  const [outcome, setOutcome] = useState<Outcome<FunctionHelp[]>>();
  useEffect(() => {
    if (!outcome) void settled(loadHelp()).then(setOutcome);
  }, [outcome]);

  if (!outcome) return <Spinner size="small" label="Loading" />;
  if (!outcome.value) {
    return (
      <Notice intent="error" actions={<Button onClick={() => setOutcome(undefined)}>Try again</Button>}>
        {outcome.problem}
      </Notice>
    );
  }
  return (
    <>
      <Text>
        Scales are <b>Q in GeV</b>. Only ALPHAS takes Q², in GeV². Text with a unit, such as "4 GeV^2", works in any of
        them. A distribution is x·f(x).
      </Text>
      {byTopic(outcome.value).map(([topic, functions]) => (
        <Section key={topic} title={topic}>
          <div>
            {functions.map((help) => (
              <Entry key={help.name} help={help} />
            ))}
          </div>
        </Section>
      ))}
    </>
  );
}

export function HelpView(): ReactElement {
  return (
    <>
      <InstallationCheck />
      <Functions />
    </>
  );
}
