import type { Criterion } from '../../../mixture/types.ts';
import { GLOSSARY } from '../../glossary.ts';
import { SegmentedField } from '../../parts/fields.tsx';

interface CriterionFieldProps {
  label: string;
  value: Criterion;
  onChange: (criterion: Criterion) => void;
}

export function CriterionField(props: CriterionFieldProps) {
  return (
    <SegmentedField
      {...props}
      choices={[
        { value: 'bic', name: 'BIC', explanation: GLOSSARY.bic },
        { value: 'icl', name: 'ICL', explanation: GLOSSARY.icl },
        { value: 'aic', name: 'AIC', explanation: GLOSSARY.aic },
      ]}
    />
  );
}
