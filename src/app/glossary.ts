/** One line for each statistical term, so that it is explained the same way wherever it stands. */
export const GLOSSARY = {
  logLik: 'How probable the data are under the model, in logs. Higher is better.',
  bic: 'Bayesian information criterion: misfit, plus log(rows) for each parameter. Lower is better.',
  icl: 'Integrated completed likelihood: BIC, plus a price for components that overlap. Lower is better.',
  aic: 'Akaike’s criterion: misfit, plus 2 for each parameter, which favours larger models. Lower is better.',
  gap: 'How far the score is above the best. Under 2 is slight, and over 10 is strong.',
  parameters: 'How many numbers were estimated.',
  iterations: 'Rounds of EM, which shares the rows among the components and then refits each.',
  component: 'One distribution of the mixture. A cluster is one component, or several merged.',
  structure:
    'Whether the components’ size, shape and tilt are equal (E), vary (V), or are round or upright (I).',
  weight: 'The share of all rows that the component accounts for.',
  location: 'Where the component sits before it is skewed. With skew, it is not the mean.',
  scale: 'The spread and correlation before skew and heavy tails are added.',
  skewness: 'The direction in which the component trails off, and how far.',
  nu: 'Sets the tails. As degrees of freedom, the smaller it is the heavier they are; from 30 they are nearly normal.',
  contamination: 'The share of a contaminated component that lies in its wider part.',
  gamma: 'The variance of a contaminated component’s core, as a share of that of its wider part.',
  deviation: 'Standard deviation: the typical distance from the mean.',
  covariance: 'Covariance: how two columns vary together. It is 0 if they are uncorrelated.',
  standardError: 'How much an estimate would vary from one sample of this size to the next.',
  uncertainty: 'The probability that a row belongs to another cluster than its own.',
  outlierScore: 'The share of a row’s component that lies closer in than the row does.',
  membership: 'The probability that a row belongs to this cluster.',
  ari: 'ARI is 1 for the same grouping, and near 0 for agreement by chance.',
  fMeasure: 'How purely and fully each label is caught by one cluster, from 0 to 1.',
  unpaired: 'The rows left over when the two groupings are paired at their best.',
  jaccard:
    'Mean Jaccard index: the overlap with the closest cluster of each resample. 1 is the same rows.',
  separation:
    'How far apart two branches are, by their gap and their overlap, from 0 to 1. Above ½ they count as two.',
  pca: 'Principal components: the rows seen along the directions in which they vary most.',
  loadings: 'How much each column counts in a principal component, from −1 to 1.',
  zeta: 'How much each row counts. Lower it if one group is split into several clusters.',
  degenerate: 'A component collapsed or emptied, which flatters the score. Such fits rank last.',
};

export type TermId = keyof typeof GLOSSARY;
