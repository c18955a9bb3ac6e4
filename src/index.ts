/** The library. All that is exported here must keep working, so it is kept small. */

export { InputError } from './data/input-error.ts';
export type { ClusterResult } from './library/cluster.ts';
export { cluster, predict } from './library/cluster.ts';
export type { Columns, Data } from './library/data.ts';
export { read } from './library/data.ts';
export type { FitOptions, FitResult, Prediction } from './library/fit.ts';
export { fit } from './library/fit.ts';
export type { ClusterModel, ClusterOptions } from './library/options.ts';
export type { Compared, Pooled, PoolOptions } from './library/pool.ts';
export { compare, pool } from './library/pool.ts';
export type { Component, MixtureModel } from './mixture/model/parameters.ts';
