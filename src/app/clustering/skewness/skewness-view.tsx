import { NoResult, type ViewProps } from '../views/view.tsx';

export function SkewnessView(_: ViewProps) {
  return <NoResult />;
}
