import { Component, type ReactNode } from 'react';
import { messageOf } from '../message-of';
import { Button } from './button';
import { EmptyState } from './panel';

/** Keeps one window's failure from taking the others with it. */
export class ErrorBoundary extends Component<{ name: string; children: ReactNode }, { failure?: string }> {
  override state: { failure?: string } = {};

  static getDerivedStateFromError(error: unknown): { failure: string } {
    return { failure: messageOf(error) };
  }

  override render(): ReactNode {
    if (this.state.failure === undefined) return this.props.children;
    const restart = <Button onClick={() => this.setState({ failure: undefined })}>Restart this window</Button>;
    return (
      <EmptyState title={`The ${this.props.name} window has stopped`} action={restart}>
        {this.state.failure}
      </EmptyState>
    );
  }
}
