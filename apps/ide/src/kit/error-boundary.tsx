import { Component, type ReactNode } from 'react';
import { messageOf } from '../message-of';
import { Button } from './button';
import { Notice } from './status';

interface ErrorBoundaryProps {
  /** Such as "Plot window". */
  name: string;
  /** Is told how many times it has been restarted, counting this one. */
  onRestart?: (count: number) => void;
  children: ReactNode;
}

interface Failures {
  failure?: string;
  restarts: number;
}

/** Keeps the failure of one part of the page from taking the others with it. */
export class ErrorBoundary extends Component<ErrorBoundaryProps, Failures> {
  override state: Failures = { restarts: 0 };

  static getDerivedStateFromError(error: unknown): Partial<Failures> {
    return { failure: messageOf(error) };
  }

  private restart(): void {
    const restarts = this.state.restarts + 1;
    this.props.onRestart?.(restarts);
    this.setState({ failure: undefined, restarts });
  }

  override render(): ReactNode {
    const { failure, restarts } = this.state;
    if (failure === undefined) return this.props.children;
    return (
      <div>
        <Notice tone="fault">
          The {this.props.name} has stopped. Your work is safe. Cause: {failure}
        </Notice>
        <div className="toolbar">
          <Button onClick={() => this.restart()}>Restart the {this.props.name}</Button>
          {/* A browser may never ask again for code that it once failed to fetch. */}
          {restarts > 0 && <Button onClick={() => location.reload()}>Reload the page</Button>}
        </div>
      </div>
    );
  }
}
