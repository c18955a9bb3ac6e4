import { NoResult, type ViewProps } from '../views/view.tsx';

export function TablesView(_: ViewProps) {
  return <NoResult />;
}
