import {
  bayesFactorText,
  caveatsOf,
  PRIOR_NAMES,
  reportOf,
  subjectOf,
  VERDICTS,
  verdictOf,
} from '../../../mixture/diagnostics/skewness/report.ts';
import { type Assessment, LEAST_ESS } from '../../../mixture/diagnostics/skewness/types.ts';
import { downloadText } from '../../download.ts';
import { Notice } from '../../parts/notice.tsx';
import { Explained } from '../../parts/term.tsx';
import { fixed } from '../../words.ts';
import { DownloadButton } from '../views/download-button.tsx';

interface VerdictProps {
  assessment: Assessment;
  stem: string;
  /** Absent once the particles are at their limit. */
  onMore?: () => void;
}

export function Verdict({ assessment, stem, onMore }: VerdictProps) {
  const { evidence, options, warnings } = assessment;
  const { logB10, standardError, ess } = evidence;
  function download() {
    const text = `${JSON.stringify(reportOf(assessment), null, 2)}\n`;
    return downloadText(`${stem}-skewness.json`, 'application/json', [text]);
  }
  return (
    <div className="skewness-verdict">
      <header>
        <h2>{VERDICTS[verdictOf(logB10)]}</h2>
        {onMore && ess < LEAST_ESS && (
          <button type="button" className="button button-primary" onClick={onMore}>
            More particles
          </button>
        )}
        <DownloadButton what="summary" save={download} />
      </header>
      <p>
        For {subjectOf(assessment)}, the{' '}
        <Explained line="How many times more probable the data are under a skew-normal than a normal. From 3 is positive, from 20 strong, and over 150 very strong.">
          Bayes factor
        </Explained>{' '}
        is {bayesFactorText(logB10)}: log B₁₀ = <strong>{fixed(logB10, 2)}</strong> ±{' '}
        <Explained line="The standard error from sampling alone. More particles make it smaller.">
          {fixed(standardError, 3)}
        </Explained>
        , with{' '}
        <Explained line="The prior: what is assumed of the skewness before the data are seen.">
          {PRIOR_NAMES[options.prior]}
        </Explained>
        .
      </p>
      <p className="hint">{caveatsOf(assessment).join(' ')}</p>
      {warnings.map((warning) => (
        <Notice key={warning} tone="warning">
          {warning}
        </Notice>
      ))}
    </div>
  );
}
