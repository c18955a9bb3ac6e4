import type { Law } from '../families/laws/law.ts';
import { choiceSetting, given, type Setting, type Specification } from './settings.ts';

/** The choice of an error law. The first is the default. */
export function lawSetting(laws: readonly Law[], help: string): Setting<string> {
  return choiceSetting(
    { flag: 'errors', label: 'Error law', help },
    laws.map(({ id, name, summary }) => ({ value: id, name, line: summary })),
  );
}

export function lawAmong(laws: readonly Law[], specification: Specification): Law {
  const id = given(specification, lawSetting(laws, ''));
  return laws.find((law) => law.id === id) ?? laws[0];
}
