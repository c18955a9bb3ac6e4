import { Component, type ReactNode } from 'react';
import { messageOf } from '../words.ts';
import { Placeholder } from './placeholder.tsx';

/** Keeps a fault in one part of the page from blanking the rest. A new `key` tries again. */
export class ErrorBoundary extends Component<{ children: ReactNode }, { message?: string }> {
  override state: { message?: string } = {};

  static getDerivedStateFromError(error: unknown) {
    return { message: messageOf(error) };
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
