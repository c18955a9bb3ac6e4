import { type KeyboardEvent, type ReactNode, useId } from 'react';

interface TabsProps<Id extends string> {
  label: string;
  tabs: readonly { id: Id; name: string }[];
  selected: Id;
  onSelect: (id: Id) => void;
  /** The selected tab's content. The others are not mounted, so they do no work. */
  children: ReactNode;
}

export function Tabs<Id extends string>(props: TabsProps<Id>) {
  const { label, tabs, selected, onSelect, children } = props;
  const prefix = useId();
  const at = tabs.findIndex(({ id }) => id === selected);

  function moveWithKeys(event: KeyboardEvent) {
    const to = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    const place = (to + tabs.length) % tabs.length;
    onSelect(tabs[place].id);
    document.getElementById(prefix + place)?.focus();
  }

  return (
    <>
      <div className="tabs" role="tablist" aria-label={label} onKeyDown={moveWithKeys}>
        {tabs.map(({ id, name }, place) => (
          <button
            key={id}
            id={prefix + place}
            type="button"
            role="tab"
            aria-selected={id === selected}
            aria-controls={`${prefix}panel`}
            tabIndex={id === selected ? 0 : -1}
            onClick={() => onSelect(id)}
          >
            {name}
          </button>
        ))}
      </div>
      <div
        className="tab-panel"
        id={`${prefix}panel`}
        role="tabpanel"
        aria-labelledby={prefix + at}
      >
        {children}
      </div>
    </>
  );
}
