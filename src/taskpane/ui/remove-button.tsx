import { Button } from "@fluentui/react-components";
import type { ReactElement } from "react";

export function RemoveButton({ what, onClick }: { what: string; onClick(): void }): ReactElement {
  return (
    <Button size="small" appearance="subtle" aria-label={`Remove ${what}`} onClick={onClick}>
      Remove
    </Button>
  );
}
