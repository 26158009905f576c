import { Button } from "@fluentui/react-components";
import { Component, type ReactNode } from "react";
import { messageOf } from "../state/outcome";
import { Notice } from "./notice";

interface State {
  problem?: string;
}

/** Keeps a fault in one view from blanking the whole pane. */
export class ErrorBoundary extends Component<{ children: ReactNode }, State> {
  override state: State = {};

  static getDerivedStateFromError(error: unknown): State {
    return { problem: messageOf(error) };
  }

  override render(): ReactNode {
    if (this.state.problem === undefined) return this.props.children;
    const retry = <Button onClick={() => this.setState({ problem: undefined })}>Try again</Button>;
    return (
      <Notice intent="error" actions={retry}>
        This view stopped: {this.state.problem}
      </Notice>
    );
  }
}
