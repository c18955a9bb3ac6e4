/**
 * Finds a good maximum on a subsample. Fresh starts race in heats, and only the leaders of each
 * heat run on. The winner can then be challenged by variations of itself, for as long as one wins.
 */
import { tabulate } from '../../numerics/vector.ts';
import { climbOnMoreRows } from '../em/climb.ts';
import { hasEnded, type Leg, type Outset } from '../parallel/shard-worker.ts';
import type { Fit } from '../types.ts';
import { climbsInSingle, type Effort, effortFor, reachableTolerance } from './effort.ts';
import type { RaceSetting, Runner } from './runner.ts';
import { byMerit, type Merit, meritOf } from './soundness.ts';

/** Two maxima closer than this, in log-likelihood per row, are taken to be the same. */
const SAME_MAXIMUM = 2e-5;
/** A variation that gains less than this per row is kept, but is no reason to go on looking. */
const REAL_GAIN = 1e-4;
/** A gain in log-likelihood below this is too small to bear on a choice between models. */
const TELLING_GAIN = 1;
const VARIATIONS_PER_ROUND = 8;

/** A climb goes on where it stopped, unless the rows change, which changes its log-likelihood. */
function onward({ climb, best, rows }: Runner, leg: Leg): Outset {
  return {
    climb:
      rows === leg.rows
        ? { ...climb, status: 'climbing' }
        : climbOnMoreRows(climb, best, leg.rows / rows),
  };
}

function same(a: Runner, b: Runner): boolean {
  return Math.abs(a.best.logLik - b.best.logLik) < SAME_MAXIMUM * a.rows;
}

/** The best few that are at different maxima. */
function leaders(runners: Runner[], count: number): Runner[] {
  return runners.filter((runner, i) => i === 0 || !same(runner, runners[i - 1])).slice(0, count);
}

/** Whether gaining twice as much again as in its last ten iterations would take it past the winner. */
function mayOvertake({ score, best, climb }: Runner, winner: Runner): boolean {
  return (
    winner.degenerate ||
    score + 2 * (best.logLik - (climb.trace.at(-11) ?? climb.trace[0])) > winner.score
  );
}

export class Race {
  winner?: Runner;
  rowsVisited = 0;
  private readonly setting: RaceSetting;
  private readonly effort: Effort;
  private readonly single: boolean;
  /** What fresh starts reached on the race's rows. */
  private reached: Merit[] = [];
  private variations = 0;
  /** How many variations had been tried at the last telling gain. */
  private lastGain = Number.NEGATIVE_INFINITY;
  private shown?: Runner;
  private fraction = 0;

  constructor(setting: RaceSetting) {
    this.setting = setting;
    this.single = climbsInSingle(setting.problem, setting.rows);
    this.effort = effortFor(
      setting.problem,
      setting.rows,
      setting.options.starts,
      setting.screening,
    );
  }

  get rows(): number {
    return this.effort.rows;
  }

  get starts(): Fit['starts'] {
    // These climbs were stopped early, so they are given some leeway.
    const { score = 0, degenerate = false } = this.winner ?? {};
    const near = { degenerate, score: score - 10 * SAME_MAXIMUM * this.rows };
    const agreed = this.reached.filter((merit) => byMerit(merit, near) < 0).length;
    return {
      tried: this.effort.starts,
      finished: this.reached.length,
      agreed,
      variations: this.variations,
    };
  }

  /**
   * Whether more starts are likely to find a better fit. That fresh starts disagree says little, since
   * they are stopped early; it counts only where no variations could be afforded to test the winner.
   */
  get unsettled(): boolean {
    const { problem, screening } = this.setting;
    if (screening || problem.components === 1) return false;
    if (this.variations > 0) return this.variations - this.lastGain < this.effort.patience;
    const { finished, agreed } = this.starts;
    return finished >= 4 && agreed <= 1;
  }

  async open(): Promise<void> {
    const { starts, heatRows } = this.effort;
    const first = await this.firstHeat();
    const second = await this.runOn(
      first.slice(0, Math.ceil(0.4 * starts)),
      this.leg(heatRows, 50),
    );
    this.fraction = 0.6;
    const finalists = await this.runOn(leaders(second, Math.ceil(0.1 * starts)), this.finalLeg());
    this.winner = finalists[0];

    const ended = heatRows === this.rows ? second : finalists;
    this.reached = ended.map(({ score, degenerate }) => ({ score, degenerate }));
  }

  async challenge(): Promise<void> {
    const { patience, mostVariations } = this.effort;
    for (
      let fruitless = 0;
      this.winner && fruitless < patience && this.variations < mostVariations;
    ) {
      const { winner } = this;
      const challenger = await this.bestVariation(winner);
      const wins = challenger && byMerit(challenger, winner) < 0 && !same(challenger, winner);
      if (wins) this.winner = challenger;
      const gain = wins ? challenger.score - winner.score : 0;
      const gained = gain > REAL_GAIN * this.rows;
      if (gained && gain > TELLING_GAIN) this.lastGain = this.variations;
      fruitless = gained ? 0 : fruitless + VARIATIONS_PER_ROUND;
      this.fraction += (1 - this.fraction) / 10;
    }
  }

  /** The winner, run to the user's own tolerance. */
  async converge(): Promise<Runner | undefined> {
    const { maxIterations, tolerance } = this.setting.options;
    const leg = this.leg(this.rows, maxIterations, reachableTolerance(tolerance, this.single));
    return this.winner && this.run(onward(this.winner, leg), leg);
  }

  private async firstHeat(): Promise<Runner[]> {
    const { starts, heatRows } = this.effort;
    const first = await this.heat(
      tabulate(starts, (start) => ({ start })),
      this.leg(heatRows, 15),
    );
    this.fraction = 0.3;
    return first;
  }

  private async bestVariation(winner: Runner): Promise<Runner | undefined> {
    const outsets = tabulate(VARIATIONS_PER_ROUND, () => ({
      vary: winner.best.components,
      start: this.variations++,
    }));
    const first = await this.heat(outsets, this.leg(this.rows, 12));
    const second = await this.runOn(leaders(first, 3), this.leg(this.rows, 36));
    const hopeful = second.find((runner) => !same(runner, winner) && mayOvertake(runner, winner));
    return hopeful && (await this.runOn([hopeful], this.finalLeg()))[0];
  }

  private leg(rows: number, iterations: number, tolerance = 1e-5): Leg {
    const { options } = this.setting;
    return {
      rows,
      iterations: Math.min(iterations, options.maxIterations),
      tolerance: options.tolerance && Math.max(tolerance, options.tolerance),
      single: this.single,
    };
  }

  private finalLeg(): Leg {
    return this.leg(this.rows, 200, 2e-6);
  }

  private runOn(runners: Runner[], leg: Leg): Promise<Runner[]> {
    return this.heat(
      runners.map((runner) => onward(runner, leg)),
      leg,
    );
  }

  /** Best first. */
  private async heat(outsets: Outset[], leg: Leg): Promise<Runner[]> {
    const runners = await Promise.all(outsets.map((outset) => this.run(outset, leg)));
    return runners.filter((runner) => runner !== undefined).sort(byMerit);
  }

  /** Runs one leg to its end, a slice at a time. Undefined if the start could not be evaluated. */
  private async run(first: Outset, leg: Leg): Promise<Runner | undefined> {
    const { problem, rows, priority, signal } = this.setting;
    const passesBefore = 'climb' in first ? first.climb.passes : 0;
    for (let outset = first; ; ) {
      const climb = await rows.pool.run(
        (computer) => computer.climb(rows.key, problem, outset, leg),
        priority,
        signal,
      );
      const runner = climb.best && {
        climb,
        best: climb.best,
        rows: leg.rows,
        ...meritOf(problem, climb.best),
      };
      if (runner) this.show(runner);
      if (hasEnded(climb, leg)) {
        this.rowsVisited += (climb.passes - passesBefore) * leg.rows;
        return runner;
      }
      outset = { climb };
    }
  }

  private show(runner: Runner): void {
    const { shown } = this;
    if (shown && (runner.rows - shown.rows || byMerit(shown, runner)) < 0) return;
    this.shown = runner;
    this.setting.onLead(runner.climb, runner.rows, this.fraction);
  }
}
