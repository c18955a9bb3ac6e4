import { useState } from 'react';
import { MOST_CHECKED_DIRECTIONS, MOST_DIRECTIONS } from '../../../families/cfust.ts';
import { familyOf } from '../../../families/registry.ts';
import { MOST_FACTORS } from '../../../mixture/search/options.ts';
import { CheckField, NumberField } from '../../parts/fields.tsx';
import { useRun } from '../state/run.ts';
import { changeSettings, useSettings } from '../state/settings.ts';

/** The last answer stands while a new fit counts its rows, so that the box keeps its place and the focus. */
function useHasIncompleteRows(): boolean {
  const counted = useRun(({ counts }) => counts && counts.partial > 0);
  const [last, setLast] = useState(false);
  if (counted !== undefined && counted !== last) setLast(counted);
  return last;
}

/** Settings that only some families, or some tables, have any use for. */
export function FamilyControls() {
  const { families, directions, mostFactors, centre, missing } = useSettings();
  const hasIncomplete = useHasIncompleteRows();

  function chooseMissing(fitsThem: boolean) {
    const able = families.filter((id) => id === 'normal' || id === 'skew-normal');
    changeSettings(
      fitsThem
        ? { missing: 'use', families: able.length > 0 ? able : ['skew-normal'] }
        : { missing: 'skip' },
    );
  }

  return (
    <>
      {families.includes('cfust') && (
        <NumberField
          label="Directions of skew"
          hint={
            directions > 2 &&
            `Over 2 is much slower, and over ${MOST_CHECKED_DIRECTIONS} is unchecked.`
          }
          value={directions}
          min={1}
          max={MOST_DIRECTIONS}
          onChange={(count) => changeSettings({ directions: count })}
        />
      )}
      {families.some((id) => familyOf(id).factors) && (
        <>
          <NumberField
            label="Factors, up to"
            value={mostFactors}
            min={1}
            max={MOST_FACTORS}
            onChange={(count) => changeSettings({ mostFactors: count })}
          />
          <CheckField
            label="Centre the columns"
            value={centre}
            onChange={(value) => changeSettings({ centre: value })}
          />
        </>
      )}
      {hasIncomplete && (
        <CheckField
          label="Fit incomplete rows too"
          value={missing === 'use'}
          onChange={chooseMissing}
        />
      )}
    </>
  );
}
