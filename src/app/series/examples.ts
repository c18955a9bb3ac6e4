import type { ModelExample } from '../modelling/declaration.ts';

const NILE = {
  file: 'series-nile.csv',
  size: '100 years',
  credit: 'Cobb (1978), as in R’s datasets',
};

export const EXAMPLES: ModelExample[] = [
  {
    ...NILE,
    id: 'nile',
    title: 'The Nile',
    story: 'A level that wanders under noise. Is the noise skewed?',
    specification: { column: 'flow', date: 'year', model: 'local-level', errors: 'skew-normal' },
  },
  {
    id: 'dax',
    file: 'series-dax.csv',
    title: 'The DAX',
    story: 'Calm and restless months of a stock index, by stochastic volatility beside GARCH.',
    size: '1,859 days',
    credit: 'Erste Bank, Vienna, as in R’s datasets',
    specification: {
      column: 'returnPercent',
      date: 'day',
      model: 'volatility',
      errors: 'skew-normal',
    },
  },
  {
    id: 'sunspots',
    file: 'series-sunspots.csv',
    title: 'Sunspots',
    story: 'An autoregression whose shocks lean upwards, and so does its forecast.',
    size: '289 years',
    credit: 'Tong (1996), as in R’s datasets',
    specification: { column: 'sunspots', date: 'year', model: 'ar', errors: 'skew-t', order: '2' },
  },
  {
    id: 'air',
    file: 'series-air.csv',
    title: 'Airline passengers',
    story: 'A trend with a yearly season, which the forecast carries on.',
    size: '144 months',
    credit: 'Box and Jenkins (1976), as in R’s datasets',
    specification: {
      column: 'passengers',
      date: 'month',
      transform: 'log',
      model: 'local-trend',
      season: '12',
    },
  },
  {
    ...NILE,
    id: 'nile-shift',
    title: 'When did the Nile fall?',
    story: 'A mixture of filters gives each year its probability of a lasting shift.',
    specification: { column: 'flow', date: 'year', model: 'regimes', regimes: 'shifts' },
  },
  {
    id: 'inflation',
    file: 'series-us-inflation.csv',
    title: 'US inflation',
    story: 'Which changes lasted? A trend and its noise, each with a volatility of its own.',
    size: '202 quarters',
    credit: 'Federal Reserve Bank of St. Louis, as in statsmodels',
    specification: { column: 'inflation', date: 'year', model: 'two-volatilities' },
  },
  {
    id: 'commute',
    file: 'series-commute.csv',
    title: 'Time to work',
    story:
      'A trip can be far longer than usual but hardly shorter. Bad days mislead the Kalman filter.',
    size: '144 weekdays',
    credit: 'Simulated',
    specification: { column: 'minutes', date: 'date', model: 'local-level', errors: 'skew-t' },
  },
];
