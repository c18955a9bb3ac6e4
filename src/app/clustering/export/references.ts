import type { FamilyId } from '../../../families/registry.ts';
import type { Criterion } from '../../../mixture/types.ts';

export interface Reference {
  authors: string;
  year: number;
  work: string;
}

const reference = (authors: string, year: number, work: string) => ({ authors, year, work });

export const EM = reference(
  'Dempster, Laird and Rubin',
  1977,
  'Maximum likelihood from incomplete data via the EM algorithm. Journal of the Royal Statistical Society B 39, 1–38.',
);
export const STRUCTURES = reference(
  'Celeux and Govaert',
  1995,
  'Gaussian parsimonious clustering models. Pattern Recognition 28, 781–793.',
);
export const SKEW_T = reference(
  'Wang, Ng and McLachlan',
  2009,
  'Multivariate skew t mixture models: applications to fluorescence-activated cell sorting data.',
);
export const LOGICLE = reference(
  'Parks, Roederer and Moore',
  2006,
  'A new “Logicle” display method avoids deceptive effects of logarithmic scaling for low signals and compensated data. Cytometry A 69, 541–551.',
);
const SKEW_NORMAL = reference(
  'Lachos and Labra',
  2014,
  'Multivariate skew-normal/independent distributions: properties and inference.',
);
const CFUST = reference(
  'Lee and McLachlan',
  2016,
  'Finite mixtures of canonical fundamental skew t-distributions. Statistics and Computing 26, 573–589.',
);
const COMMON_FACTORS = reference(
  'Murray, McNicholas and Browne',
  2013,
  'Mixtures of common skew-t factor analyzers. arXiv:1307.5558.',
);

export const OF_FAMILY: Partial<Record<FamilyId, Reference>> = {
  normal: reference('McLachlan and Peel', 2000, 'Finite Mixture Models. Wiley, New York.'),
  t: reference(
    'Peel and McLachlan',
    2000,
    'Robust mixture modelling using the t distribution. Statistics and Computing 10, 339–348.',
  ),
  lognormal: reference(
    'Deepana and Kiruthika',
    2022,
    'Clustering using skewed data via finite mixtures of multivariate lognormal distributions. Statistics and Applications 20(2), 219–237.',
  ),
  'skew-normal': SKEW_NORMAL,
  'skew-t': SKEW_T,
  'skew-slash': SKEW_NORMAL,
  'skew-contaminated': SKEW_NORMAL,
  cfust: CFUST,
  'unrestricted-skew-t': CFUST,
  'hyperbolic-skew-t': COMMON_FACTORS,
  'common-factor-skew-t': COMMON_FACTORS,
  'common-factor-t': COMMON_FACTORS,
  'skew-laplace': reference(
    'Doğru, Bulut and Arslan',
    2017,
    'Finite mixtures of multivariate skew Laplace distributions. arXiv:1702.00628.',
  ),
};

export const OF_CRITERION: Record<Criterion, Reference> = {
  bic: reference(
    'Schwarz',
    1978,
    'Estimating the dimension of a model. The Annals of Statistics 6, 461–464.',
  ),
  aic: reference(
    'Akaike',
    1974,
    'A new look at the statistical model identification. IEEE Transactions on Automatic Control 19, 716–723.',
  ),
  icl: reference(
    'Biernacki, Celeux and Govaert',
    2000,
    'Assessing a mixture model for clustering with the integrated completed likelihood. IEEE Transactions on Pattern Analysis and Machine Intelligence 22, 719–725.',
  ),
};
