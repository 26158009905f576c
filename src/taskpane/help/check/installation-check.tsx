import { Button, Spinner } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import { version } from "../../../../package.json";
import { useWorkbook } from "../../state/workbook";
import { ActionButton } from "../../ui/action-button";
import { copyText } from "../../ui/clipboard";
import { Hint, Row, Section } from "../../ui/layout";
import { Notice } from "../../ui/notice";
import { TextBox } from "../../ui/text-box";
import { useAction } from "../../ui/use-action";
import { checkInstallation, report, verdict } from "./run";

export function InstallationCheck(): ReactElement {
  const workbook = useWorkbook();
  const [result, setResult] = useState<{ passed: boolean; text: string; report: string }>();
  const checking = useAction();

  const check = async (): Promise<void> => {
    setResult(undefined);
    const findings = await checkInstallation(workbook);
    const about = [`tParton ${version} from ${location.origin}`, workbook.host.name];
    if (!workbook.host.name.includes(navigator.userAgent)) about.push(navigator.userAgent);
    setResult({ ...verdict(findings), report: report(findings, about) });
  };

  return (
    <Section>
      <Row>
        <Button disabledFocusable={checking.busy} onClick={() => checking.run(check)}>
          Check this installation
        </Button>
        {checking.busy && <Spinner size="tiny" label="Checking" />}
      </Row>
      {result ? (
        <>
          <Notice intent={result.passed ? "success" : "error"}>{result.text}</Notice>
          <TextBox label="Report">{result.report}</TextBox>
          <ActionButton size="small" work={() => copyText(result.report).then(() => "Copied.")}>
            Copy the report
          </ActionButton>
        </>
      ) : (
        <Hint>Tries real formulas on a scratch sheet, and then removes it. In Excel that clears the Undo list.</Hint>
      )}
    </Section>
  );
}
