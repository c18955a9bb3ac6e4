/** Between what the fields hold and what the engine is sent, and from its messages back to the fields. */
import { quote } from '../../data/format.ts';
import { unlessRefused } from '../../data/input-error.ts';
import type { Choice, Setting, Specification } from '../../inference/settings.ts';

/** A condition that rests on a half-typed setting hides nothing. */
export function applies(setting: Setting, specification: Specification): boolean {
  return unlessRefused(() => setting.applies?.(specification)) ?? true;
}

/** As the chosen model declares it. */
export const narrowed = (setting: Setting, specification: Specification): Setting =>
  setting.within?.(specification) ?? setting;

/** The choice with this value, if the setting has it but the chosen model does not take it. */
export function withdrawn(
  setting: Setting,
  specification: Specification,
  text: string | undefined,
): Choice | undefined {
  const find = ({ choices }: Setting) => choices?.find(({ value }) => value === text);
  return find(narrowed(setting, specification)) ? undefined : find(setting);
}

/** With each implied choice written in, so that it outlasts the emptying of the field that implied it. */
export function withImplied(settings: Setting[], fields: Specification): Specification {
  const made = settings
    .filter(({ flag }) => !fields[flag])
    .map(({ flag, implied }) => [flag, implied?.(fields)]);
  return { ...fields, ...Object.fromEntries(made.filter(([, value]) => value)) };
}

/** The settings that were given and have an effect. A hidden field keeps its text for when it returns. */
export function effective(settings: Setting[], fields: Specification): Specification {
  const stated = settings.filter(({ flag }) => fields[flag]?.trim());
  const specification = Object.fromEntries(stated.map(({ flag }) => [flag, fields[flag]?.trim()]));
  // Others may have applied only because of the one that goes, so they go one at a time.
  const idle = stated.find(
    (setting) =>
      !applies(setting, specification) ||
      withdrawn(setting, specification, specification[setting.flag]),
  );
  return idle ? effective(settings, { ...specification, [idle.flag]: '' }) : specification;
}

export function isSame(a: Specification, b: Specification): boolean {
  return Object.keys({ ...a, ...b }).every((flag) => a[flag] === b[flag]);
}

/** The engine's messages name flags. In the page they name fields. */
export function inFieldWords(message: string, settings: Setting[]): string {
  return message.replace(/ \(--([a-z-]+)\)|(?<=^|\s)--([a-z-]+)/g, (whole, aside, bare) => {
    const setting = settings.find(({ flag }) => flag === (aside ?? bare));
    if (!setting) return whole;
    return aside ? '' : `“${setting.label}”`;
  });
}

export interface Fault {
  message: string;
  /** The setting that is at fault, if the message names one. */
  flag?: string;
  /** In a formula: its text, and the place in it from 0. */
  place?: { text: string; at: number };
}

/** Only an error's message leaves a worker, so the field and the place are read from that. */
export function faultOf(message: string, declared: Setting[], sent: Specification): Fault {
  const settings = declared.map((setting) => narrowed(setting, sent));
  for (const { flag, control } of settings) {
    const text = sent[flag];
    if (control !== 'formula' || !text) continue;
    for (const added of ['', '~ ']) {
      const opening = `In the formula ${quote(added + text)}, at character `;
      if (!message.startsWith(opening)) continue;
      const [, character, fault] = /^(\d+): (.*)/s.exec(message.slice(opening.length)) ?? [];
      const at = Math.max(0, Number(character) - 1 - added.length);
      const words = inFieldWords(fault, settings);
      return { flag, message: `At character ${at + 1}: ${words}`, place: { text, at } };
    }
  }
  const named = [...settings, ...declared].find(({ label, flag }) =>
    message.startsWith(`${label} (--${flag}) `),
  );
  return { flag: named?.flag, message: inFieldWords(message, settings) };
}
