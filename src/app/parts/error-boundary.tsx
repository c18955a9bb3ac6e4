import { Component, type ReactNode } from 'react';
import { messageOf } from '../words.ts';
import { Placeholder } from './placeholder.tsx';

interface BoundaryProps {
  children: ReactNode;
  /** A change of this tries again too, but leaves a sound part as it is. */
  resetOn?: string;
}

/** Keeps a fault in one part of the page from blanking the rest. A new `key` tries again. */
export class ErrorBoundary extends Component<BoundaryProps, { message?: string }> {
  override state: { message?: string } = {};

  static getDerivedStateFromError(error: unknown) {
    return { message: messageOf(error) };
  }

  override componentDidUpdate({ resetOn }: BoundaryProps, { message }: { message?: string }) {
    if (message !== undefined && resetOn !== this.props.resetOn)
      this.setState({ message: undefined });
  }

  override render() {
    if (this.state.message === undefined) return this.props.children;
    return (
      <Placeholder failed title="This part of the page could not be shown">
        {this.state.message}
      </Placeholder>
    );
  }
}
